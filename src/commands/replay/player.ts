import { LogPace, UNTIMED_RECORD_SECONDS } from "../../analysis/log-pace.js";
import type { Pacer } from "../../cli/pacer.js";
import type { LogRecord } from "../../model/record.js";
import { isLineEnd } from "../../protocols/nmea/ascii.js";
import type { Piece } from "../../protocols/nmea/splitter.js";
import { spelledDuration } from "../../text/words.js";
import type { Destination } from "./destination.js";
import type { Retimer } from "./retimer.js";

/** A longer wait is taken for a break between two recordings, or a jump of the clock. */
const LONGEST_WAIT_SECONDS = 60;
const BREAK_SECONDS = 5;
const LINE_END = Buffer.from("\r\n");

interface PlayerOptions {
  readonly destinations: readonly Destination[];
  readonly pacer: Pacer;
  /** Null if the bytes are to stay as they are. */
  readonly retimer: Retimer | null;
  readonly notify: (message: string) => void;
  readonly signal: AbortSignal;
}

/** Sends the pieces of a log as they fall due. */
export class Player {
  bytesSent = 0;
  private pace = new LogPace();
  private due: Uint8Array[] = [];
  private isInLine = false;
  private hasSpokenOfBreak = false;

  constructor(private readonly options: PlayerOptions) {}

  async play(pieces: readonly Piece[]): Promise<void> {
    const { pacer, retimer, signal } = this.options;
    const isPaced = Number.isFinite(pacer.speed);
    retimer?.preview(pieces);
    if (isPaced) this.pace.preview(pieces.flatMap(({ record }) => record ?? []));
    for (const piece of pieces) {
      const step = isPaced && piece.record !== null ? this.stepTo(piece.record) : 0;
      if (step > 0) {
        await this.sendDue();
        if (signal.aborted) return;
        pacer.advance(step);
      }
      this.due.push(retimer?.retime(piece) ?? piece.bytes);
      this.isInLine = piece.kind !== "frame" && !isLineEnd(piece.bytes[piece.bytes.length - 1]);
    }
    await this.sendDue();
  }

  /** The log is about to start again. */
  async nextLap(): Promise<void> {
    const { pacer, retimer } = this.options;
    if (this.isInLine) this.due.push(LINE_END);
    await this.sendDue();
    const { elapsedSeconds, intervalSeconds } = this.pace;
    const interval = Math.min(intervalSeconds, LONGEST_WAIT_SECONDS);
    // Where time runs on, a lap must last as long as its times say, though receive times set the pace within it.
    const left = (retimer?.nextLap() ?? Number.NaN) - elapsedSeconds;
    pacer.advance(Math.abs(left - interval) < BREAK_SECONDS ? left : interval);
    this.pace = new LogPace();
  }

  private stepTo(record: LogRecord): number {
    const { pacer, notify } = this.options;
    const step = this.pace.stepTo(record) ?? UNTIMED_RECORD_SECONDS;
    if (step <= BREAK_SECONDS || step / pacer.speed <= LONGEST_WAIT_SECONDS) return step;
    if (!this.hasSpokenOfBreak) {
      notify(`line ${record.line} comes after a gap of ${spelledDuration(step)}; such gaps play as ${BREAK_SECONDS} s`);
    }
    this.hasSpokenOfBreak = true;
    return BREAK_SECONDS;
  }

  private async sendDue(): Promise<void> {
    const { destinations, pacer, signal } = this.options;
    const { due } = this;
    if (due.length === 0) return;
    this.due = [];
    await pacer.wait();
    if (signal.aborted) return;
    for (const bytes of due) this.bytesSent += bytes.length;
    await Promise.all(destinations.map((destination) => destination.send(due)));
  }
}
