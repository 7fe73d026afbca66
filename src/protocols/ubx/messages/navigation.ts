// NAV messages that add to a position.

import { defineMessage, type MessageDefinition } from "../definition.js";
import { choice, flag, I4, number, precise, U2, U4, when } from "../fields.js";
import { CARRIER_SOLUTIONS } from "../solution.js";
import { observeAlarm, SPOOFING_STATES } from "./health.js";
import { dop, readStatus, statusFields, timeOfWeek } from "./shared.js";

const hasCarrierSolution = flag(6, 1, "");

const component = (index: number, label: string) =>
  precise(number(8 + 4 * index, I4, label, "m", 100), 32 + index, 100, 100);
const hasHeading = flag(61, 0, "");

export const navigationMessages = (): MessageDefinition[] => [
  defineMessage({
    type: "UBX-NAV-STATUS",
    id: 0x0103,
    title: "Fix status and spoofing state",
    minBytes: 16,
    fields: {
      timeOfWeekMs: timeOfWeek(),
      ...statusFields(4),
      isWeekValid: flag(5, 2, "week valid"),
      isTimeOfWeekValid: flag(5, 3, "time of week valid"),
      spoofing: choice(7, "spoofing", SPOOFING_STATES, 3, 2),
      carrierSolution: when(hasCarrierSolution.read, choice(7, "RTK solution", CARRIER_SOLUTIONS, 6, 2)),
      timeToFirstFixSeconds: number(8, U4, "time to first fix", "s", 1000),
      uptimeSeconds: number(12, U4, "time since the start", "s", 1000),
    },
    contribute(fields, payload, solution) {
      const status = readStatus(fields, payload, fields.carrierSolution.read(payload));
      // NAV-SOL has no word for RTK.
      if (solution.status?.carrierSolution == null) solution.status = status;
      if (!fields.isTimeOfWeekValid.read(payload)) solution.hasInvalidTime = true;
    },
    topic: "health",
    observe(fields, payload) {
      const observations = observeAlarm("spoofing", fields.spoofing.read(payload));
      const seconds = fields.timeToFirstFixSeconds.read(payload);
      // It is 0 until there has been a fix.
      if (seconds > 0) observations.push({ kind: "first-fix", seconds });
      return observations;
    },
  }),
  defineMessage({
    type: "UBX-NAV-DOP",
    id: 0x0104,
    title: "Dilution of precision",
    minBytes: 18,
    fields: {
      timeOfWeekMs: timeOfWeek(),
      gdop: dop(4, "GDOP"),
      pdop: dop(6, "PDOP"),
      tdop: dop(8, "TDOP"),
      vdop: dop(10, "VDOP"),
      hdop: dop(12, "HDOP"),
      northDop: dop(14, "northing DOP"),
      eastDop: dop(16, "easting DOP"),
    },
    contribute(fields, payload, solution) {
      solution.pdop ??= fields.pdop.read(payload);
      solution.vdop = fields.vdop.read(payload);
      solution.hdop = fields.hdop.read(payload);
    },
  }),
  defineMessage({
    type: "UBX-NAV-VELNED",
    id: 0x0112,
    title: "Velocity north, east and down",
    minBytes: 36,
    fields: {
      timeOfWeekMs: timeOfWeek(),
      northMps: number(4, I4, "velocity north", "m/s", 100),
      eastMps: number(8, I4, "velocity east", "m/s", 100),
      downMps: number(12, I4, "velocity down", "m/s", 100),
      speed3dMps: number(16, U4, "3D speed", "m/s", 100),
      speedMps: number(20, U4, "speed over ground", "m/s", 100),
      courseDeg: number(24, I4, "course over ground", "°", 1e5),
      speedErrorMps: number(28, U4, "speed accuracy", "m/s", 100),
      courseErrorDeg: number(32, U4, "course accuracy", "°", 1e5),
    },
    contribute(fields, payload, solution) {
      solution.speedMps ??= fields.speedMps.read(payload);
      solution.courseDeg ??= fields.courseDeg.read(payload);
    },
  }),
  defineMessage({
    type: "UBX-NAV-RELPOSNED",
    id: 0x013c,
    title: "Baseline from the RTK base, and heading from two antennas",
    minBytes: 64,
    versions: { 1: 64 },
    fields: {
      baseStation: number(2, U2, "base station"),
      timeOfWeekMs: timeOfWeek(4),
      northMeters: component(0, "north of the base"),
      eastMeters: component(1, "east of the base"),
      downMeters: component(2, "below the base"),
      lengthMeters: component(3, "length of the baseline"),
      headingDeg: when(hasHeading.read, number(24, I4, "direction from the base", "°", 1e5)),
      lengthErrorMeters: number(48, U4, "length accuracy", "m", 10_000),
      headingErrorDeg: when(hasHeading.read, number(52, U4, "direction accuracy", "°", 1e5)),
      isFixOk: flag(60, 0, "fix within the masks"),
      isValid: flag(60, 2, "baseline valid"),
      carrierSolution: choice(60, "RTK solution", CARRIER_SOLUTIONS, 3, 2),
      isBaseMoving: flag(60, 5, "moving base"),
    },
    keepsPayload: () => true,
    contribute(fields, payload, solution) {
      // From a base that stands ashore, the direction is a bearing, and says nothing of where the vehicle points.
      if (fields.isValid.read(payload) && fields.isBaseMoving.read(payload))
        solution.headingDeg = fields.headingDeg.read(payload) ?? solution.headingDeg;
    },
  }),
];
