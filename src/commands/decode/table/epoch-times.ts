import type { EpochLink } from "../../../model/epoch.js";
import { Queue } from "../../../model/queue.js";
import type { Address, LogRecord } from "../../../model/record.js";
import type { UtcTime } from "../../../model/utc-time.js";
import { isMessageRecord } from "../../../protocols/ubx/record.js";
import type { Solution } from "../../../protocols/ubx/solution.js";

/** Twenty for each epoch that may wait for a date. */
export const MAX_WAITING_ROWS = 200_000;
const BACKLOG_ROWS = 5000;

/** What is kept of a record until its epoch has a time. */
class WaitingRow {
  readonly line: number;
  readonly address: Address;
  readonly receivedAt: UtcTime | null;
  private readonly link: EpochLink | null;
  /** A UBX message has the time of all those with its time of week, whether they hold a position or not. */
  private readonly solution: Solution | null;
  /** What a receiver says of itself is on its own clock. Instruments are on the track's, whichever talker they use. */
  private readonly isOwn: boolean;

  /** @param values Null if they wait elsewhere. */
  constructor(
    record: LogRecord,
    readonly values: object | null,
  ) {
    this.line = record.line;
    this.address = record.address;
    this.receivedAt = record.receivedAt();
    this.link = record.link ?? null;
    this.solution = isMessageRecord(record) ? record.solution : null;
    const isAboutReceiver = record.receiver != null && record.observations.some(({ kind }) => kind !== "instruments");
    this.isOwn = isAboutReceiver || this.solution !== null;
  }

  /** Undefined until the epoch has its date. */
  epochTime(): UtcTime | null | undefined {
    const { solution } = this;
    if (solution?.time && solution.positionRecord === null) return solution.time;
    const link = solution?.positionRecord ? solution.positionRecord.link : this.link;
    if (link === null || link?.epoch === null) return null;
    if (link?.epoch?.trackEpoch === undefined) return undefined;
    return (this.isOwn ? link.epoch : link.epoch.trackEpoch)?.time ?? null;
  }
}

/** Holds rows, in order, until their epochs have a time. */
export class EpochTimes {
  /** Rows that could not wait for their epoch. */
  untimed = 0;
  private readonly waiting = new Queue<WaitingRow>();
  /** Since the last chunk. */
  private added = 0;

  constructor(private readonly emit: (row: WaitingRow, epochTime: UtcTime | null) => void) {}

  /** More rows wait than an ordinary epoch holds, as they do for the date of an undated log. */
  get hasBacklog(): boolean {
    return this.waiting.length > BACKLOG_ROWS;
  }

  add(record: LogRecord, values: object | null): void {
    this.waiting.push(new WaitingRow(record, values));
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
      const time = next.epochTime();
      if (time === undefined && !hasEnded) {
        if (waiting.length <= MAX_WAITING_ROWS) break;
        this.untimed++;
      }
      waiting.drop();
      this.emit(next, time ?? null);
    }
  }
}
