// Inputs that Node cannot wait on, and that are therefore asked again and again.
import { closeSync, fstatSync, openSync, readSync, statSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { errorCode } from "../errors.js";
import { CHUNK_BYTES, readToEnd } from "./file.js";
import { cannotRead } from "./source.js";

const POLL_MS = 50;
/** Enough to hold a time, so that a rewritten log differs even if the receiver stood still. */
const TAIL_BYTES = 2048;

function isReplaced(path: string, fd: number): boolean {
  const current = statSync(path, { bigint: true, throwIfNoEntry: false });
  // A logger may go on writing to the renamed file until it is told to reopen, so wait for the new one to have data.
  return current !== undefined && current.size > 0 && current.ino !== fstatSync(fd, { bigint: true }).ino;
}

/** Like `tail -F`, but from the start: it outlasts the file being renamed and replaced, or emptied. */
export async function* followedChunks(path: string, signal: AbortSignal): AsyncGenerator<Uint8Array> {
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  let fd: number | undefined;
  let position = 0;
  let tail = Buffer.alloc(0);
  try {
    while (!signal.aborted) {
      fd ??= openSync(path, "r");
      const wasReplaced = isReplaced(path, fd);
      // The last bytes are read again in the same call as the new ones, so that no rewrite can come in between.
      const read = buffer.subarray(0, readSync(fd, buffer, 0, buffer.length, position - tail.length));
      if (!read.subarray(0, tail.length).equals(tail)) {
        [position, tail] = [0, Buffer.alloc(0)];
      } else if (read.length > tail.length) {
        const fresh = read.subarray(tail.length);
        [position, tail] = [position + fresh.length, Buffer.from(read.subarray(-TAIL_BYTES))];
        yield fresh;
        await new Promise(setImmediate);
      } else if (wasReplaced) {
        closeSync(fd);
        [fd, position, tail] = [undefined, 0, Buffer.alloc(0)];
      } else {
        await sleep(POLL_MS);
      }
    }
  } catch (error) {
    throw cannotRead(path, error);
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}

/** For a device that is no terminal, such as /dev/gnss0. */
export async function* polledChunks(path: string, fd: number, signal: AbortSignal): AsyncGenerator<Uint8Array> {
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  try {
    for (;;) {
      try {
        return yield* readToEnd(fd, buffer, signal);
      } catch (error) {
        if (errorCode(error) !== "EAGAIN") throw cannotRead(path, error);
      }
      await sleep(POLL_MS);
    }
  } finally {
    closeSync(fd);
  }
}
