import { defineMessage, type MessageDefinition } from "../definition.js";
import { choice, flag, I2, I4, number, precise, U1, U4, when } from "../fields.js";
import { CARRIER_SOLUTIONS } from "../solution.js";
import {
  dop,
  ecefFields,
  geodeticFields,
  readEcef,
  readGeodetic,
  readStatus,
  statusFields,
  timeOfWeek,
  utcField,
} from "./shared.js";

const hasHeading = flag(21, 5, "");

const coarseLlh = geodeticFields(8, 28, 10_000);
const coarseEcef = ecefFields(8);

export const positionMessages = (): MessageDefinition[] => [
  defineMessage({
    type: "UBX-NAV-PVT",
    id: 0x0107,
    title: "Position, velocity and time",
    // u-blox 7 ends before the heading.
    minBytes: 84,
    fields: {
      timeOfWeekMs: timeOfWeek(),
      time: utcField(4),
      isDateValid: flag(11, 0, "date valid"),
      isTimeValid: flag(11, 1, "time valid"),
      isTimeResolved: flag(11, 2, "time fully resolved"),
      timeErrorNanoseconds: number(12, U4, "time accuracy", "ns"),
      nanoseconds: number(16, I4, "fraction of the second", "ns"),
      ...statusFields(20),
      carrierSolution: choice(21, "RTK solution", CARRIER_SOLUTIONS, 6, 2),
      satellitesUsed: number(23, U1, "satellites used"),
      ...geodeticFields(24),
      northMps: number(48, I4, "velocity north", "m/s", 1000),
      eastMps: number(52, I4, "velocity east", "m/s", 1000),
      downMps: number(56, I4, "velocity down", "m/s", 1000),
      speedMps: number(60, I4, "speed over ground", "m/s", 1000),
      courseDeg: number(64, I4, "course over ground", "°", 1e5),
      speedErrorMps: number(68, U4, "speed accuracy", "m/s", 1000),
      courseErrorDeg: number(72, U4, "course accuracy", "°", 1e5),
      pdop: dop(76, "PDOP"),
      isPositionInvalid: flag(78, 0, "position not valid"),
      headingDeg: when(hasHeading.read, number(84, I4, "heading of the vehicle", "°", 1e5)),
    },
    hasPosition: true,
    contribute(fields, payload, solution) {
      const status = readStatus(fields, payload, fields.carrierSolution.read(payload));
      solution.status = fields.isPositionInvalid.read(payload) ? { ...status, isFixOk: false } : status;
      solution.geodetic = readGeodetic(fields, payload);
      solution.speedMps = fields.speedMps.read(payload);
      solution.courseDeg = fields.courseDeg.read(payload);
      solution.satellitesUsed = fields.satellitesUsed.read(payload);
      solution.pdop = fields.pdop.read(payload);
      if (payload.length >= 88) solution.headingDeg ??= fields.headingDeg.read(payload);
      if (!fields.isTimeValid.read(payload)) solution.hasInvalidTime = true;
      else
        solution.setUtc(fields.time.read(payload), fields.nanoseconds.read(payload), fields.isDateValid.read(payload));
    },
  }),
  defineMessage({
    type: "UBX-NAV-SOL",
    id: 0x0106,
    title: "Solution in ECEF, with GPS time",
    minBytes: 52,
    fields: {
      timeOfWeekMs: timeOfWeek(),
      nanoseconds: number(4, I4, "fraction of the millisecond", "ns"),
      week: number(8, I2, "GPS week"),
      ...statusFields(10),
      isWeekValid: flag(11, 2, "week valid"),
      isTimeOfWeekValid: flag(11, 3, "time of week valid"),
      ...ecefFields(12),
      positionErrorMeters: number(24, U4, "3D accuracy", "m", 100),
      xMps: number(28, I4, "ECEF x velocity", "m/s", 100),
      yMps: number(32, I4, "ECEF y velocity", "m/s", 100),
      zMps: number(36, I4, "ECEF z velocity", "m/s", 100),
      speedErrorMps: number(40, U4, "speed accuracy", "m/s", 100),
      pdop: dop(44, "PDOP"),
      satellitesUsed: number(47, U1, "satellites used"),
    },
    hasPosition: true,
    contribute(fields, payload, solution) {
      solution.status ??= readStatus(fields, payload, null);
      solution.ecefMeters = readEcef(fields, payload);
      solution.ecefMps = [fields.xMps.read(payload), fields.yMps.read(payload), fields.zMps.read(payload)];
      solution.satellitesUsed ??= fields.satellitesUsed.read(payload);
      solution.pdop ??= fields.pdop.read(payload);
      if (!fields.isTimeOfWeekValid.read(payload)) solution.hasInvalidTime = true;
      else
        solution.setGpsTime(
          fields.week.read(payload),
          fields.nanoseconds.read(payload),
          fields.isWeekValid.read(payload),
        );
    },
  }),
  defineMessage({
    type: "UBX-NAV-POSLLH",
    id: 0x0102,
    title: "Latitude, longitude and height",
    minBytes: 28,
    fields: { timeOfWeekMs: timeOfWeek(), ...geodeticFields(4) },
    hasPosition: true,
    contribute(fields, payload, solution) {
      solution.geodetic ??= readGeodetic(fields, payload);
    },
  }),
  defineMessage({
    type: "UBX-NAV-POSECEF",
    id: 0x0101,
    title: "Position in ECEF",
    minBytes: 20,
    fields: {
      timeOfWeekMs: timeOfWeek(),
      ...ecefFields(4),
      positionErrorMeters: number(16, U4, "3D accuracy", "m", 100),
    },
    hasPosition: true,
    contribute(fields, payload, solution) {
      solution.ecefMeters ??= readEcef(fields, payload);
    },
  }),
  defineMessage({
    type: "UBX-NAV-HPPOSLLH",
    id: 0x0114,
    title: "Latitude, longitude and height to 0.1 mm",
    minBytes: 36,
    fields: {
      isPositionInvalid: flag(3, 0, "position not valid"),
      timeOfWeekMs: timeOfWeek(4),
      ...coarseLlh,
      lon: precise(coarseLlh.lon, 24, 1e7, 100),
      lat: precise(coarseLlh.lat, 25, 1e7, 100),
      ellipsoidHeightMeters: precise(coarseLlh.ellipsoidHeightMeters, 26, 1000, 10),
      altitudeMeters: precise(coarseLlh.altitudeMeters, 27, 1000, 10),
    },
    hasPosition: true,
    contribute(fields, payload, solution) {
      if (fields.isPositionInvalid.read(payload)) return;
      solution.preciseGeodetic = readGeodetic(fields, payload);
      solution.preciseErrorMeters = solution.preciseGeodetic.horizontalErrorMeters;
    },
  }),
  defineMessage({
    type: "UBX-NAV-HPPOSECEF",
    id: 0x0113,
    title: "Position in ECEF to 0.1 mm",
    minBytes: 28,
    fields: {
      timeOfWeekMs: timeOfWeek(4),
      xMeters: precise(coarseEcef.xMeters, 20, 100, 100),
      yMeters: precise(coarseEcef.yMeters, 21, 100, 100),
      zMeters: precise(coarseEcef.zMeters, 22, 100, 100),
      isPositionInvalid: flag(23, 0, "position not valid"),
      positionErrorMeters: number(24, U4, "3D accuracy", "m", 10_000),
    },
    hasPosition: true,
    contribute(fields, payload, solution) {
      if (fields.isPositionInvalid.read(payload)) return;
      solution.preciseEcefMeters = readEcef(fields, payload);
      solution.preciseErrorMeters ??= fields.positionErrorMeters.read(payload);
    },
  }),
];
