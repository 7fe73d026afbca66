import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { regressionsOf, TOLERANCE_READERS } from "../../../src/analysis/validation/baseline/figures.js";
import { folderWith, nmea, ROOT } from "../../support/cli.js";
import { clock, gga, log, rmc, stamped } from "../../support/logs.js";

const BAD_LINE = "$GPTXT,01,01,02,x*00\r\n";
const capture = (options = {}) => log(Array.from({ length: 12 }, (_, second) => gga(clock(second), options)));
const SOUND = capture();

/** Gives a function that validates against the stats of the files under old/. */
function baselineOf(files, ...statsArgs) {
  let stats = null;
  return (...args) => {
    const cwd = folderWith();
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(cwd, name)), { recursive: true });
      writeFileSync(join(cwd, name), text);
    }
    stats ??= nmea(["stats", "--format", "json", "old", ...statsArgs], { cwd }).stdout;
    writeFileSync(join(cwd, "base.json"), stats);
    return nmea(["validate", "--baseline", "base.json", ...args], { cwd });
  };
}
const reportOf = (validate, ...args) => JSON.parse(validate("--format", "json", ...args).stdout);
const messagesOf = ({ files }) => files.flatMap(({ findings }) => findings.map(({ message }) => message));

describe("findings", () => {
  const validate = baselineOf({
    "old/a.nmea": SOUND + BAD_LINE.repeat(2),
    "same.nmea": BAD_LINE.repeat(2) + SOUND,
    "more.nmea": SOUND + BAD_LINE.repeat(3),
  });

  test("are known, on whatever line, while there are no more than the baseline had", () => {
    expect(reportOf(validate, "--strict", "same.nmea").files[0]).toMatchObject({
      ok: true,
      counts: { "checksum-mismatch": 2 },
      findings: Array(2).fill({ severity: "note", known: true }),
      baseline: { counts: { "checksum-mismatch": 2 } },
    });
    expect(validate("same.nmea").stdout).toMatch(/known +checksum-mismatch +2 +2 +1\n\n.*passed: 2 known findings/);
    expect(validate("--format", "junit", "same.nmea").stdout).not.toContain("<failure");
    expect(validate("--format", "github", "same.nmea").stdout).not.toContain("::error");
  });

  test.each(["text", "json", "junit", "github"])("fail once there are more, with both counts, as %s", (format) => {
    const { code, stdout } = validate("--format", format, "more.nmea");
    expect(code).toBe(1);
    expect(stdout).toContain("(3 now, 2 in the baseline)");
  });

  test("of a limit are never known", () => {
    expect(validate("--min-sats", "9", "same.nmea").code).toBe(1);
  });
});

describe("figures", () => {
  const snr = (meanSnrDbHz) => ({ constellations: [{ signals: [{ satellitesTracked: 4, meanSnrDbHz }] }] });
  const compare = (before, now, tolerances = {}) =>
    regressionsOf({ constellations: [], ...before }, { constellations: [], ...now }, tolerances);

  test.each([
    ["fix rate", (value) => ({ fixRatePercent: value }), 99, 97, 96.9],
    ["coverage", (value) => ({ coveragePercent: value }), 99, 97, 96.9],
    ["time to first fix", (value) => ({ timeToFirstFixSeconds: value }), 4, 9, 9.1],
    ["time to first fix", (value) => ({ timeToFirstFixSeconds: value }), 40, 50, 50.1],
    ["mean C/N0", snr, 42.1, 39.1, 39],
    ["median satellites used", (median) => ({ satellitesUsed: { median } }), 12, 9, 8],
    ["median HDOP", (median) => ({ hdop: { median } }), 1.2, 1.5, 1.51],
    ["CEP95", (cep95Meters) => ({ accuracy: { cep95Meters } }), 2, 2.5, 2.6],
    ["latency", (p95) => ({ timing: { latencySeconds: { p95 } } }), 0.4, 0.5, 0.501],
  ])("%s may get worse by its tolerance and no more", (name, make, old, tolerated, worse) => {
    expect(compare(make(old), make(tolerated))).toEqual([]);
    expect(compare(make(worse), make(old))).toEqual([]);
    expect(compare(make(old), make(worse))).toEqual([
      expect.stringMatching(`^${name}.* from ${old}.* to ${worse}.*, expected at \\w+ ${tolerated}`),
    ]);
    expect(compare({}, make(worse))).toEqual([]);
    expect(compare(make(old), {})).toEqual([expect.stringMatching(`^${name}.* was ${old}.* gives none`)]);
  });

  test.each([
    ["fixRate", "5%", { amount: 5, percent: 0 }],
    ["latency", "50ms and 10%", { amount: 0.05, percent: 10 }],
    ["cep95", "0.5", { amount: 0.5, percent: 0 }],
  ])("the tolerance of %s may be %s", (key, text, tolerance) => {
    expect(TOLERANCE_READERS[key](text)).toEqual(tolerance);
  });

  test("the config file sets the tolerances", () => {
    const validate = baselineOf({
      "old/a.nmea": SOUND,
      "new.nmea": capture({ hdop: "1.8", sats: "04" }),
      "loose.json": '{ "tolerances": { "hdop": "100%", "sats": "off" } }',
      "misspelt.json": '{ "tolerances": { "hdpo": 1 } }',
    });
    expect(reportOf(validate, "new.nmea").files[0].counts).toEqual({ regression: 2 });
    expect(validate("--config", "loose.json", "new.nmea").code).toBe(0);
    expect(validate("--config", "misspelt.json", "new.nmea").stderr).toContain('unknown tolerance "hdpo"');
  });

  test("accuracy is measured about the baseline's reference", () => {
    const files = {
      "old/a.nmea": capture({ at: "5900.0010,N,02400.0000,E" }),
      "new.nmea": capture({ at: "5900.0100,N,02400.0000,E" }),
    };
    // A minute of latitude is about 1,857 m here.
    expect(messagesOf(reportOf(baselineOf(files, "--reference", "59,24"), "new.nmea"))).toEqual([
      expect.stringMatching(/^CEP95 rose from 1\.85\d+ m in the baseline to 18\.5\d+ m/),
    ]);
  });

  test("each receiver is compared with its own", () => {
    const twins = log([0, 1, 2].flatMap((second) => [gga(clock(second)), rmc(clock(second), { talker: "II" })]));
    const validate = baselineOf({ "old/a.nmea": twins, "new.nmea": SOUND }, "--receiver", "all");
    expect(validate("--receiver", "all", "old").code).toBe(0);
    expect(validate("--receiver", "all", "new.nmea").stdout).toContain("the baseline has a receiver II");
    expect(validate("old")).toMatchObject({ code: 2, stderr: expect.stringContaining("made with --receiver all") });
  });
});

