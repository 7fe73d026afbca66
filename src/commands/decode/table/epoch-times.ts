import type { EpochLink } from "../../../model/epoch.js";
import { Queue } from "../../../model/queue.js";
import type { LogRecord } from "../../../model/record.js";
import type { UtcTime } from "../../../model/utc-time.js";
import { isMessageRecord } from "../../../protocols/ubx/record.js";
import type { Solution } from "../../../protocols/ubx/solution.js";
import type { Row } from "./columns.js";

/** Twenty for each epoch that may wait for a date. */
export const MAX_WAITING_ROWS = 200_000;
const BACKLOG_ROWS = 5000;

interface WaitingRow {
  readonly row: Row;
  readonly link: EpochLink | null;
  /** What a receiver says of itself is on its own clock. Instruments are on the track's, whichever talker they use. */
  readonly isOwn: boolean;
  /** A UBX message has the time of all those with its time of week, whether they hold a position or not. */
  readonly solution: Solution | null;
}

/** Undefined until the epoch has its date. */
function timeOf({ link: ownLink, isOwn, solution }: WaitingRow): UtcTime | null | undefined {
  if (solution?.time && solution.positionRecord === null) return solution.time;
  const link = solution?.positionRecord ? solution.positionRecord.link : ownLink;
  if (link === null || link?.epoch === null) return null;
  if (link?.epoch?.trackEpoch === undefined) return undefined;
  return (isOwn ? link.epoch : link.epoch.trackEpoch)?.time ?? null;
}

/** Holds rows, in order, until their epochs have a time. */
export class EpochTimes {
  /** Rows that could not wait for their epoch. */
  untimed = 0;
  private readonly waiting = new Queue<WaitingRow>();
  /** Since the last chunk. */
  private added = 0;

  constructor(private readonly emit: (row: Row) => void) {}

  /** More rows wait than an ordinary epoch holds, as they do for the date of an undated log. */
  get hasBacklog(): boolean {
    return this.waiting.length > BACKLOG_ROWS;
  }

  add(row: Row, record: LogRecord): void {
    const { link = null, receiver, observations } = record;
    const solution = isMessageRecord(record) ? record.solution : null;
    const isOwn = solution !== null || (receiver != null && observations.some(({ kind }) => kind !== "instruments"));
    this.waiting.push({ row, link, isOwn, solution });
    this.added++;
    if (this.waiting.length > MAX_WAITING_ROWS) this.release(1);
  }

  afterChunk(hasEnded = false): void {
    // Output is flushed between chunks, so a backlog is written over several, not into one large buffer.
    this.release(hasEnded ? this.waiting.length : this.added + BACKLOG_ROWS, hasEnded);
    this.added = 0;
  }

  private release(most: number, hasEnded = false): void {
    const { waiting } = this;
    for (let next = waiting.at(0), left = most; next !== undefined && left > 0; next = waiting.at(0), left--) {
      const time = timeOf(next);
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
