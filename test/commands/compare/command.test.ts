import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { describe, expect, it, onTestFinished } from "vitest";
import { displaced, drive, HOME, moved, range, straight, varying } from "../../analysis/comparison/support.js";
import { folderWith, nmea, startNmea } from "../../support/cli.js";
import { log } from "../../support/logs.js";

const MINUTE = range(0, 60);
const TRUTH = drive(varying, MINUTE);
const beside = (right, options?) => drive(displaced(varying, { right }), MINUTE, options);

/** Compares standard input, or the files that `args` name, with truth.nmea. */
function compare(input, args = [], files = {}) {
  const cwd = folderWith({ "truth.nmea": TRUTH, ...files });
  const run = nmea(["compare", "--against", "truth.nmea", ...args], { input, cwd });
  return { ...run, cwd, words: run.stdout.replace(/\s+/g, " ") };
}

describe("nmea compare", () => {
  it("gives the errors as text that fits a terminal", () => {
    const { code, stdout, stderr, words } = compare(beside(2, { alt: 29, sigma: 2.5 }));
    expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
    expect(words).toContain("Matched 60 of 60 fixes Coverage 100% of the reference's span Clock no clear lag");
    expect(words).toContain("Vertical 1.00 1.00 1.00 1.00 1.00 -1.00 Cross-track 2.00 2.00 2.00 2.00 2.00 2.00");
    expect(words).toContain("own error estimate held horizontally in 100% of 60 fixes");
    expect(Math.max(...stdout.split("\n").map(({ length }) => length))).toBeLessThanOrEqual(80);
  });

  it("puts several inputs side by side, and fails if one is past the limit", () => {
    const files = { "a.nmea": beside(1), "b.nmea": beside(3.048), "empty.nmea": "" };
    const { code, words } = compare("", ["a.nmea", "b.nmea", "--max-error", "2", "--units", "imperial"], files);
    expect(code).toBe(1);
    expect(words).toMatch(/Passed .* Failed .* Side by side \(ft\) .* a.nmea 60 100% 3.28 .* b.nmea 60 100% 10.00/);
    const json = JSON.parse(compare("", [...Object.keys(files), "--max-error", "2", "--format", "json"], files).stdout);
    expect(json).toMatchObject({ ok: false, files: [{ ok: true }, { ok: false }, { ok: false, matched: 0 }] });
  });

  it.each([
    [18, "18 s late, as if the input kept GPS time"],
    [-18, "18 s early, as if the reference kept GPS time"],
    [0.25, "0.25 s late; --shift auto removes that"],
  ])("names a lag of %s s in words, in any format", (late, said) => {
    const input = drive(varying, MINUTE, { late });
    expect(compare(input).words).toContain(said);
    expect(compare(input, ["--format", "csv"]).stderr).toContain(said);
  });

  it.each(["auto", "-45s", "-45"])("shifts a pipe by %s", (shift) => {
    const { stdout } = compare(drive(varying, MINUTE, { late: -45 }), ["--shift", shift, "--format", "json"]);
    expect(JSON.parse(stdout).files).toMatchObject([
      { matched: 60, lagSeconds: -45, shiftSeconds: -45, horizontalMeters: { max: 0 } },
    ]);
  });

  it("takes the reference from a pipe, and GPX as an input", () => {
    const cwd = folderWith({ "a.gpx": nmea(["convert", "--to", "gpx"], { input: beside(2) }).stdout });
    const { stdout } = nmea(["compare", "--against", "-", "a.gpx", "--format", "json"], {
      input: gzipSync(TRUTH),
      cwd,
    });
    expect(JSON.parse(stdout).files).toMatchObject([{ matched: 60, horizontalMeters: { p50: expect.closeTo(2, 2) } }]);
  });

  it("takes each log of an archive as an input, and a named one as the reference", () => {
    const logs = { "a.nmea": beside(1), "b.nmea": beside(2), "truth.nmea": TRUTH };
    const cwd = folderWith({
      "logs.zip": zipSync(Object.fromEntries(Object.entries(logs).map(([name, text]) => [name, Buffer.from(text)]))),
    });
    const { stdout } = nmea(["compare", "--against", "logs.zip/truth.nmea", "logs.zip", "--format", "json"], { cwd });
    expect(
      JSON.parse(stdout).files.map(({ file, horizontalMeters }) => [file, Math.round(horizontalMeters.p50)]),
    ).toEqual([
      ["logs.zip/a.nmea", 1],
      ["logs.zip/b.nmea", 2],
      ["logs.zip/truth.nmea", 0],
    ]);
    expect(nmea(["compare", "--against", "logs.zip", "logs.zip"], { cwd })).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("logs.zip/a.nmea"),
    });
  });

  it("reads two live sides at once", async () => {
    const sockets = [];
    // Neither server speaks until both have a client.
    const ports = await Promise.all(
      [TRUTH, beside(2)].map(async (text) => {
        const server = createServer((socket) => {
          if (sockets.push(() => socket.end(text)) === 2) for (const send of sockets) send();
        });
        onTestFinished(() => void server.close());
        await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
        return server.address().port;
      }),
    );
    const run = startNmea([
      "compare",
      "--format",
      "json",
      "--against",
      ...ports.map((port) => `tcp://127.0.0.1:${port}`),
    ]);
    expect(await run.exited).toBe(0);
    expect(JSON.parse(run.stdout).files).toMatchObject([{ matched: 60 }]);
  });

  it("takes a surveyed point in the south and west", () => {
    const input = drive(() => moved({ lat: -33.5, lon: -70.5 }, 0, 3), MINUTE);
    const { stdout, stderr } = nmea(["compare", "--against", "-33.5,-70.5,29", "--format", "json"], { input });
    expect(JSON.parse(stdout).files).toMatchObject([
      { reference: "-33.5,-70.5,29", horizontalMeters: { p95: expect.closeTo(3, 3) }, verticalMeters: { mean: 1 } },
    ]);
    expect(stderr).toContain("taken to be above sea level");
  });

  it("writes a CSV row for each fix, chosen by -o's extension", () => {
    const north = straight(HOME, 0);
    const files = {
      "truth.nmea": drive(north, range(0, 10)),
      "a,b.nmea": drive(displaced(north, { right: -3, ahead: 4 }), [9, 10], { alt: 31 }),
    };
    const { cwd } = compare("", ["a,b.nmea", "-o", "out.csv"], files);
    expect(
      readFileSync(join(cwd, "out.csv"), "utf8")
        .replace(/(59|23|24)\.\d{9}/g, "deg")
        .split("\n"),
    ).toEqual([
      "time,lat,lon,quality,stated_horizontal_m,stated_vertical_m,ref_lat,ref_lon,horizontal_m,vertical_m,cross_track_m,along_track_m,east_m,north_m,height_kind,unmatched,file,receiver,line",
      '2025-06-14T10:15:09Z,deg,deg,gps,,,deg,deg,5,1,-3,4,-3,4,ellipsoid,,"a,b.nmea",,1',
      '2025-06-14T10:15:10Z,deg,deg,gps,,,,,,,,,,,,after-reference,"a,b.nmea",,3',
      "",
    ]);
  });

  it.each([
    [
      "heights without a geoid",
      beside(0, { geoid: "" }),
      {},
      /60 heights are compared above sea level, because the input does not.*error\n/,
    ],
    [
      "an input's heights above the ellipsoid",
      beside(0, { geoid: "", alt: 48 }),
      {},
      /the input probably gives heights above the ellipsoid/,
    ],
    [
      "a reference's",
      TRUTH,
      { "truth.nmea": beside(0, { geoid: "", alt: 48 }) },
      /the reference probably gives heights above/,
    ],
    [
      "another datum",
      log("GPDTM,W72,,0.0,N,0.0,E,0.0,W84") + TRUTH,
      {},
      /its datum is W72 and the reference's is WGS 84/,
    ],
    ["a short overlap", drive(varying, range(55, 90)), {}, /leave most fixes out: matched 5 of 35 fixes/],
    ["another trip", beside(5000), {}, /over 1.00 km from the reference/],
    ["a slow reference", TRUTH, { "truth.nmea": drive(varying, range(0, 70, 10)) }, /straight line over up to 10 s/],
  ])("warns of %s", (_, input, files, said) => {
    expect(compare(input, [], files)).toMatchObject({ code: 0, stderr: expect.stringMatching(said) });
  });

  it.each([
    [
      "no time in common",
      beside(0, { late: 600 }),
      {},
      /10:25:00 to 10:25:59 UTC, and truth.nmea from 2025-06-14 10:15:00 to 10:15:59/,
    ],
    ["a week rollover", beside(0, { late: -7168 * 86_400 }), {}, /1024 weeks apart, which --fix-rollover corrects/],
    ["an input without a fix", beside(0, { quality: 0 }), {}, /^nmea: stdin: no fix in 60 epochs[^\n]*\n$/],
    [
      "a reference without one",
      TRUTH,
      { "truth.nmea": beside(0, { quality: 0 }) },
      /^nmea: truth.nmea: no fix in 60 epochs[^\n]*\n$/,
    ],
    [
      "an input without times",
      '<gpx><trk><trkseg><trkpt lat="59" lon="24"/></trkseg></trk></gpx>',
      {},
      /no fix has a time/,
    ],
  ])("exits with 1 and writes no page for %s", (_, input, files, said) => {
    const { code, stderr, cwd } = compare(input, ["-o", "out.html"], files);
    expect({ code, stderr }).toEqual({ code: 1, stderr: expect.stringMatching(said) });
    expect(existsSync(join(cwd, "out.html"))).toBe(false);
  });

  it("does not pass a log that is cut off", () => {
    const packed = gzipSync(beside(1));
    const { code, stdout } = compare(packed.subarray(0, packed.length / 2), ["--format", "json"]);
    expect({ code, ok: JSON.parse(stdout).ok }).toEqual({ code: 2, ok: false });
  });

  it.each([
    [[], /name the reference/],
    [["--against", "-"], /cannot both be standard input/],
    [["--against", "missing.nmea"], /^nmea: cannot read missing.nmea[^\n]*\n$/],
    [["--against", "95,24"], /not on Earth/],
    [["--against", "truth.nmea", "--shift", "soon"], /--shift: expected auto/],
    [["--against", "truth.nmea", "-o", "truth.nmea"], /also an input/],
  ])("refuses %j", (args, said) => {
    const cwd = folderWith({ "truth.nmea": TRUTH });
    expect(nmea(["compare", ...args], { input: TRUTH, cwd })).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(said),
    });
    expect(readFileSync(join(cwd, "truth.nmea"), "utf8")).toBe(TRUTH);
  });
});

