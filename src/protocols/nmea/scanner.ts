import { FRAMED_PROTOCOLS } from "../binary-frames.js";
import { FRAME_SEARCH_BYTES, FrameFinder, type MixedStream, NEED_MORE } from "../frame-finder.js";
import type { BinaryFrame, FramedProtocol, FrameState } from "../framed-protocol.js";
import { CR, ESC, HASH, isLineEnd, isStartMark, LF, NUL, SPACE, STAR, TAB } from "./ascii.js";
import { Frame, LOOK_AHEAD, MAX_SENTENCE_BYTES, Span } from "./frame.js";
import { SCAN_BUFFER, SCANNER_BYTES } from "./scan-buffer.js";
import { NOT_FOUND, WholeSentenceFinder } from "./whole-sentences.js";

/** `wrapper` is text that shares its line with a sentence. */
export type OtherKind = "comment" | "wrapper" | "text" | "binary";

export class BinarySpan extends Span implements BinaryFrame {
  offset = 0;
}

export interface ScanListener {
  /** Whether a frame is meant as a sentence, valid or not. If not, its bytes are other data. */
  recognizes(frame: Frame): boolean;
  /** The frame stays valid until `releaseFrames`, which comes before anything else is handed on. */
  frame(frame: Frame): void;
  releaseFrames(): void;
  other(kind: OtherKind, span: Span): void;
  binaryFrame(protocol: FramedProtocol, span: BinarySpan, state: FrameState): void;
  /** The bytes of all that has been handed on are about to be overwritten. */
  beforeOverwrite(): void;
}

/** Other data is handed on in stretches of this length, so that a line may be of any length. */
const STRETCH_BYTES = 1024;
/**
 * Plain lines are decoded in runs of this many, and then used. The code for the two does not fit in the processor's
 * instruction cache together, so it runs faster in turns.
 */
const RUN_FRAMES = 128;
const TRAILER_BYTES = 128;
const MOST_CARRIED = STRETCH_BYTES + 2 * MAX_SENTENCE_BYTES + FRAME_SEARCH_BYTES + TRAILER_BYTES;
const PIECE_BYTES = SCANNER_BYTES - MOST_CARRIED - LOOK_AHEAD;

const SENTENCE_START = /^[$!][A-Z\d]{4}[A-Z\d,]/;
const SENTENCE_START_BYTES = 6;

function isBlank(byte: number): boolean {
  return byte === SPACE || byte === TAB || byte === NUL;
}

/**
 * Cuts bytes into frames and other data, and counts lines and columns. Whatever cannot be told yet is carried over
 * and scanned again with the next chunk, so the result does not depend on where chunks end.
 */
export class Scanner implements MixedStream {
  /** Where in the input the buffer begins. Between chunks, all before this has been handed on. */
  scannedBytes = 0;
  /** Other scanners use it between two calls, so no listener may scan. */
  readonly bytes = SCAN_BUFFER;
  private carried = Buffer.alloc(0);
  private readonly frame = new Frame(this.bytes);
  private readonly runFrames: Frame[] = [];
  private readonly span = new Span(this.bytes);
  private readonly finder = new WholeSentenceFinder(this.bytes);
  private readonly binarySpan = new BinarySpan(this.bytes);
  private readonly binaryFrames = new FrameFinder(this, FRAMED_PROTOCOLS);
  available = 0;
  ended = false;
  isWaiting = false;
  private line = 1;
  /** Index of the line's first byte; negative once that has left the buffer. */
  private lineStart = 0;
  /** What the line has held so far. */
  private lineKind: "blank" | "sentence" | Exclude<OtherKind, "wrapper"> = "blank";
  /** CRs that end a line each, unless an LF follows and makes one line end of them all. */
  private pendingCrs = 0;
  private lastEndWasLf = false;
  /** The first LF at or after the binary frame that was taken last; -1 if it has to be looked for. */
  private nextLf = -1;

  constructor(private readonly listener: ScanListener) {}

  push(chunk: Uint8Array): void {
    for (let offset = 0; offset < chunk.length; offset += PIECE_BYTES)
      this.scan(chunk.subarray(offset, offset + PIECE_BYTES));
  }

  /** A live input is keeping the reader waiting, perhaps for the end of a frame whose length is damaged. */
  wait(): void {
    this.isWaiting = true;
    this.scan();
    this.isWaiting = false;
  }

