// Numbers that lack leading zeros. A device that prints one as a whole drops them from its front, 94100 for 09:41:00.
// One that prints each part by itself drops them from every part. Each function lists the first of these ways first.

/** Hour, minute and second; or day, month and year. */
type Parts = readonly [number, number, number];

const BARE_PART = /^(0|[1-9]\d?)$/;
const PART_LENGTHS = [
  [1, 1],
  [1, 2],
  [2, 1],
  [2, 2],
] as const;

function cut(text: string, first: number, second: number): string[] {
  return [text.slice(0, first), text.slice(first, first + second), text.slice(first + second)];
}

function distinct(cuts: readonly string[][]): Parts[] {
  const readings = cuts.map(([a, b, c]): Parts => [+a, +b, +c]);
  return [...new Map(readings.map((parts) => [String(parts), parts])).values()];
}

/** The ways to read up to six digits as three parts, whether or not they make a time or a date. */
export function partsOf(digits: string): Parts[] {
  const bare = PART_LENGTHS.map(([first, second]) => cut(digits, first, second)).filter((parts) =>
    parts.every((part) => BARE_PART.test(part)),
  );
  return distinct([cut(digits.padStart(6, "0"), 2, 2), ...bare]);
}

/** The ways to read seven digits, of which a zero before one of the parts, or after the last, is surplus. */
export function partsWithoutZero(digits: string): Parts[] {
  const zeros = [0, 2, 4, 6].filter((index) => digits[index] === "0");
  return distinct(zeros.map((index) => cut(digits.slice(0, index) + digits.slice(index + 1), 2, 2)));
}

export interface Angle {
  readonly degrees: number;
  readonly minutes: number;
}

/** The ways to read a coordinate with too few digits before its point. */
export function anglesOf(text: string, wholeDigits: number, maxDegrees: number): Angle[] {
  const [usual, other] = [2, 1].map((minuteDigits): Angle => {
    const cut = Math.max(0, wholeDigits - minuteDigits);
    return { degrees: Number(text.slice(0, cut)), minutes: Number(text.slice(cut)) };
  });
  const angles = usual.degrees === other.degrees && usual.minutes === other.minutes ? [usual] : [usual, other];
  return angles.filter(({ degrees, minutes }) => minutes < 60 && degrees + minutes / 60 <= maxDegrees);
}

/** A format such as %2d%7.4f pads with spaces, which stand where the zeros would. */
export function withZerosForSpaces(text: string, wholeDigits: number): string {
  const whole = /^[ \d]*\d(?=\.\d*$|$)/.exec(text)?.[0] ?? "";
  return whole.length === wholeDigits ? text.replaceAll(" ", "0") : text.trim();
}

/** Completes "expected ..." in a finding. */
export function describeReadings(form: string, [taken, ...others]: readonly string[]): string {
  return `${form} with its leading zeros; read as ${taken}, not ${others.join(" or ")}`;
}
