import { countedChunks, type Source } from "../input/source.js";
import { printable } from "../text/escape.js";
import { isTerminal, writeError } from "./output.js";

/** Short work shows no progress bar. */
const FIRST_SHOWN_MS = 500;
const REDRAW_MS = 100;
const BAR_WIDTH = 24;

/** Standard error: warnings, and on a terminal a status line or a progress bar below them. */
export class Messages {
  /** Takes the warnings in place of standard error. */
  onWarning: ((message: string) => void) | null = null;
  private showsStatus = false;

  warn(message: string): void {
    this.clearStatus();
    if (this.onWarning === null) writeError(`nmea: ${printable(message)}\n`);
    else this.onWarning(message);
  }

  /** Replaces the last status line. */
  showStatus(line: string): void {
    if (!isTerminal(2)) return;
    writeError(`\r${printable(line).slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
    this.showsStatus = true;
  }

  clearStatus(): void {
    if (this.showsStatus) writeError("\r\x1b[K");
    this.showsStatus = false;
  }

  /** The same source, with a bar that shows how much of it has been read. */
  withProgress(source: Source): Source {
    const { size, name } = source;
    if (size === null || !isTerminal(2)) return source;
    let bytes = 0;
    let due = performance.now() + FIRST_SHOWN_MS;
    const advance = (length: number): void => {
      bytes += length;
      if (performance.now() < due) return;
      const share = Math.min(1, bytes / size);
      const bar = "█".repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, "░");
      this.showStatus(`${bar} ${String(Math.floor(share * 100)).padStart(3)}% ${name}`);
      due = performance.now() + REDRAW_MS;
    };
    return { ...source, chunks: () => countedChunks(source.chunks(), advance) };
  }
}
