import type { Session } from "../../cli/session.js";
import type { Fault } from "../../model/fault.js";
import type { LogRecord } from "../../model/record.js";
import type { LogListener } from "../../pipeline/types.js";
import { isSentenceRecord, type SentenceRecord } from "../../protocols/nmea/record.js";
import { isMessageRecord } from "../../protocols/ubx/record.js";
import type { TypeFilter } from "./type-filter.js";
import type { InputView, Remark } from "./view.js";

const WARNINGS_PER_RULE = 5;

/** Hands each wanted record to a view, together with its faults. */
export class Decoder implements LogListener {
  readonly topics: LogListener["topics"];
  readonly ignoresReadings = true;
  shown = 0;
  isLive = false;
  /** The parser reports the faults of a sentence just before the sentence. */
  private remarks: Remark[] = [];
  private readonly warnings = new Map<string, number>();

  /** @param completed Lines whose checksum is not their own. */
  constructor(
    private readonly session: Session,
    private readonly name: string,
    private readonly view: InputView,
    private readonly filter: TypeFilter,
    private readonly completed?: ReadonlySet<number>,
  ) {
    // Making epochs takes a quarter of the time, but only they tell the receivers apart.
    this.topics = view.needsEpochs || session.settings.receiver !== undefined ? "all" : ["fields"];
  }

  live(): void {
    this.isLive = true;
  }

  record(record: LogRecord): void {
    if (this.filter.wants(record.address)) this.show(record);
    if (this.remarks.length > 0) this.remarks = [];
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
    if (!this.filter.mayWant(fault.excerpt().text)) return;
    if (this.view.damage !== undefined) this.view.damage(remark, fault.excerpt());
    else this.warnOf(remark);
  }

  private show(record: LogRecord): void {
    const { view } = this;
    // The others are of records that --receiver has left out.
    const remarks = this.remarks.length === 0 ? this.remarks : this.remarks.filter(({ line }) => line === record.line);
    if (isSentenceRecord(record)) {
      if (this.completed?.has(record.line)) remarks.push(completionOf(record));
      view.sentence(record, remarks);
    } else if (isMessageRecord(record)) view.message(record, remarks);
    else return;
    this.shown++;
    if (view.damage === undefined) for (const remark of remarks) this.warnOf(remark);
  }

  private warnOf({ rule, line, column, message }: Remark): void {
    const { session, name } = this;
    const count = (this.warnings.get(rule) ?? 0) + 1;
    this.warnings.set(rule, count);
    if (count <= WARNINGS_PER_RULE) session.warn(`${name}:${line}:${column}: ${rule} ${message}`);
    if (count === WARNINGS_PER_RULE + 1) session.warn(`${name}: more ${rule} faults follow; nmea validate counts them`);
  }
}

function completionOf({ frame, address }: SentenceRecord): Remark {
  const message = `${address.type} came without a whole checksum; ${frame.slice(frame.bodyEnd, frame.end)} is the right one`;
  return { rule: "checksum-missing", line: frame.line, column: frame.column + frame.bodyEnd - frame.start, message };
}
