// Ways to compare the samples of a window.

import type { PositionObservation } from "../../model/observation.js";
import { clockSeconds } from "../../model/time-scales.js";
import { hasPosition, type PositionSample, type Sample } from "./slots.js";

/** The share of a window that must show a pattern. It leaves room for lost lines. */
export const MOST = 0.75;
/** A step of more than this many intervals has skipped an epoch. */
export const SKIP_INTERVALS = 1.5;

export function groupBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (groups.get(key)?.push(item) === undefined) groups.set(key, [item]);
  }
  return groups;
}

export function countOf<Item>(items: readonly Item[], isCounted: (item: Item) => boolean): number {
  return items.reduce((count, item) => count + Number(isCounted(item)), 0);
}

export function mostCommon(values: readonly number[]): { readonly value: number; readonly count: number } {
  const [alike = []] = [...groupBy(values, (value) => value).values()].sort((a, b) => b.length - a.length);
  return { value: alike[0] ?? 0, count: alike.length };
}

export function pairsOf<Item>(items: readonly Item[]): (readonly [Item, Item])[] {
  return items.slice(1).map((item, index) => [items[index], item]);
}

export function stepBetween(from: PositionSample | null, to: PositionSample | null): number | null {
  const [start, end] = [from?.position.time, to?.position.time];
  return start == null || end == null ? null : clockSeconds(start, end);
}

export function isSamePosition(a: PositionObservation, b: PositionObservation): boolean {
  return a.lat === b.lat && a.lon === b.lon;
}

/** A sample, and the nearest positions of some kind on either side of it. */
export interface Between<Own extends Sample = Sample> {
  readonly sample: Own;
  readonly before: PositionSample | null;
  after: PositionSample | null;
}

export function withNeighbours<Own extends Sample>(
  samples: readonly Own[],
  isOwn: (sample: Own) => boolean,
  isNeighbour: (sample: PositionSample) => boolean,
): Between<Own>[] {
  const found: Between<Own>[] = [];
  let before: PositionSample | null = null;
  for (const sample of samples) {
    if (isOwn(sample)) {
      found.push({ sample, before, after: null });
    } else if (hasPosition(sample) && isNeighbour(sample)) {
      for (let index = found.length - 1; index >= 0 && found[index].after === null; index--)
        found[index].after = sample;
      before = sample;
    }
  }
  return found;
}

/** Those whose neighbours are successive epochs: none was skipped between them. */
export function inWholeSteps<Own extends Sample>(found: readonly Between<Own>[]): Between<Own>[] {
  const between = found.filter(({ before, after }) => before !== null && after !== null);
  const steps = between.map(({ before, after }) => stepBetween(before, after) ?? 0);
  const usual = mostCommon(steps).value;
  return between.filter((_, index) => steps[index] >= 0 && steps[index] <= SKIP_INTERVALS * usual);
}
