import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { gunzipSync } from "node:zlib";
import { describe, expect, onTestFinished, test } from "vitest";
import { datedLog, joined, noise } from "../support/bytes.js";
import { BIN, folderWith, nmea, SHARED, startNmea } from "../support/cli.js";
import { freePort, until } from "../support/live.js";
import { clock, gga, log, rmc } from "../support/logs.js";
import { needs } from "../support/needs.js";
import { pseudoTerminal } from "../support/pty.js";

// Every byte value, and so all that a terminal would translate.
const BINARY = joined(datedLog(3), noise(20_000), datedLog(3, 3));

describe.each([
  ["with --baud", ["--baud", "9600"]],
  ["without --baud", []],
])("a serial port %s", (_, baud) => {
  needs({ tools: ["socat", "stty"] });

  test("takes a replay byte for byte, though it was left as a cooked terminal", async () => {
    const port = await pseudoTerminal(undefined, []);
    const run = startNmea(["replay", "a", "--speed", "max", "-o", port.path, ...baud], {
      cwd: folderWith({ a: BINARY }),
    });
    expect([await run.exited, run.stderr]).toEqual([0, ""]);
    await until(() => port.received().length >= BINARY.length);
    expect(port.received().equals(BINARY)).toBe(true);
    const settings = execFileSync("stty", ["-F", port.path, "-a"], { encoding: "utf8" });
    expect(settings).toMatch(/speed 38400 baud.*\sopost/s);
  });

  test("that is unplugged ends a replay with a message", async () => {
    const port = await pseudoTerminal();
    const run = startNmea(["replay", "samples/trip.nmea", "--loop", "--speed", "max", "-o", port.path, ...baud]);
    await until(() => port.received().length > 0);
    await port.unplug();
    expect([await run.exited, run.stderr]).toEqual([
      2,
      `nmea: ${port.path} was disconnected; check the cable and power\n`,
    ]);
  });

  test("is waited for, and recorded again each time it is plugged in", async () => {
    const cwd = folderWith();
    const path = join(cwd, "ttyGPS");
    const run = startNmea(["record", path, "--reconnect", "-o", "a.nmea", ...baud], { cwd });
    const recorded = () => readFileSync(join(cwd, "a.nmea"), "latin1");
    await until(() => run.stderr.includes("not there yet"));
    for (const round of [0, 1, 2]) {
      const port = await pseudoTerminal(path);
      // Opening a port empties it, so only an answer tells that it is open.
      await until(() => port.send(datedLog(1, round)) && recorded().includes(datedLog(1, round)));
      port.send(`$GPRMC,half${round}`);
      await until(() => recorded().endsWith(`half${round}`));
      await port.unplug();
      await until(() => recorded().endsWith(`half${round}\r\n`));
    }
    run.child.kill("SIGINT");
    expect(await run.exited).toBe(0);
    expect(run.stderr.match(/lost|is back|is there/g)).toEqual([
      "is there",
      "lost",
      "is back",
      "lost",
      "is back",
      "lost",
    ]);
  });
});

describe("in a terminal", () => {
  needs({ tools: ["script"] });

  test("record shows bytes, fixes and damage on one line", () => {
    const text = `${datedLog(2)}$GPGGA,1,2*00\r\n${datedLog(1, 2)}`;
    const line = `"${process.execPath}" "${BIN}" record a.nmea --follow --duration 3s -o b.nmea`;
    const cwd = folderWith({ "a.nmea": text });
    const { stdout } = spawnSync("script", ["-qec", line, "/dev/null"], { cwd, encoding: "utf8" });
    const status = `${text.length} bytes, 3 fixes, 1 damaged: b.nmea`;
    expect(stdout).toContain(`\r${status}\x1b[K`);
    expect(stdout.split("\n")).toEqual([expect.stringContaining(`\r\x1b[Knmea: recorded ${status}\r`), ""]);
  });
});

describe("with gpsd", () => {
  needs({ tools: ["gpsd"] });

  test("gpsd reports the fixes of a replay", async () => {
    const north = (second) => `59${String(second).padStart(2, "0")}.0000,N,02445.0000,E`;
    const epochs = Array.from({ length: 40 }, (_, second) =>
      [rmc, gga].map((make) => make(clock(second), { at: north(second) })),
    );
    const args = ["replay", "a.nmea", "--listen", "0", "--speed", "10", "--loop", "--start", "2026-02-03T04:05:00Z"];
    const replay = startNmea(args, { cwd: folderWith({ "a.nmea": log(epochs) }) });
    await until(() => replay.stderr.includes("listening on"));
    const source = `tcp://${/127\.0\.0\.1:\d+/.exec(replay.stderr)[0]}`;
    const port = await freePort();
    // It stays in the foreground, listens on loopback only, and keeps its shared memory apart from any other gpsd's.
    const env = { ...process.env, GPSD_SHM_KEY: `0x4770${port.toString(16)}` };
    const gpsd = spawn("gpsd", ["-N", "-b", "-S", String(port), source], { env });
    onTestFinished(async () => void (gpsd.kill() && (await once(gpsd, "close"))));
    let socket = null;
    await until(() => {
      socket = connect(port, "127.0.0.1");
      return once(socket, "connect");
    });
    onTestFinished(() => void socket.destroy());
    socket.write('?WATCH={"enable":true,"json":true}\n');
    const fixes = new Map();
    for await (const line of createInterface({ input: socket })) {
      const report = JSON.parse(line);
      if (report.class === "TPV" && report.time && report.lat) fixes.set(report.time, report);
      if (fixes.size > 45) break;
    }
    expect(fixes.size).toBe(46);
    for (const { time, lat, lon } of fixes.values()) {
      const second = (Date.parse(time) - Date.parse("2026-02-03T04:05:00Z")) / 1000;
      expect(second >= 0 && second < 3600, time).toBe(true);
      expect(lat).toBeCloseTo(59 + (second % 40) / 60, 7);
      expect(lon).toBeCloseTo(24.75, 7);
    }
  });
});

describe("real captures", () => {
  const folders = ["corpus", "real/boats", "real/ubx"];
  const isReady = needs({ data: folders });
  const paths = (isReady ? folders : []).flatMap((folder) =>
    readdirSync(join(SHARED, folder))
      .filter((name) => /\.(log|nmea|ubx)(\.gz)?$/.test(name))
      .map((name) => join(SHARED, folder, name)),
  );

  test("replay and record --stamp change no byte of them", () => {
    const bytesIn = (path) => (path.endsWith(".gz") ? gunzipSync(readFileSync(path)) : readFileSync(path));
    const all = Buffer.concat(paths.map(bytesIn));
    expect(paths.length).toBeGreaterThan(80);
    expect(nmea(["replay", "--speed", "max"], { input: all }).bytes.equals(all)).toBe(true);
    const stamped = nmea(["record", "--stamp", "-o", "-"], { input: all }).bytes;
    const unstamped = (bytes) => bytes.toString("latin1").replace(/\\c:\d{13}\*..\\/g, "");
    expect(unstamped(stamped) === unstamped(all)).toBe(true);
    const found = (input) => JSON.parse(nmea(["validate", "--format", "json"], { input }).stdout).files[0].sentences;
    expect(found(stamped)).toBe(found(all));
  });
});
