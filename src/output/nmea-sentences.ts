// Makes RMC and GGA from fixes, GSA and GSV from satellites, and WPL and RTE from places.

import { formatDay } from "../model/calendar.js";
import type { Fix, FixQuality } from "../model/fix.js";
import type { Position } from "../model/geodesy.js";
import type { SkyObservation, SolutionObservation } from "../model/observation.js";
import type { Places, Waypoint } from "../model/places.js";
import { MPS_PER_KNOT, scaled } from "../model/units.js";
import { onDay, twoDigits, type UtcTime } from "../model/utc-time.js";
import { hexByte } from "../text/escape.js";
import { rounded } from "../text/words.js";

const CODES: Readonly<Record<FixQuality, readonly [gga: number, rmc: string]>> = {
  gps: [1, "A"],
  dgps: [2, "D"],
  pps: [3, "P"],
  "rtk-fixed": [4, "R"],
  "rtk-float": [5, "F"],
  estimated: [6, "E"],
  manual: [7, "M"],
  simulated: [8, "S"],
};

/** Leaves room for a route's name within the standard's 82 characters. */
const ROUTE_PART_CHARACTERS = 45;

/** Plotters want short sentences, so minutes get the fewest decimals, from four, that carry nine of a degree. */
function minuteDecimals(degrees: number): number {
  const size = rounded(Math.abs(degrees), 9);
  return [4, 5, 6, 7].find((count) => rounded(rounded(size * 60, count) / 60, 9) === size) ?? 8;
}

function coordinate(degrees: number, decimals: number, degreeDigits: number, hemispheres: string): string {
  const minutes = rounded(rounded(Math.abs(degrees), 9) * 60, decimals);
  const whole = Math.floor(minutes / 60);
  const rest = (minutes - whole * 60).toFixed(decimals).padStart(decimals + 3, "0");
  return `${String(whole).padStart(degreeDigits, "0")}${rest},${hemispheres[degrees < 0 ? 1 : 0]}`;
}

function positionFields({ lat, lon }: Position, latDecimals: number, lonDecimals: number): string {
  return `${coordinate(lat, latDecimals, 2, "NS")},${coordinate(lon, lonDecimals, 3, "EW")}`;
}

function dateField(day: number): string {
  const [year, month, dayOfMonth] = formatDay(day).split("-");
  return dayOfMonth + month + year.slice(-2);
}

function decimal(value: number | null, decimals: number): string {
  return value === null
    ? ""
    : rounded(value, decimals)
        .toFixed(decimals)
        .replace(/(\.\d+?)0+$/, "$1");
}

/** GGA and RMC. Their digits never get fewer: a layout that goes back and forth looks like two receivers. */
export class FixSentences {
  private latDecimals = 0;
  private lonDecimals = 0;
  private timeDecimals = 2;

  of(fix: Fix): string[] {
    const time = this.timeField(fix.time);
    const date = fix.time?.day == null ? "" : dateField(fix.time.day);
    this.latDecimals = Math.max(this.latDecimals, minuteDecimals(fix.lat));
    this.lonDecimals = Math.max(this.lonDecimals, minuteDecimals(fix.lon));
    const position = positionFields(fix, this.latDecimals, this.lonDecimals);
    // GGA must state a quality, or no reader takes it for a fix.
    const [quality, mode] = CODES[fix.quality ?? "gps"];
    const velocity = `${decimal(scaled(fix.speedMps, 1 / MPS_PER_KNOT), 3)},${decimal(fix.courseDeg, 3)}`;
    const satellites = fix.satellitesUsed === null ? "" : twoDigits(Math.round(fix.satellitesUsed));
    const heights = `${decimal(fix.altitudeMeters, 4)},M,${decimal(fix.geoidMeters, 4)},M`;
    const station = /^\d{1,4}$/.test(fix.dgpsStation ?? "") ? fix.dgpsStation?.padStart(4, "0") : "";
    // RMC comes last: gpsd calls a GGA without a count of satellites no fix, and believes the later sentence.
    return [
      `GPGGA,${time},${position},${quality},${satellites},${decimal(fix.hdop, 3)},${heights},${decimal(fix.dgpsAgeSeconds, 3)},${station}`,
      `GPRMC,${time},A,${position},${velocity},${date},,,${mode}`,
    ];
  }

  /** For an epoch without a fix, so that a reader sees the outage. */
  withoutFix(time: UtcTime | null): string[] {
    const date = time?.day == null ? "" : dateField(time.day);
    return [`GPGGA,${this.timeField(time)},,,,,0,,,,M,,M,,`, `GPRMC,${this.timeField(time)},V,,,,,,,${date},,,N`];
  }

