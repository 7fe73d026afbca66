import type { LogListener, ReadSummary } from "../../pipeline/types.js";
import type { RecordView } from "./decoder.js";

export const DECODE_FORMATS = ["text", "jsonl", "csv", "parquet"] as const;
export type DecodeFormat = (typeof DECODE_FORMATS)[number];

/** Where an input's sentences came from, which decides how their place is given. */
export type Origin = "pasted" | "only-input" | "one-of-several";

export interface InputView extends RecordView {
  /** For a view that needs more of the log than the wanted sentences. It hears of each record first. */
  readonly listener?: LogListener;
  afterChunk?(): void;
  /** @param summary Null for pasted sentences, and for an input that gave nothing. */
  end?(summary: ReadSummary | null): void;
}

/** One value of `--format`. */
export interface Presenter {
  viewOf(name: string, origin: Origin): InputView;
  /** After the last input. */
  end?(): void;
}
