import type { Session } from "../../cli/session.js";
import type { Address } from "../../model/record.js";
import { Literal } from "../../output/byte-writer.js";
import { JsonWriter } from "../../output/json-writer.js";
import { hasRawFields, rawFields } from "../../protocols/nmea/sentence.js";
import { messageValues } from "../../protocols/ubx/record.js";
import { safeJson } from "../../text/escape.js";
import type { InputView, Origin } from "./view.js";

const LINE = new Literal('{"line":');
const OFFSET = new Literal(',"offset":');
const END = new Literal("}\n");

/** What the records of one address share. */
interface JsonLayout {
  readonly header: Literal;
  readonly data: JsonWriter;
  readonly raw: JsonWriter;
}

export function jsonlView({ out }: Session, name: string, origin: Origin): InputView {
  const opening = origin === "one-of-several" ? Buffer.from(`{"file":${safeJson(name)},"line":`) : null;
  const layouts: JsonLayout[] = [];
  const layoutOf = ({ index, talker, type }: Address): JsonLayout =>
    (layouts[index] ??= {
      header: new Literal(`,"talker":${safeJson(talker)},"type":${safeJson(type)}`),
      data: new JsonWriter(out),
      raw: new JsonWriter(out),
    });
  return {
    sentence(parsed) {
      const layout = layoutOf(parsed.address);
      (opening === null ? out.literal(LINE) : out.raw(opening)).exact(parsed.line).literal(layout.header);
      if (parsed.data !== null) layout.data.addMembers(parsed.data);
      if (hasRawFields(parsed)) layout.raw.addMembers({ fields: rawFields(parsed.frame) });
      out.literal(END);
    },
    message(record) {
      const layout = layoutOf(record.address);
      (opening === null ? out.literal(LINE) : out.raw(opening)).exact(record.line);
      out.literal(OFFSET).exact(record.offset).literal(layout.header);
      layout.data.addMembers(messageValues(record));
      out.literal(END);
    },
  };
}
