import type { UtcDate } from "../../model/calendar.js";
import type { UtcTime } from "../../model/utc-time.js";
import type { Choices } from "./choices.js";
import type { Quantity } from "./quantities.js";

export type DateForm = "ddmmyy" | "mmddyy";

/**
 * Reads a sentence's fields in order; each call takes the next. An empty or absent field gives null.
 * So does a malformed one, which is also reported under `name`.
 */
export interface Fields {
  /** How many fields follow the address. */
  readonly count: number;
  number(name: string, quantity?: Quantity): number | null;
  integer(name: string, quantity?: Quantity): number | null;
  /** Two fields: a number, then its unit letter. A temperature, pressure, speed or distance in another unit is converted. */
  measured(name: string, quantity: Quantity, unitLetter: string): number | null;
  /** Two fields: a number, then a direction. The first of `directions` is positive. */
  signed(name: string, quantity: Quantity, directions: Choices<string>): number | null;
  hex(name: string): number | null;
  choice<Meaning extends string>(name: string, choices: Choices<Meaning>): Meaning | null;
  /** One field that holds several codes in a row. */
  choiceList<Meaning extends string>(name: string, choices: Choices<Meaning>): Meaning[];
  text(name: string): string | null;
  /** hhmmss, with any fraction. Times, dates and coordinates may lack leading zeros. */
  time(name: string): UtcTime | null;
  /** ddmmyy or ddmmyyyy, unless the form puts the month first. */
  date(name: string, form?: DateForm): UtcDate | null;
  /** Three fields: day, month, year. */
  dayMonthYear(name: string): UtcDate | null;
  /** Two fields: ddmm.mm, then N or S. Gives degrees, north positive. */
  latitude(name?: string): number | null;
  /** Two fields: dddmm.mm, then E or W. Gives degrees, east positive. */
  longitude(name?: string): number | null;
  /**
   * A short cut through satellite slots. Takes the next `count` fields at once if each is empty, which gives -1, or has up
   * to three plain digits and is no higher than its place in `highest`. Otherwise it takes none, and gives null.
   * The result is valid until the next call.
   */
  plainIntegers(count: number, highest: Int32Array): Int32Array | null;
  /** Passes over a field that carries no value. */
  skip(name: string): void;
  /** The raw text of a field without reading it: 0 is the next one. Slower than the others. */
  peek(ahead?: number): string;
  /** Reports the field just read as malformed. */
  reject(name: string, expected: string): null;
}

export interface FieldProblem {
  /**
   * `range`: readable but suspect. `padding`: readable in two ways, for lack of leading zeros.
   * `fix-data`: a malformed time, date or position. `malformed`: any other field.
   */
  readonly kind: "range" | "padding" | "fix-data" | "malformed";
  /** It is malformed only in having a code or unit letter that the definition does not know. */
  readonly isUnknownCode: boolean;
  readonly name: string;
  /** The field's text, one character a byte. */
  readonly value: string;
  readonly expected: string;
  /** Bytes from the sentence's start mark. */
  readonly offset: number;
}

/** Whether the field's value was lost. */
export function isUnreadable({ kind }: FieldProblem): boolean {
  return kind === "fix-data" || kind === "malformed";
}
