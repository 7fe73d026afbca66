import { fstatSync, type Stats, statSync } from "node:fs";
import { NmeaError } from "../errors.js";
import { fileSource } from "./file.js";
import { pathInArchive } from "./logs.js";
import {
  cannotRead,
  failedSource,
  type Opener,
  type Source,
  type SourceOptions,
  savedSource,
  streamChunks,
} from "./source.js";

const STDIN_NAME = "stdin";
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export function isUrl(input: string): boolean {
  return /^[a-z]{2,}:\/\//i.test(input);
}

export function isStdin(input: string): boolean {
  return input === "-" || input === "/dev/stdin";
}

/** Returns the function that calls it off. */
export function after(seconds: number, action: () => void): () => void {
  let timer: NodeJS.Timeout;
  // Node's timers reach about 24 days, so a longer wait is made of several.
  const wait = (ms: number): void => {
    const next = ms > LONGEST_TIMER_MS ? () => wait(ms - LONGEST_TIMER_MS) : action;
    timer = setTimeout(next, Math.min(ms, LONGEST_TIMER_MS));
  };
  wait(seconds * 1000);
  return () => clearTimeout(timer);
}

/** A source that the user's signal, or the end of its time, ends as if it had run out. */
function streamSource(
  name: string,
  isLive: true | undefined,
  { signal, durationSeconds }: SourceOptions,
  open: Opener,
): Source {
  const ending = new AbortController();
  const end = (): void => ending.abort();
  return {
    name,
    size: null,
    isLive,
    endNotice: () => (isUrl(name) && !ending.signal.aborted ? "the other side closed the connection" : null),
    async *chunks() {
      if (signal?.aborted) return end();
      signal?.addEventListener("abort", end);
      const cancel = durationSeconds === undefined ? null : after(durationSeconds, end);
      try {
        yield* await open(ending.signal);
      } finally {
        cancel?.();
        signal?.removeEventListener("abort", end);
      }
    },
  };
}

/** A device or a connection, which may drop. */
function linkSource(name: string, options: SourceOptions, open: Opener): Source {
  const { reconnection } = options;
  if (reconnection === undefined) return streamSource(name, true, options, open);
  return streamSource(name, true, options, async (signal) =>
    (await import("./reconnect.js")).reconnectingChunks(name, open, reconnection, signal),
  );
}

function stdinSource(options: SourceOptions): Source {
  const stats = fstatSync(0);
  if (stats.isFile() || stats.isDirectory()) return fileSource(STDIN_NAME, 0, null, options.signal);
  return streamSource(STDIN_NAME, undefined, options, (signal) => streamChunks(STDIN_NAME, process.stdin, signal));
}

function pathSource(path: string, stats: Stats, options: SourceOptions): Source {
  if (stats.isDirectory()) {
    const logs = `${path.replace(/[\\/]$/, "")}/*.nmea`;
    return failedSource(
      path,
      new NmeaError(`${path} is a directory; name the logs in it, as in ${logs}, or read them as one with --merge`),
    );
  }
  if (!stats.isFile()) {
    const isPipe = stats.isFIFO();
    const open: Opener = async (signal) => (await import("./device.js")).deviceChunks(path, isPipe, signal);
    return isPipe
      ? streamSource(path, undefined, options, open)
      : { ...streamSource(path, true, options, open), port: "fixed" };
  }
  if (!options.follow) return fileSource(path, path, stats.size, options.signal);
  return streamSource(path, true, options, async (signal) =>
    (await import("./polling.js")).followedChunks(path, signal),
  );
}

/** @param input A path, `-`, a device or a network address. */
export function openSource(input: string, options: SourceOptions = {}): Source {
  const { baud } = options;
  if (isStdin(input)) return stdinSource(options);
  if (isUrl(input)) {
    return linkSource(input, options, async (signal) => (await import("./network.js")).networkChunks(input, signal));
  }
  if (baud !== undefined) {
    const open: Opener = async (signal) => (await import("./device.js")).serialChunks(input, baud, signal);
    return { ...linkSource(input, options, open), port: typeof baud === "number" ? "fixed" : "searched" };
  }
  if (/^COM\d+$/i.test(input) && process.platform === "win32") {
    return failedSource(
      input,
      new NmeaError(`${input} is a serial port; give its rate, as in --baud 4800, or --baud auto`),
    );
  }
  try {
    const stats = statSync(input, { throwIfNoEntry: options.reconnection === undefined });
    if (stats !== undefined && (options.reconnection === undefined || stats.isFile() || stats.isDirectory())) {
      return pathSource(input, stats, options);
    }
    return linkSource(input, options, async (signal) =>
      (await import("./device.js")).awaitedChunks(input, options.follow ?? false, signal),
    );
  } catch (error) {
    const path = pathInArchive(input);
    if (path === null) return failedSource(input, error);
    return savedSource(input, async function* () {
      yield* (await import("./archive.js")).archivedChunks(path, cannotRead(input, error), options.signal);
    });
  }
}
