import { FIX_QUALITIES, type Fix } from "../../model/fix.js";
import type { Receiver } from "./receiver.js";

const MAX_DECIMALS = 9;

/** The decimals of a minute that a coordinate really has, whatever zeros a gateway padded it with. */
function usedDecimals(degrees: number): number {
  let decimals = 0;
  let minutes = degrees * 60;
  for (let noise = 1e-11; decimals < MAX_DECIMALS && Math.abs(minutes - Math.round(minutes)) > noise; noise *= 10) {
    minutes *= 10;
    decimals++;
  }
  return decimals;
}

/** Higher is better: a real receiver before a transponder's copy, then a measured position before an estimated one. */
export function classOf({ quality }: Fix, { isLastResort }: Receiver): number {
  const isMeasured = quality === null || FIX_QUALITIES.indexOf(quality) >= FIX_QUALITIES.indexOf("gps");
  return (isLastResort ? 0 : 2000) + (isMeasured ? 1000 : 0);
}

/** Within a class: finer positions, then fuller data. Every command decodes these values. */
export function detailOf(fix: Fix, { positionDecimals }: Receiver): number {
  const { altitudeMeters, geoidMeters, speedMps, satellitesUsed, hdop, pdop, time } = fix;
  const values = [altitudeMeters, geoidMeters, speedMps, satellitesUsed, hdop, pdop, time].filter(
    (value) => value !== null,
  );
  // One trailing zero is chance.
  const decimals = Math.min(
    Math.max(usedDecimals(fix.lat), usedDecimals(fix.lon)) + 1,
    positionDecimals ?? MAX_DECIMALS,
  );
  return 10 * decimals + values.length + 1;
}
