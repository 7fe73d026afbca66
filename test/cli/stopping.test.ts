// Every command against every way for a run to end early: its exit code, and what becomes of an older -o file.
import { once } from "node:events";
import { readdirSync, readFileSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { datedLog } from "../support/bytes.js";
import { folderWith, nmea, ROOT, startNmea } from "../support/cli.js";
import { listen } from "../support/live.js";
import { zip } from "../support/zip.js";

const LOG = datedLog(5);
const DAMAGED = readFileSync(join(ROOT, "samples/damaged.nmea"));

/**
 * Runs in every thread of a run with --jobs before the program does, so that the signal comes at a known place: the end
 * of the files named stop.*. Until the run is stopped, endless.nmea never ends.
 */
const PRELOAD = `
  const fs = require("node:fs");
  const { openSync, readSync } = fs;
  const paths = [];
  const pause = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
  let laps = 0;
  fs.openSync = (path, ...rest) => {
    const fd = openSync(path, ...rest);
    paths[fd] = String(path);
    return fd;
  };
  fs.readSync = (fd, buffer, ...rest) => {
    if (paths[fd] === "endless.nmea") {
      if (++laps === 10) fs.writeFileSync("endless.nmea.reached", "");
      return readSync(fd, buffer, 0, buffer.length, 0);
    }
    const length = readSync(fd, buffer, ...rest);
    if (length === 0 && paths[fd]?.startsWith("stop.")) {
      fs.writeFileSync(paths[fd] + ".reached", "");
      const awaited = process.argv.filter((arg) => /^(stop|endless)[.]/.test(arg));
      while (!awaited.every((name) => fs.existsSync(name + ".reached"))) pause(5);
      process.kill(process.pid, process.env.SIGNAL);
      pause(200);
    }
    return length;
  };`;

const COMMANDS = {
  validate: "validate --format json",
  leap: "leap --format json",
  compare: "compare --format json --against 59.42,24.74",
  stats: "stats",
  convert: "convert --to csv",
  decode: "decode",
  report: "report",
  watch: "watch --speed 1000",
  replay: "replay --speed max",
};
const ALL = Object.keys(COMMANDS);
const CHECKS = ["validate", "leap", "compare"];
const OF_SEVERAL_LOGS = [...CHECKS, "stats", "convert", "decode"];
const allBut = (name) => ALL.filter((other) => other !== name);

function folder(files = {}) {
  return folderWith({ out: "old", "a.nmea": LOG, "stop.nmea": LOG, ...files });
}

/** The same, with enough bytes for worker threads. */
function largeFolder(files = {}) {
  const cwd = folder({ "preload.cjs": PRELOAD, "endless.nmea": LOG, "large.nmea": DAMAGED, ...files });
  truncateSync(join(cwd, "large.nmea"), 17e6);
  return cwd;
}

function run(commandLine, cwd, signal = "SIGTERM") {
  const env = commandLine.includes("--jobs") ? { NODE_OPTIONS: "--require ./preload.cjs", SIGNAL: signal } : null;
  return nmea(commandLine.split(" "), { cwd, env, signal });
}

const textOf = (cwd, name) => readFileSync(join(cwd, name), "utf8");

/** @param fate Of the older file: kept or replaced. */
function expectEnd(name, cwd, { code, stderr }, expectedCode, fate, message) {
  expect([code, textOf(cwd, "out") === "old" ? "kept" : "replaced"], stderr).toEqual([expectedCode, fate]);
  expect(stderr).toMatch(message);
  if (!CHECKS.includes(name)) return;
  const result = textOf(cwd, fate === "kept" ? "out.partial" : "out");
  expect(JSON.parse(result).ok).toBe(expectedCode === 0);
}

const STOPPED = /stopped before the end of/;

describe.each([
  ["Ctrl-C in a saved log", ALL, "stop.nmea", "SIGINT", 2, "kept", STOPPED],
  ["SIGTERM between the logs of a zip", OF_SEVERAL_LOGS, "stop.zip", "SIGTERM", 2, "kept", STOPPED],
  ["Ctrl-C in a live input", allBut("replay"), "--follow stop.nmea", "SIGINT", 0, "replaced", /^(?!.*stopped)/s],
  ["a cut-off gzip", ALL, "cut.gz", "", 2, "kept", /cut short/],
  ["a receiver that the log lacks", allBut("replay"), "--receiver ZZ a.nmea", "", 1, "kept", /no receiver "ZZ"/],
])("%s", (_, names, input, signal, code, fate, message) => {
  test.each(names)("%s", (name) => {
    const cwd = folder({
      "stop.zip": zip({ "1.nmea": LOG, "2.nmea": LOG, "3.nmea": DAMAGED }),
      "cut.gz": gzipSync(LOG).subarray(0, -8),
    });
    // With --speed, watch would take a followed file for a saved one.
    const command = input.includes("--follow") ? COMMANDS[name].replace(" --speed 1000", "") : COMMANDS[name];
    expectEnd(name, cwd, run(`${command} ${input} -o out`, cwd, signal), code, fate, message);
  });
});

describe("a signal while worker threads read", () => {
  test.each(["validate", "leap", "stats"])("%s", (name) => {
    const cwd = largeFolder();
    const ended = run(`${COMMANDS[name]} --jobs 2 stop.nmea endless.nmea large.nmea -o out`, cwd);
    expectEnd(name, cwd, ended, 2, "kept", STOPPED);
  });

  test("when each has just finished its log", () => {
    const cwd = largeFolder({ "stop.log": LOG });
    const ended = run(`${COMMANDS.validate} --jobs 2 stop.nmea stop.log large.nmea -o out`, cwd);
    expectEnd("validate", cwd, ended, 2, "kept", STOPPED);
  });

  test("convert into a folder closes each file, and names those that are incomplete", () => {
    const cwd = largeFolder();
    const { code, stderr } = run("convert --to kml --jobs 2 stop.nmea endless.nmea large.nmea -o new/", cwd, "SIGINT");
    const unclosed = readdirSync(join(cwd, "new")).filter((name) => !textOf(cwd, `new/${name}`).endsWith("</kml>\n"));
    expect([code, unclosed]).toEqual([2, []]);
    expect(stderr).toContain("nmea: new/endless.kml is incomplete\n");
  });
});

describe.skipIf(process.platform === "win32")("a reset of gpsd:// that arrives with the last bytes", () => {
  async function reset(commandLine, cwd) {
    const { port, client } = await listen();
    const started = startNmea([...commandLine.split(" "), `gpsd://127.0.0.1:${port}`], { cwd });
    const socket = await client;
    await once(socket, "data");
    started.child.kill("SIGSTOP");
    await new Promise((resolve) => socket.write(LOG, resolve));
    await once(socket.resetAndDestroy(), "close");
    started.child.kill("SIGCONT");
    return { code: await started.exited, stderr: started.stderr };
  }

  test.each(allBut("replay"))("%s", async (name) => {
    const cwd = folder();
    const ended = await reset(`${COMMANDS[name].replace(" --speed 1000", "")} -o out`, cwd);
    expectEnd(name, cwd, ended, 2, "replaced", /the connection was dropped/);
  });

  test.each(["record", "replay"])("%s", async (name) => {
    const cwd = folder();
    expect([(await reset(`${name} -o new`, cwd)).code, textOf(cwd, "new")]).toEqual([2, LOG]);
  });
});

describe("a reader that has gone, as head does", () => {
  function unread(commandLine) {
    const started = startNmea(commandLine.split(" "), { cwd: folder({ "damaged.nmea": DAMAGED }) });
    started.child.stdout.destroy();
    return started;
  }

  test.each([
    ["validate a.nmea a.nmea a.nmea", 0],
    ["validate a.nmea a.nmea damaged.nmea", 1],
    ["validate --follow damaged.nmea", 2],
    ["leap a.nmea a.nmea out", 1],
    ["compare --format csv --against 0,0 --max-error 1 a.nmea a.nmea", 1],
    ["record --follow a.nmea -o -", 0],
    ...ALL.filter((name) => !CHECKS.includes(name)).map((name) => [`${COMMANDS[name]} a.nmea`, 0]),
  ])("%s exits with %i", async (commandLine, code) => {
    const started = unread(commandLine);
    expect(await started.exited).toBe(code);
    if (code !== 1) expect(started.stderr).toBe("");
  });
});

test("record fails when it is stopped in a saved log, and not in a live one", () => {
  const cwd = folder();
  expect(run("record stop.nmea -o saved", cwd).code).toBe(2);
  expect([run("record --follow stop.nmea -o live", cwd).code, textOf(cwd, "live")]).toEqual([0, LOG]);
});

test.each(["watch --speed 1", "replay"])("--duration finishes %s of a saved log", (command) => {
  const cwd = folder({ "a.nmea": datedLog(20) });
  expectEnd(command, cwd, run(`${command} --duration 0.3s a.nmea -o out`, cwd), 0, "replaced", /^$/);
  expect(textOf(cwd, "out").split("\n").length).toBeLessThan(20);
});

test.each([
  ["validate --config c.json -o c.json"],
  ["validate --list-rules --config c.json -o c.json"],
  ["validate -o nmea.config.json"],
  ["validate --profile ./p.json -o p.json"],
  ["stats --plugin ./p.mjs -o p.mjs"],
])("%s is refused", (commandLine) => {
  const files = { "c.json": "{}", "nmea.config.json": "{}", "p.json": "{}", "p.mjs": "export default {};" };
  const cwd = folder(files);
  const output = commandLine.split(" ").at(-1);
  const { code, stderr } = nmea([...commandLine.split(" "), "a.nmea"], { cwd });
  expect([code, stderr]).toEqual([2, `nmea: ${output} is also an input; write to another file\n`]);
  expect(textOf(cwd, output)).toBe(files[output]);
});
