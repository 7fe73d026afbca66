// Learns which receiver sends each slot.

import { distanceMeters } from "../../model/geodesy.js";
import { isSameInstant, TIME_JITTER_SECONDS } from "../../model/instant.js";
import { timeScaleOf } from "../../model/time-scales.js";
import { clockOffset } from "./clocks.js";
import { agreement } from "./evidence.js";
import { countOf, groupBy, isSamePosition, MOST, mostCommon, pairsOf, stepBetween, withNeighbours } from "./samples.js";
import { hasPosition, type PositionSample, type Sample, type Slot } from "./slots.js";

export const MAX_RECEIVERS = 32;
/** Only the most frequent slots of a group are compared pairwise, which keeps noise quick to read. */
const MAX_COMPARED = 24;
/** Two slots that take turns this often do so by design, not by chance. */
const REGULAR_SWITCHES = 5;
const LONGEST_LAG_SECONDS = 60;
const METERS_PER_MINUTE = 1852;

/** The receiver of each slot, numbered from 0 in the order of finding. */
export type Owners = ReadonlyMap<Slot, number>;

function hasSteadyRate(samples: readonly PositionSample[]): boolean {
  const steps = pairsOf(samples).flatMap(([from, to]) => stepBetween(from, to) ?? []);
  const { value, count } = mostCommon(steps.map((step) => Math.round(step * 10)));
  return steps.length === 0 || (value > 0 && count >= MOST * steps.length);
}

/** Further apart than the coarser layout's rounding explains. */
function liesApart([a, b]: readonly [PositionSample, PositionSample]): boolean {
  const [from, to] = [a.position, b.position];
  if (from.lat === null || from.lon === null || to.lat === null || to.lon === null) return false;
  const decimals = Math.min(...[a, b].map(({ slot }) => slot.layout?.positionDecimals ?? 0));
  const meters = distanceMeters({ lat: from.lat, lon: from.lon }, { lat: to.lat, lon: to.lon });
  return meters > 2 * METERS_PER_MINUTE * 10 ** -decimals;
}

/** Merged files that run side by side are two receivers', unless they give one position for one instant. */
function areOfTwoLoggers(positions: readonly PositionSample[], p: Slot, q: Slot): boolean {
  const samples = positions.filter(({ slot }) => slot === p || slot === q);
  const switches = pairsOf(samples).filter(([from, to]) => from.slot !== to.slot);
  const agreeing = countOf(switches, (pair) => isSameInstant(stepBetween(...pair) ?? 1, "types") && !liesApart(pair));
  return switches.length >= 2 && agreeing < switches.length / 4;
}

/**
 * Whether two position slots come from two receivers. One receiver changes its layout now and then, and may send an
 * epoch under several talkers, but its times always make one rising sequence.
 */
function areTwoReceivers(positions: readonly PositionSample[], p: Slot, q: Slot): boolean {
  if (p.file !== q.file) return areOfTwoLoggers(positions, p, q);
  if (p.layout === null || q.layout === null) return false;
  // A fix without a time, where its sentence usually has one, has had it garbled.
  const isGarbled = ({ position, slot }: PositionSample): boolean =>
    position.time === null &&
    position.isValid === true &&
    p.layout?.fieldCount === q.layout?.fieldCount &&
    slot.address === (slot === p ? q : p).address;
  const samples = positions.filter((sample) => (sample.slot === p || sample.slot === q) && !isGarbled(sample));
  const switches = pairsOf(samples).filter(([from, to]) => from.slot !== to.slot);
  if (switches.length < 3) return false;
  const decimals = [p.layout.positionDecimals, q.layout.positionDecimals];
  if (p.address.type !== q.address.type) {
    if (p.address.talker === q.address.talker && decimals[0] === decimals[1]) return false;
    // An instrument repeats the position seconds late. On another time scale it would be the same receiver's.
    const found = withNeighbours(
      samples,
      ({ slot }) => slot === p,
      () => true,
    );
    const lag = Math.abs(clockOffset(found, 1 - TIME_JITTER_SECONDS));
    return lag !== 0 && lag <= LONGEST_LAG_SECONDS && timeScaleOf(lag) !== "GPS time";
  }

  const steps = switches.map(([from, to]) => stepBetween(from, to));
  const backSteps = countOf(steps, (step) => step !== null && step < -TIME_JITTER_SECONDS);
  if (backSteps >= 2 && backSteps >= switches.length / 4) return true;
  const simultaneous = switches.filter((_, index) => isSameInstant(steps[index] ?? 1, "types"));
  const isSameAddress = p.address === q.address;
  const areSteady = [...groupBy(samples, ({ slot }) => slot).values()].every(hasSteadyRate);
  const differInFields = p.layout.fieldCount !== q.layout.fieldCount;
  if (simultaneous.length >= 2)
    return isSameAddress ? areSteady || differInFields : p.layout !== q.layout && simultaneous.every(liesApart);
  if (!areSteady || switches.length < REGULAR_SWITCHES) return false;
  if (steps.includes(null)) return isSameAddress;
  // The times rise. A fix that comes and goes empties the position, and a time may lose its trailing zeros.
  return !isSameAddress || differInFields || (!decimals.includes(null) && decimals[0] !== decimals[1]);
}

/** How well a slot's positions go with those of the given slots. */
function affinity(positions: readonly PositionSample[], slot: Slot, isOfReceiver: (slot: Slot) => boolean): number {
  const likeness = (sample: PositionSample, other: PositionSample | null): number =>
    other === null
      ? 0
      : 2 * Number(isSameInstant(stepBetween(other, sample) ?? 1, "types")) +
        2 * Number(isSamePosition(sample.position, other.position)) +
        8 * Number(other.slot.file === slot.file) +
        2 * Number(other.slot.layout?.positionDecimals === slot.layout?.positionDecimals);
  return withNeighbours(
    positions,
    (sample) => sample.slot === slot,
    (sample) => isOfReceiver(sample.slot),
  ).reduce((sum, { sample, before, after }) => sum + Math.max(likeness(sample, before), likeness(sample, after)), 0);
}

