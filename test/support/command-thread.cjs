// Runs the built command for `nmea` in cli.ts, with a stand-in for its process.
// Most of a short run goes to starting Node and warming up the code, which this thread does only once.
const { EventEmitter } = require("node:events");
const fs = require("node:fs");
const { createRequire } = require("node:module");
const { join } = require("node:path");
const { Readable } = require("node:stream");
const { compileFunction, constants } = require("node:vm");
const { workerData } = require("node:worker_threads");

const { bin, port, hasEnded } = workerData;
const DIST = join(bin, "../../dist");
const PIPE_BYTES = 64 * 1024;

/** What the current run has written, by file descriptor. */
let written = {};

function writeSync(fd, bytes, offset = 0, ...rest) {
  if (!(fd in written)) return fs.writeSync(fd, bytes, offset, ...rest);
  written[fd].push(Buffer.from(bytes.subarray(offset)));
  return bytes.length - offset;
}

/** The current run's signal, and the path behind each file descriptor. */
let stopSignal;
const paths = [];

function openSync(path, ...rest) {
  const fd = fs.openSync(path, ...rest);
  paths[fd] = String(path);
  return fd;
}

function readSync(fd, ...rest) {
  if (stopSignal && paths[fd]?.startsWith("stop.")) standIn.emit(stopSignal);
  return fs.readSync(fd, ...rest);
}

function exit(status, hasCrashed = false) {
  // A real exit would end the timers and reads that are still pending. Node closes an ES module's file by itself.
  const isHarmless = (kind) => kind === "MessagePort" || kind === "CloseReq";
  const isReusable = !hasCrashed && process.getActiveResourcesInfo().every(isHarmless);
  port.ref();
  port.postMessage({ status, stdout: Buffer.concat(written[1]), stderr: Buffer.concat(written[2]), isReusable });
  Atomics.store(hasEnded, 0, 1);
  Atomics.notify(hasEnded, 0);
}

const standIn = Object.create(process, { exit: { value: exit }, stdin: { writable: true } });
// Gives it listeners of its own.
EventEmitter.call(standIn);

const requirePackage = createRequire(bin);
const modules = new Map([["node:fs", { exports: { ...fs, openSync, readSync, writeSync } }]]);

/** The `require` of the files in dist/, which see the stand-ins for `process` and `fs`. */
function load(name) {
  if (!modules.has(name)) {
    if (!name.startsWith("./")) return requirePackage(name);
    const filename = join(DIST, name);
    const module = { exports: {} };
    const scope = { module, exports: module.exports, require: load, __dirname: DIST, process: standIn };
    const options = { filename, importModuleDynamically: constants.USE_MAIN_CONTEXT_DEFAULT_LOADER };
    modules.set(name, module);
    compileFunction(fs.readFileSync(filename, "utf8"), Object.keys(scope), options)(...Object.values(scope));
  }
  return modules.get(name).exports;
}

function* piecesOf(bytes) {
  for (let at = 0; at < bytes.length; at += PIPE_BYTES) yield bytes.slice(at, at + PIPE_BYTES);
}

port.on("message", ({ args, input, signal }) => {
  stopSignal = signal;
  written = { 1: [], 2: [] };
  standIn.removeAllListeners();
  standIn.argv = [process.execPath, bin, ...args];
  standIn.stdin = Readable.from(piecesOf(input), { objectMode: false });
  // As a process does, the run ends once it has nothing left to wait for.
  port.unref();
  // Loading the command starts the first run.
  if (modules.has("./cli.cjs")) load("./cli.cjs").main();
  else load("./cli.cjs");
});

process.on("beforeExit", () => exit(0));
process.on("uncaughtException", (error) => {
  written[2].push(Buffer.from(`${error?.stack ?? error}\n`));
  exit(1, true);
});
