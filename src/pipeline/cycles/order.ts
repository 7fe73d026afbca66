// Learns the order of a receiver's records, and where in that order an epoch begins.

import { isSameInstant } from "../../model/instant.js";
import { isForFix } from "../../model/observation.js";
import { median } from "../../model/percentile.js";
import type { Address } from "../../model/record.js";
import { secondsShown } from "../../model/utc-time.js";
import { type Cycle, type Step, TRUSTED_CLOCK } from "./cycle.js";
import { agreement, OWN_TIME, type Side, sideByMotion, TWIN_FIELDS } from "./evidence.js";
import { countOf, groupBy, MOST, mostCommon, pairsOf, SKIP_INTERVALS, stepBetween } from "./samples.js";
import { hasPosition, type PositionSample, type Sample } from "./slots.js";

/** The order shows in this many turns. A longer window only adds evidence on the cut. */
const ORDER_TURNS = 32;

/** The samples from one anchor up to the next. The anchor is the position sentence that comes most often. */
interface Turn {
  readonly anchor: PositionSample;
  readonly next: PositionSample;
  readonly samples: readonly Sample[];
}

function addressOf({ slot }: Sample): Address {
  return slot.address;
}

function anchorsIn(samples: readonly Sample[], clocks: Cycle["clocks"]): PositionSample[] {
  const candidates = [...groupBy(samples.filter(hasPosition), addressOf)].map(([address, all]) => {
    const { copies, isRounded, mayBeLate, aheadSeconds } = clocks.get(address) ?? TRUSTED_CLOCK;
    const anchors =
      copies === 1 ? all : all.filter((sample, index) => stepBetween(all[index - 1] ?? null, sample) !== 0);
    const isExact = clocks.has(address) && copies === 1 && !isRounded && !mayBeLate && aheadSeconds === 0;
    return { anchors, weight: anchors.length * (isExact ? 1 : MOST) };
  });
  return candidates.sort((a, b) => b.weight - a.weight)[0]?.anchors ?? [];
}

/** The addresses of a turn, with a run of one address given once. */
function runsIn({ samples }: Turn, leftOut: ReadonlySet<Address>): Address[] {
  return samples
    .map(addressOf)
    .filter((address) => !leftOut.has(address))
    .filter((address, index, all) => address !== all[index - 1]);
}

/** The addresses that come in one run a turn, in their usual order from the anchor on. */
function orderOf(turns: readonly Turn[], leftOut: Set<Address>): Address[] {
  const runs = turns.map((turn) => runsIn(turn, leftOut));
  const turnsWith = groupBy(
    runs.flatMap((turn) => [...new Set(turn)]),
    (address) => address,
  );
  const [worst] = [...groupBy(runs.flat(), (address) => address)]
    .map(([address, all]) => ({ address, share: Number(turnsWith.get(address)?.length) / all.length }))
    .sort((a, b) => a.share - b.share);
  // What runs at its own pace also splits the runs of others, so only the least regular is left out at a time.
  if (worst.share < MOST) return orderOf(turns, leftOut.add(worst.address));
  const order: Address[] = [];
  const kinds = groupBy(runs, (turn) => String(turn.map(({ index }) => index)));
  for (const [turn] of [...kinds.values()].sort((a, b) => b.length - a.length)) {
    for (const [index, address] of turn.entries())
      if (!order.includes(address)) order.splice(order.indexOf(turn[index - 1]) + 1, 0, address);
  }
  return order;
}

/** A position goes with the next anchor if it names that one's time. */
function sideOfPosition(turns: readonly Turn[], address: Address, clocks: Cycle["clocks"]): Side | null {
  const clock = clocks.get(address);
  if (clock === undefined) return null;
  const { isRounded, mayBeLate, aheadSeconds } = clock;
  const leads = turns.flatMap(({ anchor, next, samples }) => {
    const own = samples.filter(hasPosition).find((sample) => addressOf(sample) === address) ?? null;
    const [since, until] = [stepBetween(anchor, own), stepBetween(next, own)];
    if (since === null || until === null || since === until) return [];
    return isRounded ? -until < since : isSameInstant(until - aheadSeconds, "types");
  });
  if (leads.length === 0) return null;
  return !mayBeLate && countOf(leads, Boolean) > leads.length / 2 ? "after" : "before";
}

/** For each place, whether a logger's stamps show the silence between two bursts before it. The last is the next anchor's. */
function silencesBefore(turns: readonly Turn[], order: readonly Address[]): boolean[] {
  const waits: number[][] = [...order.map(() => []), []];
  for (const { samples, next } of turns) {
    for (const [from, to] of pairsOf([...samples.filter((sample) => order.includes(addressOf(sample))), next])) {
      if (from.receivedAt === null || to.receivedAt === null || addressOf(from) === addressOf(to)) continue;
      waits[to === next ? order.length : order.indexOf(addressOf(to))].push(
        secondsShown(from.receivedAt, to.receivedAt),
      );
    }
  }
  const usual = waits.map((seconds) => (seconds.length < turns.length / 2 ? 0 : (median(seconds) ?? 0)));
  const least = Math.max(Math.max(...usual) / 2, usual.reduce((sum, seconds) => sum + seconds) / 4);
  return usual.map((seconds) => seconds > 0 && seconds >= least);
}

