import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { DOMParser } from "@xmldom/xmldom";
import { describe, expect, test, vi } from "vitest";
import { readConfig } from "../../../src/analysis/validation/config.js";
import { RULES } from "../../../src/analysis/validation/rules/index.js";
import { folderWith, nmea, ROOT, startNmea } from "../../support/cli.js";
import { clock, log, rmc } from "../../support/logs.js";

const seconds = (...offsets) => log(offsets.map((offset) => rmc(clock(offset))));
const SOUND = seconds(0, 1, 2);
const GAPPED = seconds(0, 1, 2, 30);
// The module manual's example, whose checksum is 53.
const BAD_LINE = "$GPRMC,053740.000,A,2503.6319,N,12136.0099,E,2.69,79.65,100106,,,A*54\r\n";

describe("text", () => {
  test("shows the line with a caret, groups repeats, and ends with a table and a verdict", () => {
    const { code, stdout } = nmea(["validate"], { input: SOUND + BAD_LINE.repeat(8) });
    const [finding, source, caret] = stdout.split("\n");
    expect(code).toBe(1);
    expect(finding).toBe("stdin:4:68: error checksum-mismatch RMC checksum is 54, expected 53; not used");
    expect(source.slice(caret.indexOf("^"))).toBe("54");
    expect(stdout.match(/^stdin:\d/gm)).toHaveLength(5);
    expect(stdout).toMatch(
      /and 3 more checksum-mismatch\n[\s\S]*error +checksum-mismatch +8 +4\n\nstdin: failed: 8 errors/,
    );
  });

  test("escapes control bytes and keeps the caret in place", () => {
    const { stdout } = nmea(["validate"], { input: `${SOUND}$GPTXT,01,01,02,\x1b[2J*00\r\n` });
    const [, source, caret] = stdout.split("\n");
    expect(source).toContain("\\x1B[2J");
    expect(source.slice(caret.indexOf("^"))).toBe("00");
  });

  test.each([
    [[], {}, false],
    [[], { FORCE_COLOR: "1" }, true],
    [[], { FORCE_COLOR: "1", NO_COLOR: "1" }, false],
    [["--no-color"], { FORCE_COLOR: "1" }, false],
  ])("colour with %j and %j: %s", (flags, env, isColored) => {
    expect(nmea(["validate", ...flags], { input: GAPPED, env }).stdout.includes("\x1b[")).toBe(isColored);
  });

  test("a live input's finding appears before the input ends", async () => {
    const run = startNmea(["validate"]);
    run.child.stdin.write(SOUND + BAD_LINE);
    await vi.waitFor(() => expect(run.stdout).toContain("stdin:4:68: error"), 20_000);
    run.child.stdin.end();
    expect(await run.exited).toBe(1);
    expect(run.stdout.match(/stdin:4:68/g)).toHaveLength(1);
  });
});

test.each([
  [[], 0],
  [["--strict"], 1],
  [["--strict", "--rule", "time-gap=note"], 0],
  [["--rule", "time-gap=error"], 1],
  [["--max-gap", "27s"], 1],
  [["--max-gap", "1m"], 0],
])("a gap with %j exits with %i", (flags, code) => {
  expect(nmea(["validate", ...flags], { input: GAPPED }).code).toBe(code);
});

test("--list-rules prints every rule within 80 columns", () => {
  const lines = nmea(["validate", "--list-rules"]).stdout.trimEnd().split("\n");
  expect(lines.map((line) => line.trim().split(" ")[0]).sort()).toEqual(RULES.map(({ id }) => id).sort());
  expect(lines.filter((line) => line.length > 80)).toEqual([]);
});

describe("many files", () => {
  const verdicts = (args, cwd) =>
    JSON.parse(nmea(["validate", "--format", "json", ...args], { cwd }).stdout).files.map(({ file, ok }) => [file, ok]);

  test("each is judged by itself, from a directory or a pattern", () => {
    const cwd = folderWith({ "a.nmea": SOUND, "b.nmea": "", "c.nmea": SOUND, "README.md": "hello" });
    const expected = [
      ["a.nmea", true],
      ["b.nmea", false],
      ["c.nmea", true],
    ];
    expect(verdicts(["."], cwd)).toEqual(expected);
    expect(verdicts(["*.nmea"], cwd)).toEqual(expected);
  });

  test("a missing one is reported, the rest are read, and the run exits with 2", () => {
    const cwd = folderWith({ "a.nmea": SOUND });
    expect(verdicts(["gone.nmea", "a.nmea"], cwd)).toEqual([
      ["gone.nmea", false],
      ["a.nmea", true],
    ]);
    expect(nmea(["validate", "gone.nmea"], { cwd })).toMatchObject({
      code: 2,
      stdout: "",
      stderr: expect.stringMatching(/^nmea: cannot read gone.nmea.*\n$/),
    });
  });
});