  startsText(index: number, isWhole: boolean): boolean | typeof NEED_MORE {
    const { bytes, available, ended, frame } = this;
    if (!isStartMark(bytes[index])) return false;
    if (index + SENTENCE_START_BYTES > available) return ended ? false : NEED_MORE;
    if (!SENTENCE_START.test(bytes.toString("latin1", index, index + SENTENCE_START_BYTES))) return false;
    return !isWhole || (frame.measure(index, available, ended) && frame.hasRightChecksum);
  }

  end(): void {
    this.ended = true;
    this.scan();
  }

  private scan(piece: Uint8Array = Buffer.alloc(0)): void {
    const { bytes, carried } = this;
    const available = carried.length + piece.length;
    bytes.set(carried);
    bytes.set(piece, carried.length);
    // What another input left there must not pass for the start of the next line.
    bytes.fill(this.ended ? LF : NUL, available, available + LOOK_AHEAD);
    this.available = available;
    this.finder.reset();
    this.nextLf = -1;
    let index = 0;
    while (index < available) {
      const byte = bytes[index];
      if (byte === LF) {
        this.startLine(++index, 1);
        this.lastEndWasLf = true;
      } else if (byte === CR) {
        this.carriageReturn(++index);
      } else {
        if (this.pendingCrs > 0) {
          this.startLine(index, this.pendingCrs);
          this.lastEndWasLf = false;
        }
        const afterPlain = this.lineKind === "blank" ? this.takePlainLines(index) : index;
        const next = afterPlain === index ? this.scanContent(index) : afterPlain;
        if (next === NEED_MORE) break;
        index = next;
      }
    }
    this.listener.beforeOverwrite();
    this.carried = Buffer.from(bytes.subarray(index, available));
    this.scannedBytes += index;
    this.lineStart -= index;
  }

  private startLine(index: number, linesEnded: number): void {
    this.line += linesEnded;
    this.lineStart = index;
    this.lineKind = "blank";
    this.pendingCrs = 0;
  }

  /** Lines are numbered as `grep -n` does wherever a file has LFs: LF CR is one end, and a CR in binary data none. */
  private carriageReturn(next: number): void {
    if (!this.lastEndWasLf) this.pendingCrs++;
    else if (next - 1 === this.lineStart) this.lineStart = next;
    else if (this.lineKind !== "binary") this.pendingCrs++;
  }

  /** A short cut for nearly every line: one sentence with a right checksum, and nothing else. Returns where they end. */
  private takePlainLines(first: number): number {
    const { available, runFrames, listener } = this;
    const bytes = SCAN_BUFFER;
    let start = first;
    for (let count = 0; count < RUN_FRAMES && start < available && isStartMark(bytes[start]); count++) {
      if (count === runFrames.length) runFrames.push(new Frame(bytes));
      const frame = runFrames[count];
      if (!frame.measurePlain(start, available)) break;
      const lineFeed = bytes[frame.end] === CR ? frame.end + 1 : frame.end;
      if (lineFeed >= available || bytes[lineFeed] !== LF) break;
      this.locate(frame, start);
      if (!listener.recognizes(frame)) break;
      listener.frame(frame);
      start = lineFeed + 1;
      this.line++;
      this.lineStart = start;
    }
    listener.releaseFrames();
    this.lastEndWasLf ||= start > first;
    return start;
  }

