import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const BIN = join(ROOT, "bin/nmea.js");
/** Where the second test command finds `corpus/` and `schemas/`. */
export const SHARED = process.env.NMEA_SHARED ?? join(ROOT, "../shared");

// Node would parse the extra certificates at every start, which takes longer than most commands.
const ENV = { ...process.env, FORCE_COLOR: "", NO_COLOR: "", NODE_EXTRA_CA_CERTS: "" };
/** Arguments that need a real process: devices and worker threads. */
const NEEDS_PROCESS = /\/dev\/|--baud|--jobs(?! 1\b)/;
/** Vitest cannot time out a test that blocks. */
const HANG_MS = 300_000;

function spawnToEnd(args, input, cwd, env) {
  const options = { input, cwd, env: { ...ENV, ...env }, maxBuffer: 2 ** 30 };
  return spawnSync(process.execPath, [BIN, ...args], options);
}

function startThread() {
  const { port1, port2 } = new MessageChannel();
  const hasEnded = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(join(ROOT, "test/support/command-thread.cjs"), {
    env: ENV,
    execArgv: ["--disable-warning=ExperimentalWarning"],
    workerData: { bin: BIN, port: port2, hasEnded },
    transferList: [port2],
  });
  worker.unref();
  return { worker, port: port1, hasEnded };
}

let thread = null;

function runInThread(args, input, cwd, signal) {
  thread ??= startThread();
  const { worker, port, hasEnded } = thread;
  const home = process.cwd();
  process.chdir(cwd);
  Atomics.store(hasEnded, 0, 0);
  port.postMessage({ args: args.map(String), input: Buffer.from(input), signal });
  Atomics.wait(hasEnded, 0, 0, HANG_MS);
  process.chdir(home);
  const done = receiveMessageOnPort(port)?.message;
  if (!done?.isReusable) {
    void worker.terminate();
    thread = null;
  }
  if (done === undefined) throw new Error(`nmea ${args.join(" ")} did not end`);
  return { status: done.status, stdout: Buffer.from(done.stdout), stderr: Buffer.from(done.stderr) };
}

/**
 * Runs the built command to its end. `input` goes to its standard input.
 * It runs in a thread, at a fraction of the cost, unless it needs a process: any `env`, even `{}`, gives it one.
 * The thread gets `signal` whenever it reads a file named `stop.*`, and loads the plugin at one path only once.
 */
export function nmea(args, { input = "", env = null, cwd = ROOT, signal } = {}) {
  const needsProcess = env !== null || NEEDS_PROCESS.test(args.join(" "));
  const done = needsProcess ? spawnToEnd(args, input, cwd, env) : runInThread(args, input, cwd, signal);
  return { code: done.status, stdout: done.stdout.toString(), stderr: done.stderr.toString(), bytes: done.stdout };
}

/** Starts the built command. `stdout` and `stderr` grow as it runs, and `exited` gives its exit code. */
export function startNmea(args, { cwd = ROOT } = {}) {
  const child = spawn(process.execPath, [BIN, ...args], { cwd, env: ENV });
  const run = { child, stdout: "", stderr: "", exited: new Promise((resolve) => child.on("close", resolve)) };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => {
      run[name] += text;
    });
  }
  onTestFinished(() => void child.kill("SIGKILL"));
  return run;
}

/** A folder with these files, removed when the test ends. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "nmea-test-"));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
