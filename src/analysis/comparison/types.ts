import type { FixQuality } from "../../model/fix.js";

/** Why a fix could not be matched. */
export const MISSES = ["before-reference", "after-reference", "reference-gap", "no-time"] as const;
export type Miss = (typeof MISSES)[number];

/** Where the input's antenna sits from the reference's, in metres, by the direction of travel. */
export interface LeverArm {
  readonly forward: number;
  readonly right: number;
  readonly up: number;
}

export const NO_LEVER_ARM: LeverArm = { forward: 0, right: 0, up: 0 };

export type HeightKind = "ellipsoid" | "sea-level";

/** Of the errors' sizes, but for `mean`, which keeps their signs. */
export interface ErrorFigures {
  readonly p50: number;
  readonly p68: number;
  readonly p95: number;
  readonly max: number;
  readonly rms: number;
  readonly mean: number;
}

export const MEASURES = ["horizontalMeters", "verticalMeters", "crossTrackMeters", "alongTrackMeters"] as const;
export type Measure = (typeof MEASURES)[number];
export type Errors = Readonly<Record<Measure, ErrorFigures | null>>;

export interface QualityErrors extends Errors {
  readonly quality: FixQuality | null;
  readonly matched: number;
}

/** How often the error was within what the receiver said it would be. */
export interface StatedAccuracy {
  readonly fixes: number;
  readonly withinPercent: number;
  readonly withinTwicePercent: number;
}

export interface TimeRange {
  readonly start: string;
  readonly end: string;
}

export type LagFinding =
  | { readonly kind: "at-rest" | "no-fit" }
  | {
      readonly kind: "found";
      readonly seconds: number;
      /** The along-track error that is the same at any speed, as between two antennas. Null if none stands out. */
      readonly aheadMeters: number | null;
      /** At one steady speed, the lag cannot be told from an antenna this far behind. Null where the speed varies. */
      readonly equalMeters: number | null;
      /** It stands out from the rest of the along-track error. */
      readonly isClear: boolean;
    };

/** One input's result, as JSON gives it. */
export interface Comparison extends Errors {
  readonly matched: number;
  readonly unmatched: number;
  readonly unmatchedReasons: Partial<Record<Miss, number>>;
  /** Matched fixes that lie between two of the reference's. */
  readonly interpolated: number;
  /** The share of the reference's span in which the input was matched. Null against a point. */
  readonly coveragePercent: number | null;
  readonly lagSeconds: number | null;
  readonly shiftSeconds: number;
  /** How many heights were compared above each. */
  readonly heights: Partial<Record<HeightKind, number>>;
  readonly statedAccuracy: { readonly horizontal: StatedAccuracy | null; readonly vertical: StatedAccuracy | null };
  readonly qualities: readonly QualityErrors[];
  readonly span: TimeRange | null;
  readonly referenceSpan: TimeRange | null;
}

/** One fix less the reference, in metres. What cannot be told is NaN. */
export interface FixError {
  readonly east: number;
  readonly north: number;
  readonly horizontal: number;
  readonly vertical: number;
  /** Positive to the right of the direction of travel. */
  readonly crossTrack: number;
  /** Positive ahead. */
  readonly alongTrack: number;
  readonly heightKind: HeightKind | null;
}
