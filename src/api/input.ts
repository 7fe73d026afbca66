import { resolve } from "node:path";
import { Stream } from "node:stream";
import { NmeaError } from "../errors.js";
import { onlyLogOf } from "../input/logs.js";
import { openSource } from "../input/open.js";
import { iterableSource, type Source } from "../input/source.js";
import { missingReceiver } from "../pipeline/notices.js";
import { readLog } from "../pipeline/read-log.js";
import type { LogListener, ReadSettings, ReadSummary } from "../pipeline/types.js";

/** A file's path, its bytes, a Node stream, or any iterable of chunks. Gzip, zip and UTF-16 are told from the bytes. */
export type Input = string | Uint8Array | AsyncIterable<Uint8Array | string> | Iterable<Uint8Array | string>;

/** Call it before awaiting anything, since a stream may fail meanwhile. */
export function sourceOf(input: Input): Source {
  if (typeof input === "string") {
    if (/^[$!][A-Z]{4,}\w*,|\n/.test(input)) {
      throw new NmeaError("a string is taken as a path; to read a log that is in a string, pass [text]");
    }
    // Made absolute, so that a path from outside can never name standard input or a network address.
    return { ...openSource(resolve(input)), name: input };
  }
  if (typeof input !== "object" || input === null || !(Symbol.asyncIterator in input || Symbol.iterator in input)) {
    throw new NmeaError("the input must be a path, bytes, a stream or an iterable of chunks");
  }
  // With no listener, that would end the process. Reading the stream throws the error later.
  if (input instanceof Stream) input.once("error", () => {});
  return iterableSource("stream", input instanceof Uint8Array ? [input] : input);
}

export function throwIfFailed(summary: ReadSummary, settings: ReadSettings): void {
  if (summary.failure !== null) throw summary.failure;
  const missing = missingReceiver(summary, settings);
  if (missing !== null) throw new NmeaError(`${summary.name}: ${missing}`);
}

/** Reads to the end, or throws. */
export async function readAll(source: Source, settings: ReadSettings, listener: LogListener): Promise<ReadSummary> {
  const summary = await readLog(await onlyLogOf(source), settings, listener);
  throwIfFailed(summary, settings);
  return summary;
}
