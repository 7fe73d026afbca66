import { copyOfFault, type Fault } from "../../model/fault.js";
import type { Topic } from "../../model/observation.js";
import type { TimeZone } from "../../model/time-zone.js";
import { AddressList } from "../address-list.js";
import type { FrameReaders } from "../frame-readers.js";
import type { FramedProtocol, FrameState } from "../framed-protocol.js";
import { AddressBook, findAddressEnd, type SentenceAddress } from "./addresses.js";
import type { SentenceDefinition } from "./definition.js";
import * as faults from "./faults.js";
import { FieldReader } from "./field-reader.js";
import { isUnreadable } from "./fields.js";
import { type Frame, NO_CHECKSUM, type Span } from "./frame.js";
import { keepsRawFields } from "./raw-fields.js";
import { fromZone } from "./receive-time.js";
import { isDamagedSentence, isDeviceText, isSentence, isSentenceTail, trimWrapper } from "./recognition.js";
import { SentenceRecord, type SharedByRecords } from "./record.js";
import { SENTENCE_DEFINITIONS } from "./registry.js";
import { RepeatCache } from "./repeats.js";
import type { BinarySpan, OtherKind, ScanListener } from "./scanner.js";
import { SentenceContext, withoutUntimedFixes } from "./sentence-context.js";
import { SharedTags } from "./shared-tags.js";

interface SentenceSink {
  record(record: SentenceRecord): void;
  fault(fault: Fault): void;
}

export interface ParseOptions {
  readonly definitions?: readonly SentenceDefinition[];
  /** What to decode; all by default. */
  readonly topics?: "all" | readonly Topic[];
  /** A sentence that tells nothing on these topics is only counted, and gives no record. */
  readonly skipsUndecoded?: boolean;
  /** Of a logger's stamps that name none. */
  readonly timeZone?: TimeZone | null;
  readonly talkers?: readonly string[];
  readonly ignoreChecksum?: boolean;
  readonly rolloverPivot?: number | null;
  /** Where several inputs are merged: whether the sentence on this line was refused when its own input was read. */
  readonly isRefused?: ((line: number) => boolean) | undefined;
}

/** After this many of an address's sentences in a row without a checksum, another device or log has taken over. */
const LONGEST_DAMAGED_RUN = 8;

const OTHER_DATA: Readonly<Record<OtherKind, string>> = {
  comment: "a comment",
  wrapper: "text beside a sentence",
  text: "a line with no sentence",
  binary: "binary data",
};

/** Checks the scanner's frames, decodes the valid ones and reports the rest. */
export class Parser implements ScanListener {
  readonly addresses: AddressBook;
  /** Valid sentences of talkers that were not asked for. */
  unselected = 0;
  skipped = 0;
  hasWrongChecksum = false;
  ambiguous: { count: number; readonly firstLine: number; readonly firstMessage: string } | undefined;
  /** Lines of each kind of other data, and frames of each binary protocol. */
  readonly otherCounts = new Map<string, number>();
  readonly otherFrames = new Map<string, number>();
  private readonly reader: FieldReader;
  /** They wait for `releaseFrames`, or for a fault that comes after them. */
  private decoded: SentenceRecord[] = [];
  private readonly repeats = new RepeatCache();
  private readonly sharedTags = new SharedTags();
  private readonly shared: SharedByRecords;
  /** Of the frame last recognized. */
  private address: SentenceAddress | null = null;
  private addressEnd = 0;
  private hasSeenFrame = false;
  private hasSeenChecksum = false;
  private lastOtherLine = 0;
  /** A cut sentence waits here, since it is no damage if nothing follows it. */
  private lastCut: Fault | null = null;

  /** @param frames Without it, binary frames of every protocol are other data. */
  constructor(
    private readonly listener: SentenceSink,
    private readonly options: ParseOptions = {},
    private readonly frames: FrameReaders | null = null,
  ) {
    const { definitions = SENTENCE_DEFINITIONS, topics = "all", talkers, rolloverPivot } = options;
    this.addresses = new AddressBook({ definitions, topics, talkers }, frames?.addresses ?? new AddressList());
    this.shared = { layouts: [], fromLocal: options.timeZone ? fromZone(options.timeZone) : undefined };
    this.reader = new FieldReader(rolloverPivot);
  }

  recognizes(frame: Frame): boolean {
    this.address = frame.sentChecksum === frame.computedChecksum ? this.addresses.findCommon(frame) : null;
    this.addressEnd = frame.bodyStart + 5;
    return this.address !== null || this.recognizesRare(frame);
  }

