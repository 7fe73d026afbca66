// The messages that say where a station is.
import { dayOf, UtcDate } from "../../model/calendar.js";
import { UtcTime } from "../../model/utc-time.js";
import type { Bits } from "./bits.js";
import { layout } from "./layout.js";
import * as value from "./values.js";

export function classAPosition<const Type extends number>(messageType: Type, title: string) {
  return layout(title, 149, (bits, repeat, mmsi) => ({
    messageType,
    repeat,
    mmsi,
    navigationStatus: value.navigationStatus(bits, 38),
    turnDegPerMinute: value.turnRate(bits, 42),
    turnDirection: value.turnDirection(bits, 42),
    speedKnots: value.speed(bits, 50),
    isAccurate: bits.flag(60),
    lat: value.lat(bits, 61),
    lon: value.lon(bits, 61),
    courseDeg: value.course(bits, 116),
    headingDeg: value.heading(bits, 128),
    second: value.second(bits, 137),
    positionMode: value.positionMode(bits, 137),
    maneuver: bits.nonZero(143, 2),
    usesRaim: bits.flag(148),
    radioStatus: bits.unsigned(149, 19),
  }));
}

function dateOf(bits: Bits): UtcDate | null {
  const day = dayOf(bits.unsigned(38, 14) ?? 0, bits.unsigned(52, 4) ?? 0, bits.unsigned(56, 5) ?? 0);
  return day === null ? null : new UtcDate(day);
}

function timeOf(bits: Bits): UtcTime | null {
  const hour = bits.below(61, 5, 24);
  const minute = bits.below(66, 6, 60);
  const second = value.second(bits, 72);
  if (hour === null || minute === null || second === null) return null;
  return new UtcTime(null, hour * 60 + minute, second);
}

export function timeAndPosition<const Type extends number>(messageType: Type, title: string) {
  return layout(title, 149, (bits, repeat, mmsi) => ({
    messageType,
    repeat,
    mmsi,
    date: dateOf(bits),
    time: timeOf(bits),
    isAccurate: bits.flag(78),
    lat: value.lat(bits, 79),
    lon: value.lon(bits, 79),
    fixDevice: value.fixDevice(bits, 134),
    usesRaim: bits.flag(148),
    radioStatus: bits.unsigned(149, 19),
  }));
}

export const AIRCRAFT_POSITION = layout("Position of a search and rescue aircraft", 148, (bits, repeat, mmsi) => ({
  messageType: 9 as const,
  repeat,
  mmsi,
  altitudeMeters: bits.below(38, 12, 4095),
  speedKnots: bits.below(50, 10, 1023),
  isAccurate: bits.flag(60),
  lat: value.lat(bits, 61),
  lon: value.lon(bits, 61),
  courseDeg: value.course(bits, 116),
  second: value.second(bits, 128),
  positionMode: value.positionMode(bits, 128),
  regional: bits.unsigned(134, 8),
  isTerminalReady: value.inverted(bits.flag(142)),
  isAssigned: bits.flag(146),
  usesRaim: bits.flag(147),
  radioStatus: bits.unsigned(148, 20),
}));

export const CLASS_B_POSITION = layout("Class B position", 148, (bits, repeat, mmsi) => ({
  messageType: 18 as const,
  repeat,
  mmsi,
  speedKnots: value.speed(bits, 46),
  isAccurate: bits.flag(56),
  lat: value.lat(bits, 57),
  lon: value.lon(bits, 57),
  courseDeg: value.course(bits, 112),
  headingDeg: value.heading(bits, 124),
  second: value.second(bits, 133),
  positionMode: value.positionMode(bits, 133),
  regional: bits.unsigned(139, 2),
  isCarrierSense: bits.flag(141),
  hasDisplay: bits.flag(142),
  hasDsc: bits.flag(143),
  hasWholeBand: bits.flag(144),
  takesChannelManagement: bits.flag(145),
  isAssigned: bits.flag(146),
  usesRaim: bits.flag(147),
  radioStatus: bits.unsigned(148, 20),
}));

