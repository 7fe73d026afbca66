import { SECONDS_PER_DAY } from "../../../model/calendar.js";
import type { Observation } from "../../../model/observation.js";
import { defineMessage, type MessageDefinition } from "../definition.js";
import { choice, flag, I1, I2, I4, number, U2, U4 } from "../fields.js";
import type { Solution } from "../solution.js";
import { timeOfWeek, utcField } from "./shared.js";

function observeOffset(solution: Solution | null, seconds: number, isFirmwareDefault: boolean): Observation[] {
  const time = solution?.time;
  return time?.day == null ? [] : [{ kind: "utc-offset", time, seconds, isFirmwareDefault }];
}

const OFFSET_SOURCES = [
  "default",
  "GPS-GLONASS",
  "GPS",
  "SBAS",
  "BeiDou",
  "Galileo",
  "aiding",
  "configured",
  "NavIC",
] as const;
const CHANGE_SOURCES = ["none", null, "GPS", "SBAS", "BeiDou", "Galileo", "GLONASS", "NavIC"] as const;

export const timeMessages = (): MessageDefinition[] => [
  defineMessage({
    type: "UBX-NAV-TIMEGPS",
    id: 0x0120,
    title: "GPS time and the GPS-UTC offset",
    minBytes: 16,
    fields: {
      timeOfWeekMs: timeOfWeek(),
      nanoseconds: number(4, I4, "fraction of the millisecond", "ns"),
      week: number(8, I2, "GPS week"),
      gpsUtcSeconds: number(10, I1, "GPS-UTC offset", "s"),
      isTimeOfWeekValid: flag(11, 0, "time of week valid"),
      isWeekValid: flag(11, 1, "week valid"),
      isOffsetValid: flag(11, 2, "offset valid"),
      timeErrorNanoseconds: number(12, U4, "time accuracy", "ns"),
    },
    contribute(fields, payload, solution) {
      const { week, nanoseconds, isWeekValid } = fields;
      if (!fields.isTimeOfWeekValid.read(payload)) solution.hasInvalidTime = true;
      else solution.setGpsTime(week.read(payload), nanoseconds.read(payload), isWeekValid.read(payload));
      if (fields.isOffsetValid.read(payload)) solution.gpsUtcSeconds = fields.gpsUtcSeconds.read(payload);
    },
    topic: "clock",
    observe: (fields, payload, solution) =>
      fields.isOffsetValid.read(payload) ? observeOffset(solution, fields.gpsUtcSeconds.read(payload), false) : [],
  }),
  defineMessage({
    type: "UBX-NAV-TIMEUTC",
    id: 0x0121,
    title: "UTC date and time",
    minBytes: 20,
    fields: {
      timeOfWeekMs: timeOfWeek(),
      timeErrorNanoseconds: number(4, U4, "time accuracy", "ns"),
      nanoseconds: number(8, I4, "fraction of the second", "ns"),
      time: utcField(12),
      isTimeOfWeekValid: flag(19, 0, "time of week valid"),
      isWeekValid: flag(19, 1, "week valid"),
      isUtcValid: flag(19, 2, "UTC valid"),
    },
    contribute(fields, payload, solution) {
      const { time, nanoseconds, isWeekValid } = fields;
      if (!fields.isUtcValid.read(payload) || !fields.isTimeOfWeekValid.read(payload)) solution.hasInvalidTime = true;
      else solution.setUtc(time.read(payload), nanoseconds.read(payload), isWeekValid.read(payload));
    },
  }),
  defineMessage({
    type: "UBX-NAV-TIMELS",
    id: 0x0126,
    title: "The GPS-UTC offset and a coming leap second",
    minBytes: 24,
    fields: {
      timeOfWeekMs: timeOfWeek(),
      offsetSource: choice(8, "source of the offset", OFFSET_SOURCES),
      gpsUtcSeconds: number(9, I1, "GPS-UTC offset", "s"),
      changeSource: choice(10, "source of the change", CHANGE_SOURCES),
      changeSeconds: number(11, I1, "coming change", "s"),
      timeToChangeSeconds: number(12, I4, "time to the change, or since the last", "s"),
      changeWeek: number(16, U2, "GPS week of the change"),
      changeDayOfWeek: number(18, U2, "day of the change"),
      isOffsetValid: flag(23, 0, "offset valid"),
      isChangeValid: flag(23, 1, "time to the change valid"),
    },
    contribute(fields, payload, solution) {
      // The firmware's default is no better than the leap table, and often years old.
      if (fields.isOffsetValid.read(payload) && fields.offsetSource.read(payload) !== "default")
        solution.gpsUtcSeconds ??= fields.gpsUtcSeconds.read(payload);
    },
    topic: "clock",
    observe(fields, payload, solution) {
      const observations = fields.isOffsetValid.read(payload)
        ? observeOffset(solution, fields.gpsUtcSeconds.read(payload), fields.offsetSource.read(payload) === "default")
        : [];
      const time = solution?.time;
      const step = fields.changeSeconds.read(payload);
      const seconds = fields.timeToChangeSeconds.read(payload);
      if (time?.day != null && fields.isChangeValid.read(payload) && (step === 1 || step === -1) && seconds >= 0) {
        const day = time.day + Math.round((time.secondOfDay + seconds) / SECONDS_PER_DAY) - 1;
        observations.push({ kind: "announcement", time, leap: { day, step } });
      }
      return observations;
    },
  }),
  defineMessage({
    type: "UBX-NAV-EOE",
    id: 0x0161,
    title: "End of epoch",
    minBytes: 4,
    fields: { timeOfWeekMs: timeOfWeek() },
    endsEpoch: true,
  }),
];
