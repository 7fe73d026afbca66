import { onDay } from "../../../model/utc-time.js";
import { defineSentence } from "../definition.js";
import type { Fields } from "../fields.js";
import { observeUtcOffset } from "../observations.js";
import { quantity, TIME_OF_WEEK } from "../quantities.js";

const NANOSECONDS = quantity("ns");
const DRIFT = quantity("ns/s");

function readGpsUtc(fields: Fields): { gpsUtcSeconds: number | null; isFirmwareDefault: boolean | null } {
  if (!/^-?\d{1,3}D?$/.test(fields.peek())) {
    // Old firmware keeps this field reserved, and repeats the time of week in it, decimals and all.
    fields.number("GPS-UTC or reserved");
    return { gpsUtcSeconds: null, isFirmwareDefault: null };
  }
  const text = fields.text("GPS-UTC") ?? "";
  return { gpsUtcSeconds: Number.parseInt(text, 10), isFirmwareDefault: text.endsWith("D") };
}

export const PUBX04 = defineSentence({
  type: "PUBX,04",
  title: "u-blox: time and clock",
  sample: "$PUBX,04,200714.00,230320,158834.00,2098,18,536057,257.043,16*12",
  // The host's request for this sentence is the message ID alone.
  minFields: 1,
  kinds: { gpsUtcSeconds: "integer", isFirmwareDefault: "boolean" },
  read(fields) {
    fields.skip("message ID");
    return {
      time: fields.time("time"),
      date: fields.date("date"),
      timeOfWeekSeconds: fields.number("UTC time of week", TIME_OF_WEEK),
      week: fields.integer("UTC week"),
      ...readGpsUtc(fields),
      clockBiasNanoseconds: fields.number("clock bias", NANOSECONDS),
      clockDriftPpb: fields.number("clock drift", DRIFT),
      pulseGranularityNanoseconds: fields.number("time pulse granularity", NANOSECONDS),
    };
  },
  topics: ["fix", "clock"],
  observe(data) {
    if (data.time === null) return [];
    const time = onDay(data.time, data.date?.day ?? null);
    return [{ kind: "time", time }, ...observeUtcOffset(data, data.isFirmwareDefault === true)];
  },
});