/** Two addresses that never come in one turn have no order, so the one that leads the next epoch goes second. */
function withLeadersLast(
  usual: readonly Address[],
  turns: readonly Turn[],
  leads: (address: Address) => boolean,
): Address[] {
  const order = [...usual];
  const meet = (...pair: Address[]): boolean =>
    turns.some(({ samples }) => pair.every((address) => samples.some((sample) => addressOf(sample) === address)));
  for (const leader of usual.filter(leads).reverse()) {
    for (let at = order.indexOf(leader); at + 1 < order.length && !meet(leader, order[at + 1]); at++)
      order.splice(at, 2, order[at + 1], leader);
  }
  return order;
}

/**
 * Narrows down where an epoch begins, by the best evidence first. The places up to `last` belong to the anchor before
 * them, and those from `first` on to the next.
 */
function findCut(
  samples: readonly Sample[],
  anchors: readonly PositionSample[],
  turns: readonly Turn[],
  usual: readonly Address[],
  known: Cycle,
  clocks: Cycle["clocks"],
) {
  const isOf = (address: Address) => (sample: Sample) => addressOf(sample) === address && sample.position === null;
  const isAnchor = (sample: Sample): boolean => addressOf(sample) === usual[0];
  const sidesBy = (isNeighbour: typeof isAnchor, twins: typeof TWIN_FIELDS): Map<Address, Side | null> =>
    new Map(usual.map((address) => [address, agreement(samples, isOf(address), isNeighbour, twins).side]));
  const [byTime, byTwin] = [sidesBy(isAnchor, [OWN_TIME]), sidesBy(() => true, TWIN_FIELDS)];
  const order = withLeadersLast(usual, turns, (address) => (byTime.get(address) ?? byTwin.get(address)) === "after");
  const cut = { order, last: 0, first: order.length, timed: new Set(order.filter((address) => byTime.get(address))) };
  const narrow = (sideOf: (address: Address, place: number) => Side | null): void => {
    for (let place = cut.last + 1; place < cut.first; place++) {
      const side = sideOf(order[place], place);
      if (side !== null) cut[side === "before" ? "last" : "first"] = place;
    }
  };

  narrow((address) => sideOfPosition(turns, address, clocks));
  narrow((address) => byTime.get(address) ?? null);
  narrow((address) => byTwin.get(address) ?? null);
  const silence = turns[0].anchor.receivedAt === null ? 0 : silencesBefore(turns, order).lastIndexOf(true, cut.first);
  if (silence > cut.last) narrow((_, place) => (place < silence ? "before" : "after"));
  narrow((address) => sideByMotion(samples, isOf(address), anchors));
  // What an earlier window showed still holds when the receiver has stopped.
  narrow((address) => {
    const step = known.steps.find((one) => one.address === address && !one.isAssumed);
    return step === undefined ? null : step.place < known.firstPosition ? "after" : "before";
  });
  // The oldest GLL has no time, so a log that begins with ZDA shows that ZDA comes first.
  const isTimeless = turns.every(({ anchor }) => anchor.position.time === null);
  const opener =
    isTimeless && known.turns === 0 && samples[0].observations[0]?.kind === "time" && addressOf(samples[0]);
  narrow((address) => (address === opener ? "after" : null));
  return cut;
}

/** Null until the receiver has gone round. */
export function learnOrder(
  samples: readonly Sample[],
  clocks: Cycle["clocks"],
  known: Cycle,
): Pick<Cycle, "steps" | "firstPosition" | "intervalSeconds" | "turns"> | null {
  const anchors = anchorsIn(samples, clocks);
  const pairs = pairsOf(anchors.slice(0, ORDER_TURNS + 1));
  const intervalSeconds = mostCommon(pairs.flatMap(([from, to]) => stepBetween(from, to) || [])).value;
  const turns = pairs
    .filter(([from, to]) => Number(stepBetween(from, to)) <= SKIP_INTERVALS * Math.abs(intervalSeconds))
    .map(([anchor, next]) => ({
      anchor,
      next,
      samples: samples.slice(samples.indexOf(anchor), samples.indexOf(next)),
    }));
  if (turns.length === 0) return null;
  const byAddress = groupBy(samples, addressOf);
  const once = [...byAddress].flatMap(([address, all]) => (all.length === 1 ? address : []));
  const regular = orderOf(turns, new Set(once));
  // A receiver that sends its whole group twice has no one order.
  const usual = regular[0] === addressOf(turns[0].anchor) ? regular : [];
  const { order, last, first, timed } = findCut(samples, anchors, turns, usual, known, clocks);
  const steps = [...order.slice(first), ...order.slice(0, first)].map((address, place): Step => {
    const counts = turns.map((turn) => countOf(turn.samples, (sample) => addressOf(sample) === address));
    return {
      address,
      place,
      isRepeated: counts.some((count) => count > 1),
      isOptional: countOf(counts, Boolean) < MOST * turns.length,
      hasValues: byAddress.get(address)?.some(({ observations }) => observations.some(isForFix)) ?? false,
      isTimed: timed.has(address),
      isAssumed: order.indexOf(address) > last && order.indexOf(address) < first,
    };
  });
  const firstPosition = Math.max(
    0,
    steps.findIndex(({ address }) => byAddress.get(address)?.some(hasPosition)),
  );
  return { steps, firstPosition, intervalSeconds: intervalSeconds > 0 ? intervalSeconds : null, turns: turns.length };
}