  /** Takes a sentence, a binary frame or a stretch of other data, and returns where the next begins. */
  private scanContent(start: number): number {
    const { available, frame } = this;
    const bytes = SCAN_BUFFER;
    const lengthWithoutSync = this.binaryFrames.findWithoutSync(start);
    if (lengthWithoutSync === NEED_MORE) return NEED_MORE;
    if (lengthWithoutSync > 0) return this.takeBinaryFrame(start, start + lengthWithoutSync);
    const limit = start + STRETCH_BYTES;
    let kind = this.lineKind;
    let hasContent = false;
    let framesFrom = start;
    let index = start;
    for (; index < limit || index < framesFrom; index++) {
      if (index >= available) {
        if (this.ended) break;
        return NEED_MORE;
      }
      const byte = bytes[index];
      if (byte > STAR && byte < 0x80) {
        hasContent = true;
        if (kind === "blank") kind = "text";
        continue;
      }
      if (isStartMark(byte) && kind !== "comment" && index >= framesFrom) {
        if (!frame.measure(index, available, this.ended)) return NEED_MORE;
        if (!frame.hasRightChecksum && frame.fieldCount > 0 && (hasContent || frame.ending === "next")) {
          const next = this.takeWhole(start, index, kind === "binary");
          if (next !== NOT_FOUND) return next;
        }
        if (frame.oddBytes > 0 && !frame.hasRightChecksum) this.endBeforeBinary(frame);
        this.locate(frame, start);
        // Taken first, since recognition may shorten the frame, and no stretch is to be measured over and over.
        framesFrom = frame.end;
        if (this.listener.recognizes(frame)) return this.takeFrame(hasContent, kind === "binary");
      } else if (isLineEnd(byte)) {
        break;
      } else if (byte >= 0x80) {
        const length = this.binaryFrames.find(index);
        if (length === NEED_MORE) return NEED_MORE;
        if (length > 0) {
          if (hasContent) this.takeOther(kind === "comment" ? kind : "binary", start, index);
          return this.takeBinaryFrame(index, index + length);
        }
      } else if (byte === STAR && kind !== "comment") {
        const next = this.takeWhole(start, index, kind === "binary");
        if (next !== NOT_FOUND) return next;
      } else if (byte === HASH && kind === "blank") {
        kind = "comment";
      } else if (byte < SPACE && byte !== TAB && byte !== NUL && byte !== ESC) {
        // This also ends a "comment" that was only a chance # in binary data. ESC colours a terminal's transcript.
        kind = "binary";
      }
      if (!isBlank(byte)) {
        hasContent = true;
        // The bytes of a byte-order mark, which `cat` leaves between files, may stand before a comment.
        if (kind === "blank" && byte !== 0xef && byte !== 0xbb && byte !== 0xbf) kind = "text";
      }
    }
    this.lineKind = kind;
    if (hasContent && kind !== "blank") this.takeOther(kind === "sentence" ? "wrapper" : kind, start, index);
    return index;
  }

  /** Takes the sentence that runs through `index` to a right checksum, if there is one. */
  private takeWhole(contextStart: number, index: number, afterBinary: boolean): number {
    const { bytes, available, ended, frame } = this;
    const start = this.finder.find(contextStart, index, available, ended);
    if (start < 0) return start;
    if (!frame.measure(start, available, ended, true)) return NEED_MORE;
    this.locate(frame, contextStart);
    if (!this.listener.recognizes(frame)) return NOT_FOUND;
    return this.takeFrame(!bytes.subarray(contextStart, start).every(isBlank), afterBinary);
  }

  private takeFrame(hasPrefix: boolean, afterBinary: boolean): number {
    const { bytes, frame } = this;
    let trailerEnd = frame.end;
    for (; trailerEnd < frame.end + TRAILER_BYTES; trailerEnd++) {
      if (trailerEnd >= this.available && !this.ended) return NEED_MORE;
      if (bytes[trailerEnd] < TAB || isLineEnd(bytes[trailerEnd]) || isStartMark(bytes[trailerEnd])) break;
    }
    frame.contextEnd = trailerEnd;
    frame.ownTags = undefined;
    if (hasPrefix) this.takeOther(afterBinary ? "binary" : "wrapper", frame.contextStart, frame.start);
    this.lineKind = "sentence";
    this.listener.frame(frame);
    this.listener.releaseFrames();
    return frame.end;
  }

  /** A sentence that has lost its end must not run on into the binary frame after it. */
  private endBeforeBinary(frame: Frame): void {
    const header = this.binaryFrames.firstHeader(frame.start, frame.end);
    if (header === frame.end) return;
    frame.measure(frame.start, header, true);
    frame.ending = "binary";
  }

  private takeBinaryFrame(start: number, end: number): number {
    const { binarySpan: span, listener } = this;
    const { protocol, state } = this.binaryFrames;
    span.start = start;
    span.end = end;
    span.offset = this.scannedBytes + start;
    this.locate(span, start);
    listener.binaryFrame(protocol, span, state);
    if (this.nextLf < start) this.findLf(start);
    for (; this.nextLf < end; this.findLf(this.nextLf + 1)) this.startLine(this.nextLf + 1, 1);
    this.lineKind = "binary";
    return end;
  }

  private findLf(from: number): void {
    const index = this.bytes.indexOf(LF, from);
    this.nextLf = index < 0 ? this.bytes.length : index;
  }

  private takeOther(kind: OtherKind, start: number, end: number): void {
    this.span.start = start;
    this.span.end = end;
    this.locate(this.span, start);
    this.listener.other(kind, this.span);
  }

  private locate(span: Span, contextStart: number): void {
    span.contextStart = contextStart;
    span.contextEnd = span.end;
    span.line = this.line;
    span.column = span.start - this.lineStart + 1;
  }
}
