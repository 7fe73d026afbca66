// What the times around one tick show, before any table is consulted.
import { SECONDS_PER_DAY } from "../../model/calendar.js";
import { median } from "../../model/percentile.js";
import type { UtcTime } from "../../model/utc-time.js";
import type { Surroundings, Tick, TimedEpoch } from "./ticks.js";

/** The longest step that still shows every second. */
const ONE_HZ_SECONDS = 1.05;
const MOST_LOST_EPOCHS = 2;

/** The clock lost or gained whole seconds at `at`. */
export interface ClockShift {
  readonly at: TimedEpoch;
  /** Negative if time ran back or stood still. */
  readonly seconds: number;
  /** A doubled or lost line would explain it as well. */
  readonly isDoubtful: boolean;
}

/** The second's place from the nearest midnight: -1 for 23:59:59, 0 for 00:00:00. */
export function secondFromMidnight({ secondOfDay }: UtcTime): number {
  const whole = Math.floor(secondOfDay);
  return whole >= SECONDS_PER_DAY / 2 ? whole - SECONDS_PER_DAY : whole;
}

function isAbout(seconds: number, expected: number, interval: number): boolean {
  return Math.abs(seconds - expected) <= Math.min(interval, 1) / 4;
}

/** Whether the steps close by make up for `seconds`: then one time was mislabelled, and the clock never moved. */
function isMadeUpFor(
  { ticks, index, interval }: Surroundings,
  seconds: number,
  counts: (tick: Tick) => boolean,
): boolean {
  if (interval === null) return false;
  const near = ticks.slice(Math.max(0, index - 1), index + 3).filter((tick) => tick.step !== 0 && counts(tick));
  const excess = near.reduce((sum, { step }) => sum + step - interval, 0);
  return excess >= -seconds - Math.min(interval, 1) / 4;
}

function usual(neighbours: readonly Tick[], value: (tick: Tick) => number): number {
  return median(neighbours.map(value)) ?? 1;
}

function usualSentences({ neighbours }: Surroundings): number {
  return usual(neighbours, ({ epoch }) => epoch.positionRecords);
}

/** Time ran back. */
export function stepBack(around: Surroundings): ClockShift | null {
  const { tick, previous } = around;
  if (tick.step >= 0) return null;
  const interval = around.interval ?? 1;
  // Without a fix the on-board clock ran, and the satellites have now set it right.
  if (previous?.epoch.fix === null && tick.epoch.fix !== null) return null;
  if (tick.step <= -1)
    return { at: tick.epoch, seconds: Math.min(-1, Math.round(tick.step - interval)), isDoubtful: false };
  for (let lost = 0; lost <= MOST_LOST_EPOCHS; lost++) {
    if (!isAbout(tick.step + 1, (lost + 1) * interval, interval)) continue;
    return { at: tick.epoch, seconds: -1, isDoubtful: isMadeUpFor(around, -1, (near) => near !== tick) };
  }
  return null;
}

/** The epochs of the tick that come again have all their sentences. */
export function repeatsWhole(around: Surroundings): boolean {
  const { epoch, count, repeats } = around.tick;
  if (repeats === null || count > repeats.length + 1) return true;
  const sentences = repeats.reduce((sum, again) => sum + again.positionRecords, epoch.positionRecords);
  return sentences >= count * usualSentences(around);
}

/** One time stayed for longer than the others do. Some receivers send several epochs to each whole second. */
export function standstill(around: Surroundings): ClockShift | null {
  const { tick, neighbours, interval } = around;
  const usualCount = usual(neighbours, ({ count }) => count);
  if (tick.repeats === null || tick.count < 1.75 * usualCount || (interval ?? 1) < 0.9) return null;
  const seconds = 1 - Math.round(tick.count / usualCount);
  const isDoubtful =
    (interval ?? 1) > ONE_HZ_SECONDS ||
    neighbours.some(({ count }) => count >= 1.75 * usualCount) ||
    !repeatsWhole(around) ||
    isMadeUpFor(around, seconds, () => true);
  return { at: tick.repeats[Math.min(usualCount, tick.repeats.length) - 1], seconds, isDoubtful };
}

/** A moving receiver gave the very same position again: the epoch was recorded twice. */
export function isCopy({ tick, ticks, index }: Surroundings, again: TimedEpoch): boolean {
  const isSame = (other: TimedEpoch | undefined): boolean =>
    other?.fix?.lat === tick.epoch.fix?.lat && other?.fix?.lon === tick.epoch.fix?.lon;
  return again !== tick.epoch && isSame(again) && !isSame(ticks[index - 1]?.epoch) && !isSame(ticks[index + 1]?.epoch);
}

/** A damaged line follows the tick, and no sentence of its own is missing: a whole epoch may have been lost. */
function mayHideEpoch(around: Surroundings, { epoch }: Tick): boolean {
  return epoch.isDamaged && epoch.positionRecords >= usualSentences(around);
}

/** One whole second is left out of a log that shows every second. */
export function skip(around: Surroundings): ClockShift | null {
  const { tick, previous, interval, intervalBefore, intervalAfter, neighbours } = around;
  if (previous === undefined || interval === null || interval > ONE_HZ_SECONDS) return null;
  const wholeSeconds = Math.round(tick.step - (tick.epoch.time.second % 1) + (previous.epoch.time.second % 1));
  if (wholeSeconds !== 2 || tick.step > 1 + (MOST_LOST_EPOCHS + 1.25) * interval) return null;
  if (interval > 0.9 && mayHideEpoch(around, previous)) return null;
  const isDoubtful =
    !isAbout(tick.step, 1 + interval, interval) ||
    !isAbout(intervalBefore ?? interval, intervalAfter ?? interval, interval) ||
    mayHideEpoch(around, previous) ||
    previous.count > usual(neighbours, ({ count }) => count) ||
    tick.count > usual(neighbours, ({ count }) => count) ||
    neighbours.some(({ step }) => step < 0 || step > interval + 0.75);
  return { at: tick.epoch, seconds: 1, isDoubtful };
}

/** Why the log cannot show whether a leap second came at the midnight just before the tick; null if it can. */
export function whyUnobservable(around: Surroundings): "slow" | "gap" | "damage" | "end" | "format" | null {
  const { ticks, index, interval, previous } = around;
  if (["gpx", "kml"].includes(around.tick.epoch.protocol)) return "format";
  if (interval !== null && interval > ONE_HZ_SECONDS) return "slow";
  if (previous === undefined || around.tick.step > 2 || secondFromMidnight(previous.epoch.time) !== -1) return "gap";
  if (secondFromMidnight(around.tick.epoch.time) !== 0) return "gap";
  // Garmin's leap second comes after 00:00:00, so the second after that must be seen too.
  const next = ticks.slice(index).find(({ epoch }) => secondFromMidnight(epoch.time) !== 0);
  if (next === undefined) return "end";
  if (secondFromMidnight(next.epoch.time) !== 1) return "gap";
  const near = ticks.slice(Math.max(0, index - 2), index + 1);
  if ((interval ?? 1) > 0.9) return near.some((tick) => mayHideEpoch(around, tick)) ? "damage" : null;
  // At 2 Hz, a repeated second that loses one epoch shows no step back, but one time on both sides of the damage.
  const usualCount = usual(around.neighbours, ({ count }) => count);
  return [...near, ticks[index + 1]].some(({ epoch, count }) => epoch.isDamaged && count > usualCount)
    ? "damage"
    : null;
}
