import { describe, expect, it } from "vitest";
import { clockAt, clockTicks } from "../../../src/cli/html/clock-ticks.js";
import { TimeAxis } from "../../../src/cli/html/time-axis.js";
import { parseUtcTime } from "../../../src/model/utc-time.js";

/** Points are `[seconds, time]`; one without a time is a break. */
function axisOf(points) {
  return new TimeAxis({
    seconds: points.map(([seconds]) => seconds),
    times: points.map(([, time]) => (time ? parseUtcTime(time) : null)),
  });
}

const run = (from, count, start) =>
  Array.from({ length: count }, (_, index) => [from + index, new Date(Date.parse(start) + index * 1000).toISOString()]);

const ticksOf = (axis, spacing) =>
  clockTicks(axis.stretches(), 0, axis.places.at(-1), spacing).map(({ seconds, label }) => [seconds, label]);

describe("the time axis", () => {
  it("ticks at round times, and gives the date where it changes", () => {
    expect(ticksOf(axisOf(run(0, 200, "2025-06-14T23:57:50Z")), 45)).toEqual([
      [10, "23:58\n2025-06-14"],
      [70, "23:59"],
      [130, "00:00\n2025-06-15"],
      [190, "00:01"],
    ]);
  });

  it("gives no date for a log that has none", () => {
    const axis = axisOf([
      [0, "10:00:00"],
      [5, "10:00:05"],
    ]);
    expect(ticksOf(axis, 5)).toEqual([
      [0, "10:00:00"],
      [5, "10:00:05"],
    ]);
    expect(clockAt(axis.stretches(), 2.5)).toBe("10:00:02.5Z");
  });

  it("makes room for a leap second", () => {
    const axis = axisOf([
      ...run(0, 10, "2016-12-31T23:59:50Z"),
      [10, "2016-12-31T23:59:60Z"],
      ...run(11, 10, "2017-01-01T00:00:00Z"),
    ]);
    expect(ticksOf(axis, 10)).toEqual([
      [0, "23:59:50\n2016-12-31"],
      [11, "00:00:00\n2017-01-01"],
    ]);
  });

  it("leaves a short gap its true length", () => {
    const axis = axisOf([...run(0, 50, "2025-06-14T10:00:00Z"), [64.5], ...run(80, 50, "2025-06-14T10:01:20Z")]);
    expect([axis.shortensGaps, axis.placeOf(80)]).toEqual([false, 80]);
  });

  it("shortens a week between two drives, and still tells the true time", () => {
    const week = 7 * 86_400;
    const axis = axisOf([
      ...run(0, 101, "2025-06-14T10:00:00Z"),
      [week / 2],
      ...run(week, 101, "2025-06-21T10:00:00Z"),
    ]);
    // 200 s of data, and a twentieth of that for the gap.
    expect([axis.placeOf(100), axis.placeOf(week), axis.placeOf(week + 100)]).toEqual([100, 110, 210]);
    expect([30, 105, 140].map((place) => clockAt(axis.stretches(), place))).toEqual([
      "2025-06-14T10:00:30Z",
      null,
      "2025-06-21T10:00:30Z",
    ]);
  });
});
