// Records of time alone, such as ZDA, from one clock or several.
import { createEpoch } from "../../model/epoch.js";
import type { Address, LogRecord } from "../../model/record.js";
import { secondsShown, type UtcTime } from "../../model/utc-time.js";
import { ClockConflicts } from "./conflicts.js";
import type { TimedEpoch } from "./ticks.js";
import type { TimelineAudit } from "./timeline-audit.js";

const MAX_SENDERS = 8;
/** A time follows on from one that is no more than this before it. */
const LONGEST_STEP_SECONDS = 3.5;

interface TimeSender {
  /** Its tag block's source, else its talker. A second clock under the same name is `GP-2`. */
  readonly name: string;
  readonly address: Address;
  readonly source: string | null;
  last: UtcTime;
  /** A clock that nothing but its times tells from this one. */
  twin: TimeSender | null;
  /** From a time that does not follow on, until it is known whether two clocks take turns. */
  readonly waiting: TimedEpoch[];
  readonly timeline: TimelineAudit;
  /** The last that the timeline was given. */
  lastAudited: TimedEpoch | null;
  /** With the first sender. */
  readonly conflicts: ClockConflicts;
  /** Its reading since the first sender's last. */
  uncompared: TimedEpoch | null;
}

function nameOf({ name, address }: TimeSender): string {
  return `${name}'s ${address.type}`;
}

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

/** Sorts the records of the first such type to come by the clock that sent them, and holds the others against the first. */
export class TimeSenders {
  /** In the order of their first records. */
  readonly senders: TimeSender[] = [];
  /** A timing receiver may send ZDA alone. Its times stand in for epochs unless a position sentence comes. */
  standsIn = true;
  private twins = 0;

  constructor(private readonly createTimeline: () => TimelineAudit) {}

  record(record: LogRecord, time: UtcTime): void {
    const sender = this.senderOf(record, time);
    if (sender === null) return;
    const step = secondsShown(sender.last, time);
    if (sender.twin === null && (sender.waiting.length > 0 || step < 0 || step > LONGEST_STEP_SECONDS)) {
      sender.waiting.push(standInEpoch(record, time));
      this.decide(sender);
    } else if (this.standsIn || this.senders.length > 1) {
      this.give(sender, standInEpoch(record, time));
    } else {
      sender.last = time;
    }
  }

  /** A record was lost. */
  markDamage(): void {
    for (const { lastAudited } of this.senders) if (lastAudited !== null) lastAudited.isDamaged = true;
  }

  end(): void {
    for (const sender of this.senders) this.release(sender);
  }

  private senderOf(record: LogRecord, time: UtcTime): TimeSender | null {
    const { senders } = this;
    const { address } = record;
    const source = record.source?.() ?? record.file ?? null;
    for (const sender of senders) if (sender.address === address && sender.source === source) return sender;
    const isFull = senders.length - this.twins === MAX_SENDERS;
    if (isFull || (senders.length > 0 && senders[0].address.type !== address.type)) return null;
    return this.add(source ?? address.talker ?? address.text, address, source, time);
  }

  private add(name: string, address: Address, source: string | null, last: UtcTime): TimeSender {
    const [first] = this.senders;
    const audits = { timeline: this.createTimeline(), conflicts: new ClockConflicts(first && nameOf(first)) };
    const sender = {
      name,
      address,
      source,
      last,
      twin: null,
      waiting: [],
      lastAudited: null,
      uncompared: null,
      ...audits,
    };
    this.senders.push(sender);
    return sender;
  }

  /** Two clocks take turns if each runs on, and the same one is ahead twice. */
  private decide(sender: TimeSender): void {
    const times = [sender.last, ...sender.waiting.map(({ time }) => time)];
    const at = times.length - 1;
    const side = (index: number): number => Math.sign(secondsShown(times[index], times[index + 1]));
    if ((at >= 2 && !follows(times[at - 2], times[at])) || (at === 3 && side(0) !== side(2))) this.release(sender);
    else if (at === 4) {
      sender.twin = this.add(`${sender.name}-2`, sender.address, sender.source, times[1]);
      this.twins++;
      this.release(sender);
    }
  }

  private release(sender: TimeSender): void {
    for (const reading of sender.waiting.splice(0)) this.give(sender, reading);
  }

  private give(named: TimeSender, reading: TimedEpoch): void {
    const { time } = reading;
    const sender = named.twin !== null && misfit(named.twin, time) < misfit(named, time) ? named.twin : named;
    if (sender === this.senders[0]) this.compareOthers(sender.last, time);
    else sender.uncompared = reading;
    sender.last = time;
    if (!this.standsIn) return;
    const { lastAudited } = sender;
    reading.stepSeconds = lastAudited && secondsShown(lastAudited.time, time);
    reading.elapsedSeconds = (lastAudited?.elapsedSeconds ?? 0) + (reading.stepSeconds ?? 0);
    sender.lastAudited = reading;
    sender.timeline.epoch(reading);
  }

  /** Holds what the others sent against the first sender's times before and after it. */
  private compareOthers(before: UtcTime, after: UtcTime): void {
    for (const sender of this.senders) {
      const { uncompared: at, conflicts } = sender;
      if (at !== null) conflicts.compare(at, nameOf(sender), at.time, before, after);
      sender.uncompared = null;
    }
  }
}
