import { describe, expect, test } from "vitest";
import { formatDay } from "../../src/model/calendar.js";
import { parseTimeZone } from "../../src/model/time-zone.js";
import { parseUtcTime } from "../../src/model/utc-time.js";

const toUtc = (zone, local, previous = "") =>
  parseTimeZone(zone).toUtc(parseUtcTime(local), parseUtcTime(previous))?.toString() ?? null;

// Expected values are from GNU date.
describe("a time zone", () => {
  test.each([
    ["Europe/Berlin", "2025-06-14T12:00:00.25", "2025-06-14T10:00:00.25Z"],
    ["europe/berlin", "2025-01-01T00:30:00", "2024-12-31T23:30:00Z"],
    ["Europe/Berlin", "2017-01-01T00:59:60", "2016-12-31T23:59:60Z"],
    ["Europe/Berlin", "2025-03-30T01:59:59", "2025-03-30T00:59:59Z"],
    ["Europe/Berlin", "2025-03-30T02:30:00", null],
    ["Europe/Berlin", "2025-03-30T03:00:00", "2025-03-30T01:00:00Z"],
    ["Europe/Berlin", "12:00:00", null],
    ["Pacific/Auckland", "2025-09-28T03:00:00", "2025-09-27T14:00:00Z"],
    ["America/St_Johns", "2025-06-14T23:00:00", "2025-06-15T01:30:00Z"],
    ["+05:45", "03:00:00", "21:15:00Z"],
    ["-0330", "2025-06-14T12:00:00", "2025-06-14T15:30:00Z"],
    ["UTC+2", "2025-06-14T12:00:00", "2025-06-14T10:00:00Z"],
    ["utc", "2025-06-14T12:00:00", "2025-06-14T12:00:00Z"],
  ])("%s shows %s at %s", (zone, local, utc) => expect(toUtc(zone, local)).toBe(utc));

  test("tells the two passes of the repeated hour by the time before", () => {
    expect(toUtc("Europe/Berlin", "2025-10-26T02:00:00")).toBe("2025-10-26T00:00:00Z");
    expect(toUtc("Europe/Berlin", "2025-10-26T02:30:00", "2025-10-26T00:29:59Z")).toBe("2025-10-26T00:30:00Z");
    expect(toUtc("Europe/Berlin", "2025-10-26T02:00:00", "2025-10-26T00:59:59Z")).toBe("2025-10-26T01:00:00Z");
  });

  test.each([
    ["Europe/Berlin", "2025-06-14T21:59:59Z", "2025-06-14"],
    ["Europe/Berlin", "2025-06-14T22:00:00Z", "2025-06-15"],
    ["Europe/Berlin", "2025-10-26T22:30:00Z", "2025-10-26"],
    ["-08:00", "2025-06-14T07:00:00Z", "2025-06-13"],
  ])("in %s, %s is on %s", (zone, utc, day) => {
    expect(formatDay(parseTimeZone(zone).localDay(parseUtcTime(utc)))).toBe(day);
  });

  test.each(["Berlin", "BST", "+25:00", "2", ""])("%j is refused with examples", (text) => {
    expect(() => parseTimeZone(text)).toThrow("such as Europe/Berlin, or an offset such as +02:00");
  });
});
