// How a run ended. The exit code follows from it, and so does whether a result replaces an older file.
import { EXIT, type ExitCode } from "./exit.js";

const CONSEQUENCES = {
  /** An input lacks the receiver that was asked for. */
  "receiver-missing": { exit: EXIT.checkFailed, isResultWhole: false },
  /** A device or a connection dropped. What it sent until then is a whole recording. */
  dropped: { exit: EXIT.error, isResultWhole: true },
  /** A signal or a closed pipe ended the run with input left to read. */
  stopped: { exit: EXIT.error, isResultWhole: false },
  /** Wrong usage, an input that is unreadable or cut off, an output that cannot be written, or a bug. */
  failed: { exit: EXIT.error, isResultWhole: false },
} as const;

/** Plain data, so that a worker thread can send it. */
export interface Setback {
  readonly kind: keyof typeof CONSEQUENCES;
  readonly message: string;
}

export class Outcome {
  /** What the command made of the input that it was given. */
  verdict: ExitCode = EXIT.ok;
  readonly setbacks: Setback[] = [];

  add(kind: Setback["kind"], message: string): void {
    this.setbacks.push({ kind, message });
  }

  get exitCode(): ExitCode {
    const codes = [this.verdict, ...this.setbacks.map(({ kind }) => CONSEQUENCES[kind].exit)];
    return [EXIT.error, EXIT.checkFailed].find((code) => codes.includes(code)) ?? EXIT.ok;
  }

  get wasStopped(): boolean {
    return this.setbacks.some(({ kind }) => kind === "stopped");
  }

  /** The latest reason why the job could not be done. */
  get lastFailure(): string | null {
    return this.setbacks.findLast(({ kind }) => CONSEQUENCES[kind].exit === EXIT.error)?.message ?? null;
  }

  /** For a result that starts now. The function tells whether it has stayed whole, and so may replace an older file. */
  startResult(): () => boolean {
    const earlier = this.setbacks.length;
    return () =>
      this.verdict !== EXIT.error && this.setbacks.slice(earlier).every(({ kind }) => CONSEQUENCES[kind].isResultWhole);
  }
}
