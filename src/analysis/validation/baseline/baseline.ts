// Matches inputs to the files of a baseline, and compares each with its own.
import { NmeaError } from "../../../errors.js";
import { ALL_RECEIVERS, type ReadSettings } from "../../../pipeline/types.js";
import { LogCollector } from "../../stats/log-collector.js";
import type { BaselineCheck } from "../rule.js";
import { regressionsOf, type Tolerances } from "./figures.js";
import { readStoredStats, type StoredStats } from "./stored-stats.js";

/** The file's name, then its folders from the nearest. A baseline may come from another system, so both slashes count. */
function partsOf(path: string): string[] {
  return path
    .split(/[\\/]+/)
    .filter((part) => part !== ".")
    .reverse();
}

function sharedStart(one: readonly string[], other: readonly string[]): number {
  const unlike = one.findIndex((part, index) => part !== other[index]);
  return unlike < 0 ? one.length : unlike;
}

/** Finds the file whose path ends most like an input's. Null if none has its name, or several do equally well. */
function matcherOf(files: readonly string[]): (input: string) => string | null {
  if (files.length === 1) return () => files[0];
  const paths = files.map(partsOf);
  const fromRoot = paths.map((parts) => parts.toReversed());
  const rootDepth = fromRoot.reduce((least, parts) => Math.min(least, sharedStart(parts, fromRoot[0])), Infinity);
  return (input) => {
    const own = partsOf(input);
    const [best, next] = paths
      .flatMap((parts, index) => {
        const shared = sharedStart(own, parts);
        // Of old/a.nmea and old/cold/a.nmea, new/a.nmea is the first: all of its path below the common folder agrees.
        const isWhole = shared >= parts.length - rootDepth;
        return shared === 0 ? [] : { file: files[index], score: 2 * shared + Number(isWhole) };
      })
      .sort((a, b) => b.score - a.score);
    return best === undefined || best.score === next?.score ? null : best.file;
  };
}

export class Baseline {
  /** A file has an entry for each receiver if stats was given `--receiver all`. */
  readonly files = new Map<string, StoredStats[]>();
  private readonly matchOf: (input: string) => string | null;

  constructor(
    path: string,
    private readonly settings: ReadSettings,
    private readonly tolerances: Tolerances = {},
  ) {
    for (const entry of readStoredStats(path))
      this.files.set(entry.file, [...(this.files.get(entry.file) ?? []), entry]);
    this.matchOf = matcherOf([...this.files.keys()]);
    const hasSeveralTracks = [...this.files.values()].some((entries) => entries[1]?.receiver !== undefined);
    if (hasSeveralTracks && settings.receiver !== ALL_RECEIVERS)
      throw new NmeaError(`${path} was made with --receiver all; give that to validate too`);
  }

  /** Null for an input that the baseline lacks. */
  checkOf(input: string): BaselineCheck | null {
    const file = this.matchOf(input);
    const entries = file === null ? undefined : this.files.get(file);
    if (file === null || entries === undefined) return null;
    // Accuracy is measured about the point that the baseline's was.
    const reference = entries.find(({ accuracy }) => accuracy?.reference)?.accuracy?.reference ?? undefined;
    const collector = new LogCollector(this.settings, { reference });
    const counts = new Map(entries[0].problems?.rules.map(({ rule, count }) => [rule, count]));
    // An older baseline shows this in its figures alone.
    if (entries[0].epochs > 0 && entries[0].fixes === 0 && !counts.has("no-fix")) counts.set("no-fix", 1);
    return {
      file,
      counts,
      listener: collector,
      regressions: (summary) => {
        const tracks = collector.finish(summary).map(({ stats }) => stats);
        tracks.sort((a, b) => b.fixes - a.fixes);
        return entries.flatMap((before) => {
          if (entries.length === 1 || before.receiver === undefined)
            return regressionsOf(before, tracks[0], this.tolerances);
          const now = tracks.find(({ receiver }) => receiver === before.receiver);
          if (now === undefined) return `the baseline has a receiver ${before.receiver}, and this log has none`;
          return regressionsOf(before, now, this.tolerances).map((message) => `receiver ${now.receiver}: ${message}`);
        });
      },
    };
  }
}
