import type { Tally } from "../../analysis/validation/findings.js";
import type { ShownFinding } from "../../analysis/validation/rule.js";
import type { Validation } from "../../analysis/validation/validator.js";

export interface FileResult {
  readonly validation: Validation<ShownFinding>;
  /** Of each rule that was at work. */
  readonly tallies: readonly Tally[];
  readonly fixes: number;
  /** Those of the sentences that are binary frames. */
  readonly frames?: number;
  /** Of a track file. */
  readonly places?: number;
  /** The `error` of its validation is that it lacks the receiver that was asked for. */
  readonly lacksReceiver?: boolean;
  /** Its findings have been shown as they came. */
  readonly wasStreamed: boolean;
}

/** One form of validate's output. Each method returns the text to print. */
export interface FindingsView {
  /** For a live input. */
  finding?(file: string, finding: ShownFinding): string;
  file(result: FileResult): string | Promise<string>;
  /** @param unmatched The files of a baseline that no input matched. */
  end(files: number, failed: number, unmatched?: readonly string[]): string;
}