/** Slots that clash mark out the receivers of a group, and the others join the one that they match best. */
function assignPositions(positions: readonly PositionSample[], owners: Map<Slot, number>): void {
  const bySlot = groupBy(positions, ({ slot }) => slot);
  const compared = [...bySlot]
    .sort((a, b) => b[1].length - a[1].length)
    .slice(0, MAX_COMPARED)
    .map(([slot]) => slot);
  const clashes = compared.flatMap((p, index) =>
    compared
      .slice(0, index)
      .filter((q) => areTwoReceivers(positions, p, q))
      .map((q) => [p, q]),
  );
  const rivalsOf = (slot: Slot): Slot[] => clashes.flatMap(([p, q]) => (p === slot ? q : q === slot ? p : []));
  // Each pair is placed together, those of one address first, and of a pair the one that has a receiver.
  const clashing = clashes
    .toSorted(([a, b], [p, q]) => Number(p.address === q.address) - Number(a.address === b.address))
    .flatMap(([p, q]) => (owners.has(p) ? [p, q] : [q, p]));
  const receivers = new Set([...owners].flatMap(([{ group }, owner]) => (group === compared[0].group ? owner : [])));
  const receiversBefore = receivers.size;
  const settled = new Set<Slot>();
  for (const slot of new Set([...clashing, ...bySlot.keys()])) {
    const owner = owners.get(slot);
    const rivals = rivalsOf(slot);
    const taken = rivals.filter((rival) => settled.has(rival)).map((rival) => owners.get(rival));
    const hasNewChoice = rivals.length === 0 && receivers.size > receiversBefore;
    settled.add(slot);
    if (owner !== undefined && !taken.includes(owner) && !hasNewChoice) continue;
    const scoreOf = (receiver: number): number =>
      affinity(positions, slot, (other) => owners.get(other) === receiver) + Number(receiver === owner);
    const free = [...receivers].filter((receiver) => !taken.includes(receiver));
    const chosen = free.sort((a, b) => scoreOf(b) - scoreOf(a))[0] ?? new Set(owners.values()).size;
    if (chosen >= MAX_RECEIVERS) continue;
    owners.set(slot, chosen);
    receivers.add(chosen);
  }
}

/**
 * A slot without a position belongs to the one receiver of its file, or to that in whose cycle it comes once. Where that holds for two, its values
 * decide, and then whose position it follows. One that both send gets no owner.
 */
function assignOthers(samples: readonly Sample[], owners: Map<Slot, number>): void {
  const byReceiver = groupBy(samples.filter(hasPosition), ({ slot }) => owners.get(slot));
  if (byReceiver.size < 2) return;
  const anchorsOf = (positions: readonly PositionSample[]): Set<Sample> =>
    new Set([...groupBy(positions, ({ slot }) => slot.address).values()].sort((a, b) => b.length - a.length)[0]);
  const receivers = [...byReceiver].map(([receiver, positions]) => ({ receiver, anchors: anchorsOf(positions) }));
  for (const [slot, { length }] of groupBy(samples, ({ slot }) => slot)) {
    if (slot.hasPosition) continue;
    const isOwn = (sample: Sample): boolean => sample.slot === slot;
    /** The positions of some kind that the slot comes after. */
    const followed = (isOfKind: (sample: Sample) => boolean): (Sample | null)[] => [
      ...new Set(withNeighbours(samples, isOwn, isOfKind).map(({ before }) => before)),
    ];
    const runs = followed(() => true);
    const scores = receivers.flatMap(({ receiver, anchors }) => {
      if (receiver === undefined || length < MOST * anchors.size) return [];
      const turns = followed((sample) => anchors.has(sample)).length;
      if (turns < MOST * anchors.size || runs.length * MOST >= turns - 1) return [];
      const isOfReceiver = (sample: Sample | null): boolean => sample !== null && owners.get(sample.slot) === receiver;
      const score = 2 * agreement(samples, isOwn, isOfReceiver).fit + countOf(runs, isOfReceiver) / runs.length;
      return { receiver, score };
    });
    const ofFile = [...byReceiver].filter(([, [first]]) => first.slot.file === slot.file);
    const owner = ofFile.length === 1 ? ofFile[0][0] : scores.sort((a, b) => b.score - a.score)[0]?.receiver;
    if (owner === undefined) owners.delete(slot);
    else owners.set(slot, owner);
  }
}

/** A few positions that look like those of a tagged source have lost their tag block, and are no receiver. */
export function isUntaggedTwin(slot: Slot, tagged: Slot): boolean {
  return (
    slot.source === null && tagged.source !== null && slot.address === tagged.address && slot.layout === tagged.layout
  );
}

export function learnOwners(window: readonly Sample[], known: Owners): Owners {
  const owners = new Map(known);
  const slots = [...new Set([...known.keys(), ...window.map(({ slot }) => slot)])];
  for (const [group, samples] of groupBy(window, ({ slot }) => slot.group)) {
    const positions = samples.filter(hasPosition);
    const isStray = ({ slot }: Sample): boolean => slots.some((tagged) => isUntaggedTwin(slot, tagged));
    const isNewGroup = !slots.some((slot) => slot.group === group && known.has(slot));
    if (positions.length === 0 || (isNewGroup && positions.length < REGULAR_SWITCHES && positions.every(isStray)))
      continue;
    assignPositions(positions, owners);
    assignOthers(samples, owners);
  }
  return owners;
}
