import { expect, test } from "vitest";
import { ClockSteps } from "../../src/model/clock-steps.js";
import { LeapSchedule } from "../../src/model/leap-schedule.js";
import { parseUtcTime } from "../../src/model/utc-time.js";

/** The steps between times written as seconds of 23:59 on `eve`, or with a + as seconds of the day after. */
function steps(schedule, [eve, next], seconds) {
  const clock = new ClockSteps(schedule);
  const timeOf = (text) => parseUtcTime(text[0] === "+" ? `${next}T00:00:${text.slice(1)}` : `${eve}T23:59:${text}`);
  return seconds
    .split(" ")
    .map((text) => clock.advance(timeOf(text)))
    .slice(1);
}

const SCHEDULE = LeapSchedule.builtIn();
const LEAP = ["2016-12-31", "2017-01-01"];
const ORDINARY = ["2025-06-14", "2025-06-15"];

test.each([
  ["second 60", "58 59 60 +00 +01", 1],
  ["a repeated 59", "58 59 59 +00 +01", 1],
  ["a repeated 00", "58 59 +00 +00 +01", 1],
  ["a repeated 59 at 2 Hz", "58.5 59.0 59.5 59.0 59.5 +00.0 +00.5 +01.0", 0.5],
  ["a repeated 00 at 2 Hz", "59.0 59.5 +00.0 +00.5 +00.0 +00.5 +01.0", 0.5],
])("%s is one second, with a schedule or without", (_, seconds, interval) => {
  expect(new Set(steps(SCHEDULE, LEAP, seconds))).toEqual(new Set([interval]));
  expect(new Set(steps(null, ORDINARY, seconds))).toEqual(new Set([interval]));
});

test("a repeat that is not due is marked, also where an epoch beside it was lost", () => {
  const clock = new ClockSteps(SCHEDULE);
  for (const second of ["59.4", "59.6", "59.8", "59.2"]) clock.advance(parseUtcTime(`23:59:${second}`));
  expect(clock.repeatsSecond).toBe(true);
});

test.each([
  ["a leap second that is not shown", SCHEDULE, LEAP, "58 +02", [5]],
  ["the same with no schedule", null, LEAP, "58 +02", [4]],
  ["a repeat that is not due", SCHEDULE, ORDINARY, "58 59 59 +00", [1, 0, 1]],
  ["a due repeat before the rate is known", SCHEDULE, LEAP, "59 59 +00", [1, 1]],
  ["a first reading in the second that may repeat", SCHEDULE, LEAP, "59 60 +00", [1, 1]],
  ["a first reading in second 60", SCHEDULE, LEAP, "60 +01", [2]],
  ["a receiver that says everything twice", null, ORDINARY, "58 58 59 59 +00", [0, 1, 0, 1]],
  ["two devices half a second apart", null, ORDINARY, "58.5 58.0 59.5 59.0", [-0.5, 1.5, -0.5]],
])("the steps of %s", (_, schedule, days, seconds, expected) => {
  expect(steps(schedule, days, seconds)).toEqual(expected);
});
