import type { Excerpt } from "../../model/excerpt.js";
import type { Fault } from "../../model/fault.js";
import type { LogRecord } from "../../model/record.js";
import type { LogListener } from "../../pipeline/types.js";
import { isSentenceRecord, type SentenceRecord } from "../../protocols/nmea/record.js";
import { isMessageRecord, type MessageRecord } from "../../protocols/ubx/record.js";
import type { TypeFilter } from "./type-filter.js";

/** A fault in words. */
export interface Remark extends Pick<Fault, "rule" | "line" | "column"> {
  readonly message: string;
}

/** How the sentences of one input are shown. */
export interface RecordView {
  sentence(parsed: SentenceRecord, remarks: readonly Remark[]): void;
  message?(record: MessageRecord, remarks: readonly Remark[]): void;
  /** Text that should have been a sentence, but cannot be used. */
  damage(remark: Remark, excerpt: Excerpt): void;
}

/** Hands each wanted sentence to a view, together with its faults. */
export class Decoder implements LogListener {
  readonly topics = ["fields"] as const;
  readonly ignoresReadings = true;
  shown = 0;
  /** The parser reports the faults of a sentence just before the sentence. */
  private remarks: Remark[] = [];

  /** @param completed Lines whose checksum is not their own. */
  constructor(
    private readonly view: RecordView,
    private readonly filter: TypeFilter,
    private readonly completed: ReadonlySet<number> = new Set(),
  ) {}

  record(parsed: LogRecord): void {
    if (isSentenceRecord(parsed)) {
      this.sentence(parsed);
    } else if (isMessageRecord(parsed) && this.filter.wants(parsed.address)) {
      this.view.message?.(parsed, this.remarks);
      this.shown++;
    }
    if (this.remarks.length > 0) this.remarks = [];
  }

  private sentence(parsed: SentenceRecord): void {
    const { frame, address } = parsed;
    if (this.completed.has(frame.line)) {
      const message = `${address.type} came without a whole checksum; ${frame.slice(frame.bodyEnd, frame.end)} is the right one`;
      const column = frame.column + frame.bodyEnd - frame.start;
      this.remarks.push({ rule: "checksum-missing", line: frame.line, column, message });
    }
    if (this.filter.wants(address)) {
      this.view.sentence(parsed, this.remarks);
      this.shown++;
    }
  }

  fault(fault: Fault): void {
    const { rule, line, column, loss } = fault;
    if (rule === "other-data") return;
    const remark = { rule, line, column, message: fault.describe() };
    if (loss !== "record" && loss !== "message" && rule !== "partial-line") {
      this.remarks.push(remark);
      return;
    }
    if (loss === "record" || this.remarks[0]?.line === line) this.remarks = [];
    if (this.filter.mayWant(fault.excerpt().text)) this.view.damage(remark, fault.excerpt());
  }
}