describe("folders", () => {
  const under = (folder, ...names) => names.map((name) => [`${folder}/${name}.nmea`, SOUND + BAD_LINE]);
  const validate = baselineOf(
    Object.fromEntries([
      ...under("old", "a", "cold/a", "cold/b", "hot/deep/b", "gone"),
      ...under("new", "a", "added", "cold/a", "cold/b", "warm/b"),
    ]),
  );

  test("are matched by name, and what has no match is named and checked as usual", () => {
    const { stdout, stderr } = validate("--format", "json", "new");
    const { files, unmatchedInBaseline } = JSON.parse(stdout);
    expect(files.map(({ file, ok, baseline }) => `${file} ${baseline?.file} ${ok}`)).toEqual([
      "new/a.nmea old/a.nmea true",
      "new/added.nmea undefined false",
      "new/cold/a.nmea old/cold/a.nmea true",
      "new/cold/b.nmea old/cold/b.nmea true",
      "new/warm/b.nmea undefined false",
    ]);
    expect(unmatchedInBaseline).toEqual(["old/gone.nmea", "old/hot/deep/b.nmea"]);
    expect(stderr).toMatch(/added.nmea has no match in the baseline[\s\S]*no input matches old\/gone.nmea/);
    expect(validate("--format", "json", "--jobs", "2", "new")).toMatchObject({ stdout, stderr });
  });

  test("what has no match shows in JUnit and on GitHub", () => {
    expect(validate("--format", "junit", "new").stdout.match(/<skipped/g)).toHaveLength(4);
    expect(validate("--format", "github", "new").stdout.match(/^::warning::/gm)).toHaveLength(4);
  });
});

test.each([
  [SOUND, "it is not JSON"],
  ['{ "ok": true, "files": [{ "file": "a.nmea", "counts": {} }] }', "files[0].epochs: missing"],
  ['{ "files": [] }', "the list is empty"],
  ['{ "files": [{ "file": "a", "epochs": 1, "fixes": 1, "hdop": { "median": "1" } }] }', "files[0].hdop.median"],
])("a file that is no baseline is refused (%#)", (text, cause) => {
  const { code, stderr } = nmea(["validate", "--baseline", "b.json"], {
    input: SOUND,
    cwd: folderWith({ "b.json": text }),
  });
  expect(code).toBe(2);
  expect(stderr).toContain(cause);
  expect(stderr).toContain("make one with nmea stats --format json");
});

describe.each([
  ["before-coverage.json", ["mean C/N0"]],
  ["with-timing.json", ["coverage", "mean C/N0"]],
])("the stored baseline %s", (name, lost) => {
  const args = ["validate", "--strict", "--format", "json", "--baseline", join(ROOT, "test/fixtures/baselines", name)];

  test("passes the made-up samples that it was made from", () => {
    const { code, stdout } = nmea([...args, ...["damaged", "standing", "trip"].map((log) => `samples/${log}.nmea`)]);
    expect(code).toBe(0);
    expect(JSON.parse(stdout).files.map(({ baseline }) => baseline !== null)).toEqual([true, true, true]);
  });

  test("shows what a capture has lost", () => {
    const lines = readFileSync(join(ROOT, "samples/standing.nmea"), "latin1").split("\n");
    const cut = lines.filter((line, index) => !line.includes("GSV") && (index < 500 || index > 600)).join("\n");
    const { stdout } = nmea([...args, "standing.nmea"], { cwd: folderWith({ "standing.nmea": cut }) });
    const regressions = JSON.parse(stdout).files[0].findings.filter(({ rule }) => rule === "regression");
    expect(regressions.map(({ message }) => message.split(/ fell| was/)[0])).toEqual(lost);
  });
});

test("a stored baseline's latency, which was 0.2 s in a made-up log, is compared", () => {
  const late = Array.from({ length: 12 }, (_, second) => stamped(second + 0.4, gga(clock(second)))).join("");
  const args = ["validate", "--baseline", join(ROOT, "test/fixtures/baselines/with-timing.json"), "stamped.nmea"];
  expect(nmea(args, { cwd: folderWith({ "stamped.nmea": late }) }).stdout).toContain(
    "latency (95th percentile) rose from 0.2 s in the baseline to 0.4 s",
  );
});
