import type { Address } from "../../model/record.js";
import type { CycleSummary } from "../types.js";

/** Fewer turns than this may not have shown all of a cycle. */
export const PROVING_TURNS = 5;

/** How one address's positions are timed. */
export interface Clock {
  /** How often each position is sent; Infinity if that varies. */
  readonly copies: number;
  /** Its times are whole seconds, where the receiver's others have a fraction. */
  readonly isRounded: boolean;
  /** It may repeat its epoch's position with the next second's time, as a Garmin's GLL does. */
  readonly mayBeLate: boolean;
  /** How far it is ahead of the receiver's own clock. */
  readonly aheadSeconds: number;
}

export const TRUSTED_CLOCK: Clock = { copies: 1, isRounded: false, mayBeLate: false, aheadSeconds: 0 };

/** An address that comes once in a cycle, or in one run. */
export interface Step {
  readonly address: Address;
  /** From 0, the step that opens an epoch. */
  readonly place: number;
  readonly isRepeated: boolean;
  /** Many cycles lack it. */
  readonly isOptional: boolean;
  /** It gives values to the fix. */
  readonly hasValues: boolean;
  /** Its own time names an epoch. */
  readonly isTimed: boolean;
  /** It comes between two epochs' positions, and nothing shows whose it is. It joins the one before. */
  readonly isAssumed: boolean;
}

/** What one receiver sends over and over. */
export interface Cycle {
  /** In order. Empty until the receiver has gone round. */
  readonly steps: readonly Step[];
  /** The place of its first position. */
  readonly firstPosition: number;
  readonly clocks: ReadonlyMap<Address, Clock>;
  readonly intervalSeconds: number | null;
  /** What to add to a date with a two-digit year, to bring it into the century that ZDA gives. */
  readonly centuryDays: number;
  /** Values for its fixes also come from records with no place, such as a sounder's at its own pace. */
  readonly hasFreeValues: boolean;
  /** How many turns it was learnt from. */
  readonly turns: number;
}

/** Talkers are named only where they tell two steps apart. */
export function summaryOf({ steps, intervalSeconds }: Cycle): CycleSummary | null {
  const nameOf = ({ address }: Step): string =>
    steps.some((step) => step.address !== address && step.address.type === address.type) ? address.text : address.type;
  const order = steps.filter(({ isOptional, hasValues }) => hasValues || !isOptional).map(nameOf);
  const assumed = steps.filter(({ isAssumed, hasValues }) => isAssumed && hasValues).map(nameOf);
  return steps.length === 0 ? null : { order, assumed, intervalSeconds };
}

export const NO_CYCLE: Cycle = {
  steps: [],
  firstPosition: 0,
  clocks: new Map(),
  intervalSeconds: null,
  centuryDays: 0,
  hasFreeValues: false,
  turns: 0,
};
