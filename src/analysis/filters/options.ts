import { statSync } from "node:fs";
import { causeOf, NmeaError } from "../../errors.js";
import { FIX_QUALITIES, type FixQuality } from "../../model/fix.js";
import type { TimeZone } from "../../model/time-zone.js";
import { parseUtcTime, type UtcTime } from "../../model/utc-time.js";
import { oneOf } from "../../text/nearest.js";
import { readDistance, readNumber } from "../../text/values.js";
import { type Area, circle, polygon, union } from "./area.js";

/** Which part of a log to keep. Times and areas are written as on the command line. */
export interface FilterOptions {
  /** `2025-06-14T10:15:00Z`, a date, or a time of day that applies to every day. Both ends are included. */
  readonly since?: string;
  readonly until?: string;
  readonly maxHdop?: number;
  readonly minSats?: number;
  readonly minQuality?: FixQuality;
  readonly dropSpikes?: boolean;
  /** `LAT,LON,RADIUS`, or the path of a KML or GeoJSON file of polygons. A fix in any of the areas is kept. */
  readonly within?: string | readonly string[];
  /** As `within`. Nothing in these areas is kept. */
  readonly hide?: string | readonly string[];
}

/** A time on the clocks of `zone`, or else UTC. Without a date it applies to every day. */
export interface Bound {
  readonly time: UtcTime;
  readonly zone: TimeZone | null;
}

export interface Filters extends Omit<FilterOptions, "since" | "until" | "within" | "hide"> {
  readonly since?: Bound;
  readonly until?: Bound;
  readonly within?: Area;
  readonly hide?: Area;
}

const AREA_FORMS = "give LAT,LON,RADIUS, as in 59.4187,24.7428,200m, or a KML or GeoJSON file of polygons";

/** @param dayClock The time of day that a date alone stands for. */
function readBound(
  option: string,
  text: string | undefined,
  dayClock: string,
  zone: TimeZone | null,
): Bound | undefined {
  if (text === undefined) return undefined;
  const time = parseUtcTime(text) ?? parseUtcTime(`${text}T${dayClock}`);
  const hasOwnZone = /:.*[ZU+-]/i.test(text);
  if (time !== null) return { time, zone: hasOwnZone ? null : zone };
  throw new NmeaError(
    `${option}: "${text}" is not a time; write 2025-06-14T10:15:00Z, a date alone, or a time of day as 10:15`,
  );
}

function readCircle(text: string): Area {
  const parts = text.split(",").map((part) => part.trim());
  if (parts.length !== 3) throw new NmeaError(`"${text}" is neither a circle nor a file`);
  return circle({ lat: readNumber(parts[0], -90, 90), lon: readNumber(parts[1], -180, 180) }, readDistance(parts[2]));
}

async function readArea(option: string, text: string): Promise<Area> {
  try {
    if (!statSync(text, { throwIfNoEntry: false })?.isFile()) return readCircle(text);
    const polygons = await (await import("./area-file.js")).readPolygons(text);
    if (polygons.length === 0) throw new NmeaError(`${text} holds no polygon`);
    return union(polygons.map(polygon));
  } catch (error) {
    throw new NmeaError(`${option}: ${causeOf(error)}; ${AREA_FORMS}`);
  }
}

async function readAreas(option: string, given: string | readonly string[] = []): Promise<Area | undefined> {
  const areas: Area[] = [];
  for (const text of [given].flat()) areas.push(await readArea(option, text));
  return areas.length === 0 ? undefined : union(areas);
}

export async function readFilters(options: FilterOptions, zone: TimeZone | null = null): Promise<Filters> {
  const { maxHdop, minSats, minQuality, dropSpikes } = options;
  const since = readBound("--since", options.since, "00:00", zone);
  const until = readBound("--until", options.until, "23:59:60.999999999", zone);
  const [from, to] = [since, until].map((bound) => bound && (bound.zone?.toUtc(bound.time) ?? bound.time));
  if (from?.day != null && to?.day != null && (from.day - to.day || from.secondOfDay - to.secondOfDay) > 0) {
    throw new NmeaError("--since is later than --until; swap them");
  }
  if (minQuality !== undefined) oneOf("quality", minQuality, FIX_QUALITIES);
  const [within, hide] = [await readAreas("--within", options.within), await readAreas("--hide", options.hide)];
  return { since, until, maxHdop, minSats, minQuality, dropSpikes, within, hide };
}

/** Whether any is given. */
export function hasFilters(filters: Filters): boolean {
  return Object.values(filters).some((value) => value !== undefined && value !== false);
}
