import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createFix } from "../../src/model/fix.js";
import { COLUMNS } from "../../src/output/csv-columns.js";
import { folderWith, nmea, ROOT } from "../support/cli.js";
import { convert, jsonLines, rows } from "../support/convert.js";
import { gga, log, rmc } from "../support/logs.js";

const withStation = (station) => `GPGGA,101500,5130.0,N,00030.0,W,2,08,0.9,31.4,M,18.2,M,1.2,${station}`;
const EVERYTHING = [
  `2025-06-14T10:15:00.25Z $${rmc("101500", { knots: "3.6" })}`,
  withStation("0417"),
  "GPGSA,A,3,01,02,03,04,,,,,,,,,2.5,0.9,2.1",
  "GPGSV,1,1,03,01,40,083,46,02,17,308,41,12,07,344,",
  "GPGST,101500,1,,,,3,4,6",
  "HEHDT,274.07,T",
  "SDDPT,4.5,0.3",
  "WIMWV,45.0,R,18.0,K,A",
  "WIMWD,200.0,T,195.0,M,,N,7.5,M",
  "YXMTW,17.5,C",
];
const CELLS = {
  time: "2025-06-14T10:15:00Z",
  lat: "51.500000000",
  lon: "-0.500000000",
  alt_m: "31.4",
  geoid_m: "18.2",
  speed_mps: "1.852",
  course_deg: "87.5",
  mode: "3d",
  quality: "dgps",
  sats_used: "8",
  hdop: "0.9",
  vdop: "2.1",
  pdop: "2.5",
  file: "stdin",
  line: "1",
  received: "2025-06-14T10:15:00.25Z",
  speed_kn: "3.6",
  speed_kmh: "6.667",
  ellipsoid_m: "49.6",
  h_error_m: "5",
  v_error_m: "6",
  heading_deg: "274.07",
  dgps_age_s: "1.2",
  dgps_station: "0417",
  sats_in_view: "3",
  cn0_dbhz: "43.5",
  depth_m: "4.5",
  wind_angle_deg: "45",
  wind_speed_mps: "5",
  true_wind_dir_deg: "200",
  true_wind_speed_mps: "7.5",
  water_temp_c: "17.5",
  time_of_day: "10:15:00Z",
  receiver: "GP",
  mmsi: "",
};

test("the default columns are the promised ones, and what is missing is empty", () => {
  expect(convert("csv", ["GPGLL,5130.0,N,00030.0,W,101500,A"]).stdout).toBe(
    "time,lat,lon,alt_m,geoid_m,speed_mps,course_deg,mode,quality,sats_used,hdop,vdop,pdop\n" +
      "10:15:00Z,51.500000000,-0.500000000,,,,,,,,,,\n",
  );
});

test("--columns all gives every column, with the first ones in their promised order", () => {
  const [names, cells] = convert("csv", EVERYTHING, "--columns", "all").stdout.split("\n");
  expect(names).toBe(COLUMNS.map(({ name }) => name).join());
  expect(names).toMatch(new RegExp(`^${Object.keys(CELLS)},`));
  expect(cells.slice(0, Object.values(CELLS).join().length)).toBe(Object.values(CELLS).join());
});

test.each(COLUMNS.filter(({ name, topics }) => name in CELLS && topics.length > 0))(
  "$name has its sentences decoded on its own",
  ({ name }) => {
    expect(rows(convert("csv", EVERYTHING, "--columns", name))).toEqual([CELLS[name]]);
  },
);

test("a row of one empty cell is not an empty line", () => {
  expect(rows(convert("csv", [rmc("101500")], "--columns", "hdop"))).toEqual(['""']);
});

test.each([
  [";", ";"],
  ["tab", "\t"],
  ["\\t", "\t"],
])("--delimiter %s", (given, delimiter) => {
  const { stdout } = convert("csv", [gga("101500")], "--columns", "hdop,alt_m", "--delimiter", given);
  expect(stdout).toBe(`hdop${delimiter}alt_m\n0.9${delimiter}31.4\n`);
});

test("a .tsv file gets tabs", () => {
  const cwd = folderWith();
  nmea(["convert", "--columns", "hdop,alt_m", "-o", "a.TSV"], { input: log(gga("101500")), cwd });
  expect(readFileSync(join(cwd, "a.TSV"), "utf8")).toBe("hdop\talt_m\n0.9\t31.4\n");
});

test("text from a log cannot become a formula, another cell or another row", () => {
  const stations = ["=1+1", "+1", "-1", "@SUM(A1)", "^20=1", "a^2C=1", "a;=1", 'a"b', "a^0A=1"];
  expect(rows(convert("csv", stations.map(withStation), "--columns", "dgps_station"))).toEqual([
    "'=1+1",
    "'+1",
    "'-1",
    "'@SUM(A1)",
    "'=1",
    '"a,=1"',
    '"a;=1"',
    '"a""b"',
    "a\\x0A=1",
  ]);
});

test("nor can a file's name", () => {
  const cwd = folderWith({ "=1+1": log(rmc("101500")) });
  expect(rows(nmea(["convert", "--to", "csv", "--columns", "file", "=1+1"], { cwd }))).toEqual(["'=1+1"]);
});

test("a JSON line holds every member of a Fix, and leaves out what is missing", () => {
  const [whole, bare] = jsonLines(convert("jsonl", [EVERYTHING, "GPGLL,5130.0,N,00030.0,W,101501,A"]));
  expect(Object.keys(whole)).toEqual(expect.arrayContaining([...Object.keys(createFix(0, 0)), "file"]));
  expect(whole).toMatchObject({ speedMps: 1.852, dgpsStation: "0417", meanSnrDbHz: 43.5, trueWindSpeedMps: 7.5 });
  expect(bare).toEqual({ time: "2025-06-14T10:15:01Z", lat: 51.5, lon: -0.5, line: 11, receiver: "GP", file: "stdin" });
});

test("the manual lists every JSON field", () => {
  const [, section] = /### JSON Lines(.*?)###/s.exec(readFileSync(join(ROOT, "docs/convert.md"), "utf8"));
  expect(Object.keys(createFix(0, 0)).filter((name) => !section.includes(`\`${name}\``))).toEqual([]);
});
