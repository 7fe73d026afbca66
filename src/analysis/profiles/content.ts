// The formats that a profile can give a field.

import { dayOf, fullYear } from "../../model/calendar.js";
import { counted, listed } from "../../text/words.js";
import type { FieldContent } from "./profile.js";

export const ANY_TEXT: FieldContent = { accepts: () => true, expected: "a value" };

export function oneOfValues(values: readonly string[]): FieldContent {
  return { accepts: (text) => values.includes(text), expected: listed(values) };
}

function pairAt(text: string, index: number): number {
  return Number(text.slice(index, index + 2));
}

function isTime(text: string): boolean {
  const minute = pairAt(text, 2);
  return pairAt(text, 0) < 24 && minute < 60 && pairAt(text, 4) < (minute === 59 ? 61 : 60);
}

function isDate(text: string): boolean {
  return dayOf(fullYear(pairAt(text, 4)), pairAt(text, 2), pairAt(text, 0)) !== null;
}

function isAngleUpTo(degrees: number): (text: string) => boolean {
  return (text) => Number(text) <= degrees * 100 && Number(text) % 100 < 60;
}

const NAMED_FORMATS = [
  { picture: /^(hhmmss)(?:\.(s+|x))?$/, what: "a time of day", isReal: isTime },
  { picture: /^(ddmmyy)$/, what: "a date", isReal: isDate },
  { picture: /^(ddmm)(?:\.(m+|x))?$/, what: "a latitude", isReal: isAngleUpTo(90) },
  { picture: /^(dddmm)(?:\.(m+|x))?$/, what: "a longitude", isReal: isAngleUpTo(180) },
];

function fractionPattern(decimals: string): string {
  if (decimals === "x") return "(\\.\\d+)?";
  return decimals === "" ? "" : `\\.\\d{${decimals.length}}`;
}

/** A time, date or coordinate. Null if `format` is none of these. */
export function namedFormat(format: string): FieldContent | null {
  for (const { picture, what, isReal } of NAMED_FORMATS) {
    const [, whole, decimals = ""] = picture.exec(format) ?? [];
    if (whole === undefined) continue;
    const shape = new RegExp(`^\\d{${whole.length}}${fractionPattern(decimals)}$`);
    return {
      accepts: (text, hasFix) => shape.test(text) && (!hasFix || isReal(text)),
      expected: `${what} as ${decimals === "x" ? `${whole}, with any decimals` : format}`,
    };
  }
  return null;
}

function describeNumber(width: number, decimals: string, min: number | null, max: number | null): string {
  const places = decimals === "x" ? 0 : decimals.length;
  const written = (bound: number): string => {
    const [whole, fraction = ""] = String(Math.abs(bound)).split(".");
    const point = places > 0 || fraction !== "" ? "." : "";
    return `${bound < 0 ? "-" : ""}${whole.padStart(width, "0")}${point}${fraction.padEnd(places, "0")}`;
  };
  const kind = decimals === "" ? "a whole number" : "a number";
  let range = min === null ? "" : ` of ${written(min)} or more`;
  if (max !== null) range = min === null ? ` up to ${written(max)}` : ` from ${written(min)} to ${written(max)}`;
  // A lower bound shows the width by itself.
  const zeros = min === null ? `leading zeros to ${width} digits` : "leading zeros";
  const form = [width > 1 ? zeros : "", places > 0 ? counted(places, "decimal") : ""];
  const demands = form.filter((demand) => demand !== "");
  return `${kind}${range}${demands.length > 0 ? ` with ${listed(demands, "and")}` : ""}`;
}

/** A picture such as `000.0` or `x.x`. Null if `format` is none. */
export function numberFormat(format: string, min: number | null, max: number | null): FieldContent | null {
  const [, whole, decimals = ""] = /^(0+|x)(?:\.(0+|x))?$/.exec(format) ?? [];
  if (whole === undefined) return null;
  const sign = min === null || min < 0 ? "-?" : "";
  // A number too large for its width is longer, but then has no leading zero.
  const digits = whole === "x" ? "\\d+" : `([1-9]\\d*)?\\d{${whole.length}}`;
  const shape = new RegExp(`^${sign}${digits}${fractionPattern(decimals)}$`);
  return {
    accepts: (text) => shape.test(text) && Number(text) >= (min ?? -Infinity) && Number(text) <= (max ?? Infinity),
    expected: describeNumber(whole.length, decimals, min, max),
  };
}
