// Real pseudo-terminals and a real gpsd.

import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, constants, existsSync, openSync, readFileSync, writeFileSync, writeSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { polledChunks } from "../../src/input/polling.js";
import { datedLog, noise } from "../support/bytes.js";
import { BIN, folderWith, nmea, startNmea } from "../support/cli.js";
import { freePort, timesIn, until } from "../support/live.js";
import { needs } from "../support/needs.js";
import * as ubx from "../support/ubx.js";

needs({ tools: ["socat", "script", "mkfifo", "stty"] });

const CSV = ["convert", "--to", "csv"];

async function start(command, args, env = {}) {
  const child = spawn(command, args, { env: { ...process.env, ...env } });
  onTestFinished(() => void child.kill("SIGKILL"));
  await once(child, "spawn");
  return child;
}

/** A receiver on a pseudo-terminal, which sends `make(0)`, `make(1)` and so on until it is unplugged. */
async function plugIn(make = (second) => datedLog(1, second)) {
  const path = join(folderWith(), "ttyGPS");
  const socat = await start("socat", ["STDIO", `PTY,link=${path},rawer`]);
  await until(() => existsSync(path));
  let second = 0;
  const timer = setInterval(() => socat.stdin.write(make(second++)), 100);
  onTestFinished(() => clearInterval(timer));
  socat.stdin.on("error", () => {});
  return { path, unplug: () => socat.kill() };
}

describe.each([
  ["with --baud", ["--baud", "9600"]],
  ["without --baud", []],
])("a serial device %s", (_, baud) => {
  test("is read until Ctrl-C", async () => {
    const { path } = await plugIn();
    const run = startNmea([...CSV, path, ...baud]);
    await until(() => timesIn(run.stdout).length >= 3);
    run.child.kill("SIGINT");
    expect(await run.exited).toBe(0);
    const steps = timesIn(run.stdout).map((time) => Date.parse(time) - Date.parse(timesIn(run.stdout)[0]));
    expect(steps).toEqual(steps.map((_, index) => index * 1000));
  });

  test("closes the GPX when it is unplugged, and then says so", async () => {
    const { path, unplug } = await plugIn();
    const run = startNmea(["convert", "--to", "gpx", path, ...baud]);
    await until(() => run.stdout.includes("<trkpt"));
    unplug();
    expect(await run.exited).toBe(2);
    expect(run.stdout).toMatch(/<\/gpx>\n$/);
    expect(run.stderr).toContain(`nmea: ${path} was disconnected; check the cable and power\n`);
  });

  test("that is silent ends at --duration", async () => {
    const { path } = await plugIn(() => "");
    expect(await startNmea([...CSV, path, ...baud, "--duration", "1s"]).exited).toBe(1);
  });
});

test("--baud sets the rate, and noise is named while the run goes on", async () => {
  const { path } = await plugIn((second) => noise(40, second));
  const run = startNmea([...CSV, path, "--baud", "4800"]);
  await until(() => run.stderr.includes("wrong baud rate"));
  expect(execFileSync("stty", ["-F", path, "speed"], { encoding: "utf8" })).toBe("4800\n");
  expect(nmea([...CSV, path, "--baud", "4800"]).stderr).toContain("another program, such as gpsd, is using it");
});

const speedOf = (path) => execFileSync("stty", ["-F", path, "speed"], { encoding: "utf8" }).trim();

test("a port is left at the rate that it had", async () => {
  const { path } = await plugIn();
  execFileSync("stty", ["-F", path, "4800"]);
  expect(await startNmea([...CSV, path, "--baud", "9600", "--duration", "2s"]).exited).toBe(0);
  expect(speedOf(path)).toBe("4800");
});

test.each([
  ["NMEA", (second) => datedLog(1, second)],
  ["UBX", (second) => Buffer.from(ubx.pvt(ubx.at(second)))],
])("--baud auto finds the rate of %s", async (_, epochAt) => {
  // A pseudo-terminal has no rate of its own, so the receiver sends noise unless the port is set to its rate.
  const port = await plugIn((second) => (speedOf(port.path) === "4800" ? epochAt(second) : noise(40, second)));
  execFileSync("stty", ["-F", port.path, "1200"]);
  const run = startNmea([...CSV, port.path, "--baud", "auto"]);
  await until(() => timesIn(run.stdout).length >= 3);
  run.child.kill("SIGINT");
  expect([await run.exited, speedOf(port.path)]).toEqual([0, "1200"]);
  expect(run.stderr).toContain("found 4800 baud");
});

