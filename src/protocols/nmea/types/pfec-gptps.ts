import { choices } from "../choices.js";
import { defineSentence } from "../definition.js";
import { observeUtcOffset } from "../observations.js";
import { COUNT, GPS_UTC, quantity, TIME_OF_WEEK } from "../quantities.js";
import { readStamp } from "./furuno-stamp.js";

const TIME_STANDARD = choices({ 1: "rtc", 2: "gps", 3: "utc" });
const PULSE = choices({ 0: "off", 1: "on" });
const LEAP_STEP = quantity("s", -1, 1);

export const PFECGPTPS = defineSentence({
  type: "PFEC,GPtps",
  title: "Furuno: time, pulse and leap second",
  sample: "$PFEC,GPtps,161231101500,3,1,2,170101000000,+1,17,161230195006,1929,555317*7A",
  minFields: 11,
  kinds: { date: "date", time: "clock", leapDate: "date", utcParametersDate: "date" },
  read(fields) {
    fields.skip("message ID");
    return {
      ...readStamp(fields, "date and time"),
      timeStandard: fields.choice("time standard", TIME_STANDARD),
      pulse: fields.choice("time pulse", PULSE),
      mode: fields.integer("positioning mode", COUNT),
      // A leap second that has passed stays here until the next is announced.
      leapDate: readStamp(fields, "date of the leap second").date,
      leapStepSeconds: fields.integer("leap second step", LEAP_STEP),
      // Zero until the satellites have sent it.
      gpsUtcSeconds: fields.integer("GPS-UTC", GPS_UTC) || null,
      utcParametersDate: readStamp(fields, "date of the UTC parameters").date,
      gpsWeek: fields.integer("GPS week", COUNT),
      timeOfWeekSeconds: fields.number("GPS time of week", TIME_OF_WEEK),
    };
  },
  isVoid: ({ timeStandard }) => timeStandard === "rtc",
  topics: ["clock"],
  observe: (data) => (data.timeStandard === "rtc" ? [] : observeUtcOffset(data)),
});
