// UBX messages as rows.
import type { MessageDefinition } from "../../../protocols/ubx/definition.js";
import type { MessageFields } from "../../../protocols/ubx/fields.js";
import { type MessageRecord, messageValues } from "../../../protocols/ubx/record.js";
import type { Kinds } from "../../../protocols/value-kinds.js";

function kindsOf(fields: MessageFields): Kinds {
  return Object.fromEntries(Object.entries(fields).map(([name, { kind }]) => [name, kind]));
}

/** Any type may come in a version that is not decoded, so each has a `payload`. */
export function messageKinds(definition: MessageDefinition | undefined): Kinds {
  const { fields = {}, group } = definition ?? {};
  const groups: Kinds = group ? { [group.name]: [kindsOf(group.fields)] } : {};
  return { offset: "integer", ...kindsOf(fields), ...groups, payload: "text" };
}

export function messageCells(record: MessageRecord): object {
  return Object.assign(messageValues(record), { offset: record.offset });
}
