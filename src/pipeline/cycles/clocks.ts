// Learns how each of a receiver's position sentences is timed.

import { isSameInstant, TIME_JITTER_SECONDS } from "../../model/instant.js";
import { POSITION_RANKS } from "../../model/observation.js";
import type { Address } from "../../model/record.js";
import { likeliestOffset, timeScaleOf } from "../../model/time-scales.js";
import { type Clock, TRUSTED_CLOCK } from "./cycle.js";
import {
  type Between,
  countOf,
  groupBy,
  inWholeSteps,
  isSamePosition,
  MOST,
  mostCommon,
  pairsOf,
  stepBetween,
  withNeighbours,
} from "./samples.js";
import type { PositionSample } from "./slots.js";

/** Whose clock is believed where two disagree and no third decides: RMC's, which carries the date, and GLL's last. */
const CLOCK_ORDER: readonly number[] = [
  POSITION_RANKS.withVelocity,
  POSITION_RANKS.withHeight,
  POSITION_RANKS.bare,
  POSITION_RANKS.supplement,
];
/** A position that stands still while the receiver moves this often is no measurement of its own. */
const TELLING_MOVES = 4;

/** How far the samples' times are steadily ahead of their neighbours'. 0 if they fit in between. */
export function clockOffset(found: readonly Between<PositionSample>[], toleranceSeconds: number): number {
  const offsets = found.map(({ sample, before, after }) => [stepBetween(before, sample), stepBetween(after, sample)]);
  const between = offsets.filter((sides) => !sides.includes(null));
  const misfits = countOf(between, ([since, until]) => Math.max(-Number(since), Number(until)) > toleranceSeconds);
  if (misfits < Math.max(1, MOST * between.length) || offsets.length < 2) return 0;
  // The side on which the window begins is the side on which its epochs begin.
  const usual = (offsets[0][0] === null ? [1, 0] : [0, 1]).map((side) =>
    mostCommon(offsets.flatMap((sides) => sides[side] ?? []).map(Math.round)),
  );
  const steady = usual.filter(({ value, count }) => value !== 0 && count >= 2).map(({ value }) => value);
  const offset = likeliestOffset(steady) ?? 0;
  return misfits > 1 || timeScaleOf(offset) !== null ? offset : 0;
}

/** How often each position is sent; null if there are too few to tell. */
function copiesIn(samples: readonly PositionSample[]): number | null {
  const runs = [1];
  let moves = 0;
  for (const [before, sample] of pairsOf(samples)) {
    if (!isSameInstant(stepBetween(before, sample) ?? 1, "epochs")) runs.push(1);
    else if (isSamePosition(before.position, sample.position)) runs[runs.length - 1]++;
    else moves++;
  }
  // The window may begin and end inside a run.
  const whole = runs.length > 3 ? runs.slice(1, -1) : runs;
  const repeated = whole.filter((length) => length > 1);
  if (whole.length < 2) return null;
  // A receiver that is faster than its timestamps moves within one of them.
  if (repeated.length < Math.max(2, whole.length / 2) || moves >= repeated.length) return 1;
  const { value, count } = mostCommon(repeated);
  return count >= MOST * whole.length ? value : Number.POSITIVE_INFINITY;
}

/**
 * Whether a sentence that follows the reference belongs to it even where it is stamped a second later. One that is
 * always later may be a fix of its own, as the Garmin 48's GLL is, unless it stands still while the receiver moves.
 */
function mayBeLate(found: readonly Between<PositionSample>[]): boolean {
  const steps = inWholeSteps(found);
  const stands = ({ sample, before }: Between<PositionSample>): boolean =>
    before !== null && isSamePosition(before.position, sample.position);
  const lateInMotion = steps.filter(
    ({ sample, before, after }) =>
      stepBetween(before, sample) === 1 && before && after && !isSamePosition(before.position, after.position),
  );
  if (countOf(lateInMotion, stands) >= Math.max(TELLING_MOVES, MOST * lateInMotion.length)) return true;
  // At 1 Hz the next second is the next epoch's, so only motion can tell.
  return steps.some(
    ({ sample, before, after }) => stepBetween(before, sample) === 0 && Number(stepBetween(before, after)) >= 2,
  );
}

export function learnClocks(
  positions: readonly PositionSample[],
  known: ReadonlyMap<Address, Clock>,
): Map<Address, Clock> {
  const timed = positions.filter(({ position }) => position.time !== null);
  const byAddress = groupBy(timed, ({ slot }) => slot.address);
  const addresses = [...byAddress.keys()];
  const hasFraction = ({ position }: PositionSample): boolean => Number(position.time?.second) % 1 !== 0;
  // A 1 Hz sentence among faster ones has whole seconds too, but writes its zeros.
  const isWhole = (sample: PositionSample): boolean => !hasFraction(sample) && sample.slot.layout?.timeDecimals === 0;
  const rounded = timed.some(hasFraction) ? addresses.filter((address) => byAddress.get(address)?.every(isWhole)) : [];
  const around = (address: Address, other: Address): Between<PositionSample>[] =>
    withNeighbours(
      timed,
      ({ slot }) => slot.address === address,
      ({ slot }) => slot.address === other,
    );
  const offsetOf = (address: Address, other: Address): number => {
    const isRough = rounded.includes(address) || rounded.includes(other);
    return address === other ? 0 : clockOffset(around(address, other), isRough ? 1 : TIME_JITTER_SECONDS);
  };
  const [reference] = [...byAddress]
    .map(([address, [{ position }]]) => ({
      address,
      agreeing: countOf(addresses, (other) => offsetOf(other, address) === 0),
      order: CLOCK_ORDER.indexOf(position.rank),
    }))
    .sort((a, b) => b.agreeing - a.agreeing || a.order - b.order);

  const clocks = new Map(known);
  for (const [address, own] of byAddress) {
    const before = known.get(address) ?? TRUSTED_CLOCK;
    const isAlone = addresses.length === 1;
    clocks.set(address, {
      copies: copiesIn(own) ?? before.copies,
      isRounded: isAlone ? before.isRounded : rounded.includes(address),
      mayBeLate: before.mayBeLate || mayBeLate(around(address, reference.address)),
      aheadSeconds: isAlone ? before.aheadSeconds : offsetOf(address, reference.address),
    });
  }
  return clocks;
}
