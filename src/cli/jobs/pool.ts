import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { causeOf } from "../../errors.js";
import { NO_COLORS } from "../colors.js";
import type { Session } from "../session.js";
import { type JobReport, type JobRequest, WORKER_VARIABLE } from "./protocol.js";

/**
 * The report on each input, in their order, while the workers go on with the next ones. Once the run is stopped they
 * begin no other input, but each reports on the one that it has, and so closes its file.
 */
async function* reportsOf<Result>(
  { colors, signal }: Session,
  inputs: readonly string[],
  threads: number,
): AsyncGenerator<JobReport<Result>> {
  const pending: Promise<JobReport<Result>>[] = [];
  const env = { ...process.env, [WORKER_VARIABLE]: "1", FORCE_COLOR: colors === NO_COLORS ? "0" : "1" };
  let taken = 0;
  const workers = Array.from({ length: threads }, () => {
    const worker = new Worker(join(__dirname, "cli.cjs"), { argv: process.argv.slice(2), env, workerData: inputs });
    let index = -1;
    let settle = (_: JobReport<Result>): void => {};
    const takeNext = (): void => {
      if (taken === inputs.length || signal.aborted) return;
      index = taken++;
      pending.push(
        new Promise((resolve) => {
          settle = resolve;
        }),
      );
      worker.postMessage(index satisfies JobRequest);
    };
    const fail = (cause: unknown): void => {
      const message = `a worker thread failed on ${inputs[index]}: ${causeOf(cause)}; try again with --jobs 1`;
      settle({ events: [], setbacks: [], error: { name: "NmeaError", message } });
    };
    worker.on("message", (report: JobReport<Result>) => {
      settle(report);
      takeNext();
    });
    worker.on("error", fail).on("exit", (code) => fail(`it ended with code ${code}`));
    takeNext();
    return worker;
  });
  const stop = (): void => {
    for (const worker of workers) worker.postMessage("stop" satisfies JobRequest);
  };
  signal.addEventListener("abort", stop);
  try {
    for (let report = pending.shift(); report !== undefined; report = pending.shift()) yield report;
  } finally {
    signal.removeEventListener("abort", stop);
    for (const worker of workers) void worker.terminate();
  }
}

/** Returns how many of the inputs were begun, which is all of them unless the run was stopped. */
export async function* resultsFromWorkers<Result>(
  session: Session,
  inputs: readonly string[],
  threads: number,
): AsyncGenerator<Result, number> {
  let done = 0;
  let firstError: JobReport<Result>["error"];
  for await (const { events, setbacks, error } of reportsOf<Result>(session, inputs, threads)) {
    for (const { kind, message } of setbacks) session.outcome.add(kind, message);
    for (const event of events) {
      if ("warning" in event) session.warn(event.warning);
      else yield event.result;
    }
    firstError ??= error;
    if (error !== undefined) session.stop();
    session.flush();
    session.messages.showStatus(`${++done} of ${inputs.length} inputs read`);
  }
  if (firstError !== undefined) throw Object.assign(new Error(firstError.message), firstError);
  return done;
}
