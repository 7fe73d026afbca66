import type { Excerpt } from "./excerpt.js";

export type FaultRule =
  | "checksum-mismatch"
  | "checksum-missing"
  | "sentence-truncated"
  | "address-invalid"
  | "field-invalid"
  | "field-range"
  | "field-padding"
  | "null-island"
  | "limit-exceeded"
  | "ais-incomplete"
  | "partial-line"
  | "other-data";

/** Something in the input that is not a valid record. */
export interface Fault {
  readonly rule: FaultRule;
  /** Where several inputs are merged: the one that `line` is in. */
  readonly file?: string | undefined;
  readonly line: number;
  readonly column: number;
  /** In a binary frame: where that starts in the input, in bytes from 0. */
  readonly offset?: number;
  /** Of a frame or sentence that gave no record, but took its share of the serial line. */
  readonly byteLength?: number;
  /** What it cost: the whole record, the value of one field, the message that earlier records were parts of, or nothing. */
  readonly loss: "record" | "field" | "message" | "none";
  /** Message and excerpt are made on demand, since most faults in a bad log are only counted. Ask at once. */
  describe(): string;
  excerpt(): Excerpt;
}

/** A copy that outlives the reader's buffer. */
export function copyOfFault(fault: Fault): Fault {
  const message = fault.describe();
  const excerpt = fault.excerpt();
  return { ...fault, describe: () => message, excerpt: () => excerpt };
}
