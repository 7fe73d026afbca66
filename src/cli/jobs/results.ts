import type { Session } from "../session.js";
import { IS_WORKER, type Job } from "./protocol.js";
import { threadsFor } from "./threads.js";

/**
 * What `job` makes of each of the session's sources, in their order. Many saved inputs are read at once in worker
 * threads, so a result must be plain data, and a job leaves no other trace than its warnings and the files it writes.
 */
export async function* resultsOf<Result>(
  session: Session,
  job: Job<Result>,
  allowsWorkers = true,
): AsyncGenerator<Result> {
  if (IS_WORKER) return await (await import("./worker.js")).serveJobs(session, job);
  const inputs = await session.start();
  const sources = allowsWorkers && inputs.length > 1 ? inputs.map((input) => session.inputs.open(input)) : [];
  const threads = Math.min(await threadsFor(session.options, sources), inputs.length);
  if (threads === 1) {
    for await (const source of session.inputs.logs(inputs)) yield await job(source, []);
    return;
  }
  const done = yield* (await import("./pool.js")).resultsFromWorkers<Result>(session, inputs, threads);
  if (done === inputs.length) return;
  for (const source of session.inputs.unread(inputs[done])) yield await job(source, inputs.slice(0, done));
}
