import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { folderWith, nmea, startNmea } from "../../support/cli.js";
import { convert, rows, texts } from "../../support/convert.js";
import { clock, gga, log, rmc } from "../../support/logs.js";

const TWO = [rmc("101500"), rmc("101501")];

test.each([
  ["a.gpx", "<gpx "],
  ["a.KML", "<kml "],
  ["a.geojson", "FeatureCollection"],
  ["a.csv", "time,lat,lon"],
  ["a.jsonl", '{"time":'],
  ["a.nmea", "$GPRMC"],
])("-o %s tells the format", (name, mark) => {
  const cwd = folderWith();
  expect(nmea(["convert", "-o", name], { input: log(TWO), cwd })).toMatchObject({ code: 0, stdout: "", stderr: "" });
  expect(readFileSync(join(cwd, name), "utf8")).toContain(mark);
});

test.each([
  [[], "no output format; give --to gpx"],
  [["-o", "a.shp"], "the name a.shp does not tell the format"],
  [["--to", "gxp"], 'did you mean "gpx"'],
  [["--to", "gpx", "--points"], "--points is for --to geojson"],
  [["--to", "csv", "--columns", "time,latt"], 'did you mean "lat"'],
  [["--to", "csv", "--delimiter", "."], "cannot separate columns"],
  [["--to", "csv", "--since", "yesterday"], "is not a time"],
  [["--to", "csv", "--since", "2025-06-15", "--until", "2025-06-14"], "--since is later than --until"],
])("%j is wrong usage", (args, message) => {
  const { code, stdout, stderr } = nmea(["convert", ...args], { input: log(TWO), cwd: folderWith() });
  expect([code, stdout, stderr.split("\n").length]).toEqual([2, "", 2]);
  expect(stderr).toContain(message);
});

test("several inputs give a track each, with nothing carried from one to the next", () => {
  const cwd = folderWith({ "a&b.nmea": log(TWO), "c.log": log(gga("101502")) });
  const { stdout, stderr } = nmea(["convert", "--to", "gpx", "a&b.nmea", "c.log"], { cwd });
  expect(texts(stdout, "name")).toEqual(["a&b", "c"]);
  expect(texts(stdout, "time")).toHaveLength(2);
  expect(stderr).toMatch(/^nmea: c\.log: no date for 1 fix/);
});

test("a missing input fails the run, but the others make a whole document", () => {
  const cwd = folderWith({ "a.nmea": log(TWO) });
  const { code, stdout, stderr } = nmea(["convert", "--to", "gpx", "gone.nmea", "a.nmea"], { cwd });
  expect([code, texts(stdout, "trkpt").length]).toEqual([2, 2]);
  expect(stderr).toMatch(/^nmea: .*gone\.nmea.*\n$/);
});

test("standard error says how much each filter left out", () => {
  const lines = [0, 1, 2, 3, 4].map((second) => [rmc(clock(second)), gga(clock(second), { sats: second + 3 })]);
  const run = convert(
    "csv",
    lines,
    "--columns",
    "sats_used",
    "--min-sats",
    "4",
    "--every",
    "2s",
    "--until",
    "2025-06-14",
  );
  expect(rows(run)).toEqual(["4", "6"]);
  expect(run.stderr).toBe("nmea: stdin: left out 3 of 5 fixes: 1 under --min-sats and 2 by --every\n");
});

test.each([
  [TWO, ["--min-quality", "dgps"], "loosen the filters"],
  [[rmc("101500", { status: "V" })], [], "no fix in 1 epoch"],
])("with nothing to write it exits 1 and leaves no file: %#", (lines, args, cause) => {
  const cwd = folderWith();
  const { code, stderr } = nmea(["convert", "-o", "a.gpx", ...args], { input: log(lines), cwd });
  expect([code, existsSync(join(cwd, "a.gpx"))]).toEqual([1, false]);
  expect(stderr).toContain(cause);
});

test("another datum is named", () => {
  expect(convert("gpx", ["PGRMM,NAD27 CONUS", TWO]).stderr).toContain('datum "NAD27 CONUS"');
});

test("a live track is written as it comes, and is whole after Ctrl-C", async () => {
  const endings = { gpx: "</gpx>\n", kml: "</kml>\n", geojson: "]}\n" };
  async function convertLive([format, ending]) {
    const run = startNmea(["convert", "--to", format]);
    let second = 0;
    const sendUntilSeen = () => {
      run.child.stdin.write(log(rmc(clock(second++))));
      expect(run.stdout).toContain("24.742796667");
    };
    await vi.waitFor(sendUntilSeen, { timeout: 30_000, interval: 300 });
    run.child.kill("SIGINT");
    expect([await run.exited, run.stdout.slice(-ending.length)], format).toEqual([0, ending]);
  }
  await Promise.all(Object.entries(endings).map(convertLive));
});
