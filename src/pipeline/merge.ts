// Several inputs as one log, in the order of their times. The bytes are merged, so every command reads them as usual.

import { NmeaError } from "../errors.js";
import type { Source } from "../input/source.js";
import { SECONDS_PER_DAY } from "../model/calendar.js";
import { type Address, type LogRecord, positionIn } from "../model/record.js";
import { timeIn } from "../model/record-time.js";
import { beforeLeapSecond, onDay, type UtcTime } from "../model/utc-time.js";
import { CR, LF } from "../protocols/nmea/ascii.js";
import { isSentenceRecord } from "../protocols/nmea/record.js";
import { type Piece, Splitter } from "../protocols/nmea/splitter.js";
import type { RecordSink } from "../protocols/protocol.js";
import { openContent } from "../protocols/registry.js";
import { counted } from "../text/words.js";
import type { ReadSettings } from "./types.js";

const BATCH_BYTES = 16 * 1024;
/** An input must show a time within this many sentences. */
const LOOK_AHEAD_PIECES = 5000;
/** A fault may come well after its line, as when an AIS message never gets its last part. */
const REMEMBERED_STRETCHES = 20_000;
const LINE_END = Buffer.from("\n");

export interface MergedSource extends Source {
  /** Passes records and faults on with the file, line and offset that they have in their own input. */
  relocating(sink: RecordSink): RecordSink;
  /** Whether a line's sentence was of no use in its own input. One input may have checksums and another none. */
  isRefused(line: number): boolean;
}

/** Lines of one input that stand together in the merged log, from `line` on. */
interface Stretch {
  readonly file: string;
  readonly line: number;
  readonly lineShift: number;
  readonly offsetShift: number;
  readonly isRefused: boolean;
}

/** Without a fix a receiver may show any time, and only a valid position's date is believed. */
function ownTimeOf(record: LogRecord): UtcTime | null {
  const [position, time] = [positionIn(record), timeIn(record)];
  if (position === null || time === null) return time;
  return position.isValid ? onDay(time, position.day ?? time.day) : null;
}

function linesIn({ bytes, kind }: Piece): number {
  let lines = 0;
  for (let at = bytes.indexOf(LF); at >= 0; at = bytes.indexOf(LF, at + 1)) lines++;
  return lines || Number(kind === "sentence" && bytes.at(-1) === CR);
}

async function* piecesOf(source: Source, settings: ReadSettings): AsyncGenerator<Piece[], void> {
  const { protocol, chunks } = await openContent(source, settings);
  const reading = { ...settings, name: source.name, topics: [] };
  const splitter = new Splitter(reading, reading);
  for await (const chunk of chunks) {
    if (!protocol.isCapture) {
      const kind = protocol.name.toUpperCase();
      throw new NmeaError(
        `cannot merge ${source.name}: it is ${kind}; make sentences of it first, with nmea convert --to nmea`,
      );
    }
    for (let start = 0; start < chunk.length; start += BATCH_BYTES)
      yield splitter.push(chunk.subarray(start, start + BATCH_BYTES));
  }
  yield splitter.end();
}

/** One input's place in the merge. */
class Cursor {
  /** The next piece, and its time in Unix seconds. A piece with no time has that of the one before. */
  piece: Piece | undefined;
  seconds = 0;
  line = 1;
  private hasPositions = false;
  private rank = 0;
  private waiting: Piece[] = [];
  private timeOf = ownTimeOf;

  constructor(
    readonly file: string,
    readonly batches: AsyncGenerator<Piece[], void>,
  ) {}

  /** Chooses between the logger's stamps and the input's own times. Returns the first, a dated one if possible. */
  async start(): Promise<UtcTime | null> {
    const isStamped = ({ record }: Piece): boolean => record?.receivedAt() != null;
    while (this.waiting.length < LOOK_AHEAD_PIECES && !this.waiting.some(isStamped) && (await this.read()));
    if (this.waiting.some(isStamped)) this.timeOf = (record) => record.receivedAt();
    this.hasPositions = this.waiting.some(({ record }) => record !== null && positionIn(record) !== null);
    const times = this.waiting.flatMap(({ record }) => (record && this.timeOf(record)) ?? []).reverse();
    if (times.length > 0 || this.waiting.length === 0) return times.find(({ day }) => day !== null) ?? times[0] ?? null;
    throw new NmeaError(
      `cannot merge ${this.file}: it has neither receive times nor times of its own; record it with nmea record --stamp, or leave it out`,
    );
  }

  get isDrained(): boolean {
    return this.waiting.length === 0;
  }

  /** False at the end of the input. */
  async read(): Promise<boolean> {
    for (let next = await this.batches.next(); !next.done; next = await this.batches.next()) {
      this.waiting = [...next.value.reverse(), ...this.waiting];
      if (next.value.length > 0) return true;
    }
    return false;
  }

  advance(): void {
    this.piece = this.waiting.pop();
    const time = this.piece?.record && this.timeOf(this.piece.record);
    if (time) this.moveTo(time);
    this.rank = !this.hasPositions ? 1 : time ? 0 : 2;
  }

  /** At one time a position comes first, then other inputs' readings, and then what may lead the next position. */
  isBefore({ seconds, rank }: Cursor): boolean {
    return this.seconds < seconds || (this.seconds === seconds && this.rank < rank);
  }

  /** A time with no date is within 12 hours of the last. */
  moveTo({ day, minuteOfDay, second }: UtcTime): void {
    const secondOfDay = minuteOfDay * 60 + (second < 60 ? second : beforeLeapSecond(second));
    this.seconds = (day ?? Math.round((this.seconds - secondOfDay) / SECONDS_PER_DAY)) * SECONDS_PER_DAY + secondOfDay;
  }
}

