// What the main thread and its workers tell each other.
import type { Source } from "../../input/source.js";
import type { Setback } from "../outcome.js";

/** Set in a worker's environment. It runs the main thread's command line, as far as `resultsOf`. */
export const WORKER_VARIABLE = "NMEA_WORKER";

export const IS_WORKER = Boolean(process.env[WORKER_VARIABLE]);

/** The index of an input to read. */
export type JobRequest = number | "stop";

/** All that a worker has to say about one input, in the order in which one thread would have said it. */
export interface JobReport<Result> {
  readonly events: readonly ({ readonly warning: string } | { readonly result: Result })[];
  readonly setbacks: readonly Setback[];
  /** What the job threw. */
  readonly error?: { readonly name: string; readonly message: string };
}

/** @param earlier In a worker, the inputs before this source's, some of which other workers take. */
export type Job<Result> = (source: Source, earlier: readonly string[]) => Promise<Result>;
