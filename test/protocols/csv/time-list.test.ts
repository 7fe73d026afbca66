import { expect, it } from "vitest";
import { parseTimeZone } from "../../../src/model/time-zone.js";
import { readTimeList } from "../../../src/protocols/csv/time-list.js";

const listIn = (text) => readTimeList("marks", Buffer.from(text), parseTimeZone("+02:00"));

it.each([
  ["2025-06-14T10:15:00Z\n", null],
  ["# marks of 14 June\n\n2025-06-14 12:15:00", null],
  ["1749896100 a.jpg", "a.jpg"],
  ["2025-06-14 12:15:00 a.jpg", "a.jpg"],
  ["a.jpg,2025-06-14 12:15:00", "a.jpg"],
  ["2025-06-14T10:15:00Z,a.jpg", "a.jpg"],
  ["a.jpg;2025-06-14;12:15:00", "a.jpg"],
  ["SourceFile,DateTimeOriginal\na.jpg,2025:06:14 12:15:00", "a.jpg"],
  ["Bild\tZeit\na.jpg\t14.06.2025 12:15:00", "a.jpg"],
  ["date,time,id\n2025-06-14,12:15:00,7", "7"],
  ["time\n2025-06-14 12:15:00", null],
])("reads %j", (text, label) => {
  const { entries, notices } = listIn(text);
  expect([entries.map((entry) => [String(entry.time), entry.label]), notices]).toEqual([
    [["2025-06-14T10:15:00Z", label]],
    [],
  ]);
});

it("names a line that is no time, and refuses a file without any", () => {
  expect(listIn("10:15:00Z\nsoon\n").notices).toEqual([expect.stringContaining('line 2: time "soon"')]);
  expect(() => listIn("a,b\n")).toThrow("marks: no times");
});
