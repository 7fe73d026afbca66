import type { Location, TrackRecords } from "../track-records.js";
import { DECIMAL_COMMAS, numberIn, quoted } from "../track-values.js";

/** Programs put spaces around the commas, so only a space between two numbers ends a tuple. */
const TUPLE = /[^\s,]+(?:\s*,[\s,]*[^\s,]*)*/g;
const SEPARATOR = /\s*,\s*/;
const NEIGHBOUR_DEGREES = 1;

/** Longitude, latitude, and an altitude or NaN. */
export type Tuple = readonly [number, number, number];

/** Some programs put a comma between tuples too. The right length is the one that makes neighbours of them. */
function tupleLength(parts: readonly string[]): number | undefined {
  const isNear = (index: number, length: number): boolean =>
    index < length ||
    index % length > 1 ||
    Math.abs(Number(parts[index]) - Number(parts[index - length])) < NEIGHBOUR_DEGREES;
  return [3, 2].find((length) => parts.length % length === 0 && parts.every((_, index) => isNear(index, length)));
}

function accepted(records: TrackRecords, at: Location, parts: readonly string[], text: string): Tuple | null {
  const [lon, lat] = [numberIn(parts[0]), numberIn(parts[1])];
  if (!records.accepts(at, lat, lon, () => quoted(text))) return null;
  return [lon, lat, parts.length > 2 ? records.number(at, "altitude", parts[2]) : Number.NaN];
}

/** Reads a `gx:coord`. Null if it cannot be used, which is reported. */
export function readCoord(records: TrackRecords, at: Location, text: string): Tuple | null {
  const parts = text.trim().split(/[\s,]+/);
  const hasCommas = /\d,\d/.test(text) && (/\d\s+[-+]?\d/.test(text) || (parts.length > 3 && !text.includes(".")));
  if (!hasCommas) return accepted(records, at, parts, text);
  records.fault(at, `position ${quoted(text)} ${DECIMAL_COMMAS}`);
  return null;
}

/** Reads the text of one `coordinates` element, which comes in parts. */
export class Coordinates {
  /** Then not even its tuples of two or three whole numbers can be trusted. */
  hasDecimalCommas = false;
  /** The last tuple, which may go on. */
  rest = "";
  private line: number;
  private column: number;

  constructor(
    private readonly records: TrackRecords,
    start: Location,
    private readonly isPoint: boolean,
    private readonly take: (at: Location, tuple: Tuple) => void,
  ) {
    this.line = start.line;
    this.column = start.column;
  }

  read(part: string, isLast: boolean): void {
    const text = this.rest + part;
    let passed = 0;
    let held: RegExpExecArray | null = null;
    const readHeld = (): void => {
      if (held === null) return;
      this.pass(text.slice(passed, held.index));
      passed = held.index;
      this.tuple(held[0]);
    };
    for (const match of text.matchAll(TUPLE)) {
      readHeld();
      held = match;
    }
    if (isLast) readHeld();
    const end = isLast || held === null ? text.length : held.index;
    this.pass(text.slice(passed, end));
    this.rest = text.slice(end);
  }

  /** @param isWhole Otherwise the file was cut, perhaps inside a number. */
  end(isWhole: boolean): void {
    if (isWhole || /\d\s+$/.test(this.rest)) this.read("", true);
  }

  private pass(text: string): void {
    let lineStart = 0;
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", lineStart)) {
      lineStart = at + 1;
      this.line++;
      this.column = 1;
    }
    this.column += text.length - lineStart;
  }

  private tuple(text: string): void {
    const { records } = this;
    const at = { line: this.line, column: this.column };
    const parts = text.split(SEPARATOR);
    if (parts.at(-1) === "") parts.pop();
    if (parts.length > 3 && !text.includes(".")) {
      this.hasDecimalCommas = true;
      records.fault(at, `position ${quoted(text)} ${DECIMAL_COMMAS}`);
      return;
    }
    const hasExtraNumbers = this.isPoint && parts[0].includes(".") && parts[1]?.includes(".");
    const length = parts.length <= 3 || hasExtraNumbers ? parts.length : tupleLength(parts);
    if (length === undefined) {
      records.fault(at, `position ${quoted(text)} has ${parts.length} numbers; expected longitude,latitude,altitude`);
      return;
    }
    for (let start = 0; start < parts.length; start += length) {
      const tuple = accepted(records, at, parts.slice(start, start + length), text);
      if (tuple !== null) this.take(at, tuple);
    }
  }
}
