import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { BUILT_IN, withCommands } from "../../src/commands/registry.js";
import { readDuration } from "../../src/text/values.js";
import { folderWith, nmea, ROOT } from "../support/cli.js";
import { log, rmc } from "../support/logs.js";

const COMMANDS = (await withCommands(BUILT_IN)).commands.map(({ name }) => name);

test.each(COMMANDS)("the help of %s has examples", (name) => {
  const { code, stdout } = nmea([name, "--help"]);
  expect(code).toBe(0);
  expect(stdout).toMatch(new RegExp(`Examples:\\n[\\s\\S]*nmea ${name}`));
});

test.each(COMMANDS)("the help of %s names each value by its kind, and has no long list of options", (name) => {
  const { stdout } = nmea([name, "--help"]);
  const values = [...stdout.matchAll(/^ {2}(?:-\w, )?--[\w-]+ [<[](\S+)[>\]]/gm)].map(([, value]) => value);
  expect(values).toContain("FILE");
  expect(values.filter((value) => /\d|\b(A,B|GP|GGA|RMC)\b/.test(value))).toEqual([]);
  for (const group of stdout.split("\n\n")) expect(group.match(/^ {2}-/gm)?.length ?? 0).toBeLessThanOrEqual(15);
});

test("--version is the package's", () => {
  expect(nmea(["--version"]).stdout).toBe(`${JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).version}\n`);
});

test("with no arguments the help goes to standard error", () => {
  expect(nmea([])).toMatchObject({ code: 2, stdout: "", stderr: expect.stringContaining("validate") });
});

test.each([
  ["valdate", 'unknown command "valdate"; did you mean "validate"?'],
  ["help valdate", 'unknown command "valdate"'],
  ["validate --strcit", "unknown option '--strcit'; did you mean --strict?"],
  ["validate --max-gap", "argument missing; see nmea validate --help"],
  ["validate --max-gap soon", '--max-gap: expected a length of time such as 500ms, 30s, 5m or 1h30m, not "soon"'],
  ["validate --format xml", '--format: unknown format "xml"; choose from text, json, junit, github'],
  ["validate --rule time-gap", "expected ID=off, note, warning or error"],
  ["validate --profile garmin-18", 'did you mean "garmin-18x"?'],
  ["leap --date 2025-06-31", '--date: "2025-06-31" is not a date'],
  ["leap --fix-rollover 7.4.2019", '--fix-rollover: "7.4.2019" is not a date'],
  ["leap --talker GPS", '"GPS" is not a talker'],
  ["decode samples", "samples is a directory"],
  ["leap gone.nmea", "cannot read gone.nmea: no such file"],
])("nmea %s gets one clear line and exit 2", (commandLine, message) => {
  const { code, stdout, stderr } = nmea(commandLine.split(" "));
  expect({ code, stdout }).toEqual({ code: 2, stdout: "" });
  expect(stderr).toMatch(/^nmea: .*\n$/);
  expect(stderr).toContain(message);
});

test("--fix-rollover takes a date that follows it, but not a file", () => {
  const cwd = folderWith({ "2005-10-29.nmea": log(rmc("101500", { date: "291005" })) });
  const dateWith = (...flags) =>
    nmea(["convert", "--to", "csv", ...flags, "2005-10-29.nmea"], { cwd })
      .stdout.split("\n")[1]
      .slice(0, 10);
  expect(dateWith("--fix-rollover")).toBe("2025-06-14");
  expect(dateWith("--fix-rollover", "2000-01-01")).toBe("2005-10-29");
});

test.each([
  ["5", 5],
  ["500ms", 0.5],
  ["1.5s", 1.5],
  ["2min", 120],
  ["1h30m", 5400],
  ["1d", 86400],
])("%s is %d s", (text, seconds) => {
  expect(readDuration(text)).toBe(seconds);
});
