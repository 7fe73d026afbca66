import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { afterAll, expect, test } from "vitest";
import { folderWith, nmea } from "../support/cli.js";
import { log } from "../support/logs.js";
import { checkOutput, trackOfLog } from "./check.js";
import { OUR_GPX, OUR_JOBS } from "./jobs.js";
import { benchLog, LOG_NAMES } from "./logs.js";
import { measureInTurn, removeOutputs } from "./measure.js";

afterAll(removeOutputs);

test.each(LOG_NAMES)("the %s log has the sentences that the benchmark promises", (name) => {
  const epochs = readFileSync(benchLog(name, 0.01), "latin1").split(/(?=\$G.RMC)/);
  const sky = name === "sky" ? [...Array(4).fill("GSA"), ...Array(12).fill("GSV")] : ["GSA"];
  expect(epochs.length).toBeGreaterThan(5);
  for (const epoch of epochs) expect(epoch.match(/(?<=\$G.)\w+/g)).toEqual(["RMC", "VTG", "GGA", ...sky]);
});

const FORMATS = OUR_JOBS.filter(({ fixes }) => fixes !== undefined);

/** Checks what a job makes of `input` against the benchmark's log, without starting a process for it. */
async function check(job, input) {
  const { bytes } = nmea(job.command(input, "").slice(2));
  await checkOutput(job, () => Readable.from([bytes]), await trackOfLog(benchLog("track", 0.01)));
}

test("the fixes are found in each of our formats, and in stats", async () => {
  const path = benchLog("track", 0.01);
  expect(FORMATS).toHaveLength(7);
  for (const job of FORMATS) await check(job, path);
  expect((await measureInTurn(FORMATS.slice(0, 2), path, 1)).size).toBe(2);
});

test.each([{}, { readerMegabytesPerSecond: 10 }])("a job that loses fixes is not timed (%o)", async (options) => {
  const lossy = { ...OUR_GPX, command: (log) => [...OUR_GPX.command(log, ""), "--until", "00:00:02"] };
  await expect(measureInTurn([lossy], benchLog("track", 0.01), 1, options)).rejects.toThrow("gave 3 fixes");
});

test.each(FORMATS)("$name is not timed if a fix is out of place", async (job) => {
  const path = benchLog("track", 0.01);
  // The job reads a copy whose first fix lies 1 cm further west: 0.00001' at 57.7° N.
  const west = (digits) => (Number(digits) - 1e-5).toFixed(5).padStart(11, "0");
  const lines = readFileSync(path, "latin1").match(/(?<=\$)[^*]+/g);
  const moved = lines.map((line, index) => (index < 4 ? line.replace(/[\d.]+(?=,E,)/, west) : line));
  const copy = join(folderWith({ "moved.nmea": log(moved) }), "moved.nmea");
  await expect(check(job, copy)).rejects.toThrow(/for the (longitude of fix 1|west bound),/);
});