  private timeField(time: UtcTime | null): string {
    if (time === null) return "";
    const [whole, fraction = ""] = String(onDay(time, null)).replace(/[:Z]/g, "").split(".");
    this.timeDecimals = Math.max(this.timeDecimals, fraction.length);
    return `${whole}.${fraction.padEnd(this.timeDecimals, "0")}`;
  }
}

/** By NMEA's system ID. */
const TALKERS = ["GN", "GP", "GL", "GA", "GB", "GQ", "GI"];
const GSA_SLOTS = 12;
const GSV_SLOTS = 4;

/** GLONASS slots count from 65, and SBAS's PRNs 120 to 151 from 33. */
function satelliteField(system: number, id: number): string {
  if (TALKERS[system] === "GL" && id <= 32) return String(id + 64);
  return twoDigits(TALKERS[system] === "GP" && id >= 120 && id <= 151 ? id - 87 : id);
}

function inParts<Item>(items: readonly Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, part) =>
    items.slice(part * size, (part + 1) * size),
  );
}

/** One for each system in use, or more past its twelfth satellite. With no satellites known, one for mode and DOPs. */
export function gsaSentencesOf(fix: Fix, solutions: readonly SolutionObservation[]): string[] {
  const mode = fix.mode === null ? "" : fix.mode[0];
  const dops = [fix.pdop, fix.hdop, fix.vdop].map((dop) => decimal(dop, 2)).join(",");
  const inUse = solutions.filter(({ satelliteIds }) => satelliteIds.length > 0);
  if (inUse.length === 0)
    return mode === "" && dops === ",," ? [] : [`GPGSA,A,${mode},${",".repeat(GSA_SLOTS)}${dops}`];
  const talker = inUse.length > 1 ? "GN" : TALKERS[inUse[0].system];
  return inUse.flatMap(({ system, satelliteIds }) =>
    inParts(satelliteIds, GSA_SLOTS).map((ids) => {
      const slots = ids.map((id) => `${satelliteField(system, id)},`).join("") + ",".repeat(GSA_SLOTS - ids.length);
      return `${talker}GSA,A,${mode},${slots}${dops},${system}`;
    }),
  );
}

export function gsvSentencesOf({ system, signalId, satellites }: SkyObservation): string[] {
  const whole = (value: number | null, digits: number): string =>
    value === null ? "" : String(value).padStart(value < 0 ? 0 : digits, "0");
  const entries = satellites.map(
    ({ id, elevationDeg, azimuthDeg, snrDbHz }) =>
      `${satelliteField(system, id)},${whole(elevationDeg, 2)},${whole(azimuthDeg, 3)},${whole(snrDbHz, 2)}`,
  );
  const parts = inParts(entries, GSV_SLOTS);
  const signal = (signalId ?? 0).toString(16).toUpperCase();
  return parts.map(
    (part, index) =>
      `${TALKERS[system]}GSV,${parts.length},${index + 1},${twoDigits(entries.length)},${part.join(",")},${signal}`,
  );
}

/** A reserved character is written as ^2C, the standard's way. */
function textField(text: string): string {
  return text.replace(/[\p{Cc}$*,!\\^~]/gu, (character) => `^${hexByte(character.charCodeAt(0))}`);
}

/** RTE names its points, so each position needs a name of its own. */
export class PlaceSentences {
  private readonly positionOf = new Map<string, string>();
  private readonly namesTaken = new Map<string, number>();

  *of({ waypoints, routes }: Places): Generator<string> {
    for (const waypoint of waypoints) yield* this.named(waypoint);
    for (const route of routes) {
      const parts = [""];
      for (const point of route.points) {
        const name = yield* this.named(point);
        const last = parts[parts.length - 1];
        if (last !== "" && last.length + name.length >= ROUTE_PART_CHARACTERS) parts.push("");
        parts[parts.length - 1] += `,${name}`;
      }
      const name = textField(route.name ?? "");
      yield* parts.map((part, index) => `GPRTE,${parts.length},${index + 1},c,${name}${part}`);
    }
  }

  /** Gives a WPL unless one has been written, and returns its name. */
  private *named(waypoint: Waypoint): Generator<string, string> {
    const position = positionFields(waypoint, minuteDecimals(waypoint.lat), minuteDecimals(waypoint.lon));
    const wanted = textField(waypoint.name ?? "WPT");
    let name = wanted;
    while ((this.positionOf.get(name) ?? position) !== position) {
      const number = (this.namesTaken.get(wanted) ?? 1) + 1;
      this.namesTaken.set(wanted, number);
      name = `${wanted}-${number}`;
    }
    if (!this.positionOf.has(name)) yield `GPWPL,${position},${name}`;
    this.positionOf.set(name, position);
    return name;
  }
}
