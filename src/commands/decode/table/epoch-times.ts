import type { EpochLink } from "../../../model/epoch.js";
import { Queue } from "../../../model/queue.js";
import { type LogRecord, positionIn } from "../../../model/record.js";
import type { UtcTime } from "../../../model/utc-time.js";
import type { Row } from "./columns.js";
import { timeOfWeekOf } from "./message-rows.js";

/** Twenty for each epoch that may wait for a date. */
export const MAX_WAITING_ROWS = 200_000;
const BACKLOG_ROWS = 5000;

/** What tells the time of one record, or of the UBX messages that share a time of week. */
interface RowTiming {
  link: EpochLink | null;
  /** What a receiver says of itself is on its own clock. Instruments are on the track's, whichever talker they use. */
  readonly isOwn: boolean;
  /** Stated by UBX messages that come with no position. */
  time: UtcTime | null;
  /** A further message of the same time of week may yet give the position or the time. */
  isOpen: boolean;
}

/** Undefined until the epoch has its date. */
function timeOf({ link, isOwn, time, isOpen }: RowTiming): UtcTime | null | undefined {
  if (isOpen) return undefined;
  if (time !== null || link === null || link.epoch === null) return time;
  if (link.epoch?.trackEpoch === undefined) return undefined;
  return (isOwn ? link.epoch : link.epoch.trackEpoch)?.time ?? null;
}

/** Holds rows, in order, until their epochs have a time. */
export class EpochTimes {
  /** Rows that could not wait for their epoch. */
  untimed = 0;
  private readonly waiting = new Queue<{ readonly row: Row; readonly timing: RowTiming }>();
  /** Since the last chunk. */
  private added = 0;
  /** The rows of one epoch share it. */
  private last: RowTiming | null = null;
  private solution: (RowTiming & { readonly timeOfWeekMs: number }) | null = null;

  constructor(private readonly emit: (row: Row) => void) {}

  /** More rows wait than an ordinary epoch holds, as they do for the date of an undated log. */
  get hasBacklog(): boolean {
    return this.waiting.length > BACKLOG_ROWS;
  }

  record(record: LogRecord): void {
    const timeOfWeekMs = timeOfWeekOf(record);
    if (timeOfWeekMs === null) return;
    const { link = null, observations } = record;
    if (this.solution?.timeOfWeekMs !== timeOfWeekMs) {
      this.closeSolution();
      this.solution = { timeOfWeekMs, link, isOwn: true, time: null, isOpen: true };
    }
    const { solution } = this;
    if (positionIn(record) !== null) Object.assign(solution, { link, isOpen: false });
    else if (solution.isOpen && observations[0]?.kind === "instant")
      Object.assign(solution, { time: observations[0].time, isOpen: false });
  }

  /** The row of the record that was read last. */
  add(row: Row, record: LogRecord): void {
    const { link = null, receiver, observations } = record;
    const isOwn = receiver != null && observations.some(({ kind }) => kind !== "instruments");
    if (this.last?.link !== link || this.last.isOwn !== isOwn) this.last = { link, isOwn, time: null, isOpen: false };
    const timing = (timeOfWeekOf(record) !== null && this.solution) || this.last;
    this.waiting.push({ row, timing });
    this.added++;
    if (this.waiting.length > MAX_WAITING_ROWS) this.release(1);
  }

  /** The messages of one time of week are passed on together, so none is still to come. */
  afterChunk(hasEnded = false): void {
    this.closeSolution();
    // Output is flushed between chunks, so a backlog is written over several, not into one large buffer.
    this.release(hasEnded ? this.waiting.length : this.added + BACKLOG_ROWS, hasEnded);
    this.added = 0;
  }

  private closeSolution(): void {
    if (this.solution !== null) this.solution.isOpen = false;
  }

  private release(most: number, hasEnded = false): void {
    const { waiting } = this;
    for (let next = waiting.at(0), left = most; next !== undefined && left > 0; next = waiting.at(0), left--) {
      const time = timeOf(next.timing);
      if (time === undefined && !hasEnded) {
        if (waiting.length <= MAX_WAITING_ROWS) break;
        this.untimed++;
      }
      next.row.epochTime = time ?? null;
      waiting.drop();
      this.emit(next.row);
    }
  }
}
