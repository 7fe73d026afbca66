import { isForFix } from "../../model/observation.js";
import { learnClocks } from "./clocks.js";
import { type Cycle, NO_CYCLE, PROVING_TURNS } from "./cycle.js";
import { learnOrder } from "./order.js";
import { learnOwners, type Owners } from "./owners.js";
import { hasPosition, type Sample } from "./slots.js";

const CENTURY_DAYS = [36_524, 36_525];

/** Who sends what in a log, and in which order. */
export interface Installation {
  readonly owners: Owners;
  /** By receiver. */
  readonly cycles: readonly Cycle[];
}

export const NOTHING_LEARNT: Installation = { owners: new Map(), cycles: [] };

/** Null unless the samples have both a two-digit year and a ZDA. */
function centuryDaysIn(samples: readonly Sample[]): number | null {
  let [shortDay, fullDay]: (number | null)[] = [null, null];
  for (const { position, observations } of samples) {
    if (position?.isValid) shortDay = position.day ?? shortDay;
    if (observations[0]?.kind === "time" && shortDay !== null) fullDay = observations[0].time.day;
    if (shortDay !== null && fullDay !== null && CENTURY_DAYS.includes(Math.abs(fullDay - shortDay)))
      return fullDay - shortDay;
  }
  return fullDay === null ? null : 0;
}

/** The receiver of each sample; null where its talker has none, as with a sounder. */
function sendersOf(window: readonly Sample[], owners: Owners): (number | null)[] {
  const latest = new Map([...owners].map(([{ group }, owner]) => [group, owner]));
  return window.map(({ slot }) => {
    const sender = owners.get(slot) ?? latest.get(slot.group) ?? null;
    if (sender !== null) latest.set(slot.group, sender);
    return sender;
  });
}

/** What a window of the log shows. What it does not show stays as it was known. */
export function learn(window: readonly Sample[], known: Installation): Installation {
  const owners = learnOwners(window, known.owners);
  const senders = sendersOf(window, owners);
  const cycles = Array.from({ length: new Set(owners.values()).size }, (_, receiver): Cycle => {
    const before = known.cycles[receiver] ?? NO_CYCLE;
    const samples = window.filter(({ slot }, index) =>
      slot.hasPosition ? owners.get(slot) === receiver : (senders[index] ?? receiver) === receiver,
    );
    const clocks = learnClocks(samples.filter(hasPosition), before.clocks);
    const order = learnOrder(samples, clocks, before);
    if ((order?.turns ?? 0) < Math.min(before.turns, PROVING_TURNS)) return before;
    const cycle = { ...before, ...order, clocks };
    const placed = new Set(cycle.steps.map(({ address }) => address));
    const hasFreeValues = window.some(({ slot, observations }, index) =>
      (senders[index] ?? receiver) === receiver
        ? !placed.has(slot.address) && observations.some(isForFix)
        : observations.some(({ kind }) => kind === "instruments"),
    );
    return { ...cycle, hasFreeValues, centuryDays: centuryDaysIn(samples) ?? before.centuryDays };
  });
  return { owners, cycles };
}
