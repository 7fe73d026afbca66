// Dates whose day, month and year may stand in any order.
import { dayOf, fullYear } from "../../model/calendar.js";

export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** The day that a date names in each order that it can be read in. */
export type DateReadings = Partial<Record<DateOrder, number>>;

const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*/i;

function partsOf(text: string): string[] {
  const packed = /^(\d\d|(?:19|20)\d\d)(\d\d)(\d\d)$/.exec(text) ?? /^(\d\d)(\d\d)(\d{4})$/.exec(text);
  return (
    packed?.slice(1) ??
    text
      .replace(WEEKDAY, "")
      .replace(/(?<=\d)(st|nd|rd|th)\b| at$/g, "")
      .match(/\d+|[a-z]+/gi) ??
    []
  );
}

/** Empty if it is no date. One that has a single meaning by its form, such as 2025-06-14, has it in every order. */
export function dateReadings(text: string): DateReadings {
  const parts = partsOf(text);
  const isPlain = parts[0]?.length === 4 || (/[a-z]/i.test(parts.join("")) && parts[2]?.length === 4);
  const readings: DateReadings = {};
  for (const order of parts.length === 3 ? DATE_ORDERS : []) {
    const [year, month, date] = [..."ymd"].map((part) => parts[order.indexOf(part)]);
    const monthNumber = /\d/.test(month) ? Number(month) : MONTHS.indexOf(month.slice(0, 3).toLowerCase()) + 1;
    if (!/^(\d\d){1,2}$/.test(year) || date.length > 2) continue;
    const day = dayOf(year.length === 2 ? fullYear(Number(year)) : Number(year), monthNumber, Number(date));
    if (day !== null && isPlain) return { dmy: day, mdy: day, ymd: day };
    if (day !== null) readings[order] = day;
  }
  return readings;
}

/** The order that a heading names, as in `date_dmy` or `Date (mm/dd/yyyy)`. */
export function orderIn(unit: string): DateOrder | undefined {
  const letters = unit
    .toLowerCase()
    .replace(/[^a-z]/g, "")
    .replace(/(.)\1+/g, "$1");
  return DATE_ORDERS.find((order) => letters.includes(order));
}