/** What one reading of the merged log has come to. */
interface MergeState {
  readonly stretches: Stretch[];
  /** The merged line at which each input ended. */
  readonly ends: Map<string, number>;
  duplicates: number;
}

async function* merge(cursors: readonly Cursor[], state: MergeState): AsyncGenerator<Uint8Array> {
  const { stretches, ends } = state;
  const starts: (UtcTime | null)[] = [];
  for (const cursor of cursors) starts.push(await cursor.start());
  const known = starts.find((time) => time?.day != null) ?? starts.find((time) => time !== null) ?? null;
  for (const [index, cursor] of cursors.entries()) {
    for (const time of [known, starts[index]]) if (time !== null) cursor.moveTo(time);
    cursor.advance();
  }
  let current: Cursor | undefined;
  let out: Buffer[] = [];
  let [line, offset, given] = [1, 0, 0];
  let [endsLine, endsWithLoneCr] = [true, false];
  let instant: { seconds: number; sent: { file: string; bytes: Buffer }[] } = { seconds: Number.NaN, sent: [] };
  const write = (bytes: Buffer, lines: number): void => {
    out.push(bytes);
    [line, offset, endsLine] = [line + lines, offset + bytes.length, bytes.at(-1) === LF];
  };
  for (;;) {
    let next: Cursor | undefined = current?.piece && current;
    if (next?.piece?.kind !== "rest")
      for (const cursor of cursors) if (cursor.piece && (next === undefined || cursor.isBefore(next))) next = cursor;
    if (next?.piece === undefined) break;
    const { piece, file, seconds } = next;
    if (instant.seconds !== seconds || instant.sent.length > LOOK_AHEAD_PIECES) instant = { seconds, sent: [] };
    const lines = linesIn(piece);
    // Recordings that overlap hold the same lines at the same times.
    if (piece.record !== null && instant.sent.some((sent) => sent.file !== file && sent.bytes.equals(piece.bytes))) {
      state.duplicates++;
    } else {
      instant.sent.push({ file, bytes: piece.bytes });
      if (next !== current && !endsLine) write(LINE_END, endsWithLoneCr ? 0 : 1);
      const [last, lineShift, offsetShift] = [stretches.at(-1), next.line - line, piece.offset - offset];
      const isRefused = piece.kind === "sentence" && piece.record === null;
      if (last?.file !== file || last.isRefused !== isRefused || last.offsetShift !== offsetShift)
        stretches.push({ file, line, lineShift, offsetShift, isRefused });
      if (stretches.length > 2 * REMEMBERED_STRETCHES) stretches.splice(0, REMEMBERED_STRETCHES);
      if (offset - given >= BATCH_BYTES) {
        yield Buffer.concat(out);
        [out, given] = [[], offset];
      }
      write(piece.bytes, lines);
      endsWithLoneCr = piece.kind === "sentence" && piece.bytes.at(-1) === CR;
      current = next;
    }
    next.line += lines;
    if (next.isDrained) await next.read();
    next.advance();
    if (next.piece === undefined) ends.set(file, line);
  }
  yield Buffer.concat(out);
}

/** @param inputs Opens them anew at each call. */
export function mergedSource(
  { name, size }: Pick<Source, "name" | "size">,
  inputs: () => readonly Source[],
  settings: ReadSettings,
): MergedSource {
  if (settings.datesByName)
    throw new NmeaError("--date name dates each log by itself; leave out --merge, or give the first date");
  const state: MergeState = { stretches: [], ends: new Map(), duplicates: 0 };
  const { stretches, ends } = state;
  /** The input that an address was first heard in, or the one that followed it, as a logger's daily files do. */
  const holders = new Map<Address, string>();
  const hasTwin = ({ address, line }: LogRecord, file: string): boolean => {
    const holder = holders.get(address) ?? file;
    const isFree = holder === file || (ends.get(holder) ?? Number.POSITIVE_INFINITY) <= line;
    if (isFree) holders.set(address, file);
    return !isFree;
  };
  let at = 0;
  const stretchAt = (line: number): Stretch => {
    at = Math.min(at, stretches.length - 1);
    while (at > 0 && stretches[at].line > line) at--;
    while (at + 1 < stretches.length && stretches[at + 1].line <= line) at++;
    return stretches[at];
  };
  const relocate = ({ line, offset }: { readonly line: number; readonly offset?: number }) => {
    const { file, lineShift, offsetShift } = stretchAt(line);
    return { file, line: line + lineShift, ...(offset !== undefined && { offset: offset + offsetShift }) };
  };
  return {
    name,
    size,
    isLive: false,
    async *chunks() {
      stretches.length = 0;
      ends.clear();
      state.duplicates = 0;
      const cursors = inputs().map((source) => new Cursor(source.name, piecesOf(source, settings)));
      try {
        yield* merge(cursors, state);
      } finally {
        for (const { batches } of cursors) await batches.return();
      }
    },
    endNotice: () =>
      state.duplicates === 0 ? null : `left out ${counted(state.duplicates, "sentence")} that another input also holds`,
    isRefused: (line) => stretchAt(line).isRefused,
    relocating: (sink) => ({
      record(record) {
        const place = relocate(record);
        record.file = place.file;
        record.hasTwin = hasTwin(record, place.file);
        if (isSentenceRecord(record)) record.frame.line = place.line;
        else Object.assign(record, place);
        sink.record(record);
      },
      fault: (fault) => sink.fault({ ...fault, ...relocate(fault) }),
    }),
  };
}
