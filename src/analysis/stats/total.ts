import { parseUtcTime, secondsShown } from "../../model/utc-time.js";
import { rounded } from "../../text/words.js";
import type { Stats } from "./types.js";

/** Several logs together. Times and distances are sums, so what lies between the logs is not counted. */
export interface Total
  extends Pick<
    Stats,
    | "sentences"
    | "epochs"
    | "fixes"
    | "start"
    | "end"
    | "durationSeconds"
    | "fixRatePercent"
    | "coveragePercent"
    | "distanceMeters"
    | "movingDistanceMeters"
    | "movingSeconds"
    | "movingSpeedMps"
    | "maxSpeedMps"
    | "satellitesSeen"
  > {
  readonly files: number;
  readonly problems: { readonly errors: number; readonly warnings: number } | null;
}

/** Those that have a date, the earliest first. */
function inOrder(times: readonly (string | null)[]): string[] {
  return times
    .flatMap((text) => parseUtcTime(text ?? "") ?? [])
    .filter(({ day }) => day !== null)
    .sort((a, b) => secondsShown(b, a))
    .map(String);
}

type TrackPeriod = Pick<Stats, "start" | "end" | "fixes">;

/** Unless their dates say otherwise, two receivers of one log are taken to have run side by side. */
function areConcurrent(one: TrackPeriod, other: TrackPeriod): boolean {
  const endsBefore = ({ end }: TrackPeriod, { start }: TrackPeriod): boolean => {
    const [from, to] = [end, start].map((time) => parseUtcTime(time ?? ""));
    return from?.day != null && to?.day != null && secondsShown(from, to) > 0;
  };
  return !endsBefore(one, other) && !endsBefore(other, one);
}

/** Of receivers that ran side by side, only the one with the most fixes. */
export function countedTracks<Track extends TrackPeriod>(tracks: readonly Track[]): Track[] {
  const kept: Track[] = [];
  for (const track of tracks.toSorted((a, b) => b.fixes - a.fixes))
    if (!kept.some((other) => areConcurrent(track, other))) kept.push(track);
  return kept;
}

/** @param logs For each, the figures of its track or of each receiver's. */
export function totalOf(logs: readonly (readonly Stats[])[]): Total {
  const files = logs.flatMap(countedTracks);
  const wholeLogs = logs.map(([first]) => first);
  type Figure = (file: Stats) => number | null;
  const known = (pick: Figure): number[] => files.flatMap((file) => pick(file) ?? []);
  const fold = (pick: Figure, join: (a: number, b: number) => number): number | null =>
    known(pick).length === 0 ? null : rounded(known(pick).reduce(join), 6);
  const sum = (pick: Figure): number | null => fold(pick, (a, b) => a + b);
  const ratio = (part: number | null, whole: number | null, decimals: number): number | null =>
    part === null || !whole ? null : rounded(part / whole, decimals);
  const movingDistanceMeters = sum((file) => file.movingDistanceMeters);
  const movingSeconds = sum((file) => file.movingSeconds);
  const movingSpeedMps = ratio(movingDistanceMeters, movingSeconds, 3);
  const maxSpeedMps = fold(
    (file) => file.maxSpeedMps,
    (a, b) => Math.max(a, b),
  );
  const problems = wholeLogs.flatMap((file) => file.problems ?? []);
  const problemCount = (severity: "errors" | "warnings"): number =>
    problems.reduce((total, own) => total + own[severity], 0);
  const satellites = new Set(files.flatMap((file) => file.constellations.flatMap((system) => system.satellites)));
  return {
    files: logs.length,
    sentences: wholeLogs.reduce((total, { sentences }) => total + sentences, 0),
    epochs: sum((file) => file.epochs) ?? 0,
    fixes: sum((file) => file.fixes) ?? 0,
    start: inOrder(files.map(({ start }) => start)).at(0) ?? null,
    end: inOrder(files.map(({ end }) => end)).at(-1) ?? null,
    durationSeconds: sum((file) => file.durationSeconds),
    fixRatePercent: ratio(
      sum((file) => (file.fixRatePercent === null ? null : 100 * file.fixes)),
      sum((file) => (file.fixRatePercent === null ? null : file.epochs)),
      6,
    ),
    coveragePercent: ratio(
      sum((file) => file.coveragePercent && file.coveragePercent * (file.durationSeconds ?? 0)),
      sum((file) => (file.coveragePercent === null ? null : file.durationSeconds)),
      6,
    ),
    distanceMeters: sum((file) => file.distanceMeters),
    movingDistanceMeters,
    movingSeconds,
    // Rounding the parts may lift their mean a hair above the fastest of them.
    movingSpeedMps: movingSpeedMps && Math.min(movingSpeedMps, maxSpeedMps ?? movingSpeedMps),
    maxSpeedMps,
    satellitesSeen: known((file) => file.satellitesSeen).length === 0 ? null : satellites.size,
    problems: problems.length === 0 ? null : { errors: problemCount("errors"), warnings: problemCount("warnings") },
  };
}
