import { closeSync, constants, openSync } from "node:fs";
import { Socket } from "node:net";
import { isatty, ReadStream } from "node:tty";
import { errorCode, NmeaError } from "../errors.js";
import { searchedChunks } from "./baud-search.js";
import { statOf } from "./file.js";
import { followedChunks, polledChunks } from "./polling.js";
import {
  cannotOpen,
  loadSerialBinding,
  notSerial,
  type OpenPort,
  openPort,
  readPort,
  unplugged,
} from "./serial-port.js";
import { type BaudSearch, cannotRead, streamChunks } from "./source.js";

const SERIAL_CHUNK_BYTES = 16 * 1024;

async function* untilUnplugged(
  path: string,
  chunks: AsyncIterable<Uint8Array>,
  signal: AbortSignal,
): AsyncGenerator<Uint8Array> {
  try {
    yield* chunks;
  } catch {
    // Drivers differ: an unplugged port ends, closes or fails.
  }
  if (!signal.aborted) throw unplugged(path);
}

async function* portChunks({ port, close }: OpenPort, signal: AbortSignal): AsyncGenerator<Uint8Array> {
  const buffer = Buffer.allocUnsafe(SERIAL_CHUNK_BYTES);
  signal.addEventListener("abort", close);
  try {
    while (!signal.aborted) {
      const length = await readPort(port, buffer);
      if (length === 0) return;
      yield buffer.subarray(0, length);
    }
  } finally {
    signal.removeEventListener("abort", close);
    await close();
  }
}

/** Fails at once where trying again cannot help. The port is opened when its chunks are asked for. */
export async function serialChunks(
  path: string,
  baud: number | BaudSearch,
  signal: AbortSignal,
): Promise<AsyncIterable<Uint8Array>> {
  if (statOf(path)?.isFile()) throw notSerial(path);
  const binding = await loadSerialBinding();
  async function* chunksAt(rate: number, until: AbortSignal): AsyncGenerator<Uint8Array> {
    yield* untilUnplugged(path, portChunks(await openPort(binding, path, rate), until), until);
  }
  return typeof baud === "number" ? chunksAt(baud, signal) : searchedChunks(path, chunksAt, baud, signal);
}

async function* terminalChunks(path: string, fd: number, signal: AbortSignal): AsyncGenerator<Uint8Array> {
  const stream: ReadStream & { _handle?: { fd?: number } } = new ReadStream(fd);
  // Node opens a terminal anew, and closes only its own descriptor. While ours stayed open, an adapter that was
  // plugged in again would get another name.
  if ((stream._handle?.fd ?? -1) >= 0 && stream._handle?.fd !== fd) closeSync(fd);
  try {
    // Raw mode also stops the port echoing the receiver's output back to it.
    yield* streamChunks(path, stream.setRawMode(true), signal);
  } finally {
    stream.destroy();
  }
}

/** A named pipe, or a device with the line settings that it already has. */
export async function* deviceChunks(path: string, isPipe: boolean, signal: AbortSignal): AsyncGenerator<Uint8Array> {
  let fd: number;
  try {
    // Neither waits for the other end, nor makes a serial port this process's controlling terminal.
    fd = openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0) | (constants.O_NOCTTY ?? 0));
  } catch (error) {
    throw errorCode(error) === "EACCES" ? cannotOpen(path, error) : cannotRead(path, error);
  }
  if (isatty(fd)) yield* untilUnplugged(path, terminalChunks(path, fd, signal), signal);
  else if (isPipe) yield* streamChunks(path, new Socket({ fd, writable: false }), signal);
  else yield* polledChunks(path, fd, signal);
}

/** A path that may not be there yet. Fails at once if it turns out to be a file that would be read over and over. */
export function awaitedChunks(path: string, follows: boolean, signal: AbortSignal): AsyncIterable<Uint8Array> {
  const stats = statOf(path);
  if (stats?.isFile() && follows) return followedChunks(path, signal);
  if (stats?.isFile() || stats?.isDirectory()) {
    throw new NmeaError(`${path} is not a device; leave out --reconnect, or add --follow for a growing file`);
  }
  return deviceChunks(path, stats?.isFIFO() ?? false, signal);
}
