import type { Source } from "../../input/source.js";
import type { SharedValues } from "../shared-options.js";

/** Less is read in the time that a worker thread takes to start and warm up. */
const WORKER_BYTES = 16e6;
/** Handing a log to a worker costs more than reading a small one, and its code never warms up. */
const SMALLEST_MEAN_BYTES = 200e3;
/** Each job costs memory, and a disk seldom feeds more. */
const MAX_DEFAULT_JOBS = 8;

/** How many threads are worth using on these inputs. */
export async function threadsFor(options: SharedValues, sources: readonly Source[]): Promise<number> {
  // A plugin may keep state from one input to the next.
  if (options.plugin !== undefined || options.duration !== undefined || sources.some(({ size }) => size === null))
    return 1;
  const bytes = sources.reduce((sum, { size }) => sum + (size ?? 0), 0);
  if (bytes < WORKER_BYTES || (options.jobs === undefined && bytes < SMALLEST_MEAN_BYTES * sources.length)) return 1;
  return options.jobs ?? Math.min((await import("node:os")).availableParallelism(), MAX_DEFAULT_JOBS);
}