  private recognizesRare(frame: Frame): boolean {
    if (frame.sentChecksum === NO_CHECKSUM && frame.end === frame.bodyEnd) trimWrapper(frame);
    this.addressEnd = findAddressEnd(frame);
    this.address = this.addressEnd < 0 ? null : this.addresses.find(frame, this.addressEnd);
    return this.address === null
      ? isDamagedSentence(frame, this.addresses.seen) || isDeviceText(frame)
      : isSentence(frame, this.address, this.addressEnd);
  }

  frame(frame: Frame): void {
    const { address } = this;
    if (this.lastCut !== null) this.releaseCut();
    this.hasSeenFrame = true;
    frame.sharedTags = this.sharedTags.take();
    if (address !== null && frame.sentChecksum === frame.computedChecksum) {
      this.hasSeenChecksum = true;
      // One checksum among sentences without any changes nothing. Two show that the sender has them.
      address.checksumsExpected = address.checksumsExpected > 0 ? LONGEST_DAMAGED_RUN : address.checksumsExpected + 1;
      this.accept(frame, address);
    } else if (isDeviceText(frame)) {
      this.passOver("text", "a receiver's reply or start-up text", frame);
    } else if (address?.isSelected !== false) {
      this.doubtfulFrame(frame, address);
    } else {
      this.unselected++;
    }
  }

  releaseFrames(): void {
    const { decoded, listener } = this;
    if (decoded.length === 0) return;
    this.decoded = [];
    for (let index = 0; index < decoded.length; index++) listener.record(decoded[index]);
  }

  other(kind: OtherKind, span: Span): void {
    if ((kind === "wrapper" || kind === "text") && this.sharedTags.read(span, kind === "text")) return;
    if (kind !== "comment" && isSentenceTail(span)) {
      this.releaseCut();
      const fault = faults.startLost(span);
      this.report(this.hasSeenFrame ? fault : faults.atEdge(fault, "starts"));
    } else if (span.line !== this.lastOtherLine) {
      this.lastOtherLine = span.line;
      this.passOver(kind, OTHER_DATA[kind], span);
    }
  }

  binaryFrame(protocol: FramedProtocol, span: BinarySpan, state: FrameState): void {
    this.releaseCut();
    if (this.frames?.frame(protocol, span, state)) return;
    if (state !== "intact") {
      this.other("binary", span);
      return;
    }
    const type = protocol.typeOf?.(span.bytes, span.start, span.end);
    const name = type == null ? protocol.name : `${protocol.name} ${type}`;
    this.otherFrames.set(name, (this.otherFrames.get(name) ?? 0) + 1);
    this.passOver(protocol.name, `a binary ${protocol.name} frame`, span, span.end - span.start);
  }

  beforeOverwrite(): void {
    this.frames?.keep();
  }

  end(): void {
    if (this.lastCut !== null) this.report(faults.atEdge(this.lastCut, "ends"));
    this.lastCut = null;
  }

  private report(fault: Fault): void {
    this.releaseFrames();
    this.listener.fault(fault);
  }

  private passOver(kind: string, what: string, span: Span, byteLength = 0): void {
    this.otherCounts.set(kind, (this.otherCounts.get(kind) ?? 0) + 1);
    this.report(faults.otherData(span, what, byteLength));
  }

  private releaseCut(): void {
    if (this.lastCut !== null) this.report(this.lastCut);
    this.lastCut = null;
  }

  private doubtfulFrame(frame: Frame, address: SentenceAddress | null): void {
    const ignoreChecksum = this.options.ignoreChecksum ?? false;
    if (frame.ending === "limit") {
      this.report(faults.tooLong(frame));
    } else if (frame.sentChecksum !== NO_CHECKSUM) {
      const isWrong = frame.sentChecksum !== frame.computedChecksum;
      const isAddressAtFault = address === null && (ignoreChecksum || !isWrong);
      this.hasWrongChecksum ||= !isAddressAtFault;
      this.report(
        isAddressAtFault ? faults.addressInvalid(frame) : faults.checksumMismatch(frame, address, ignoreChecksum),
      );
      if (address !== null && ignoreChecksum) this.accept(frame, address);
    } else if (address === null || this.isCut(frame, address)) {
      this.lastCut = copyOfFault(faults.cutShort(frame, address));
    } else {
      const isUsed = ignoreChecksum || this.lacksChecksums(frame, address);
      if (address.definition !== null || !isUsed) this.report(faults.checksumMissing(frame, address, isUsed));
      if (isUsed) this.accept(frame, address);
    }
    if (address !== null && frame.end === frame.bodyEnd && frame.ending === "line")
      address.checksumsExpected = Math.max(address.checksumsExpected - 1, -1);
  }

