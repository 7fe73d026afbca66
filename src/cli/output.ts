// Where results go. Writes are synchronous, so a slow reader holds the whole run back and nothing piles up.
import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fstatSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeSync,
} from "node:fs";
import { extname } from "node:path";
import { attempt, causeOf, errorCode, NmeaError } from "../errors.js";
import { statOf } from "../input/file.js";
import { pathInArchive } from "../input/logs.js";
import { isStdin } from "../input/open.js";
import { OutputClosed } from "./exit.js";

export interface Output {
  readonly isTerminal: boolean;
  write(bytes: Uint8Array): void;
  /** Returns what the user should know about where the result is. */
  close(isWhole: boolean): string | null;
}

const PAUSE = new Int32Array(new SharedArrayBuffer(4));

export function writeAll(fd: number, bytes: Uint8Array, name: string): void {
  for (let offset = 0; offset < bytes.length; ) {
    try {
      offset += writeSync(fd, bytes, offset);
    } catch (error) {
      const code = errorCode(error);
      if (code === "EPIPE" || code === "EOF" || code === "ECONNRESET") throw new OutputClosed();
      if (code !== "EAGAIN") throw new NmeaError(`cannot write ${name}: ${causeOf(error)}`);
      Atomics.wait(PAUSE, 0, 0, 1);
    }
  }
}

/** Touching `process.stdout` loads Node's stream modules, so it is left alone for files, pipes and /dev/null. */
export function isTerminal(fd: 0 | 1 | 2): boolean {
  try {
    const stats = fstatSync(fd);
    const isPlain = !stats.isCharacterDevice() || stats.rdev === statOf("/dev/null")?.rdev;
    if (isPlain && process.platform !== "win32") return false;
  } catch {
    return false;
  }
  return (fd === 0 ? process.stdin : fd === 1 ? process.stdout : process.stderr).isTTY === true;
}

export function writeError(text: string): void {
  try {
    if (isTerminal(2)) process.stderr.write(text);
    else writeAll(2, Buffer.from(text), "standard error");
  } catch {
    // There is nowhere left to say so.
  }
}

export function isStandardOutput(path: string): boolean {
  return path === "-" || path === "/dev/stdout";
}

export function standardOutput(): Output {
  const toTerminal = isTerminal(1);
  if (toTerminal) process.stdout.on("error", () => {});
  return {
    isTerminal: toTerminal,
    // The stream knows how to give UTF-8 to a Windows console.
    write: (bytes) => (toTerminal ? process.stdout.write(Buffer.from(bytes)) : writeAll(1, bytes, "standard output")),
    close: () => null,
  };
}

/** Tells a regular file from all others, by whatever link it is reached. Some file systems give every file inode 0. */
export function identityOf(file: string | number): string | null {
  try {
    // Windows' file IDs have 64 bits, which a number would round.
    const stats = typeof file === "string" ? statSync(file, { bigint: true }) : fstatSync(file, { bigint: true });
    return stats.isFile() && stats.ino !== 0n ? `${stats.dev}:${stats.ino}` : null;
  } catch {
    return null;
  }
}

/** That of the file behind an input, which may be standard input or a path in an archive. */
export function identityOfInput(input: string): string | null {
  return identityOf(isStdin(input) ? 0 : (pathInArchive(input)?.[0] ?? input));
}

/** @param output A path, or 1 where the shell may have pointed standard output at an input. */
export function refuseToOverwrite(output: string | 1, inputs: readonly string[]): void {
  const target = identityOf(output);
  if (target === null || !inputs.some((input) => identityOfInput(input) === target)) return;
  throw new NmeaError(`${output === 1 ? "standard output" : output} is also an input; write to another file`);
}

export function compressionOf(path: string): "gz" | "kmz" | null {
  return /\.gz$/i.test(path) ? "gz" : /\.kmz$/i.test(path) ? "kmz" : null;
}

/** The extension that tells a result's format, in small letters: `gpx` for `a.gpx.gz`, and `kml` for `a.kmz`. */
export function formatExtensionOf(path: string): string {
  return compressionOf(path) === "kmz" ? "kml" : extname(path.toLowerCase().replace(/\.gz$/, "")).slice(1);
}

/** A name beside `target` that no file has: an earlier run's rescued part must not be lost either. */
function partialName(target: string): string {
  let name = `${target}.partial`;
  for (let number = 2; statOf(name) !== null; number++) name = `${target}.partial${number}`;
  return name;
}

/** A new file is written in place, so a crash keeps what had arrived. An old one is replaced only by a whole result. */
export function fileOutput(path: string): Output {
  const cannotWrite = `cannot write ${path}`;
  const old = statOf(path);
  const target = old?.isFile() && old.size > 0 ? realpathSync(path) : null;
  const written = target === null ? path : partialName(target);
  if (target !== null) attempt(cannotWrite, () => accessSync(target, constants.W_OK));
  // The new content is no more public than the old while it is being written.
  const fd = attempt(`cannot write ${written}`, () => openSync(written, target === null ? "w" : "wx", old?.mode));
  return {
    isTerminal: false,
    write: (chunk) => writeAll(fd, chunk, path),
    close: (isWhole) =>
      attempt(cannotWrite, () => {
        const bytes = fstatSync(fd).size;
        const replaces = target !== null && old !== null && isWhole && bytes > 0;
        if (replaces) {
          fchmodSync(fd, old.mode & 0o777);
          fsyncSync(fd);
        }
        closeSync(fd);
        if (replaces) renameSync(written, target);
        else if (bytes === 0 && (old === null || target !== null)) rmSync(written, { force: true });
        else if (target !== null) return `${path} is unchanged; what could be written is in ${written}`;
        else if (!isWhole && bytes > 0) return `${path} is incomplete`;
        return null;
      }),
  };
}
