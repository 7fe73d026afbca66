import { messageDefinitions } from "../../src/protocols/ubx/registry.js";
import { hexByte } from "../../src/text/escape.js";
import { markdownTable } from "./markdown-table.js";

const names = (fields: object): string =>
  Object.keys(fields)
    .map((name) => `\`${name}\``)
    .join(" ");

/** The table of messages in docs/ubx.md. */
export function messagesTable(): string {
  return markdownTable(
    ["Type", "Class, ID", "Holds", "Fields of `decode`"],
    messageDefinitions().map(({ type, id, title, fields, group }) => [
      `\`${type}\``,
      `${hexByte(id >> 8)} ${hexByte(id & 0xff)}`,
      title,
      names(fields) + (group === undefined ? "" : `; each of \`${group.name}\` has ${names(group.fields)}`),
    ]),
  );
}
