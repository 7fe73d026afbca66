// Round UTC times along the charts' axis, whatever the reader's zone and locale.

import { formatDay, SECONDS_PER_DAY } from "../../model/calendar.js";
import { fromUnixSeconds, twoDigits } from "../../model/utc-time.js";
import { plainTime } from "../drawing.js";
import type { Rows, Stretch } from "./page-data.js";
import { multiples, roundStep } from "./steps.js";

const CLOCK_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200];

/** A date is wider than a time. */
const DATE_ROOM = 1.4;

export interface AxisTick {
  readonly seconds: number;
  readonly label: string;
}

/** Ticks from `from` to `to` that are at least `spacing` apart. */
export function clockTicks(stretches: readonly Stretch[], from: number, to: number, spacing: number): AxisTick[] {
  const days = roundStep((DATE_ROOM * spacing) / SECONDS_PER_DAY);
  const step = CLOCK_STEPS.find((seconds) => seconds >= spacing) ?? days * SECONDS_PER_DAY;
  const ticks: AxisTick[] = [];
  let lastDay: number | null = null;
  for (const { offset, hasDate, ...stretch } of stretches) {
    const [start, end] = [Math.max(from, stretch.from), Math.min(to, stretch.to)];
    for (const shown of multiples(step, start + offset, end + offset)) {
      if (shown - offset - (ticks.at(-1)?.seconds ?? Number.NEGATIVE_INFINITY) < spacing) continue;
      const { day, minuteOfDay, second } = fromUnixSeconds(shown);
      const parts = [Math.floor(minuteOfDay / 60), minuteOfDay % 60, ...(step < 60 ? [second] : [])];
      const date = hasDate && day !== null && day !== lastDay ? `\n${formatDay(day)}` : "";
      ticks.push({ seconds: shown - offset, label: parts.map(twoDigits).join(":") + date });
      lastDay = day;
    }
  }
  return ticks;
}

/** What the clock showed at a place on the axis, to the millisecond. */
export function clockAt(stretches: readonly Stretch[], seconds: number): string | null {
  const stretch = stretches.find(({ from, to }) => from <= seconds && seconds <= to);
  if (stretch === undefined) return null;
  const milliseconds = Math.round(1000 * (seconds + stretch.offset));
  const whole = Math.floor(milliseconds / 1000);
  const time = fromUnixSeconds(whole, (milliseconds - 1000 * whole) / 1000).toString();
  return stretch.hasDate ? time : time.slice(time.indexOf("T") + 1);
}

/** What the clock showed at a row. Null if it showed nothing. */
export function clockOfRow({ seconds, times, stretches }: Rows, row: number): string | null {
  return row in times ? times[row] : clockAt(stretches, seconds[row]);
}

export function spelledTime(time: string): string {
  return `${plainTime(time)} UTC`;
}