  private lacksChecksums({ line }: Frame, address: SentenceAddress): boolean {
    return !(this.options.isRefused?.(line) ?? address.checksumsExpected > 0);
  }

  /** Whether a sentence without a checksum has lost its end, rather than never had one. */
  private isCut(frame: Frame, address: SentenceAddress): boolean {
    const { definition, state } = address;
    const fewest = definition?.minFields ?? 0;
    if (frame.end > frame.bodyEnd || frame.fieldCount < fewest) return true;
    if (frame.ending !== "line") {
      // A vendor's checksum-free sentence may well be the last line of a log whose others have checksums.
      const isExpectedBare = this.lacksChecksums(frame, address) && state.lastFieldCount > 0;
      return (this.hasSeenChecksum && !isExpectedBare) || frame.fieldCount < state.lastFieldCount;
    }
    if (this.lacksChecksums(frame, address)) return false;
    if (frame.fieldCount < state.lastFieldCount || definition === null) return frame.fieldCount < state.lastFieldCount;
    this.reader.open(frame, this.addressEnd);
    definition.read(this.reader);
    return this.reader.problems.some(({ kind }) => kind !== "padding");
  }

  private accept(frame: Frame, address: SentenceAddress): void {
    if (address.count === 0 && !this.addresses.enter(address, frame)) {
      this.report(faults.tooManyAddresses(frame));
      return;
    }
    address.count++;
    address.state.lastFieldCount = frame.fieldCount;
    if (!address.isSelected) {
      this.unselected++;
      return;
    }
    if (!address.isDecoded && this.options.skipsUndecoded) {
      this.skipped++;
      return;
    }
    const record = new SentenceRecord(frame, address, this.shared);
    const definition = address.isDecoded ? address.definition : null;
    if (definition?.isOftenRepeated && frame.hasRightChecksum) this.decodeRepeated(record, definition);
    else if (definition !== null) this.decode(record, definition);
    this.decoded.push(record);
  }

  private decodeRepeated(record: SentenceRecord, definition: SentenceDefinition): void {
    const earlier = this.repeats.find(record.frame);
    if (earlier !== null) {
      record.data = earlier.data;
      record.observations = earlier.observations;
      return;
    }
    this.decode(record, definition);
    const { frame, data, observations, isFlawed } = record;
    // One with a fault is decoded each time, so that each is reported.
    if (!isFlawed && this.reader.problems.length === 0) this.repeats.add(frame, { data, observations });
  }

  private decode(record: SentenceRecord, definition: SentenceDefinition): void {
    const { reader } = this;
    const { frame, address } = record;
    reader.open(frame, this.addressEnd);
    const data = definition.read(reader);
    record.data = data;
    if (reader.problems.length > 0 || frame.fieldCount < definition.minFields) {
      record.isFlawed = this.reportFields(frame, definition, definition.isVoid?.(data) ?? false);
    }
    if (definition.tagsForNext !== undefined && reader.problems.length === 0)
      this.sharedTags.add(definition.tagsForNext(data) + frame.sharedTags);
    if (definition.observe === undefined || !address.isObserved) return;
    const context = new SentenceContext(address.talker, record.isFlawed && !frame.hasRightChecksum, reader.problems);
    const observations = definition.observe(data, context);
    record.observations = context.isDamaged ? withoutUntimedFixes(observations) : observations;
  }

  /** Returns whether any field was malformed. */
  private reportFields(frame: Frame, definition: SentenceDefinition, isVoid: boolean): boolean {
    const { type, minFields } = definition;
    if (frame.fieldCount < minFields && !isVoid) {
      // A missing field also shifts those after it, so what they seem to hold is not worth reporting.
      this.report(faults.tooFewFields(frame, type, minFields));
      return true;
    }
    const problems = this.reader.problems.filter(({ kind }) => !isVoid || kind === "malformed");
    // Devices add codes of their own. Where the raw field is kept, that loses nothing and must not fail a capture.
    const unreadable = problems.filter(
      (problem) => isUnreadable(problem) && !(problem.isUnknownCode && keepsRawFields(definition)),
    );
    for (const problem of problems) {
      if (problem === unreadable[0]) this.report(faults.badFields(frame, type, unreadable));
      else if (!unreadable.includes(problem)) this.reportSuspect(faults.suspectField(frame, type, problem));
    }
    return unreadable.length > 0;
  }

  private reportSuspect(fault: Fault): void {
    if (fault.rule === "field-padding") {
      this.ambiguous ??= { count: 0, firstLine: fault.line, firstMessage: fault.describe() };
      this.ambiguous.count++;
    }
    this.report(fault);
  }
}
