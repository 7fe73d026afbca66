import { expect, test } from "vitest";
import { rmcs } from "../../analysis/clock/support.js";
import { nmea } from "../../support/cli.js";
import { log, rmc } from "../../support/logs.js";

test("the report leads with the verdict, and marks the line that tells", () => {
  const { code, stdout } = nmea(["leap"], { input: rmcs("235959 235960 000000") });
  expect(code).toBe(0);
  expect(stdout).toMatch(/^stdin: passed\n {2}The leap second of 2016-12-31 was handled correctly/);
  expect(stdout.split("\n").filter((line) => line.startsWith("  > "))).toEqual([
    expect.stringContaining("2 | $GPRMC,235960"),
  ]);
});

test("a log with no event says what was checked, and that none was due", () => {
  const { stdout } = nmea(["leap"], { input: rmcs("101500 101501") });
  expect(stdout).toContain("No leap second was due");
  expect(stdout).toContain("from 2017-01-01T10:15:00Z to 2017-01-01T10:15:01Z, at 1 Hz");
});

test("JSON has the fields of the contract, and a fault exits with 1", () => {
  const { code, stdout } = nmea(["leap", "--format", "json"], { input: rmcs("235959 000000 000001") });
  expect(code).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    ok: false,
    files: [
      {
        file: "stdin",
        events: [{ kind: "leap", date: "2016-12-31", step: 1, style: null, verdict: "missed", line: 2 }],
      },
    ],
  });
});

test("an expected leap second that no input covers is pointed out", () => {
  const { stderr } = nmea(["leap", "--expect", "2003-11-07:+1"], { input: rmcs("101500 101501") });
  expect(stderr).toContain("no input covers the end of 2003-11-07");
});

test("control bytes beside a sentence stay text", () => {
  const { stdout } = nmea(["leap"], { input: rmcs("235959 235960").replaceAll("$", "\x1b[2J$") });
  expect(stdout).toContain("\\x1B[2J$GPRMC");
  expect(stdout).not.toContain("\x1b");
});

test.each([
  ["a leap second that a gap hides", rmcs("235950 235951 000010 000011"), [], /could not be observed fails/],
  ["an expected one that is not reached", rmcs("101500 101501"), ["--expect", "2031-06-30:+1"], /--expect: failed/],
  ["a log that never has a fix", log(rmc("101500", { status: "V" })), [], /never had a fix/],
  ["a log with one time", rmcs("101500"), [], /only one time/],
])("--strict fails %s, in every format", (_, input, args, words) => {
  expect(nmea(["leap", ...args], { input }).code).toBe(0);
  const run = (format) => nmea(["leap", "--strict", "--format", format, ...args], { input });
  expect(run("text")).toMatchObject({ code: 1, stdout: expect.stringMatching(words) });
  expect(JSON.parse(run("json").stdout).ok).toBe(false);
  expect(run("junit").stdout.match(/<failure/g)).toHaveLength(1);
  expect(run("github").stdout.match(/^::error/gm)).toHaveLength(1);
});

test("JUnit shows a correct leap second, and fails a missed one and an unreadable input", () => {
  const run = (times, ...args) => nmea(["leap", "--strict", "--format", "junit", ...args], { input: rmcs(times) });
  const correct = run("235959 235960 000000");
  expect(correct).toMatchObject({ code: 0, stdout: expect.stringContaining("handled correctly") });
  expect(correct.stdout).toMatch(/<testsuites name="nmea leap" tests="\d+" failures="0" errors="0"/);
  expect(run("235959 000000 000001").stdout).toMatch(/<failure type="leap".*stdin:2:1: .* was missed/);
  expect(run("", "missing.nmea")).toMatchObject({ code: 2, stdout: expect.stringContaining('errors="1"') });
});
