import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, nmea, ROOT } from "./cli.js";

const TRIP = readFileSync(join(ROOT, "samples/trip.nmea"));

test.each([
  ["validate samples/damaged.nmea", 1],
  ["convert --to csv", 0],
  ["convert --to parquet samples/*.ubx", 0],
  ["stats gone.nmea", 2],
])("nmea %s gives the same in the thread as in a process", (commandLine, code) => {
  const run = (env) => nmea(commandLine.split(" "), { input: TRIP, env });
  const { bytes, ...inProcess } = run({});
  const { bytes: threadBytes, ...inThread } = run(null);
  expect(inThread).toEqual({ ...inProcess, code });
  expect(threadBytes.equals(bytes)).toBe(true);
});

test("each run has its own working directory, and leaves the test's as it was", () => {
  const home = process.cwd();
  const codes = [{ "a.nmea": TRIP }, {}].map((files) => nmea(["leap", "*.nmea"], { cwd: folderWith(files) }).code);
  expect([codes, process.cwd()]).toEqual([[0, 2], home]);
});
