import { createFix } from "../model/fix.js";
import type { Topic } from "../model/observation.js";
import { type InstrumentQuantity, QUANTITIES } from "../model/readings.js";
import type { UtcTime } from "../model/utc-time.js";
import { safeJson } from "../text/escape.js";
import { type ByteWriter, Literal } from "./byte-writer.js";
import { isPlaced, type LabelledFix } from "./format.js";

/** What a whole Fix is made from. */
export const WHOLE_FIX_TOPICS: readonly Topic[] = ["sky", "errors", "instruments"];

const QUOTE = 0x22;
const NULL = new Literal("null");
const TIME = new Literal('{"time":');
const NO_POSITION = new Literal(',"lat":null,"lon":null');
const MEMBERS = Object.keys(createFix(0, 0));
/** The readings that a fix has no member for until an instrument gives them. */
const FURTHER_READINGS = (Object.keys(QUANTITIES) as InstrumentQuantity[]).filter((name) => !MEMBERS.includes(name));
const KEYS = Object.fromEntries(
  [...MEMBERS, ...FURTHER_READINGS, "ellipsoidHeightMeters", "mmsi", "label"].map((name) => [
    name,
    new Literal(`,"${name}":`),
  ]),
) as Record<keyof LabelledFix, Literal>;

/** Counting is several times faster than looking for each reading that is not there. */
function hasFurtherMembers(fix: LabelledFix): boolean {
  let members = 0;
  for (const _ in fix) members++;
  return members > MEMBERS.length;
}

export function writeJsonTime(out: ByteWriter, time: UtcTime | null): void {
  if (time === null) out.literal(NULL);
  else out.byte(QUOTE).time(time).byte(QUOTE);
}

/** Writes a fix as a JSON object. What is missing is left out, but for the time. */
export class FixJson {
  private ending = Buffer.from("}");

  constructor(private readonly out: ByteWriter) {}

  setFile(file: string): void {
    this.ending = Buffer.from(file === "" ? "}" : `,"file":${safeJson(file)}}`);
  }

  write(fix: LabelledFix): void {
    const { out } = this;
    writeJsonTime(out.literal(TIME), fix.time);
    if (!isPlaced(fix)) out.literal(NO_POSITION);
    else out.literal(KEYS.lat).degrees(fix.lat).literal(KEYS.lon).degrees(fix.lon);
    if (fix.altitudeMeters !== null) out.literal(KEYS.altitudeMeters).height(fix.altitudeMeters);
    if (fix.geoidMeters !== null) out.literal(KEYS.geoidMeters).height(fix.geoidMeters);
    if (fix.ellipsoidHeightMeters != null) out.literal(KEYS.ellipsoidHeightMeters).height(fix.ellipsoidHeightMeters);
    this.number(KEYS.speedMps, fix.speedMps);
    this.number(KEYS.courseDeg, fix.courseDeg);
    if (fix.mode !== null) out.literal(KEYS.mode).jsonString(fix.mode);
    if (fix.quality !== null) out.literal(KEYS.quality).jsonString(fix.quality);
    this.number(KEYS.satellitesUsed, fix.satellitesUsed);
    this.number(KEYS.hdop, fix.hdop);
    this.number(KEYS.vdop, fix.vdop);
    this.number(KEYS.pdop, fix.pdop);
    this.number(KEYS.horizontalErrorMeters, fix.horizontalErrorMeters);
    this.number(KEYS.verticalErrorMeters, fix.verticalErrorMeters);
    this.number(KEYS.headingDeg, fix.headingDeg);
    this.number(KEYS.dgpsAgeSeconds, fix.dgpsAgeSeconds);
    if (fix.dgpsStation !== null) out.literal(KEYS.dgpsStation).jsonString(fix.dgpsStation);
    this.number(KEYS.satellitesInView, fix.satellitesInView);
    this.number(KEYS.meanSnrDbHz, fix.meanSnrDbHz);
    this.number(KEYS.depthMeters, fix.depthMeters);
    this.number(KEYS.windAngleDeg, fix.windAngleDeg);
    this.number(KEYS.windSpeedMps, fix.windSpeedMps);
    this.number(KEYS.trueWindDirectionDeg, fix.trueWindDirectionDeg);
    this.number(KEYS.trueWindSpeedMps, fix.trueWindSpeedMps);
    this.number(KEYS.waterTemperatureCelsius, fix.waterTemperatureCelsius);
    if (hasFurtherMembers(fix)) for (const name of FURTHER_READINGS) this.number(KEYS[name], fix[name] ?? null);
    if (fix.receivedAt !== null) writeJsonTime(out.literal(KEYS.receivedAt), fix.receivedAt);
    this.number(KEYS.line, fix.line);
    if (fix.receiver !== null) out.literal(KEYS.receiver).jsonString(fix.receiver);
    if (fix.mmsi !== undefined) out.literal(KEYS.mmsi).exact(fix.mmsi);
    if (fix.label !== undefined) out.literal(KEYS.label).jsonString(fix.label);
    out.raw(this.ending);
  }

  private number(name: Literal, value: number | null): void {
    if (value !== null) this.out.literal(name).number(value);
  }
}
