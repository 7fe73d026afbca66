import { dayOf, fullYear, UtcDate, undoRollover } from "../../model/calendar.js";
import { UtcTime } from "../../model/utc-time.js";
import { listed } from "../../text/words.js";
import { COMMA, DOT, hexValue, isDigit, MINUS, STAR, ZERO } from "./ascii.js";
import { type Choices, EAST_WEST, NORTH_SOUTH } from "./choices.js";
import type { DateForm, FieldProblem, Fields } from "./fields.js";
import type { Frame } from "./frame.js";
import { anglesOf, describeReadings, partsOf, partsWithoutZero, withZerosForSpaces } from "./padding.js";
import { converted, NUMBER, type Quantity } from "./quantities.js";
import { receiveTimeOf } from "./receive-time.js";
import { SCAN_BUFFER as bytes, SCANNER_BYTES } from "./scan-buffer.js";

const POWERS_OF_TEN = Float64Array.from({ length: 16 }, (_, exponent) => Number(`1e${exponent}`));
/** A double holds this many digits exactly. */
const EXACT_DIGITS = 15;
const SHORT_NUMBER_BYTES = 9;
const PLAIN_INTEGERS = new Int32Array(19);
const LOOSE_NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const UTF8 = new TextDecoder("utf-8", { fatal: true });

function isWithin(value: number, { min, max }: Quantity): boolean {
  return value >= min && value <= max;
}

/** Returns by how much its indexes have moved. */
function copyIn({ bytes: own, start, bodyEnd }: Frame): number {
  bytes[SCANNER_BYTES + own.copy(bytes, SCANNER_BYTES, start, bodyEnd)] = STAR;
  return SCANNER_BYTES - start;
}

/** -1 unless both are digits. */
function twoDigitsAt(index: number): number {
  const tens = bytes[index] - ZERO;
  const ones = bytes[index + 1] - ZERO;
  return tens >>> 0 <= 9 && ones >>> 0 <= 9 ? tens * 10 + ones : -1;
}

/** A receiver that shows local time, or errs by hours, has its leap second at the end of another hour. */
function isTimeOfDay(hour: number, minute: number, second: number): boolean {
  return hour < 24 && minute < 60 && second < (minute === 59 ? 61 : 60);
}

/** Minutes that were rounded up to 60. 8960.0000 is no latitude, but what MediaTek and SiRF chips send for none. */
function carriedDegrees(ddmm: number, maxDegrees: number): number | null {
  const degrees = (ddmm + 40) / 100;
  return Number.isInteger(degrees) && degrees <= (maxDegrees === 90 ? 89 : maxDegrees) ? degrees : null;
}

function describeRange({ min, max, unit }: Quantity): string {
  if (max === Number.POSITIVE_INFINITY) return `${min} or more`;
  return `${min} to ${max}${unit.length > 1 || /[a-z]/i.test(unit) ? " " : ""}${unit}`;
}

/** Reads values straight from a frame's bytes. Strings are made only for text fields and for problems. */
export class FieldReader implements Fields {
  count = 0;
  /** What was wrong with the fields read since `open`. */
  problems: FieldProblem[] = [];
  /** Where the next field starts; past `end` when there is none. */
  private position = 0;
  private end = 0;
  /** Without a right checksum, a short number is more likely to have lost a byte than a zero. */
  private isAsWritten = false;
  private frame: Frame | null = null;
  /** From an index in the frame's bytes to that in the scan buffer. */
  private shift = 0;
  private fieldStart = 0;
  /** Digits before the point in the number last scanned, and its decimals; -1 if it was not plain digits. */
  private wholeDigits = 0;
  private decimals = 0;
  private lastDateKey = -1;
  private lastDate: UtcDate | null = null;

  /** @param rolloverPivot Dates before this day are moved forward by 1024 weeks until they are not. */
  constructor(private readonly rolloverPivot: number | null = null) {}

  /** Where the next field starts in the frame's bytes. */
  get nextByte(): number {
    return this.position - this.shift;
  }

  /** A frame that is no scanner's can be read only until the next such is opened. */
  open(frame: Frame, addressEnd: number): void {
    const shift = frame.bytes === bytes ? 0 : copyIn(frame);
    this.frame = frame;
    this.shift = shift;
    this.position = addressEnd + 1 + shift;
    this.end = frame.bodyEnd + shift;
    this.count = frame.fieldCount;
    this.isAsWritten = frame.hasRightChecksum;
    if (this.problems.length > 0) this.problems = [];
  }