describe("coverage, a lever arm and filters", () => {
  const resultOf = (input, ...args) => JSON.parse(compare(input, ["--format", "json", ...args]).stdout).files[0];
  const during = (...seconds) => drive(varying, seconds.flat());

  it.each([
    ["at other instants", during(range(-0.5, 61)), [], 100],
    ["at a slower rate", during(range(-8, 72, 10)), [], 100],
    ["that stops", during(range(0, 10)), [], (100 * 9.5) / 59],
    ["with a gap", during(range(0, 20), range(40, 60)), [], (100 * 39) / 59],
    ["that loses every other fix", drive(varying, MINUTE, { quality: (second) => second % 2 }), [], 50],
    ["that repeats itself", during(range(30, 40), range(30, 40)), [], (100 * 10) / 59],
    ["within --since and --until", during(range(10, 20)), ["--since", "10:15:10", "--until", "10:15:30"], 47.5],
  ])("of an input %s", (_, input, args, percent) => {
    expect(resultOf(input, ...args).coveragePercent).toBeCloseTo(percent, 3);
  });

  it("fails under --min-coverage, and where there is no span to check", () => {
    const short = compare(during(range(0, 10)), ["--max-error", "1", "--min-coverage", "90"]);
    expect([short.code, short.words]).toEqual([
      1,
      expect.stringContaining("Failed the coverage of 16.1% is under the limit of 90%"),
    ]);
    expect(compare(TRUTH, ["--min-coverage", "100"]).code).toBe(0);
    const point = compare(TRUTH, ["--against", "59,24", "--min-coverage", "1"]);
    expect([point.code, point.words]).toEqual([1, expect.stringContaining("cannot be checked")]);
  });

  it("takes a lever arm off the errors and the lag, and says where it cannot", () => {
    const files = { "truth.nmea": drive(straight(), MINUTE) };
    const input = drive(displaced(straight(), { right: -2, ahead: 3 }), MINUTE, { alt: 31.5 });
    const [result] = JSON.parse(compare(input, ["--format", "json", "--offset", "3,-2,1.5"], files).stdout).files;
    expect(result).toMatchObject({
      lagSeconds: 0,
      horizontalMeters: { max: expect.closeTo(0, 2.5) },
      verticalMeters: { max: 0 },
    });
    expect(compare(input, ["--against", "59,24", "--offset", "-1,0,0"]).stderr).toContain(
      "only the height of --offset",
    );
    expect(compare(input, ["--offset", "1,2"]).code).toBe(2);
  });

  it("filters the input and not the reference, and says when nothing is left", () => {
    expect(resultOf(during(range(0.5, 59)), "--since", "10:15:10.2", "--until", "10:15:19.8").matched).toBe(10);
    const { code, stderr } = compare(TRUTH, ["--min-quality", "rtk-fixed"]);
    expect([code, stderr]).toEqual([1, expect.stringContaining("loosen the filters")]);
  });

  it("compares a table's heights above the ellipsoid, unless the reference has no geoid", () => {
    const input = `time,lat,lon,ellipsoid_m\n2025-06-14T10:15:00Z,${HOME.lat}.0,${HOME.lon}.0,49\n`;
    expect(resultOf(input)).toMatchObject({ verticalMeters: { mean: 1 }, heights: { ellipsoid: 1 } });
    expect(compare(input, [], { "truth.nmea": drive(varying, MINUTE, { geoid: "" }) }).stderr).toContain(
      "heights are not compared",
    );
  });
});
