import type { Epoch } from "../model/epoch.js";
import { Queue } from "../model/queue.js";
import { type LogRecord, positionIn } from "../model/record.js";
import { withChecksum } from "../protocols/nmea/checksum.js";
import type { Frame } from "../protocols/nmea/frame.js";
import { isSentenceRecord } from "../protocols/nmea/record.js";
import { SentenceTimes } from "../protocols/nmea/time-fields.js";
import { startMarkOf } from "../protocols/nmea/whole-sentences.js";
import { counted } from "../text/words.js";
import type { ByteWriter } from "./byte-writer.js";
import type { CopyOptions, RecordCopier } from "./format.js";
import { SentenceMaker } from "./made-sentences.js";

/** Sentences that wait for their epoch's verdict. It is 50 for each epoch that may wait for a date. */
const MAX_WAITING = 500_000;

/** Other programs read a sentence only if it has its mark. */
function withStartMark({ start, bodyStart }: Frame, text: string): string {
  return bodyStart > start ? text : startMarkOf(text) + text;
}

/**
 * Copies the valid sentences of one log, byte for byte, and makes some for the epochs that have none. Under a filter,
 * each is kept or dropped with its epoch.
 */
export class SentenceCopier implements RecordCopier {
  private copied = 0;
  private madeEpochs = 0;
  private readonly maker = new SentenceMaker();
  /** Sentences whose damage shows in a field alone, since they have no checksum to show it. */
  private malformed = 0;
  private offered = 0;
  private withheld = 0;
  private hasPosition = false;
  /** Null for a sentence that is counted in its epoch but not copied. */
  private readonly waiting = new Queue<string | null>();
  /** Sentences that have left `waiting`. */
  private taken = 0;
  private readonly sentencesOf = new WeakMap<Epoch, (string | null)[]>();

  constructor(
    private readonly out: ByteWriter,
    private readonly options: CopyOptions,
  ) {}

  get written(): number {
    return this.copied + this.madeEpochs;
  }

  *notices(): Generator<string> {
    const { offered, malformed, withheld, copied, madeEpochs, maker } = this;
    const filteredOut = offered - malformed - copied;
    if (offered > 0 && maker.frames > 0) {
      const made =
        madeEpochs === 0 ? "" : `, and made sentences for ${counted(madeEpochs, "epoch")} that only they give`;
      yield `left out ${counted(maker.frames, "UBX frame")}${made}`;
    }
    if (malformed > 0) yield `skipped ${counted(malformed, "sentence")} with a malformed field and no right checksum`;
    if (withheld > 0) yield `--hide left out ${counted(withheld, "sentence")} that might tell the place`;
    if (filteredOut > 0) yield `the filters left out ${counted(filteredOut, "sentence")} in all`;
  }

  record(parsed: LogRecord): void {
    this.maker.record(parsed);
    if (this.options.keepsEpochless) this.hasPosition ||= positionIn(parsed) !== null;
    if (!isSentenceRecord(parsed)) {
      this.pass(null);
      return;
    }
    const { frame } = parsed;
    this.offered++;
    if (parsed.isFlawed && frame.sentChecksum !== frame.computedChecksum) {
      this.malformed++;
      this.pass(null);
    } else if (this.options.admits?.(parsed) === false) {
      this.withheld++;
      this.pass(null);
    } else if (this.options.isFiltered || this.options.movesDates || frame.bodyStart === frame.start) {
      const text = withStartMark(frame, this.options.movesDates ? new SentenceTimes(parsed).rewritten() : frame.text);
      const needsNoEpoch = this.options.keepsEpochless && !this.hasPosition && parsed.link?.epoch === null;
      if (needsNoEpoch) this.write(text);
      this.pass(needsNoEpoch ? null : text);
    } else {
      this.out.raw(frame.bytes.subarray(frame.start, frame.end)).word("\r\n");
      this.copied++;
    }
  }

  epoch(epoch: Epoch): void {
    if (this.options.isFiltered) this.sentencesOf.set(epoch, this.take(epoch.recordsRead - this.taken));
  }

  keep(epoch: Epoch): boolean {
    if (epoch.protocol === "ubx") {
      for (const body of this.maker.bodiesOf(epoch)) this.out.word(withChecksum(body)).word("\r\n");
      this.madeEpochs++;
    }
    for (const text of this.sentencesOf.get(epoch) ?? []) this.write(text);
    return epoch.protocol === "nmea" || epoch.protocol === "ubx";
  }

  private pass(text: string | null): void {
    if (!this.options.isFiltered) this.write(text);
    else this.waiting.push(text);
    if (this.waiting.length > MAX_WAITING) this.take(1);
  }

  private take(count: number): (string | null)[] {
    const texts: (string | null)[] = [];
    for (; texts.length < count && this.waiting.length > 0; this.waiting.drop()) texts.push(this.waiting.at(0) ?? null);
    this.taken += texts.length;
    return texts;
  }

  private write(text: string | null): void {
    if (text === null) return;
    this.out.word(text).word("\r\n");
    this.copied++;
  }
}