  number(name: string, quantity: Quantity = NUMBER): number | null {
    const { position, end } = this;
    this.fieldStart = position;
    // An absent field may lie past the buffer, where the loops below would find no end.
    if (position > end) return this.rareNumber(name, quantity);
    // Nearly all are empty, or a few digits with or without a point. Those are read in 32 bits, with no further call.
    let index = position;
    let digits = 0;
    let digit = bytes[index] - ZERO;
    for (; digit >>> 0 <= 9; digit = bytes[++index] - ZERO) digits = (Math.imul(digits, 10) + digit) | 0;
    const point = index;
    if (digit === DOT - ZERO && point > position) {
      for (digit = bytes[++index] - ZERO; digit >>> 0 <= 9; digit = bytes[++index] - ZERO)
        digits = (Math.imul(digits, 10) + digit) | 0;
    }
    if (index - position > SHORT_NUMBER_BYTES || (index < end ? digit !== COMMA - ZERO : index > end))
      return this.rareNumber(name, quantity);
    this.position = index + 1;
    if (index === position) return null;
    if (index === point) return isWithin(digits, quantity) ? digits : this.unusualNumber(name, quantity, digits);
    const value = digits / POWERS_OF_TEN[index - point - 1];
    return isWithin(value, quantity) ? value : this.unusualNumber(name, quantity, value);
  }

  integer(name: string, quantity: Quantity = NUMBER): number | null {
    const value = this.number(name, quantity);
    return value === null || Number.isInteger(value) ? value : this.reject(name, "a whole number");
  }

  plainIntegers(count: number, highest: Int32Array): Int32Array | null {
    const { end } = this;
    if (count > highest.length || count > PLAIN_INTEGERS.length) return null;
    let index = this.position;
    for (let field = 0; field < count; field++) {
      // Spelled out, since a round of a loop costs V8 more than a digit.
      let value = -1;
      let digit = bytes[index] - ZERO;
      if (digit >>> 0 <= 9) {
        value = digit;
        digit = bytes[++index] - ZERO;
        if (digit >>> 0 <= 9) {
          value = value * 10 + digit;
          digit = bytes[++index] - ZERO;
          if (digit >>> 0 <= 9) {
            value = value * 10 + digit;
            digit = bytes[++index] - ZERO;
          }
        }
      }
      if (index > end || (digit !== COMMA - ZERO && index !== end) || value > highest[field]) return null;
      PLAIN_INTEGERS[field] = value;
      index++;
    }
    this.position = index;
    return PLAIN_INTEGERS;
  }

  measured(name: string, quantity: Quantity, unitLetter: string): number | null {
    const value = this.number(name, quantity);
    const letter = this.scanCode();
    if (value === null || letter === 0 || (letter | 0x20) === (unitLetter.charCodeAt(0) | 0x20)) return value;
    return converted(value, String.fromCharCode(letter), quantity) ?? this.rejectCode(`unit of ${name}`, unitLetter);
  }

  signed(name: string, quantity: Quantity, directions: Choices<string>): number | null {
    const size = this.scanNumber();
    const next = this.position < this.end ? bytes[this.position] : COMMA;
    const negative = directions.codes[1].charCodeAt(0);
    // Some devices put the sign on the number instead of a direction. gpsd writes both: -12.1,W is west.
    const maySign = next === COMMA || next === negative;
    const inRange = isWithin(maySign ? Math.abs(size) : size, quantity);
    // 999.9 stands for an unknown variation (Cat MS352).
    const value = inRange ? size : size === 999.9 ? null : this.unusualNumber(name, quantity, size);
    const code = this.scanCode();
    if (value === null || code === 0 || code === directions.codes[0].charCodeAt(0)) return value;
    if (code === negative) return 0 - Math.abs(value);
    return this.rejectCode(`direction of ${name}`, listed(directions.codes));
  }

  hex(name: string): number | null {
    const code = this.scanCode();
    if (code === 0) return null;
    if (hexValue(code) >= 0) return hexValue(code);
    const text = this.fieldText().trim();
    return /^[\da-f]{1,8}$/i.test(text) ? Number.parseInt(text, 16) : this.reject(name, "a hexadecimal number");
  }

  choice<Meaning extends string>(name: string, choices: Choices<Meaning>): Meaning | null {
    const code = this.scanCode();
    return code === 0 ? null : (choices.byByte[code] ?? this.rejectCode(name, listed(choices.codes)));
  }

  choiceList<Meaning extends string>(name: string, choices: Choices<Meaning>): Meaning[] {
    const meanings: Meaning[] = [];
    this.advance(this.position);
    for (let index = this.fieldStart; index < this.position - 1; index++) {
      const meaning = choices.byByte[bytes[index]];
      if (meaning === null) return this.reject(name, `letters from ${choices.codes.join("")}`) ?? [];
      meanings.push(meaning);
    }
    return meanings;
  }

