/** The one-character codes that a field allows, each with the word it is decoded to. */
export interface Choices<Meaning extends string> {
  readonly codes: readonly string[];
  /** Indexed by character code. */
  readonly byByte: readonly (Meaning | null)[];
}

export function choices<const Meaning extends string>(meanings: Readonly<Record<string, Meaning>>): Choices<Meaning> {
  const codes = Object.keys(meanings);
  const byByte = new Array<Meaning | null>(256).fill(null);
  for (const code of codes) byByte[code.charCodeAt(0)] = meanings[code];
  return { codes, byByte };
}

export const STATUS = choices({ A: "valid", V: "void" });

const MODES_BUT_SIMULATED = {
  A: "autonomous",
  D: "differential",
  E: "estimated",
  F: "rtk-float",
  M: "manual",
  N: "invalid",
  P: "precise",
  R: "rtk-fixed",
} as const;

/** The mode indicator that NMEA 2.3 added to many sentences. */
export const POSITION_MODE = choices({ ...MODES_BUT_SIMULATED, S: "simulated" });

export type PositionMode = NonNullable<(typeof POSITION_MODE.byByte)[number]>;

/**
 * From NMEA 4.10. V says only that the receiver does not judge safety; it comes with perfectly good fixes.
 * Some receivers repeat the mode here.
 */
export const NAVIGATION_STATUS = choices({
  S: "safe",
  C: "caution",
  U: "unsafe",
  V: "not-provided",
  ...MODES_BUT_SIMULATED,
});

export const NORTH_SOUTH = choices({ N: "north", S: "south" });
export const EAST_WEST = choices({ E: "east", W: "west" });

function withCode<Meaning extends string>(base: Choices<Meaning>, code: string, meaning: Meaning): Choices<Meaning> {
  return { codes: [...base.codes, code], byByte: base.byByte.with(code.charCodeAt(0), meaning) };
}

/** Compasses write V where receivers write N, and so do some chart plotters. */
export const INSTRUMENT_MODE = withCode(POSITION_MODE, "V", "invalid");

export const ARRIVAL = choices({ A: "reached", V: "not-reached" });
export const RIGHT_LEFT = choices({ R: "right", L: "left" });
export const TARGET_STATUS = choices({ L: "lost", Q: "acquiring", T: "tracking" });
export const REFERENCE_TARGET = choices({ R: "reference" });
export const DISTANCE_UNIT = choices({ N: "nautical-miles", K: "kilometers", S: "statute-miles", M: "meters" });
