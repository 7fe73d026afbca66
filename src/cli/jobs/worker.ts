import { on } from "node:events";
import { parentPort } from "node:worker_threads";
import { causeOf, NmeaError } from "../../errors.js";
import type { Session } from "../session.js";
import { type Job, type JobReport, type JobRequest, WORKER_VARIABLE } from "./protocol.js";

async function reportOn<Result>(session: Session, index: number, job: Job<Result>): Promise<JobReport<Result>> {
  const inputs = await session.start();
  const events: JobReport<Result>["events"][number][] = [];
  let error: JobReport<Result>["error"];
  session.messages.onWarning = (warning) => events.push({ warning });
  try {
    for await (const source of session.inputs.logs([inputs[index]])) {
      events.push({ result: await job(source, inputs.slice(0, index)) });
    }
  } catch (thrown) {
    error = { name: thrown instanceof Error ? thrown.name : "Error", message: causeOf(thrown) };
    session.outcome.add("failed", error.message);
    session.results.close();
  }
  return { events, setbacks: session.outcome.setbacks.splice(0), error };
}

/** Does the main thread's jobs, until that ends this one. */
export async function serveJobs<Result>(session: Session, job: Job<Result>): Promise<void> {
  if (parentPort === null) throw new NmeaError(`${WORKER_VARIABLE} is for nmea's own threads; unset it`);
  parentPort.on("message", (request: JobRequest) => request === "stop" && session.stop());
  for await (const [request] of on(parentPort, "message") as AsyncIterable<[JobRequest]>) {
    if (request !== "stop") parentPort.postMessage(await reportOn(session, request, job));
  }
}
