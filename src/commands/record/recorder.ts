import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { refuseToOverwrite } from "../../cli/output.js";
import { attempt } from "../../errors.js";
import { type Piece, Splitter } from "../../protocols/nmea/splitter.js";
import { withStamp } from "../../protocols/nmea/time-stamps.js";
import { fileNameAt } from "./file-name.js";
import { RecordingFile } from "./recording-file.js";

/** How often `writeOverdue` must be called. With the delay below, no byte waits for a whole second. */
export const CHECK_MS = 100;
const LONGEST_DELAY_MS = 800;
const HOUR_MS = 3_600_000;

interface RecorderOptions {
  /** The file's name, which may hold %Y, %m, %d and %H. */
  readonly pattern: string;
  readonly input: string;
  readonly stamps: boolean;
  readonly notify: (message: string) => void;
}

interface Arrival {
  /** Where the chunk ends in the input. */
  readonly end: number;
  readonly unixMs: number;
}

async function openFile(name: string, { pattern, input, notify }: RecorderOptions): Promise<RecordingFile> {
  refuseToOverwrite(name === "-" ? 1 : name, [input]);
  const isFolderDated = dirname(name) !== dirname(pattern);
  if (isFolderDated) attempt(`cannot write ${name}`, () => mkdirSync(dirname(name), { recursive: true }));
  return RecordingFile.open(name, notify);
}

/** Saves chunks as they arrive. Stamps and changes of file fall between sentences and frames, never inside one. */
export class Recorder {
  bytes = 0;
  private readonly splitter = new Splitter();
  /** Of the chunks that the splitter still holds part of. */
  private readonly arrivals: Arrival[] = [];
  /** When the oldest byte that waits in the file arrived. */
  private waitingSinceMs: number | null = null;
  private isChangingFile = false;

  private constructor(
    private readonly options: RecorderOptions,
    private file: RecordingFile,
    private name: string,
    private hour: number,
  ) {}

  static async start(options: RecorderOptions, unixMs: number): Promise<Recorder> {
    const name = fileNameAt(options.pattern, unixMs);
    return new Recorder(options, await openFile(name, options), name, Math.floor(unixMs / HOUR_MS));
  }

  get path(): string {
    return this.file.path;
  }

  async add(chunk: Uint8Array, unixMs: number): Promise<void> {
    this.bytes += chunk.length;
    this.arrivals.push({ end: this.bytes, unixMs });
    for (const piece of this.splitter.push(chunk)) {
      const hour = Math.floor(this.arrivalOf(piece.offset) / HOUR_MS);
      if (hour !== this.hour && piece.kind !== "rest") await this.enterHour(hour);
      this.write(piece);
    }
    // A compressed file gathers what it can, since each write is compressed on its own.
    if (!this.file.isCompressed) this.flush();
  }

  /** Writes what has waited too long, though it be half a sentence. */
  writeOverdue(unixMs: number): void {
    if (this.isChangingFile) return;
    // The clock may have been set back.
    const isOverdue = (sinceMs: number): boolean => Math.abs(unixMs - sinceMs) >= LONGEST_DELAY_MS;
    if (this.splitter.isHolding && isOverdue(this.arrivalOf(this.splitter.offset))) {
      for (const piece of this.splitter.flush()) this.write(piece);
    }
    if (this.waitingSinceMs !== null && isOverdue(this.waitingSinceMs)) this.flush();
  }

  close(): void {
    // If the next file could not be opened, the bytes that were meant for it are gone.
    if (!this.isChangingFile) for (const piece of this.splitter.end()) this.write(piece);
    this.file.close();
  }

  /** Offsets are asked for in order. */
  private arrivalOf(offset: number): number {
    while (this.arrivals[0].end <= offset) this.arrivals.shift();
    return this.arrivals[0].unixMs;
  }

  private write({ kind, bytes, offset, sentenceAt }: Piece): void {
    const unixMs = this.arrivalOf(offset);
    this.waitingSinceMs ??= unixMs;
    if (kind !== "sentence" || !this.options.stamps) {
      this.file.add(bytes);
      return;
    }
    const before = withStamp(bytes.toString("latin1", 0, sentenceAt), unixMs);
    this.file.add(Buffer.concat([Buffer.from(before, "latin1"), bytes.subarray(sentenceAt)]));
  }

  private flush(): void {
    this.waitingSinceMs = null;
    this.file.flush();
  }

  private async enterHour(hour: number): Promise<void> {
    this.hour = hour;
    const name = fileNameAt(this.options.pattern, hour * HOUR_MS);
    if (name === this.name) return;
    this.flush();
    this.isChangingFile = true;
    const previous = this.file;
    this.file = await openFile(name, this.options);
    this.name = name;
    this.isChangingFile = false;
    previous.close();
  }
}
