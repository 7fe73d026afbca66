import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { folderWith, nmea, ROOT } from "../support/cli.js";

const sample = (name) => readFileSync(join(ROOT, "samples", name), "latin1");
const DAMAGED = sample("damaged.nmea");
const LONGER =
  sample("trip.nmea")
    .split(/(?<=\n)/, 400)
    .join("") +
  DAMAGED +
  DAMAGED;
/** Large enough for workers, and quick to read: it starts as zstd does, and is refused for that. */
const LARGE = Buffer.concat([Buffer.from("28b52ffd", "hex")], 17e6);
const MANY = {
  "a.nmea": LONGER,
  "b.nmea": DAMAGED,
  "c.nmea": LONGER.padEnd(1e6, "\0"),
  "d.nmea.gz": gzipSync(DAMAGED).subarray(0, 300),
  "a.log": DAMAGED,
  large: LARGE,
};

/** Runs in every thread before the program does. */
const preload = (code) => ({ "preload.cjs": `if (!require("node:worker_threads").isMainThread) { ${code} }` });
const PRELOADED = { NODE_OPTIONS: "--require ./preload.cjs" };
const MARK = preload('require("node:fs").appendFileSync("workers", "w")');

function run(args, jobs, cwd, env = jobs === 1 ? null : PRELOADED) {
  const { code, stderr, bytes } = nmea([...args, "--jobs", String(jobs)], { cwd, env });
  return { code, stderr, stdout: bytes.toString("latin1") };
}
const workersIn = (cwd) => (readdirSync(cwd).includes("workers") ? readFileSync(join(cwd, "workers")).length : 0);

describe("output, order, findings and exit code are the same on any number of threads", () => {
  test.each([["validate"], ["validate --format json"], ["stats"], ["leap"]])("%s on many files", (command) => {
    const cwd = folderWith({ ...MANY, ...MARK });
    const args = [...command.split(" "), ...Object.keys(MANY)];
    const alone = run(args, 1, cwd);
    expect(alone.code).toBe(2);
    expect(run(args, 3, cwd)).toEqual(alone);
    expect(workersIn(cwd)).toBe(3);
  });

  test("convert into a folder", () => {
    const [alone, together] = [1, 2].map((jobs) => {
      const cwd = folderWith({ ...MANY, ...MARK });
      const said = run(["convert", "--to", "csv", "-o", "out/", ...Object.keys(MANY)], jobs, cwd);
      expect(workersIn(cwd)).toBe(jobs === 1 ? 0 : jobs);
      return [
        said,
        readdirSync(join(cwd, "out")).map((name) => [name, readFileSync(join(cwd, "out", name), "latin1")]),
      ];
    });
    expect(together).toEqual(alone);
  });
});

test("--jobs 1, small inputs, pipes and plugins start no worker", () => {
  const cwd = folderWith({ "a.nmea": LARGE, "b.nmea": DAMAGED, "plugin.mjs": "export default {};", ...MARK });
  expect(run(["validate", "a.nmea", "b.nmea"], 1, cwd, PRELOADED).code).toBe(2);
  expect(run(["validate", "b.nmea", "b.nmea"], 4, cwd).code).toBe(1);
  expect(run(["validate", "--plugin", "./plugin.mjs", "a.nmea", "b.nmea"], 4, cwd).code).toBe(2);
  expect(nmea(["validate", "--jobs", "4"], { cwd, env: PRELOADED, input: LARGE }).code).toBe(2);
  expect(workersIn(cwd)).toBe(0);
});

test("a worker's failure is a clear error", () => {
  const cwd = folderWith({ "a.nmea": LARGE, "b.nmea": DAMAGED, ...preload('throw new Error("out of luck")') });
  const { code, stderr } = run(["validate", "a.nmea", "b.nmea"], 2, cwd);
  expect([code, stderr]).toEqual([2, "nmea: a worker thread failed on a.nmea: out of luck; try again with --jobs 1\n"]);
});