describe("for CI systems", () => {
  const name = "a,b%&'.nmea";
  const run = (format) =>
    nmea(["validate", "--format", format, name], { cwd: folderWith({ [name]: log(GAPPED.trim(), "GPHDT,<100%>,T") }) })
      .stdout;

  test("github escapes properties and messages as the Actions toolkit does", () => {
    expect(run("github").split("\n").slice(0, 2)).toEqual([
      expect.stringMatching(/^::warning file=a%2Cb%25&'\.nmea,line=4,col=1,title=time-gap::no epoch/),
      expect.stringMatching(/^::error file=a%2Cb%25&'\.nmea,line=5,col=8,title=field-invalid::.*"<100%25>"/),
    ]);
  });

  test("junit is XML whose counts fit its elements", () => {
    const root = new DOMParser().parseFromString(run("junit"), "text/xml").documentElement;
    const [failure, ...others] = root.getElementsByTagName("failure");
    expect(others).toEqual([]);
    expect(failure.parentNode.getAttribute("classname")).toBe(name);
    expect(failure.textContent).toContain('"<100%>"');
    expect(root.getAttribute("failures")).toBe("1");
    expect(Number(root.getAttribute("tests"))).toBe(root.getElementsByTagName("testcase").length);
  });
});

describe("the config file", () => {
  const withConfig = (config, ...flags) =>
    nmea(["validate", ...flags], { input: GAPPED, cwd: folderWith({ "nmea.config.json": config }) });

  test("of version 1 opens whole", () => {
    expect(readConfig(join(ROOT, "test/fixtures/config-version-1.json"), RULES)).toEqual({
      severities: { "time-gap": "off", "fix-lost": "error", "checksum-missing": "note", "sentence-long": "warning" },
      limits: { minFixRate: 95, maxGap: 90, maxHdop: 2.5, minSats: 6, maxTtff: 45, require: ["GGA", "RMC"] },
      profile: "garmin-18x",
      strict: true,
      maxFindings: 50,
    });
  });

  test("is found in the working directory, and flags win", () => {
    expect(withConfig('{ "limits": { "maxGap": "5s" } }').code).toBe(1);
    expect(withConfig('{ "limits": { "maxGap": "5s" } }', "--max-gap", "1m").code).toBe(0);
    expect(withConfig(Buffer.from('\ufeff{ "rules": { "time-gap": "error" } }', "utf16le")).code).toBe(1);
    expect(withConfig('{ "rules": { "time-gap": "error" } }', "--rule", "time-gap=off").code).toBe(0);
  });

  test("gives a profile's path from its own folder", () => {
    const cwd = folderWith();
    mkdirSync(join(cwd, "ci"));
    writeFileSync(join(cwd, "ci/gate.json"), '{ "profile": "mine.json" }');
    expect(nmea(["validate", "--config", "ci/gate.json"], { cwd }).stderr).toContain(join("ci", "mine.json"));
  });

  test.each([
    ['{ "rulez": {} }', 'unknown key "rulez"; did you mean "rules"?'],
    ['{ "rules": { "time-gaps": "off" } }', 'unknown rule "time-gaps"; did you mean "time-gap"?'],
    ['{ "rules": { "time-gap": "warn" } }', 'time-gap: unknown severity "warn"; did you mean "warning"?'],
    ['{ "limits": { "max-gap": 5 } }', 'unknown limit "max-gap"; did you mean "maxGap"?'],
    ['{ "limits": { "minFixRate": 101 } }', 'minFixRate: expected a number from 0 to 100, not "101"'],
    ['{ "maxGap": 5 }', '"maxGap" belongs inside "limits"'],
    ['{ "plugins": ["./x.js"] }', 'unknown key "plugins"'],
    ['{ "version": 2 }', "upgrade nmea"],
    ["[]", "expected an object"],
    ["{,}", "is not JSON"],
  ])("%s is refused", (config, message) => {
    expect(withConfig(config)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
  });
});

test("the verdict calls binary frames frames", () => {
  expect(nmea(["validate", "samples/drive.ubx"]).stdout).toMatch(/\(\d+ frames, \d+ fixes\)/);
});

test("what was assumed in reading a table is said", () => {
  const { code, stderr } = nmea(["validate"], { input: "time,lat,lon\n2025-06-14 10:15:00,59.4,24.7\n" });
  expect([code, stderr]).toEqual([0, expect.stringContaining("times have no zone and are taken as UTC")]);
});
