import { choices } from "../choices.js";
import { defineSentence } from "../definition.js";
import type { Fields } from "../fields.js";
import { observeUtcOffset } from "../observations.js";
import { GPS_UTC, quantity } from "../quantities.js";
import { readStamp } from "./furuno-stamp.js";

const TIME_STATUS = choices({ 0: "no-fix", 1: "offset-unknown", 2: "offset-known" });
const PULSE_REFERENCE = choices({ 0: "rtc", 1: "gps", 2: "utc-usno", 3: "utc-su", 4: "utc-eu", 5: "utc-nict" });
const DRIFT = quantity("ppb");
const HUNDREDTHS_CELSIUS = quantity("× 0.01 °C");

function readTemperature(fields: Fields): number | null {
  const hundredths = fields.number("temperature", HUNDREDTHS_CELSIUS);
  return hundredths === null ? null : hundredths / 100;
}

export const PERDCRWTPS1 = defineSentence({
  type: "PERDCRW,TPS1",
  title: "Furuno: time and leap second",
  sample: "$PERDCRW,TPS1,20161231101500,2,20170101000000,+17,+18,2*05",
  minFields: 7,
  kinds: { date: "date", time: "clock", leapDate: "date" },
  read(fields) {
    fields.skip("message ID");
    return {
      ...readStamp(fields, "date and time"),
      timeStatus: fields.choice("time status", TIME_STATUS),
      leapDate: readStamp(fields, "date of the leap second").date,
      gpsUtcSeconds: fields.integer("GPS-UTC", GPS_UTC),
      // Zero until the satellites have sent it.
      announcedGpsUtcSeconds: fields.integer("announced GPS-UTC", GPS_UTC) || null,
      pulseReference: fields.choice("time pulse reference", PULSE_REFERENCE),
      clockDriftPpb: fields.number("clock drift", DRIFT),
      temperatureCelsius: readTemperature(fields),
    };
  },
  isVoid: ({ timeStatus }) => timeStatus === "no-fix",
  topics: ["clock"],
  observe: (data) => (data.timeStatus === "no-fix" ? [] : observeUtcOffset(data, data.timeStatus === "offset-unknown")),
});
