import type { Epoch } from "../../model/epoch.js";
import { isSameInstant } from "../../model/instant.js";
import { median } from "../../model/percentile.js";
import { secondsShown } from "../../model/utc-time.js";
import type { Reading } from "./events.js";

export type TimedEpoch = Epoch & Reading;

/** One time that the clock showed, however many epochs in a row showed it. */
export interface Tick {
  readonly epoch: TimedEpoch;
  /** What the clock shows since the tick before; 0 for the first. */
  readonly step: number;
  /** Its place among the log's ticks. */
  readonly number: number;
  count: number;
  /** The epochs after the first, up to MAX_REPEATS. */
  repeats: TimedEpoch[] | null;
}

const MAX_REPEATS = 100;
/** A tick is classified once this many have followed, and have covered this long. */
const LOOK_AHEAD_TICKS = 5;
const LOOK_AHEAD_SECONDS = 2.5;
/** Enough for LOOK_AHEAD_SECONDS at 50 Hz. */
const MAX_LOOK_AHEAD_TICKS = 128;
/** How many ticks on each side give the log's own rate. */
const SIDE_TICKS = 8;

function usualStep(ticks: readonly Tick[]): number | null {
  return median(ticks.map(({ step }) => step).filter((step) => step > 0));
}

/** A tick among its neighbours. */
export class Surroundings {
  readonly tick: Tick;
  readonly previous: Tick | undefined;
  /** Without the tick itself. */
  readonly neighbours: readonly Tick[];
  /** The usual step before and after the tick, and on both sides together. */
  readonly intervalBefore: number | null;
  readonly intervalAfter: number | null;
  readonly interval: number | null;

  constructor(
    readonly ticks: readonly Tick[],
    readonly index: number,
  ) {
    const before = ticks.slice(Math.max(0, index - SIDE_TICKS), index);
    const after = ticks.slice(index + 1, index + 1 + SIDE_TICKS);
    this.tick = ticks[index];
    this.previous = before.at(-1);
    this.neighbours = [...before, ...after];
    this.intervalBefore = usualStep(before);
    this.intervalAfter = usualStep(after);
    this.interval = usualStep(this.neighbours);
  }

  /** The epochs around `at`, which belongs to the tick. */
  linesAround(at: TimedEpoch): TimedEpoch[] {
    const near = this.ticks.slice(Math.max(0, this.index - 2), this.index + 3);
    const epochs = near.flatMap(({ epoch, repeats }) => [epoch, ...(repeats ?? [])]);
    const index = epochs.indexOf(at);
    return epochs.slice(Math.max(0, index - 2), index + 3);
  }
}

/** The last ticks of a log. Those that `isCandidate` picks go to `classify` once enough is known of what follows. */
export class TickWindow {
  first: TimedEpoch | null = null;
  last: TimedEpoch | null = null;
  count = 0;
  /** Steps that are half as long again as the one before. */
  losses = 0;
  private ticks: Tick[] = [];
  private readonly candidates: Tick[] = [];
  private hasEnded = false;

  constructor(
    private readonly isCandidate: (tick: Tick, previous: Tick | undefined) => boolean,
    private readonly classify: (surroundings: Surroundings) => void,
  ) {}

  get interval(): number | null {
    return usualStep(this.ticks);
  }

  push(epoch: TimedEpoch): void {
    const { ticks } = this;
    const open = ticks.length === 0 ? undefined : ticks[ticks.length - 1];
    const step = open === undefined ? 0 : secondsShown(open.epoch.time, epoch.time);
    this.first ??= epoch;
    this.last = epoch;
    if (open !== undefined && epoch.starts === null && isSameInstant(step, "epochs")) {
      open.repeats ??= [];
      if (open.count++ <= MAX_REPEATS) open.repeats.push(epoch);
      return;
    }
    this.closeTick();
    if (open !== undefined && open.step > 0 && step > 1.5 * open.step) this.losses++;
    ticks.push({ epoch, step, number: this.count++, count: 1, repeats: null });
    while (this.candidates.length > 0 && this.hasLookAhead(this.candidates[0])) this.classifyNext();
    if (ticks.length > 3 * MAX_LOOK_AHEAD_TICKS) this.ticks = ticks.slice(MAX_LOOK_AHEAD_TICKS);
  }

  end(): void {
    if (!this.hasEnded) this.closeTick();
    this.hasEnded = true;
    while (this.candidates.length > 0) this.classifyNext();
  }

  private closeTick(): void {
    const { ticks } = this;
    const index = ticks.length - 1;
    if (index >= 0 && this.isCandidate(ticks[index], ticks[index - 1])) this.candidates.push(ticks[index]);
  }

  private hasLookAhead(tick: Tick): boolean {
    const after = this.ticks.slice(this.ticks.lastIndexOf(tick) + 1);
    const seconds = after.reduce((sum, { step }) => sum + Math.abs(step), 0);
    return after.length >= MAX_LOOK_AHEAD_TICKS || (after.length >= LOOK_AHEAD_TICKS && seconds >= LOOK_AHEAD_SECONDS);
  }

  private classifyNext(): void {
    const [tick] = this.candidates.splice(0, 1);
    this.classify(new Surroundings(this.ticks, this.ticks.lastIndexOf(tick)));
  }
}
