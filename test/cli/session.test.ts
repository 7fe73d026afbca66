import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Session } from "../../src/cli/session.js";
import { iterableSource } from "../../src/input/source.js";
import { readSettings } from "../../src/pipeline/settings.js";
import { datedLog } from "../support/bytes.js";
import { folderWith, nmea, ROOT, startNmea } from "../support/cli.js";
import { timesIn } from "../support/live.js";

const CSV = ["convert", "--to", "csv"];

test.each([
  ["absent.nmea", "cannot read absent.nmea: no such file or directory; check the path"],
  ["*.log", "no file matches *.log; check the pattern"],
])("%s among other inputs is reported, and the rest are read", (bad, message) => {
  const cwd = folderWith({ "a.nmea": datedLog(1), "b[1].nmea": datedLog(1, 1) });
  const { code, stdout, stderr } = nmea([...CSV, "a.*", bad, "b[1].nmea"], { cwd });
  expect([code, timesIn(stdout).length, stderr]).toEqual([2, 2, `nmea: ${message}\n`]);
  expect(nmea([...CSV, bad], { cwd })).toMatchObject({ code: 2, stdout: "", stderr: `nmea: ${message}\n` });
});

test("a folder among the inputs of a command that takes none is reported, and the rest are read", () => {
  const cwd = folderWith({ "a.nmea": datedLog(1) });
  const { code, stdout, stderr } = nmea(["decode", "--format", "jsonl", ".", "a.nmea"], { cwd });
  const message = "nmea: . is a directory; name the logs in it, as in ./*.nmea, or read them as one with --merge\n";
  expect([code, stdout.split("\n").length - 1, stderr]).toEqual([2, 2, message]);
});

test("validate does not call a run ok when a pattern in it matched nothing", () => {
  const cwd = folderWith({ "a.nmea": datedLog(1) });
  const { code, stdout } = nmea(["validate", "--format", "json", "*.log", "a.nmea"], { cwd });
  expect(code).toBe(2);
  expect(JSON.parse(stdout)).toMatchObject({ ok: false, files: [{ file: "*.log", ok: false }, { ok: true }] });
});

test("a directory gives its logs, whatever they are called, and names the rest", () => {
  const cwd = folderWith({ "gps.log.1": datedLog(1), "a.nmea": datedLog(1), "README.md": datedLog(1), "b.jpg": "x" });
  const { stdout, stderr } = nmea(["validate", "--format", "json", "."], { cwd });
  expect(JSON.parse(stdout).files.map(({ file }) => file)).toEqual(["a.nmea", "gps.log.1"]);
  expect(stderr).toBe("nmea: passed over 2 files that are no logs: README.md, b.jpg\n");
});

test("--duration does not cut saved files short, and says so", () => {
  const cwd = folderWith({ "a.nmea": datedLog(2) });
  const { code, stdout, stderr } = nmea([...CSV, "--duration", "0.001s", ...Array(12).fill("a.nmea")], { cwd });
  expect([code, timesIn(stdout).length]).toEqual([0, 24]);
  expect(stderr).toBe("nmea: --duration is for live input; a saved file is read whole\n");
});

test.each([
  ["one long file", { "a.nmea": datedLog(1).repeat(50_000) }, ["a.nmea"]],
  ["many short files", { "a.nmea": datedLog(100) }, Array(500).fill("a.nmea")],
])("Ctrl-C in %s closes the output, and fails", async (_, files, inputs) => {
  const run = startNmea(["convert", "--to", "gpx", ...inputs], { cwd: folderWith(files) });
  // The output is far more than a pipe holds, so the run cannot end before this reads on.
  await once(run.child.stdout, "data");
  run.child.kill("SIGINT");
  expect(await run.exited).toBe(2);
  expect(run.stderr).toContain("nmea: stopped before the end of a.nmea\n");
  expect(run.stdout.endsWith("</gpx>\n")).toBe(true);
});

test("Ctrl-C on a saved log in a pipe does not replace a result with half of one", async () => {
  const output = join(folderWith({ "out.txt": "old" }), "out.txt");
  const session = new Session({ name: "test" }, ["-"], { output }, await readSettings({}));
  const warnings = [];
  session.messages.onWarning = (message) => warnings.push(message);
  function* interrupted() {
    yield datedLog(1).repeat(10_000);
    session.stop();
  }
  await session.read(iterableSource("stdin", interrupted()), { epoch: () => session.print("x") });
  session.results.close();
  expect([session.outcome.lastFailure !== null, warnings[0]]).toEqual([true, "stopped before the end of stdin"]);
  expect(readFileSync(output, "utf8")).toBe("old");
});

test("--baud without the serialport package says what to install", () => {
  const cwd = folderWith();
  for (const folder of ["bin", "dist"]) cpSync(join(ROOT, folder), join(cwd, folder), { recursive: true });
  const args = ["bin/nmea.js", "convert", "--to", "gpx", "--baud", "4800", "port"];
  const env = { ...process.env, NODE_PATH: "" };
  const { status, stderr } = spawnSync(process.execPath, args, { cwd, env, encoding: "utf8" });
  expect(status).toBe(2);
  expect(stderr).toMatch(/^nmea: --baud needs the optional package serialport.*stty.*\n$/);
});