test.each([
  ["a.nmea", "it is not a serial port; leave out --baud"],
  ["ttyAbsent", "No such file or directory"],
])("--baud on %s", (path, cause) => {
  const { code, stderr } = nmea([...CSV, path, "--baud", "4800"], { cwd: folderWith({ "a.nmea": datedLog(1) }) });
  expect([code, stderr]).toEqual([2, `nmea: cannot open ${path}: ${cause}\n`]);
});

function namedPipe() {
  const path = join(folderWith(), "fifo");
  execFileSync("mkfifo", [path]);
  return path;
}

test("a named pipe is read when its writer comes", async () => {
  const path = namedPipe();
  const run = startNmea([...CSV, path]);
  writeFileSync(path, datedLog(3));
  expect([await run.exited, timesIn(run.stdout).length]).toEqual([0, 3]);
});

test("a device that has nothing to give yet is asked again", async () => {
  const path = namedPipe();
  const reader = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  const writer = openSync(path, "w");
  const chunks = polledChunks(path, reader, new AbortController().signal);
  const first = chunks.next();
  setTimeout(() => writeSync(writer, "late"), 10);
  expect(String((await first).value)).toBe("late");
  closeSync(writer);
  expect((await chunks.next()).done).toBe(true);
});

describe("in a terminal", () => {
  const NMEA = `"${process.execPath}" "${BIN}"`;
  const typed = (line, cwd) => spawnSync("script", ["-qec", line, "/dev/null"], { cwd, encoding: "utf8" });

  test("with no input, it says how to give one", () => {
    expect(typed(`${NMEA} convert --to csv`)).toMatchObject({ status: 2, stdout: expect.stringContaining("no input") });
  });

  test("closing it closes the recording", async () => {
    const cwd = folderWith({ "a.nmea": datedLog(3) });
    const output = join(cwd, "out.gpx");
    const line = `exec ${NMEA} convert --follow "${cwd}/a.nmea" --duration 60s -o "${output}"`;
    const terminal = await start("script", ["-qc", line, "/dev/null"]);
    await until(() => readFileSync(output, "utf8").includes("<trkpt"));
    terminal.kill("SIGKILL");
    await until(() => readFileSync(output, "utf8").endsWith("</gpx>\n"));
  });

  test("long work shows a progress bar and takes it away, but only there", () => {
    const cwd = folderWith({ "a.nmea": datedLog(10_000) });
    // The reader takes one byte and then rests, which makes the work long on any machine.
    const slowly = "| (head -c 1; sleep 1; cat) >/dev/null";
    const { stdout } = typed(`${NMEA} convert --to gpx a.nmea ${slowly}`, cwd);
    expect(stdout).toMatch(/█+░* +\d+% a\.nmea/);
    expect(stdout.endsWith("\r\x1b[K")).toBe(true);
    expect(typed(`${NMEA} convert --to gpx a.nmea 2>said ${slowly}; cat said`, cwd).stdout).toBe("");
  });
});

describe("with gpsd", () => {
  needs({ tools: ["gpsd"] });

  test("gpsd:// reads a real gpsd", async () => {
    const { path } = await plugIn();
    const port = await freePort();
    // It stays in the foreground, listens on loopback only, and never writes to the receiver.
    const gpsd = await start("gpsd", ["-N", "-n", "-b", "-S", String(port), path], {
      // Its shared memory must not be that of a gpsd which the machine runs.
      GPSD_SHM_KEY: `0x4770${port.toString(16)}`,
    });
    await until(async () => (await once(connect(port, "127.0.0.1").end().resume(), "connect")) !== null);
    const run = startNmea([...CSV, `gpsd://127.0.0.1:${port}`]);
    await until(() => timesIn(run.stdout).length >= 3);
    gpsd.kill();
    expect(await run.exited).toBe(0);
    // 59°25.1234' N, 24°44.5678' E.
    expect(run.stdout).toMatch(/\n2025-06-14T10:\d\d:\d\dZ,59\.418723333,24\.742796667,31\.4,/);
    expect(run.stderr).toContain("the other side closed the connection");
  });
});
