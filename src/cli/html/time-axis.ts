// The charts' axis: the time that passed, but with gaps shortened where they would leave no room for the data.
import { SECONDS_PER_DAY } from "../../model/calendar.js";
import { secondsShown, toMicroseconds, type UtcTime } from "../../model/utc-time.js";
import { clockAt } from "./clock-ticks.js";
import type { Rows, Stretch } from "./page-data.js";
import { indexAt } from "./search.js";

/** A shortened gap, which is two steps of a series, takes a twentieth of the room that the data does. */
const DATA_PER_HALF_GAP = 40;
const CLOCK_SLACK_SECONDS = 0.02;

interface Series {
  /** The time that passed. */
  readonly seconds: readonly number[];
  /** What the clock showed. Null in a gap. */
  readonly times: readonly (UtcTime | null)[];
  /** Where there are readings though the clock showed nothing. */
  readonly hasReadings?: readonly boolean[];
}

/** Since 1970, or without a date since midnight. */
function secondsSinceOrigin({ day, secondOfDay }: UtcTime): number {
  return (day ?? 0) * SECONDS_PER_DAY + secondOfDay;
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

function shortened({ seconds, times, hasReadings }: Series): number[] | null {
  const steps = seconds.slice(1).map((to, index) => to - seconds[index]);
  const isEmpty = (index: number): boolean => times[index] === null && !hasReadings?.[index];
  const isGap = (index: number): boolean => isEmpty(index) || isEmpty(index + 1);
  const dataSteps = steps.filter((_, index) => !isGap(index));
  if (dataSteps.length === 0) return null;
  const longest = Math.max(...dataSteps, sum(dataSteps) / DATA_PER_HALF_GAP);
  const kept = steps.map((step) => Math.min(step, longest));
  if (sum(kept) > sum(steps) / 2) return null;
  const places = [seconds[0]];
  for (const step of kept) places.push(places[places.length - 1] + step);
  return places;
}

export class TimeAxis {
  /** The place of each point of the series. */
  readonly places: number[];
  readonly shortensGaps: boolean;

  constructor(private readonly series: Series) {
    const places = shortened(series);
    this.places = (places ?? series.seconds).map(toMicroseconds);
    this.shortensGaps = places !== null;
  }

  /** @param elapsed On the axis of `StatsCollector.seconds`. */
  placeOf(elapsed: number): number {
    if (!this.shortensGaps) return toMicroseconds(elapsed);
    const { places } = this;
    const { seconds } = this.series;
    const index = Math.min(indexAt(seconds, elapsed), seconds.length - 2);
    const share = (elapsed - seconds[index]) / (seconds[index + 1] - seconds[index]);
    return toMicroseconds(places[index] + (places[index + 1] - places[index]) * (share || 0));
  }

  /** Those of the points that have the time, or if they were thinned out, where the clock passed it. */
  placesAt(time: UtcTime): number[] {
    const isThen = (shown: UtcTime | null): boolean => shown !== null && secondsShown(shown, time) === 0;
    const kept = this.places.filter((_, index) => isThen(this.series.times[index]));
    if (kept.length > 0) return kept;
    return this.stretches().flatMap(({ from, to, offset }) => {
      const place = toMicroseconds(secondsSinceOrigin(time) - offset);
      return from <= place && place <= to ? place : [];
    });
  }

  /** The part of the charts' data that describes this axis. */
  data(): Pick<Rows, "seconds" | "times" | "stretches"> {
    const stretches = this.stretches();
    const times = this.series.times
      .map((time, row) => [row, time?.toString() ?? null] as const)
      .filter(([row, shown]) => shown !== clockAt(stretches, this.places[row]));
    return { seconds: this.places, times: Object.fromEntries(times), stretches };
  }

  /** A leap second, a step of the clock and a shortened gap each end one. */
  stretches(): Stretch[] {
    const found: Stretch[] = [];
    for (const [index, time] of this.series.times.entries()) {
      if (time === null || time.second >= 60) continue;
      const place = this.places[index];
      const offset = secondsSinceOrigin(time) - place;
      const last = found.at(-1);
      if (last !== undefined && Math.abs(offset - last.offset) < CLOCK_SLACK_SECONDS) last.to = place;
      else found.push({ from: place, to: place, offset: toMicroseconds(offset), hasDate: time.day !== null });
    }
    return found;
  }
}
