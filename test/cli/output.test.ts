import { once } from "node:events";
import * as fs from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { datedLog } from "../support/bytes.js";
import { folderWith, nmea, startNmea } from "../support/cli.js";
import { timesIn, until } from "../support/live.js";

const LOG = datedLog(3);
const textOf = (cwd, name) => fs.readFileSync(join(cwd, name), "utf8");
const names = (cwd) => fs.readdirSync(cwd).sort();

describe("-o onto a file that exists", () => {
  test("replaces it through a link, and keeps its permissions", () => {
    const cwd = folderWith({ "a.nmea": LOG, "real.csv": "old" });
    fs.chmodSync(join(cwd, "real.csv"), 0o600);
    fs.symlinkSync("real.csv", join(cwd, "out.csv"));
    expect(nmea(["convert", "a.nmea", "-o", "out.csv"], { cwd }).code).toBe(0);
    expect(timesIn(textOf(cwd, "real.csv"))).toHaveLength(3);
    expect(fs.statSync(join(cwd, "real.csv")).mode & 0o777).toBe(0o600);
    expect(names(cwd)).toEqual(["a.nmea", "out.csv", "real.csv"]);
  });

  test.each([
    ["a missing input", "absent.nmea", 2],
    ["an input with no fix", "prose.txt", 1],
  ])("leaves it alone after %s", (_, input, code) => {
    const cwd = folderWith({ "prose.txt": "hello", "out.gpx": "old" });
    expect(nmea(["convert", input, "-o", "out.gpx"], { cwd }).code).toBe(code);
    expect([textOf(cwd, "out.gpx"), names(cwd)]).toEqual(["old", ["out.gpx", "prose.txt"]]);
  });

  test("leaves it alone after a cut-off gzip, and keeps what was read beside it", () => {
    const cwd = folderWith({ "a.gz": gzipSync(LOG).subarray(0, -8), "out.csv": "old", "out.csv.partial": "older" });
    const { code, stderr } = nmea(["convert", "a.gz", "-o", "out.csv"], { cwd });
    expect(code).toBe(2);
    expect(stderr).toMatch(/is cut short.*\n.*out\.csv is unchanged; what could be written is in .*partial2\n$/);
    expect([textOf(cwd, "out.csv"), textOf(cwd, "out.csv.partial")]).toEqual(["old", "older"]);
    expect(timesIn(textOf(cwd, "out.csv.partial2"))).toHaveLength(3);
  });

  test("leaves it alone after a cut-off gzip in a slow pipe", async () => {
    const cwd = folderWith({ "out.csv": "old" });
    const run = startNmea(["convert", "-o", "out.csv"], { cwd });
    run.child.stdin.write(gzipSync(LOG).subarray(0, -8));
    await until(() => timesIn(textOf(cwd, "out.csv.partial")).length === 3);
    run.child.stdin.end();
    expect([await run.exited, textOf(cwd, "out.csv")]).toEqual([2, "old"]);
  });
});

describe("an input is never overwritten", () => {
  test.each(["a.nmea", "./a.nmea", "symbolic.nmea", "hard.nmea"])("-o %s", (output) => {
    const cwd = folderWith({ "a.nmea": LOG });
    fs.symlinkSync("a.nmea", join(cwd, "symbolic.nmea"));
    fs.linkSync(join(cwd, "a.nmea"), join(cwd, "hard.nmea"));
    const { code, stderr } = nmea(["convert", "a.nmea", "-o", output], { cwd });
    expect([code, stderr]).toEqual([2, `nmea: ${output} is also an input; write to another file\n`]);
    expect(textOf(cwd, "a.nmea")).toBe(LOG);
  });
});

test("a crash while recording keeps what had arrived", async () => {
  const cwd = folderWith();
  const run = startNmea(["convert", "-o", "live.csv"], { cwd });
  run.child.stdin.write(LOG);
  await until(() => timesIn(textOf(cwd, "live.csv")).length === 3);
  run.child.kill("SIGKILL");
  await run.exited;
  expect(textOf(cwd, "live.csv")).toMatch(/T10:15:02Z,.*\n$/);
});

test.runIf(fs.existsSync("/dev/full"))("a full disk", () => {
  expect(nmea(["convert", "--to", "csv", "-o", "/dev/full"], { input: LOG })).toMatchObject({
    code: 2,
    stderr: "nmea: cannot write /dev/full: the disk is full; free some space or write elsewhere\n",
  });
});

test("a folder that is not there", () => {
  expect(nmea(["convert", "-o", "absent/a.csv"], { input: LOG, cwd: folderWith() })).toMatchObject({
    code: 2,
    stderr: "nmea: cannot write absent/a.csv: no such file or directory; check the path\n",
  });
});

test("a reader that leaves early, as head does, ends the run quietly", async () => {
  const run = startNmea(["convert", "--to", "gpx", "a.nmea"], { cwd: folderWith({ "a.nmea": LOG.repeat(2000) }) });
  await once(run.child.stdout, "data");
  run.child.stdout.destroy();
  expect([await run.exited, run.stderr]).toEqual([0, ""]);
});

test("text that goes into a .json file is warned of", () => {
  const run = (...args) => nmea(["stats", "samples/trip.nmea", "-o", join(folderWith(), "a.json"), ...args]).stderr;
  expect([run(), run("--format", "json")]).toEqual([expect.stringContaining("wrote text to a .json file"), ""]);
});
