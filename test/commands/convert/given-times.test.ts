import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gpx, kml } from "@tmcw/togeojson";
import { expect, test } from "vitest";
import { folderWith, nmea } from "../../support/cli.js";
import { jsonLines, rows, xml } from "../../support/convert.js";
import { clock, log, rmc } from "../../support/logs.js";

/** Northward at 0.001° a second. */
const fixAt = (second) => rmc(clock(second), { at: `59${(10.2 + second * 0.06).toFixed(2)},N,02430.0,E` });
const seconds = (from, count) => Array.from({ length: count }, (_, index) => from + index);
const WITH_GAP = [...seconds(0, 12), ...seconds(30, 12)].map(fixAt);
const PHOTOS = "time,name\n2025-06-14T10:15:31Z,late\n2025-06-14T10:15:20Z,gap\n2025-06-14T10:15:02.5Z,early\n";

function at(times, lines, ...args) {
  const cwd = folderWith({ times, "a.nmea": log(lines) });
  return nmea(["convert", "a.nmea", "--at", "times", ...args], { cwd });
}
const table = (times, lines, columns, ...args) => rows(at(times, lines, "--to", "csv", "--columns", columns, ...args));

test("each time gets a row in the file's order, and one in a gap is counted", () => {
  const result = at(PHOTOS, WITH_GAP, "--to", "csv", "--columns", "label,time,lat,file");
  expect(rows(result)).toEqual([
    "late,2025-06-14T10:15:31Z,59.201000000,a.nmea",
    "gap,2025-06-14T10:15:20Z,,",
    "early,2025-06-14T10:15:02.5Z,59.172500000,a.nmea",
  ]);
  expect(result.stderr).toBe("nmea: --at: no position for 1 of 3 times: 1 in a gap (first at line 3)\n");
  expect(jsonLines(at(PHOTOS, WITH_GAP, "--to", "jsonl"))[1]).toEqual({
    time: "2025-06-14T10:15:20Z",
    lat: null,
    lon: null,
    label: "gap",
  });
});

test.each([
  ["gpx", (text) => gpx(xml(text))],
  ["kml", (text) => kml(xml(text))],
  ["geojson", JSON.parse],
])("%s gets named waypoints", (format, parse) => {
  const { features } = parse(at(PHOTOS, WITH_GAP, "--to", format).stdout);
  expect(features.map(({ properties, geometry }) => [properties.name, geometry])).toEqual([
    ["late", { type: "Point", coordinates: [24.5, 59.201] }],
    ["early", { type: "Point", coordinates: [24.5, 59.1725] }],
  ]);
});

test("a heading passes through north, and a position through the antimeridian", () => {
  const lines = [
    [rmc("101500", { at: "1000.0,N,17959.994,E" }), "HEHDT,358.0,T"],
    [rmc("101501", { at: "1000.0,N,17959.982,W" }), "HEHDT,2.0,T"],
  ];
  expect(table("2025-06-14T10:15:00.75Z\n", lines, "lon,heading_deg")).toEqual(["-179.999800000,1"]);
});

test("a leap second takes its second", () => {
  const lines = ["235959", "235960", "000000"].map((time, index) =>
    rmc(time, { date: index < 2 ? "311216" : "010117", at: `5900.${"069"[index]},N,02430.0,E` }),
  );
  expect(
    table("2016-12-31T23:59:59.5Z\n2016-12-31T23:59:60.5Z\n", lines, "lat").map((lat) => (+lat).toFixed(5)),
  ).toEqual(["59.00500", "59.01250"]);
});

test("a camera's local time needs --time-zone, and the message says so", () => {
  const times = "2025:06:14 13:15:02\n";
  const { code, stderr, stdout } = at(times, WITH_GAP, "--to", "csv");
  expect([code, stdout]).toEqual([1, ""]);
  expect(stderr).toMatch(/1 after the track.*from 2025-06-14T10:15:00Z to 2025-06-14T10:15:41Z.*--time-zone/);
  expect(table(times, WITH_GAP, "lat", "--time-zone", "Europe/Tallinn")).toEqual(["59.172000000"]);
});

test("no position is made up in a hidden place, nor across what a filter took out", () => {
  const times = "2025-06-14T10:15:04.5Z\n2025-06-14T10:15:05.1Z\n2025-06-14T10:15:08Z\n";
  expect(table(times, WITH_GAP, "lat", "--hide", "59.1745,24.5,10m")).toEqual(['""', "59.175100000", "59.178000000"]);
  expect(table(times, WITH_GAP, "lat", "--hide", "59.175,24.5,5m")).toEqual(['""', '""', "59.178000000"]);
});

test("each time is found in whichever input has it", () => {
  const cwd = folderWith({ times: PHOTOS, a: log(WITH_GAP.slice(0, 12)), b: log(WITH_GAP.slice(12)) });
  const result = nmea(["convert", "a", "b", "--at", "times", "--to", "csv", "--columns", "label,file"], { cwd });
  expect(rows(result)).toEqual(["late,b", "gap,", "early,a"]);
  expect(result.stderr).toContain("1 in a gap");
});

test("the file of times is never overwritten, and options for a track are refused", () => {
  const cwd = folderWith({ "times.csv": PHOTOS, a: log(WITH_GAP) });
  expect(nmea(["convert", "a", "--at", "times.csv", "-o", "times.csv"], { cwd }).code).toBe(2);
  expect(readFileSync(join(cwd, "times.csv"), "utf8")).toBe(PHOTOS);
  expect(at(PHOTOS, WITH_GAP, "--to", "csv", "--every", "5s").stderr).toContain("leave out --every");
  expect(at(PHOTOS, WITH_GAP, "--to", "csv", "--receiver", "all").stderr).toContain("name one receiver");
});
