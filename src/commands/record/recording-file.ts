import { closeSync, existsSync, fstatSync, fsyncSync, openSync, rmSync, truncateSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { isStandardOutput, writeAll } from "../../cli/output.js";
import { attempt, NmeaError } from "../../errors.js";
import { GZIP_START } from "../../input/byte-reader.js";
import { readPart, TAIL_BYTES } from "../../input/tail.js";
import { separatorAfter } from "../../protocols/nmea/separator.js";
import { GZIP_END_BYTES, MEMBER_BYTES, readOwnEnd, readWholeFile } from "./gzip-end.js";

const STANDARD_OUTPUT = 1;

/** One file of a recording. It is only ever added to, and is readable after every `flush`. */
export class RecordingFile {
  readonly isCompressed: boolean;
  private waiting: Uint8Array[] = [];
  private waitingBytes = 0;
  private hasFailed = false;
  /** Goes before the first new bytes, where the old ones break off. */
  private separator: Uint8Array | null = null;

  private constructor(
    readonly path: string,
    private readonly fd: number,
    private readonly isNew: boolean,
  ) {
    this.isCompressed = /\.gz$/i.test(path);
  }

  /** @param path `-` is standard output. */
  static async open(path: string, notify: (message: string) => void): Promise<RecordingFile> {
    if (isStandardOutput(path)) return new RecordingFile("standard output", STANDARD_OUTPUT, false);
    const isNew = !existsSync(path);
    const fd = attempt(`cannot write ${path}`, () => openSync(path, "a"));
    const file = new RecordingFile(path, fd, isNew);
    const stats = fstatSync(fd);
    if (stats.isFile() && stats.size > 0) file.separator = separatorAfter(await file.resume(stats.size, notify));
    return file;
  }

  add(bytes: Uint8Array): void {
    if (this.separator !== null) this.waiting.push(this.separator);
    this.separator = null;
    this.waiting.push(bytes);
    this.waitingBytes += bytes.length;
    if (this.waitingBytes >= MEMBER_BYTES / 2) this.flush();
  }

  flush(): void {
    const bytes = Buffer.concat(this.waiting);
    this.waiting = [];
    this.waitingBytes = 0;
    // What came after a failed write would follow a hole.
    if (this.hasFailed) return;
    try {
      if (this.isCompressed) this.writeMembers(bytes);
      else writeAll(this.fd, bytes, this.path);
    } catch (error) {
      this.hasFailed = true;
      throw error;
    }
  }

  close(): void {
    this.flush();
    if (this.fd === STANDARD_OUTPUT) return;
    attempt(`cannot write ${this.path}`, () => {
      const stats = fstatSync(this.fd);
      if (stats.isFile()) fsyncSync(this.fd);
      closeSync(this.fd);
      if (this.isNew && stats.size === 0) rmSync(this.path, { force: true });
    });
  }

  /** Makes the file ready to be added to, and gives the last bytes of what it holds. */
  private async resume(size: number, notify: (message: string) => void): Promise<Buffer> {
    const { path, isCompressed } = this;
    const cannotAdd = `cannot add to ${path}`;
    const endBytes = isCompressed ? GZIP_END_BYTES : TAIL_BYTES;
    const end = attempt(cannotAdd, () => readPart(path, Math.max(0, size - endBytes), endBytes));
    if (!isCompressed) return end;
    const start = attempt(cannotAdd, () => readPart(path, 0, GZIP_START.length));
    if (!GZIP_START.startsWith(start.toString("latin1"))) {
      throw new NmeaError(`${cannotAdd}: it is not compressed; rename it, or name another file`);
    }
    const { tail, unfinishedBytes, rescued } = readOwnEnd(end) ?? (await readWholeFile(path));
    if (unfinishedBytes > 0) {
      // By its path, since Windows cannot truncate through a descriptor that is open for appending.
      attempt(cannotAdd, () => truncateSync(path, size - unfinishedBytes));
      this.writeMembers(rescued);
      notify(`${path} broke off in the middle of a write; what could be unpacked is kept`);
    }
    return tail;
  }

  private writeMembers(bytes: Buffer): void {
    for (let start = 0; start < bytes.length; start += MEMBER_BYTES) {
      const before = fstatSync(this.fd);
      try {
        writeAll(this.fd, gzipSync(bytes.subarray(start, start + MEMBER_BYTES)), this.path);
      } catch (error) {
        // On a full disk, half a member would make the file read as cut short.
        if (before.isFile()) attempt(`cannot write ${this.path}`, () => truncateSync(this.path, before.size));
        throw error;
      }
    }
  }
}
