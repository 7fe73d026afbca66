import { stripVTControlCharacters } from "node:util";
import { describe, expect, test } from "vitest";
import { folderWith, nmea, startNmea } from "../../support/cli.js";
import { until } from "../../support/live.js";
import { clock, gga, log, rmc } from "../../support/logs.js";
import { meters, times } from "../../support/stats.js";

/** 1,852 m in 100 s, which is 36 kn, at 30.48 m, which is 100 ft. */
const drive = (date = "140625") =>
  log(
    times(101, (second) => {
      const at = meters(18.52 * second);
      return [
        rmc(clock(second), { at, knots: "36.0", date }),
        gga(clock(second), { at, alt: "30.48", quality: second < 25 ? 1 : 4 }),
      ];
    }),
  );
const stats = (input, ...args) => nmea(["stats", ...args], { input });
const json = (input, ...args) => JSON.parse(stats(input, "--format", "json", ...args).stdout);
const widest = (text) => Math.max(...text.split("\n").map((line) => line.length));

test("the first screen answers the question", () => {
  const { code, stdout, stderr } = stats(drive());
  expect([code, stderr]).toEqual([0, ""]);
  expect(stdout.split("\n\n")[0].split("\n")).toEqual([
    "stdin",
    "  Span        2025-06-14 10:15:00 to 10:16:40 UTC (1 min 40 s)",
    "  Data        202 sentences of 2 types, epochs at 1 Hz",
    "  Fix         100% (101 of 101 epochs), coverage 100%, from the start",
    "  Satellites  typically 8 in use",
    "  Distance    1.85 km in 1 min 40 s of moving",
    "  Speed       66.7 km/h on average while moving, 66.7 km/h at most",
    "  Line        157 bytes a second; needs 4800 baud",
    "  Problems    none",
  ]);
  expect(stdout).toMatch(/rtk-fixed +76 +75\.2% +█+\n +gps +25 +24\.8%/);
  expect(stdout.match(/(?<=\n\n)\S.*/g)).toEqual(["Trips", "Cycle", "Fix quality", "Extent", "Geometry", "Sentences"]);
});

test.each([
  ["nautical", ["1.00 NM", "36.0 kn", "30.5 m"]],
  ["imperial", ["1.15 mi", "41.4 mph", "100.0 ft"]],
])("--units %s changes the text and not the JSON", (units, expected) => {
  const { stdout } = stats(drive(), "--units", units);
  for (const text of expected) expect(stdout).toContain(text);
  expect(json(drive(), "--units", units).files[0]).toMatchObject({ distanceMeters: 1852, maxSpeedMps: 18.52 });
});

test("the sample trip shows what its simulator put in it", () => {
  const { stdout } = nmea(["stats", "samples/trip.nmea"]);
  expect(stdout).toContain("the first after 27 s");
  expect(stdout).toMatch(/Fix lost +once, for 14 s from/);
  expect(stdout).toMatch(/Speed +[▁-█ ]{40} {2}0\.0 to/);
  expect(widest(stdout)).toBeLessThanOrEqual(80);
  for (const system of ["GPS", "GLONASS", "Galileo", "BeiDou"])
    expect(stdout).toMatch(new RegExp(`\n  ${system} +\\d+`));
});

test("problems are validate's errors and warnings, and do not fail the run", () => {
  const { code, stdout } = nmea(["stats", "--format", "json", "samples/damaged.nmea"]);
  const { problems } = JSON.parse(stdout).files[0];
  const { counts } = JSON.parse(nmea(["validate", "--format", "json", "samples/damaged.nmea"]).stdout).files[0];
  expect([code, problems.errors, problems.warnings]).toEqual([0, 3, 1]);
  expect(Object.fromEntries(problems.rules.map(({ rule, count }) => [rule, count]))).toEqual(counts);
});

