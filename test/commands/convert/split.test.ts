import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gpx } from "@tmcw/togeojson";
import { expect, test } from "vitest";
import { FORMATS } from "../../../src/output/registry.js";
import { positionReport, sentences } from "../../support/ais.js";
import { folderWith, nmea } from "../../support/cli.js";
import { convert, rows, texts, xml } from "../../support/convert.js";
import { clock, gga, log, rmc } from "../../support/logs.js";

/** A fix every 10 s: each leg is its length in minutes and whether the boat sails north, lies still or logs nothing. */
function outing(...legs) {
  const lines = [];
  let [second, minutesNorth] = [0, 10];
  for (const [minutes, kind] of legs) {
    for (const end = second + minutes * 60; second < end; second += 10) {
      const at = `59${minutesNorth.toFixed(4)},N,02444.0,E`;
      if (kind !== "off") lines.push(rmc(clock(second), { at, knots: kind === "sail" ? "6.0" : "0.0" }));
      if (kind === "sail") minutesNorth += 1 / 60;
    }
  }
  return lines;
}

const tracksOf = ({ stdout }) =>
  gpx(xml(stdout)).features.map(({ properties: { name, coordinateProperties } }) => {
    const times = coordinateProperties.times.flat();
    return [name, times[0].slice(11, 19), times.length];
  });

const MIDNIGHT = [
  rmc("205959"),
  rmc("210000"),
  rmc("235959"),
  rmc("000000", { date: "150625" }),
  rmc("000001", { date: "150625" }),
];

test("a trip's track runs until the last fix at rest, which starts the next, and no fix is lost", () => {
  const lines = outing([15, "rest"], [5, "sail"], [5, "rest"], [5, "sail"], [20, "rest"], [5, "sail"]);
  expect(tracksOf(convert("gpx", lines, "--split", "trip"))).toEqual([
    ["stdin trip 1", "10:15:00", 299],
    ["stdin trip 2", "11:04:50", 31],
  ]);
});

test("after a pause in the data, the wait before leaving belongs to the next trip, if there is one", () => {
  const lines = outing([5, "sail"], [60, "off"], [5, "rest"], [5, "sail"], [60, "off"], [5, "rest"]);
  expect(tracksOf(convert("gpx", lines, "--split", "trip"))).toEqual([
    ["stdin trip 1", "10:15:00", 30],
    ["stdin trip 2", "11:20:00", 90],
  ]);
});

test("thinning keeps the ends of each trip", () => {
  const lines = outing([5, "sail"], [20, "rest"], [5, "sail"]);
  expect(tracksOf(convert("gpx", lines, "--split", "trip", "--simplify", "5m"))).toEqual([
    ["stdin trip 1", "10:15:00", 2],
    ["stdin trip 2", "10:39:50", 2],
  ]);
});

test("a day ends at midnight in --time-zone, and a table names it in its label", () => {
  const days = (...args) =>
    rows(convert("csv", MIDNIGHT, "--split", "day", ...args)).map((row) => row.slice(-"2025-06-14".length));
  expect(days()).toEqual([14, 14, 14, 15, 15].map((day) => `2025-06-${day}`));
  expect(days("--time-zone", "Europe/Tallinn")).toEqual([14, 15, 15, 15, 15].map((day) => `2025-06-${day}`));
  expect(texts(convert("gpx", [gga("101500")], "--split", "day").stdout, "name")).toEqual(["stdin undated"]);
});

test.each(FORMATS.filter(({ name }) => name !== "parquet"))("a folder gets a $name file for each day", (format) => {
  const cwd = folderWith({ "a.nmea": log(MIDNIGHT) });
  const args = ["convert", "a.nmea", "--split", "day", "--to", format.name, "-o", "out/"];
  expect(nmea(args, { cwd })).toMatchObject({ code: 0, stderr: "" });
  const files = readdirSync(join(cwd, "out"));
  expect(files).toEqual(["14", "15"].map((day) => `a-2025-06-${day}.${format.extensions[0]}`));
  const times = (file) => readFileSync(join(cwd, "out", file), "utf8").match(/T\d\d:|RMC/g);
  expect(files.map((file) => times(file).length)).toEqual([3, 2]);
});

test("in a folder, waypoints get a file of their own, and NMEA keeps what came before the first fix", () => {
  const text = log(rmc("205958", { status: "V" }), "GPWPL,4917.16,N,12310.64,W,003", MIDNIGHT);
  const cwd = folderWith({ "a.nmea": text });
  for (const to of ["gpx", "nmea"]) nmea(["convert", "a.nmea", "--split", "day", "--to", to, "-o", `${to}/`], { cwd });
  const read = (folder) => readdirSync(join(cwd, folder)).map((file) => readFileSync(join(cwd, folder, file), "utf8"));
  expect(read("gpx").map((file) => texts(file, "name"))).toEqual([["a 2025-06-14"], ["a 2025-06-15"], ["003"]]);
  expect(read("nmea").join("")).toBe(text);
});

test("NMEA has no tracks to split a single file into", () => {
  expect(convert("nmea", MIDNIGHT, "--split", "day")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("needs a folder"),
  });
});

test("one --date for several logs gets a warning", () => {
  const cwd = folderWith({ "a.nmea": log(gga("101500")), "b.nmea": log(gga("101500")) });
  const run = (...inputs) => nmea(["convert", "--to", "csv", "--date", "2025-06-14", ...inputs], { cwd }).stderr;
  expect(run("a.nmea", "b.nmea")).toContain("--date name");
  expect(run("a.nmea")).toBe("");
});

test("in a folder, the fixes that a filter held back go in their own vessel's track", () => {
  const reports = [0, 1, 2].flatMap((step) => [
    rmc(clock(10 * step)),
    ...[999000001, 999000002].map((mmsi) =>
      sentences(positionReport({ mmsi, lat: 59 + step / 1000, lon: 24, second: 10 * step }))[0].trim(),
    ),
  ]);
  const cwd = folderWith({ "a.nmea": log(reports) });
  nmea(["convert", "a.nmea", "--vessels", "all", "--split", "day", "--simplify", "5m", "--to", "gpx", "-o", "out/"], {
    cwd,
  });
  const tracks = readdirSync(join(cwd, "out")).map((file) =>
    tracksOf({ stdout: readFileSync(join(cwd, "out", file), "utf8") }),
  );
  expect(tracks).toEqual([[["999000001 2025-06-14", "10:15:00", 2]], [["999000002 2025-06-14", "10:15:00", 2]]]);
});
