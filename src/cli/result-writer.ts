import { statOf } from "../input/file.js";
import { OutputQueue } from "../output/output-queue.js";
import { OutputClosed } from "./exit.js";
import type { Messages } from "./messages.js";
import type { Outcome } from "./outcome.js";
import {
  compressionOf,
  fileOutput,
  isStandardOutput,
  type Output,
  refuseToOverwrite,
  standardOutput,
} from "./output.js";

/** Takes a run's results to standard output or to a file, and closes that as the run's outcome demands. */
export class ResultWriter {
  /** Results wait here until `flush`. */
  readonly queue = new OutputQueue();
  /** Null for standard output. */
  private readonly path: string | null;
  /** The output is a pipe whose reader has gone. */
  isReaderGone = false;
  private output: Output | null = null;
  private isWhole: () => boolean;
  private compress = (output: Output): Output => output;

  /** @param outlastsReader Whether the run goes on, with its results discarded, once the reader has gone. */
  constructor(
    path: string | undefined,
    private readonly outlastsReader: boolean,
    private readonly outcome: Outcome,
    private readonly messages: Messages,
  ) {
    this.path = path === undefined || isStandardOutput(path) ? null : path;
    this.isWhole = outcome.startResult();
  }

  /** Once the output is open: whether `-o` names a regular file, and no pipe or device. */
  get isFile(): boolean {
    return this.path !== null && statOf(this.path)?.isFile() === true;
  }

  /** Refuses the run if its output is one of these files, which it reads. */
  protect(files: readonly (string | undefined)[]): void {
    const named = files.filter((file) => file !== undefined);
    refuseToOverwrite(this.path ?? 1, named);
  }

  /** Call before `open`: a name that ends in `.gz` or `.kmz` is compressed. */
  async loadCompression(): Promise<void> {
    const kind = compressionOf(this.path ?? "");
    if (kind !== null) this.compress = await (await import("./compressed-output.js")).loadCompression(kind);
  }

  /** Opens the output the first time. */
  open(): Output {
    this.output ??= this.path === null ? standardOutput() : this.compress(fileOutput(this.path));
    return this.output;
  }

  flush(): void {
    for (const piece of this.queue.drain()) {
      if (this.open().isTerminal) this.messages.clearStatus();
      try {
        if (!this.isReaderGone) this.open().write(piece);
      } catch (error) {
        if (!(error instanceof OutputClosed && this.outlastsReader)) throw error;
        this.isReaderGone = true;
      }
    }
  }

  /** Closes the output, so that what follows goes to this file. */
  switchTo(path: string): void {
    this.close();
    this.isWhole = this.outcome.startResult();
    this.output = fileOutput(path);
  }

  close(): void {
    const { output } = this;
    this.output = null;
    this.messages.clearStatus();
    const notice = output?.close(this.isWhole());
    if (notice) this.messages.warn(notice);
  }
}