  text(_name: string): string | null {
    this.advance(this.position);
    if (this.position - this.fieldStart === 1) return null;
    const raw = this.fieldText();
    if (!/[\x80-\xff^]/.test(raw)) return raw;
    let text = raw;
    try {
      text = UTF8.decode(Buffer.from(raw, "latin1"));
    } catch {
      // Not UTF-8, so ISO 8859-1 as the standard has it.
    }
    // ^2C is the standard's way to write a reserved character.
    return text.replace(/\^([\dA-F]{2})/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
  }

  time(name: string): UtcTime | null {
    const { position, end } = this;
    const hour = position + 6 <= end ? twoDigitsAt(position) : -1;
    if (hour < 0) return this.rareTime(name);
    const minute = twoDigitsAt(position + 2);
    let ticks = twoDigitsAt(position + 4);
    if (minute < 0 || ticks < 0 || !isTimeOfDay(hour, minute, ticks)) return this.rareTime(name);
    let index = position + 6;
    let scale = 1;
    if (bytes[index] === DOT) {
      for (index++; isDigit(bytes[index]) && scale < 1e9; scale *= 10) ticks = ticks * 10 + bytes[index++] - ZERO;
    }
    if (index < end ? bytes[index] !== COMMA : index > end) return this.rareTime(name);
    this.fieldStart = position;
    this.position = index + 1;
    return new UtcTime(null, hour * 60 + minute, ticks / scale);
  }

  date(name: string, form: DateForm = "ddmmyy"): UtcDate | null {
    const value = this.scanNumber();
    if (value === 0 || (Number.isNaN(value) && this.isBlank())) return null;
    let date: UtcDate | null = null;
    if (this.decimals === 0 && (this.wholeDigits === 6 || this.wholeDigits === 8)) {
      const { fieldStart } = this;
      const monthAt = form === "ddmmyy" ? 2 : 0;
      const year = this.wholeDigits === 6 ? fullYear(value % 100) : value % 10000;
      date = this.dateOf(year, twoDigitsAt(fieldStart + monthAt), twoDigitsAt(fieldStart + 2 - monthAt));
    }
    if (form === "ddmmyy") date ??= this.unpaddedDate(name);
    return date ?? this.report("fix-data", name, `a calendar date as ${form}`);
  }

  dayMonthYear(name: string): UtcDate | null {
    const start = this.position;
    const day = this.scanNumber();
    const month = this.scanNumber();
    const year = this.scanNumber();
    const isShortYear = this.wholeDigits === 2 || (this.wholeDigits === 1 && year > 0 && this.isAsWritten);
    this.fieldStart = start;
    const isWhole = Number.isInteger(day) && Number.isInteger(month) && Number.isInteger(year);
    const date =
      isWhole && day < 32 && month < 13 ? this.dateOf(isShortYear ? fullYear(year) : year, month, day) : null;
    // A receiver that does not know the date yet leaves day and month empty or zero.
    if (date !== null || /^[0 ]*(,[0 ]*(,[\d ]*)?)?$/.test(this.fieldText())) return date;
    return this.report("fix-data", name, "a calendar date as dd,mm,yyyy");
  }

  latitude(name = "latitude"): number | null {
    return this.coordinate(name, 90, NORTH_SOUTH);
  }

  longitude(name = "longitude"): number | null {
    return this.coordinate(name, 180, EAST_WEST);
  }

  skip(_name: string): void {
    this.advance(this.position);
  }

  peek(ahead = 0): string {
    return bytes.toString("latin1", this.position, this.end).split(",")[ahead] ?? "";
  }

  reject(name: string, expected: string): null {
    return this.report("malformed", name, expected);
  }

  private coordinate(name: string, maxDegrees: number, hemispheres: Choices<string>): number | null {
    const value = this.scanNumber();
    // The minutes are the two digits before the point, however the degrees are padded.
    const wholeDegrees = Math.floor(value / 100);
    const minutes = value - wholeDegrees * 100;
    const plain = wholeDegrees + minutes / 60;
    const isValid = value >= 0 && minutes < 60 && plain <= maxDegrees;
    const degrees =
      isValid && this.wholeDigits >= (maxDegrees === 90 ? 4 : 5)
        ? plain
        : this.unusualDegrees(name, maxDegrees, hemispheres, value, isValid ? plain : null);
    const hemisphere = hemispheres.byByte[this.scanCode()];
    if (degrees === null || hemisphere === "north" || hemisphere === "east") return degrees;
    return hemisphere === null
      ? this.report("fix-data", `hemisphere of ${name}`, listed(hemispheres.codes))
      : 0 - degrees;
  }

  /** @param plain What the field gives if its padding is taken as it is. */
  private unusualDegrees(
    name: string,
    maxDegrees: number,
    hemispheres: Choices<string>,
    value: number,
    plain: number | null,
  ): number | null {
    if (this.isBlank()) return null;
    const isShort = this.wholeDigits < (maxDegrees === 90 ? 4 : 5);
    const form = maxDegrees === 90 ? "ddmm.mm" : "dddmm.mm";
    return (
      (isShort ? this.unpaddedDegrees(name, maxDegrees, hemispheres) : null) ??
      plain ??
      (this.wholeDigits >= 4 ? carriedDegrees(value, maxDegrees) : null) ??
      this.report("fix-data", name, `${form} with minutes below 60 and at most ${maxDegrees} degrees`)
    );
  }

  /** Reads the last field again, as a coordinate with too few digits, with spaces or with a sign. */
  private unpaddedDegrees(name: string, maxDegrees: number, hemispheres: Choices<string>): number | null {
    const width = maxDegrees === 90 ? 4 : 5;
    let text = this.fieldText();
    // Some gateways always write N and E, and sign the number. A minus before S or W only says the same again.
    const hasMinus = this.isAsWritten && text[0] === "-" && hemispheres.codes.includes(this.peek());
    const signed = (degrees: number) => (hasMinus && this.peek() === hemispheres.codes[0] ? 0 - degrees : degrees);
    if (this.isAsWritten) text = withZerosForSpaces(hasMinus ? text.slice(1) : text, width);
    const wholeDigits = /^(?=\.?\d)(\d*)(\.\d*)?$/.exec(text)?.[1].length;
    if (wholeDigits === undefined) return null;
    const carried = wholeDigits >= width ? carriedDegrees(Number(text), maxDegrees) : null;
    if (carried !== null) return signed(carried);
    const angles = anglesOf(text, wholeDigits, maxDegrees);
    // 78.5 could be 7° 8.5', but is more likely decimal degrees. So one digit of minutes needs degrees in full.
    const mayTakeOneDigit = this.isAsWritten && wholeDigits === width - 1;
    if (angles.length === 0 || (Number(text) % 100 >= 60 && !mayTakeOneDigit)) return null;
    if (angles.length > 1 && wholeDigits < width) {
      const readings = angles.map(({ degrees, minutes }) => `${degrees}° ${minutes}'`);
      this.report("padding", name, describeReadings(width === 4 ? "ddmm.mm" : "dddmm.mm", readings));
    }
    return signed(angles[0].degrees + angles[0].minutes / 60);
  }

  /** One that is empty, lacks leading zeros, or is finer than a nanosecond. */
  private rareTime(name: string): UtcTime | null {
    this.advance(this.position);
    if (this.isBlank()) return null;
    const text = this.fieldText();
    const [, digits = "", fraction = ""] =
      /^(\d{1,7})(\.\d*)?$/.exec(this.isAsWritten ? withZerosForSpaces(text, 6) : text) ?? [];
    const isReadable = digits.length === 6 || (digits !== "" && this.isAsWritten);
    const times = (!isReadable ? [] : digits.length > 6 ? partsWithoutZero(digits) : partsOf(digits))
      .filter((parts) => isTimeOfDay(...parts))
      .map(([hour, minute, second]) => new UtcTime(null, hour * 60 + minute, Number(second + fraction.slice(0, 10))));
    return this.firstOf(times, name, "hhmmss") ?? this.report("fix-data", name, "a time of day as hhmmss");
  }

  private unpaddedDate(name: string): UtcDate | null {
    const digits = withZerosForSpaces(this.fieldText(), 6);
    if (!/^\d{4,7}$/.test(digits) || !this.isAsWritten) return null;
    if (digits.length === 7) {
      return /^\d{3}(19|20)/.test(digits) ? this.dateOf(+digits.slice(3), +digits.slice(1, 3), +digits[0]) : null;
    }
    const dates = partsOf(digits).flatMap(([day, month, year]) =>
      day < 32 && month < 13 ? (this.dateOf(fullYear(year), month, day) ?? []) : [],
    );
    return this.firstOf(dates, name, "ddmmyy");
  }

  private firstOf<Value>(readings: readonly Value[], name: string, form: string): Value | null {
    if (readings.length > 1) this.report("padding", name, describeReadings(form, readings.map(String)));
    return readings[0] ?? null;
  }

  /** Moves on to the next field if this one is empty or absent. */
  private passesEmpty(): boolean {
    const { position } = this;
    this.fieldStart = position;
    if (position < this.end && bytes[position] !== COMMA) return false;
    this.position = position + 1;
    return true;
  }

  private rareNumber(name: string, quantity: Quantity): number | null {
    const value = this.scanNumber();
    return isWithin(value, quantity) ? value : this.unusualNumber(name, quantity, value);
  }

  /** Takes the next field as a number; NaN if it is empty or malformed. */
  private scanNumber(): number {
    this.wholeDigits = -1;
    if (this.passesEmpty()) return Number.NaN;
    const { position, end } = this;
    const negative = bytes[position] === MINUS;
    const first = negative ? position + 1 : position;
    let index = first;
    let digits = 0;
    let digit = bytes[index] - ZERO;
    for (; digit >>> 0 <= 9; digit = bytes[++index] - ZERO) digits = digits * 10 + digit;
    const point = index;
    if (digit === DOT - ZERO)
      for (digit = bytes[++index] - ZERO; digit >>> 0 <= 9; digit = bytes[++index] - ZERO) digits = digits * 10 + digit;
    const wholeDigits = point - first;
    const decimals = index === point ? 0 : index - point - 1;
    this.wholeDigits = negative ? -1 : wholeDigits;
    this.decimals = decimals;
    const isWholeField = index < end ? digit === COMMA - ZERO : index === end;
    if (!isWholeField || wholeDigits === 0 || wholeDigits + decimals > EXACT_DIGITS)
      return this.scanLooseNumber(isWholeField);
    this.position = index + 1;
    const value = digits / POWERS_OF_TEN[decimals];
    return negative ? 0 - value : value;
  }

  /** The rare forms: a plus sign, padding with spaces, an exponent, very many digits. */
  private scanLooseNumber(isPlainDigits: boolean): number {
    this.advance(this.position);
    if (!isPlainDigits) this.wholeDigits = -1;
    const text = this.fieldText().trim();
    return LOOSE_NUMBER.test(text) && Math.abs(Number(text)) < 1e15 ? Number(text) + 0 : Number.NaN;
  }

  private unusualNumber(name: string, quantity: Quantity, value: number): number | null {
    if (Number.isNaN(value)) return this.isBlank() ? null : this.reject(name, "a number");
    this.report("range", name, describeRange(quantity));
    return value;
  }

  /** Takes the next field as one character. 0 if it is empty, 0xFF if it is longer. */
  private scanCode(): number {
    if (this.passesEmpty()) return 0;
    const { position, end } = this;
    if (bytes[position + 1] === COMMA || position + 1 === end) {
      this.position = position + 2;
      return bytes[position];
    }
    return this.scanLooseCode();
  }

  private scanLooseCode(): number {
    this.advance(this.position);
    const text = this.fieldText()
      .trim()
      .replace(/^0+(?=\d)/, "");
    return text.length > 1 ? 0xff : text.charCodeAt(0) || 0;
  }

  private advance(start: number): void {
    let index = start;
    while (index < this.end && bytes[index] !== COMMA) index++;
    this.fieldStart = start;
    this.position = index + 1;
  }

  private dateOf(year: number, month: number, dayOfMonth: number): UtcDate | null {
    const key = (year * 100 + month) * 100 + dayOfMonth;
    if (key !== this.lastDateKey) {
      const day = dayOf(year, month, dayOfMonth);
      this.lastDateKey = key;
      this.lastDate = day === null ? null : new UtcDate(this.withoutRollover(day));
    }
    return this.lastDate;
  }

  private withoutRollover(day: number): number {
    const { rolloverPivot, frame } = this;
    return rolloverPivot === null ? day : undoRollover(day, rolloverPivot, frame && receiveTimeOf(frame)?.day);
  }

  private isBlank(): boolean {
    return this.position - this.fieldStart === 1 || this.fieldText().trim() === "";
  }

  private fieldText(): string {
    return bytes.toString("latin1", this.fieldStart, Math.min(this.position - 1, this.end));
  }

  private rejectCode(name: string, expected: string): null {
    return this.report("malformed", name, expected, true);
  }

  private report(kind: FieldProblem["kind"], name: string, expected: string, isUnknownCode = false): null {
    const offset = Math.min(this.fieldStart, this.end) - this.shift - (this.frame?.start ?? 0);
    this.problems.push({ kind, isUnknownCode, name, value: this.fieldText(), expected, offset });
    return null;
  }
}