export const EXTENDED_CLASS_B_POSITION = layout("Class B position and name", 305, (bits, repeat, mmsi) => ({
  messageType: 19 as const,
  repeat,
  mmsi,
  speedKnots: value.speed(bits, 46),
  isAccurate: bits.flag(56),
  lat: value.lat(bits, 57),
  lon: value.lon(bits, 57),
  courseDeg: value.course(bits, 112),
  headingDeg: value.heading(bits, 124),
  second: value.second(bits, 133),
  positionMode: value.positionMode(bits, 133),
  regional: bits.unsigned(139, 4),
  name: bits.text(143, 20),
  shipType: bits.nonZero(263, 8),
  ...value.dimensions(bits, 271),
  fixDevice: value.fixDevice(bits, 301),
  usesRaim: bits.flag(305),
  isTerminalReady: value.inverted(bits.flag(306)),
  isAssigned: bits.flag(307),
}));

/** A name that fills its 20 characters goes on at the end of the message. */
function aidName(bits: Bits): string | null {
  const start = bits.text(43, 20);
  const rest = bits.nonZero(43 + 19 * 6, 6) === null ? null : bits.text(272, Math.min(bits.charactersFrom(272), 14));
  return start === null || rest === null ? start : start.padEnd(20) + rest;
}

export const AID_TO_NAVIGATION = layout("Aid to navigation", 270, (bits, repeat, mmsi) => ({
  messageType: 21 as const,
  repeat,
  mmsi,
  aidType: bits.nonZero(38, 5),
  name: aidName(bits),
  isAccurate: bits.flag(163),
  lat: value.lat(bits, 164),
  lon: value.lon(bits, 164),
  ...value.dimensions(bits, 219),
  fixDevice: value.fixDevice(bits, 249),
  second: value.second(bits, 253),
  positionMode: value.positionMode(bits, 253),
  isOffPosition: bits.flag(259),
  regional: bits.unsigned(260, 8),
  usesRaim: bits.flag(268),
  isVirtual: bits.flag(269),
  isAssigned: bits.flag(270),
}));

export const LONG_RANGE_POSITION = layout("Long-range position", 94, (bits, repeat, mmsi) => ({
  messageType: 27 as const,
  repeat,
  mmsi,
  isAccurate: bits.flag(38),
  usesRaim: bits.flag(39),
  navigationStatus: value.navigationStatus(bits, 40),
  lat: value.coarseLat(bits, 44),
  lon: value.coarseLon(bits, 44),
  speedKnots: bits.below(79, 6, 63),
  courseDeg: bits.below(85, 9, 360),
  isCurrent: value.inverted(bits.flag(94)),
}));

const VIRTUAL_AID = 4;

/** From ITU-R M.1371-6. */
export const SINGLE_SLOT_AID = layout("Aid to navigation, in one slot", 166, (bits, repeat, mmsi) => ({
  messageType: 28 as const,
  repeat,
  mmsi,
  second: value.second(bits, 38),
  positionMode: value.positionMode(bits, 38),
  lat: value.lat(bits, 44),
  lon: value.lon(bits, 44),
  restrictedUse: bits.unsigned(99, 2),
  aidStationType: bits.unsigned(101, 3),
  isVirtual: bits.length < 104 ? null : bits.unsigned(101, 3) === VIRTUAL_AID,
  aidType: bits.nonZero(104, 7),
  aidNumber: bits.nonZero(111, 17),
  // It says what the two dimensions are: a height, a circle, a vector, a corner of an area.
  dimensionType: bits.unsigned(128, 4),
  dimensionA: bits.unsigned(132, 9),
  dimensionB: bits.unsigned(141, 11),
  hasMoreDimensions: bits.flag(152),
  isCharted: bits.flag(153),
  onStationStatus: bits.unsigned(154, 4),
  aidStatus: bits.unsigned(158, 8),
  isAuthenticated: bits.flag(167),
}));