describe("several inputs", () => {
  const files = { "a.nmea": drive("150625"), "b.nmea": drive() + log(rmc(clock(101), { status: "V" })) };

  test("get a total, which one input does not", () => {
    const { total } = JSON.parse(nmea(["stats", "--format", "json", "."], { cwd: folderWith(files) }).stdout);
    expect(total).toMatchObject({
      files: 2,
      sentences: 405,
      fixes: 202,
      start: "2025-06-14T10:15:00Z",
      end: "2025-06-15T10:16:40Z",
      durationSeconds: 201,
      fixRatePercent: expect.closeTo(20200 / 203, 5),
      distanceMeters: 3704,
      maxSpeedMps: 18.52,
      satellitesSeen: null,
      problems: { errors: 0, warnings: 1 },
    });
    expect(json(drive())).not.toHaveProperty("total");
  });

  test("count a satellite once", () => {
    const cwd = folderWith({
      "a.nmea": log("GPGSV,1,1,02,03,40,100,40,07,20,200,30"),
      "b.nmea": log("GPGSV,1,1,01,03,40,100,40"),
    });
    expect(nmea(["stats", "."], { cwd }).stdout).toMatch(/Total of 2 files\n.*\n +Satellites +2 seen/);
  });

  test("are all read though one is missing, which makes the exit code 2", () => {
    const { code, stdout, stderr } = nmea(["stats", "a.nmea", "gone.nmea", "b.nmea"], { cwd: folderWith(files) });
    expect([code, stderr]).toEqual([2, expect.stringContaining("gone.nmea")]);
    expect(stdout).toContain("Total of 2 files");
  });
});

test("tables fit 80 columns, whatever the names", () => {
  const vendors = times(60, (index) => times(3, () => `PLONGVENDORNAME${1000 + index},1`));
  const cwd = folderWith({ [`${"long".repeat(18)}.nmea`]: drive() + log(vendors), "b.nmea": drive() });
  const { stdout } = nmea(["stats", "--units", "imperial", "--reference", "-45.5,-170.25,4000", "."], { cwd });
  expect(widest(stdout)).toBeLessThanOrEqual(80);
  expect(stdout).toContain("and 22 more");
});

test.runIf(process.platform !== "win32")("a file's name cannot drive the terminal", () => {
  const { stdout } = nmea(["stats", "."], { cwd: folderWith({ "a\x1b[2J.nmea": drive(), "b.nmea": drive() }) });
  expect(stdout).not.toContain("\x1b");
  expect(stdout).toContain("a\\x1B[2J.nmea");
});

describe("the samples, which between them have every section", () => {
  const names = ["boat.nmea", "damaged.nmea", "drive.ubx", "late.nmea", "standing.nmea"];
  const args = ["stats", ...names.map((name) => `samples/${name}`)];
  const plain = nmea(args).stdout;

  test("fit 80 columns", () => {
    expect(widest(plain)).toBeLessThanOrEqual(80);
  });

  test("differ in colour by nothing but the colour", () => {
    const coloured = nmea(args, { env: { FORCE_COLOR: "1" } }).stdout;
    expect(coloured).toContain("\x1b[32m");
    expect(stripVTControlCharacters(coloured)).toBe(plain);
  });
});

describe("a log without a fix", () => {
  test.each([
    ["void epochs", log(times(3, (second) => rmc(clock(second), { status: "V" }))), "none in 3 epochs"],
    ["instruments alone", log("SDDPT,3.1,0.0"), "none: there is no usable RMC"],
  ])("but with %s still gets its stats", (_, input, words) => {
    const { code, stdout } = stats(input);
    expect([code, stdout]).toEqual([0, expect.stringContaining(words)]);
    expect(stdout).not.toMatch(/Distance|Extent|Geometry|null|NaN/);
  });

  test("or a sentence exits with 1 and the cause", () => {
    expect(stats("")).toMatchObject({ code: 1, stdout: "", stderr: expect.stringContaining("the input is empty") });
    expect(json("hello\n").files).toMatchObject([{ sentences: 0, start: null }]);
  });
});

test("GPX gives the figures of the log that it came from", () => {
  const gpx = nmea(["convert", "--to", "gpx"], { input: drive() }).stdout;
  expect(json(gpx).files[0]).toMatchObject({
    kind: "gpx",
    durationSeconds: 100,
    distanceMeters: expect.closeTo(1852, 2),
    problems: { errors: 0, warnings: 0 },
  });
  expect(stats(gpx).stdout).toContain("101 GPX track points");
});

