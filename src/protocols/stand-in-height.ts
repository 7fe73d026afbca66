import type { Location, TrackRecords } from "./track-records.js";

/** The largest numbers of 15 and 16 bits, and rows of nines. */
const STAND_INS = [-9999, 32_767, 65_535, 99_999, 999_999];
const LOWEST_METERS = -12_000;
const HIGHEST_METERS = 2_000_000;

/** Whether a track file's height is what a device writes for "unknown". If so, that is reported. */
export function isStandInHeight(records: TrackRecords, at: Location, meters: number): boolean {
  if (!(meters < LOWEST_METERS || meters > HIGHEST_METERS || STAND_INS.includes(meters))) return false;
  records.fault(at, `height ${meters} m is a stand-in for an unknown one; not used`, "field-range");
  return true;
}
