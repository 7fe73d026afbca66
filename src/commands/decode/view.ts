import type { Excerpt } from "../../model/excerpt.js";
import type { Fault } from "../../model/fault.js";
import type { ReadSummary } from "../../pipeline/types.js";
import type { SentenceRecord } from "../../protocols/nmea/record.js";
import type { MessageRecord } from "../../protocols/ubx/record.js";

export const DECODE_FORMATS = ["text", "jsonl", "csv", "parquet"] as const;
export type DecodeFormat = (typeof DECODE_FORMATS)[number];

/** Where an input's sentences came from, which decides how their place is given. */
export type Origin = "pasted" | "only-input" | "one-of-several";

/** A fault in words. */
export interface Remark extends Pick<Fault, "rule" | "line" | "column"> {
  readonly message: string;
}

/** How the records of one input are shown. */
export interface InputView {
  readonly needsEpochs?: boolean;
  sentence(parsed: SentenceRecord, remarks: readonly Remark[]): void;
  message(record: MessageRecord, remarks: readonly Remark[]): void;
  /** Text that should have been a sentence. A view without this shows no faults, so they go to standard error. */
  damage?(remark: Remark, excerpt: Excerpt): void;
  afterChunk?(isLive: boolean): void;
  /** @param summary Null for pasted sentences, and for an input that gave nothing. */
  end?(summary: ReadSummary | null): void;
}

/** One value of `--format`. */
export interface Presenter {
  viewOf(name: string, origin: Origin): InputView;
  /** After the last input. */
  end?(): void;
}