describe("--reference", () => {
  const parked = log(times(10, (second) => gga(clock(second), { at: meters(3, -4), alt: "31.0" })));

  test("gives the accuracy and the bias", () => {
    const { stdout } = stats(parked, "--reference", "0,10,30");
    expect(stdout).toContain("50% of fixes within 5.00 m of the reference");
    expect(stdout).toContain("east +3.00 m, north -4.00 m, up +1.00 m");
  });

  test("is doubted when it is far off", () => {
    expect(stats(parked, "--reference", "10,0").stderr).toContain("from --reference; check");
  });

  test.each(["59.4", "1,2,3,4", "59.4,", "59N,24E", "91,0", "0,181", "0x1,2"])("refuses %s", (text) => {
    expect(stats(parked, "--reference", text)).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/^nmea: --reference: .*\n$/),
    });
  });
});

test("a live input that --duration ends is summed up", async () => {
  const run = startNmea(["stats", "--duration", "1s", "--format", "json"]);
  run.child.stdin.write(drive());
  await until(() => run.stdout.endsWith("}\n"));
  expect([await run.exited, JSON.parse(run.stdout).files[0].fixes]).toEqual([0, 101]);
});

test("a trip is a line of the logbook", () => {
  expect(stats(drive(), "--units", "nautical").stdout).toMatch(
    /\n {2}2025-06-14 10:15 +10:16 +1 min 40 s +1\.00 NM +36\.0 kn +36\.0 kn\n/,
  );
});

test("CSV has a row for each input, in which a name stays text and a missing figure empty", () => {
  const cwd = folderWith({ "a.nmea": drive(), "=b,c.nmea": drive("150625") });
  const [head, first, second] = nmea(["stats", "--format", "csv", "a.nmea", "=b,c.nmea"], { cwd }).stdout.split("\n");
  const row = Object.fromEntries(head.split(",").map((name, index) => [name, first.split(",")[index]]));
  expect(row).toMatchObject({ file: "a.nmea", duration_s: "100", fixes: "101", coverage_pct: "100", cep50_m: "" });
  expect(second).toMatch(/^"'=b,c.nmea",,2025-06-15T10:15:00Z,/);
});

test("several inputs are compared by first fix, satellites and C/N0", () => {
  const firmware = (wait, snr) =>
    log(
      times(30, (second) => [gga(clock(second), { quality: second < wait ? 0 : 1 }), `GPGSV,1,1,01,07,45,090,${snr}`]),
    );
  const cwd = folderWith({ old: firmware(3, 44), new: firmware(12, 36) });
  expect(nmea(["stats", "old", "new"], { cwd }).stdout).toMatch(
    /first fix +sats +HDOP +C\/N0 +CEP50 +CEP95\n +old +3 s +8 +\S+ +44\.0 .*\n +new +12 s +8 +\S+ +36\.0 /,
  );
});

describe("with filters", () => {
  test("what is hidden is no gap, no outage, no missing coverage and no distance", () => {
    // The circle holds the 11 fixes from 833.4 m to 1,018.6 m east, so 12 steps go.
    const [kept] = json(drive(), "--hide", `0,${10 + 926 / 111319.491},100m`).files;
    expect(kept).toMatchObject({ fixes: 90, coveragePercent: 100, gaps: { count: 0 }, outages: { count: 0 } });
    expect(kept.problems.warnings).toBe(0);
    expect(kept.distanceMeters).toBeCloseTo(88 * 18.52, 1);
    expect(kept.trips).toMatchObject([{ distanceMeters: expect.closeTo(88 * 18.52, 1), movingSeconds: 88 }]);
    expect(kept.sentenceTypes[0].rateHz).toBe(1);
  });

  test("a log that starts later has no time to first fix", () => {
    const [kept] = json(drive(), "--since", "10:15:30").files;
    expect(kept).toMatchObject({ start: "2025-06-14T10:15:30Z", durationSeconds: 70, timeToFirstFixSeconds: null });
  });

  test("the mean of fixes around a hidden place is not given", () => {
    const around = times(60, (step) =>
      rmc(clock(step), { at: meters(12 * Math.cos(step / 9), 12 * Math.sin(step / 9)), knots: "0.0" }),
    );
    expect(json(log(around)).files[0].accuracy).not.toBeNull();
    expect(json(log(around), "--hide", "0,10,8m").files[0]).toMatchObject({ fixes: 60, accuracy: null });
  });

  test("that leave nothing, it exits with 1", () => {
    const { code, stderr } = stats(drive(), "--since", "11:00");
    expect([code, stderr]).toEqual([1, expect.stringContaining("loosen the filters")]);
  });
});
