import type { Fault } from "../../model/fault.js";
import type { LogRecord } from "../../model/record.js";
import { timeIn } from "../../model/record-time.js";
import { AddressList } from "../address-list.js";
import { FrameReaders } from "../frame-readers.js";
import type { FramedProtocol, FrameState } from "../framed-protocol.js";
import type { ReaderOptions, RecordSink } from "../protocol.js";
import type { Frame, Span } from "./frame.js";
import { type ParseOptions, Parser } from "./parser.js";
import { type BinarySpan, type OtherKind, Scanner } from "./scanner.js";

/** Where a piece of the input begins. */
export interface Start {
  /**
   * `sentence`: valid or damaged, with the text around it and its line end. `frame`: a whole binary frame.
   * `rest`: more of the piece before, so nothing may come between the two.
   */
  readonly kind: "sentence" | "frame" | "other" | "rest";
  /** Of its first byte in the input. */
  readonly offset: number;
  /** How far into it a sentence's start mark is. */
  readonly sentenceAt: number;
  /** What it tells, if records were asked for. Binary messages tell of their epoch together, and the first has that. */
  record: LogRecord | null;
}

/** Pairs records with starts. A binary message's record comes late, once its epoch is complete. */
class Starts implements RecordSink {
  readonly all: Start[] = [];
  /** Frames whose records have not come yet. */
  readonly awaited: Start[] = [];
  firstOfEpoch: Start | null = null;

  constructor(private readonly keepsRecords: boolean) {}

  add(kind: Start["kind"], offset: number, sentenceAt = 0): Start {
    const start = { kind, offset, sentenceAt, record: null };
    this.all.push(start);
    this.firstOfEpoch = null;
    return start;
  }

  record(record: LogRecord): void {
    if (!this.keepsRecords) return;
    if (record.address.protocol === "nmea") {
      this.all[this.all.length - 1].record = record.copy();
      return;
    }
    const start = this.awaited.shift();
    if (start === undefined) return;
    start.record = record.copy();
    this.firstOfEpoch ??= start;
    const first = this.firstOfEpoch;
    if (timeIn(record) !== null) [first.record, start.record] = [start.record, first.record];
  }

  fault({ offset, loss }: Fault): void {
    if (loss === "record" && offset !== undefined && this.awaited[0]?.offset === offset) this.awaited.shift();
  }
}

/** A parser that notes where each thing starts. */
export class PieceFinder extends Parser {
  readonly scanner: Scanner = new Scanner(this);
  readonly starts: Starts;
  private readonly messages: FrameReaders | null;

  constructor(sentences: ParseOptions | undefined, messages: ReaderOptions | undefined) {
    const starts = new Starts(sentences !== undefined);
    // A damaged frame gives no time to go by.
    const readers = messages && new FrameReaders(starts, { ...messages, ignoreChecksum: false }, new AddressList());
    super(readers ?? starts, sentences ?? { topics: [] }, readers);
    this.starts = starts;
    this.messages = readers ?? null;
  }

  /** Gives awaited frames their records now. */
  release(): void {
    this.starts.firstOfEpoch = null;
    this.messages?.release();
    this.starts.awaited.length = 0;
  }

  override frame(frame: Frame): void {
    const { all } = this.starts;
    const offset = this.scanner.scannedBytes + frame.contextStart;
    const isAfterBinary = all.at(-1)?.offset === offset;
    // In a binary protocol that is not known here, only a right checksum tells a sentence from chance.
    const isChance =
      isAfterBinary && !frame.hasRightChecksum && /[^ -~]/.test(frame.slice(frame.contextStart, frame.start));
    if (isAfterBinary) all.pop();
    this.starts.add(isChance ? "other" : "sentence", offset, frame.start - frame.contextStart);
    super.frame(frame);
    // Its record goes with the last start.
    this.releaseFrames();
  }

  override other(kind: OtherKind, span: Span): void {
    const offset = this.scanner.scannedBytes + span.start;
    if (kind !== "wrapper" && this.starts.all.at(-1)?.offset !== offset) this.starts.add("other", offset);
    super.other(kind, span);
  }

  override binaryFrame(protocol: FramedProtocol, span: BinarySpan, state: FrameState): void {
    const start = this.starts.add(state === "intact" ? "frame" : "other", span.offset);
    if (state === "intact" && this.messages !== null && protocol.decoder !== undefined) this.starts.awaited.push(start);
    super.binaryFrame(protocol, span, state);
  }
}
