// The receiver's clock held against the receive times: a logger's stamps, or the machine's clock on a live input.
import { type Epoch, weeksBehindLogger } from "../../model/epoch.js";
import { percentile } from "../../model/percentile.js";
import { timeScaleOf } from "../../model/time-scales.js";
import { spelledDuration } from "../../text/words.js";
import { Histogram } from "../histogram.js";
import { latencyOf, OTHER_CLOCK_SECONDS } from "../latency.js";
import type { Surroundings, Tick } from "./ticks.js";

/** The latency is compared over this many ticks, and this long, on each side of a step. */
const SIDE_TICKS = 5;
const SIDE_SECONDS = 2.5;
/** How much a steady latency may vary. */
const JITTER_SECONDS = 0.3;
/** A change of latency by more than this from one tick to the next is a step of one of the clocks. */
const LEAST_STEP_SECONDS = 0.5;
/** On a full line or a resampled bus the latency creeps by more than this, until an epoch is lost or repeated. */
const CREEP_SECONDS = 0.1;
/** A logger's clock that is in order may still be this much behind. */
const LOGGER_ERROR_SECONDS = 0.05;
const FEWEST_STEADY_EPOCHS = 3;

function hasWholeStamp({ firstReceivedAt }: Epoch): boolean {
  return Number.isInteger(firstReceivedAt?.second);
}

/** What the receiver's clock gains on the logger's from the tick before to this one. NaN if that is not known. */
function gainAt(ticks: readonly Tick[], index: number): number {
  if (index < 1 || index >= ticks.length) return Number.NaN;
  return (latencyOf(ticks[index - 1].epoch) ?? Number.NaN) - (latencyOf(ticks[index].epoch) ?? Number.NaN);
}

function latencyOver(ticks: readonly Tick[]): { readonly median: number; readonly spread: number } {
  const latencies = ticks.flatMap(({ epoch }) => latencyOf(epoch) ?? []);
  const [low, median, high] = [25, 50, 75].map((percent) => percentile(latencies, percent) ?? Number.NaN);
  return { median, spread: high - low };
}

/**
 * The whole seconds that the receiver's clock gains on the logger's just before `ticks[index]`; negative if it loses
 * them. Null unless the latency is steady on both sides.
 */
export function gainOnLogger({ ticks, interval, tick }: Surroundings, index: number): number | null {
  if (tick.epoch.firstReceivedAt === null || interval === null || index < 2) return null;
  const count = Math.max(SIDE_TICKS, Math.ceil(SIDE_SECONDS / interval));
  const sides = [ticks.slice(Math.max(0, index - count), index), ticks.slice(index, index + count)];
  const [before, after] = sides.map(latencyOver);
  const isCoarse = sides.flat().every(({ epoch }) => hasWholeStamp(epoch));
  const gain = before.median - after.median;
  // Otherwise the logger's clock was set at some other tick nearby.
  if (!(Math.abs(gainAt(ticks, index) - gain) <= (isCoarse ? 1.5 : LEAST_STEP_SECONDS))) return null;
  // Stamps without a fraction can be a second off by themselves.
  if (!(Math.max(before.spread, after.spread) <= (isCoarse ? 1 : JITTER_SECONDS))) return null;
  if (isCoarse) return Math.abs(gain) < 1.5 ? null : Math.round(gain);
  const isIrregular = ({ step, count }: Tick, at: number): boolean =>
    at < index - 1 &&
    (Math.abs(step - interval) > interval / 2 ||
      count > ticks[index].count ||
      Math.abs(gainAt(ticks, at)) > LEAST_STEP_SECONDS);
  const since = ticks.findLastIndex(isIrregular) + 1;
  const creep = before.median - latencyOver(ticks.slice(since, Math.min(index, since + count))).median;
  const seconds = Math.round(gain) + 0;
  return creep * Math.sign(seconds) > Math.max(CREEP_SECONDS, before.spread) ? null : seconds;
}

/** The whole seconds by which the clock jumped ahead at the tick while the receive times ran on; else null. */
export function stepForward(around: Surroundings): number | null {
  const { tick, previous, index, interval } = around;
  // Without a fix the on-board clock ran, and the satellites have now set it right.
  if (interval === null || (previous?.epoch.fix === null && tick.epoch.fix !== null)) return null;
  const jump = Math.round(tick.step - interval);
  const gain = jump < 1 ? null : gainOnLogger(around, index);
  if (gain === null || gain < 1) return null;
  if (hasWholeStamp(tick.epoch) && Math.abs(jump - gain) <= 1) return jump;
  // An epoch or two may be lost at the step. After a longer gap, either clock may have been set.
  return jump >= gain && jump - gain <= 2 * Math.min(interval, 1) ? gain : null;
}

/** Tells whether the receiver is steadily whole seconds from the logger. */
export class LoggerOffset {
  private readonly secondsBehind = new Histogram();

  epoch(epoch: Epoch): void {
    const latency = epoch.firstReceivedAt === null ? null : latencyOf(epoch);
    // A week rollover is an event of its own.
    if (latency === null || weeksBehindLogger(epoch) > 0) return;
    this.secondsBehind.add(hasWholeStamp(epoch) ? Math.ceil(latency) : Math.floor(latency + LOGGER_ERROR_SECONDS));
  }

  note(): string | false {
    const [low, behind, high] = [5, 50, 95].map((percent) => this.secondsBehind.percentile(percent));
    if (this.secondsBehind.count < FEWEST_STEADY_EPOCHS || behind === 0 || high - low > 1) return false;
    const offset = `the receiver is steadily ${spelledDuration(Math.abs(behind))} ${behind > 0 ? "behind" : "ahead of"} the logger`;
    if (Math.abs(behind) > OTHER_CLOCK_SECONDS)
      return `${offset}, whose stamps are another clock's, such as local time`;
    if (behind > 0) return `${offset}: its sentences come that late, or one of the two clocks is wrong`;
    const cause = timeScaleOf(-behind) === null ? "its GPS-UTC offset is stale" : "it sends GPS time";
    return `${offset}: ${cause}, or the logger's clock is wrong`;
  }
}
