// Records of time alone, such as ZDA, from one clock or several.
import { createEpoch } from "../../model/epoch.js";
import type { Address, LogRecord } from "../../model/record.js";
import { secondsShown, type UtcTime } from "../../model/utc-time.js";
import type { TimedEpoch } from "./ticks.js";

const MAX_SENDERS = 8;
/** A time follows on from one that is no more than this before it. */
const LONGEST_STEP_SECONDS = 3.5;

export interface TimeSender {
  /** Its tag block's source, else its talker. A second clock under the same name is `GP-2`. */
  readonly name: string;
  readonly address: Address;
  readonly source: string | null;
  last: UtcTime;
  /** A clock that nothing but its times tells from this one. */
  twin: TimeSender | null;
  /** From a time that does not follow on, until it is known whether two clocks take turns. */
  readonly waiting: TimedEpoch[];
}

type Emit = (sender: TimeSender, time: UtcTime, reading: () => TimedEpoch) => void;

function follows(from: UtcTime, to: UtcTime): boolean {
  const step = secondsShown(from, to);
  return step > 0 && step <= LONGEST_STEP_SECONDS;
}

/** Least for the clock that the time follows on from most closely. */
function misfit({ last }: TimeSender, time: UtcTime): number {
  return Math.abs(secondsShown(last, time)) + (follows(last, time) ? 0 : LONGEST_STEP_SECONDS);
}

function standInEpoch(record: LogRecord, time: UtcTime): TimedEpoch {
  const { address, file, line, column, offset } = record;
  const receivedAt = record.receivedAt();
  return {
    ...createEpoch(line, column, address.text),
    file,
    offset,
    time,
    receivedAt,
    firstReceivedAt: receivedAt ?? record.arrivedAt ?? null,
    positionRecords: 1,
    isClockTrusted: true,
    excerpt: record.excerpt(),
  };
}

/** Sorts the records of the first such type to come by the clock that sent them. */
export class TimeSenders {
  private readonly senders: TimeSender[] = [];

  constructor(private readonly emit: Emit) {}

  record(record: LogRecord, time: UtcTime): void {
    const sender = this.senderOf(record, time);
    if (sender === null) return;
    const step = secondsShown(sender.last, time);
    if (sender.twin === null && (sender.waiting.length > 0 || step < 0 || step > LONGEST_STEP_SECONDS)) {
      sender.waiting.push(standInEpoch(record, time));
      this.decide(sender);
    } else {
      this.give(sender, time, () => standInEpoch(record, time));
    }
  }

  end(): void {
    for (const sender of this.senders) this.release(sender);
  }

  private senderOf(record: LogRecord, time: UtcTime): TimeSender | null {
    const { senders } = this;
    const { address } = record;
    const source = record.source?.() ?? record.file ?? null;
    for (const sender of senders) if (sender.address === address && sender.source === source) return sender;
    if (senders.length === MAX_SENDERS || (senders.length > 0 && senders[0].address.type !== address.type)) return null;
    const name = source ?? address.talker ?? address.text;
    senders.push({ name, address, source, last: time, twin: null, waiting: [] });
    return senders[senders.length - 1];
  }

  /** Two clocks take turns if each runs on, and the same one is ahead twice. */
  private decide(sender: TimeSender): void {
    const times = [sender.last, ...sender.waiting.map(({ time }) => time)];
    const at = times.length - 1;
    const side = (index: number): number => Math.sign(secondsShown(times[index], times[index + 1]));
    if ((at >= 2 && !follows(times[at - 2], times[at])) || (at === 3 && side(0) !== side(2))) this.release(sender);
    else if (at === 4) {
      sender.twin = { ...sender, name: `${sender.name}-2`, last: times[1], waiting: [] };
      this.release(sender);
    }
  }

  private release(sender: TimeSender): void {
    for (const reading of sender.waiting.splice(0)) this.give(sender, reading.time, () => reading);
  }

  private give(first: TimeSender, time: UtcTime, reading: () => TimedEpoch): void {
    const sender = first.twin !== null && misfit(first.twin, time) < misfit(first, time) ? first.twin : first;
    sender.last = time;
    this.emit(sender, time, reading);
  }
}
