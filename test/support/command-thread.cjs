// Runs the built command for `nmea` in cli.ts, with a stand-in for its process.
// Most of a short run goes to starting Node and compiling dist/, which this thread does only once.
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
const MODULE_SCOPE = ["module", "exports", "require", "__dirname", "process"];

const requirePackage = createRequire(bin);
const compiled = new Map();

function compile(name) {
  if (!compiled.has(name)) {
    const filename = join(DIST, name);
    const options = { filename, importModuleDynamically: constants.USE_MAIN_CONTEXT_DEFAULT_LOADER };
    compiled.set(name, compileFunction(fs.readFileSync(filename, "utf8"), MODULE_SCOPE, options));
  }
  return compiled.get(name);
}

/** A `require` that evaluates the files of dist/ anew, so that no run sees the module state of another. */
function requireFor(ownProcess, ownFs) {
  const modules = new Map([["node:fs", { exports: ownFs }]]);
  return function load(name) {
    if (!modules.has(name)) {
      if (!name.startsWith("./")) return requirePackage(name);
      const module = { exports: {} };
      modules.set(name, module);
      compile(name)(module, module.exports, load, DIST, ownProcess);
    }
    return modules.get(name).exports;
  };
}

function* piecesOf(bytes) {
  for (let at = 0; at < bytes.length; at += PIPE_BYTES) yield bytes.slice(at, at + PIPE_BYTES);
}

function run({ args, input }) {
  const written = { 1: [], 2: [] };
  const writeSync = (fd, bytes, offset = 0, ...rest) => {
    if (!(fd in written)) return fs.writeSync(fd, bytes, offset, ...rest);
    written[fd].push(Buffer.from(bytes.subarray(offset)));
    return bytes.length - offset;
  };
  const exit = (status, hasCrashed = false) => {
    process.off("uncaughtException", crash).off("beforeExit", runOut);
    // A real exit would end the timers and reads that are still pending.
    const isReusable = !hasCrashed && process.getActiveResourcesInfo().every((kind) => kind === "MessagePort");
    port.ref();
    port.postMessage({ status, stdout: Buffer.concat(written[1]), stderr: Buffer.concat(written[2]), isReusable });
    Atomics.store(hasEnded, 0, 1);
    Atomics.notify(hasEnded, 0);
  };
  const crash = (error) => {
    written[2].push(Buffer.from(`${error?.stack ?? error}\n`));
    exit(1, true);
  };
  const runOut = () => exit(ownProcess.exitCode);
  const ownProcess = Object.create(process, {
    argv: { value: [process.execPath, bin, ...args] },
    stdin: { value: Readable.from(piecesOf(input), { objectMode: false }) },
    exit: { value: exit },
    exitCode: { value: 0, writable: true },
  });
  // Gives it listeners of its own.
  EventEmitter.call(ownProcess);
  process.on("uncaughtException", crash).on("beforeExit", runOut);
  port.unref();
  requireFor(ownProcess, { ...fs, writeSync })("./cli.cjs");
}

port.on("message", run);
