import type { Epoch } from "../../model/epoch.js";
import type { Fault } from "../../model/fault.js";
import type { LogRecord } from "../../model/record.js";
import { secondsShown, type UtcTime } from "../../model/utc-time.js";
import type { ReadSettings } from "../../pipeline/types.js";
import { type Announcement, addAnnouncement } from "./announcements.js";
import { ClockConflicts } from "./conflicts.js";
import { type ExplainedEvent, ofReceiver } from "./events.js";
import { explain } from "./explain.js";
import { OffsetCheck } from "./offsets.js";
import type { TickWindow, TimedEpoch } from "./ticks.js";
import { type TimeSender, TimeSenders } from "./time-senders.js";
import { isTrusted, TimelineAudit } from "./timeline-audit.js";

/** A clock that sends its time alone, as in ZDA. */
interface TimeOnlyClock {
  readonly sender: TimeSender;
  readonly timeline: TimelineAudit;
  /** With the first such clock. */
  readonly conflicts: ClockConflicts;
  last: TimedEpoch | null;
  /** Its reading since the first clock's last. */
  uncompared: TimedEpoch | null;
}

function nameOf({ name, address }: TimeSender): string {
  return `${name}'s ${address.type}`;
}

/** Audits the clock of one receiver: leap seconds, steps, week rollovers and the reported GPS-UTC offset. */
export class ReceiverClock {
  readonly offsets: OffsetCheck;
  private readonly timeline: TimelineAudit;
  private readonly conflicts = new ClockConflicts();
  private readonly announcements: Announcement[] = [];
  private readonly senders = new TimeSenders((sender, time, reading) => this.timeAlone(sender, time, reading));
  private readonly timeOnly: TimeOnlyClock[] = [];
  private firstClockTime: UtcTime | null = null;
  private hasPositions = false;
  private hasTimes = false;

  constructor(
    private readonly settings: ReadSettings,
    private readonly onResent: (epoch: Epoch) => void,
  ) {
    this.timeline = new TimelineAudit(settings.schedule, onResent);
    this.offsets = new OffsetCheck(settings);
  }

  record(record: LogRecord): void {
    const { observations } = record;
    for (let index = 0; index < observations.length; index++) {
      const observation = observations[index];
      const { kind } = observation;
      this.offsets.observe(observation, record);
      if (kind === "position") this.hasPositions = true;
      else if (kind === "announcement") addAnnouncement(this.announcements, observation, record);
      else if (kind === "time" && observation.time.day !== null) this.senders.record(record, observation.time);
    }
  }

  fault({ loss }: Fault): void {
    if (loss !== "record") return;
    for (const { last } of this.timeOnly) if (last !== null) last.isDamaged = true;
  }

  epoch(epoch: Epoch): void {
    this.hasTimes ||= epoch.time !== null;
    this.timeline.epoch(epoch);
    if (isTrusted(epoch)) this.conflicts.epoch(epoch);
  }

  /** The events so far, with the evidence for each. */
  explainedEvents(): ExplainedEvent[] {
    const { schedule } = this.settings;
    const ofTimelines = this.timelines().flatMap(([name, timeline]) =>
      timeline.classifier.entries().map((entry) => ofReceiver(explain(entry, schedule, timeline), name)),
    );
    // Where the first clock is known to be wrong, the others do well to disagree with it.
    const isFirstWrong = this.conflicts.found.some(({ kind }) => kind === "clock-conflict");
    const between = isFirstWrong ? [] : this.timeOnly.flatMap(({ conflicts }) => conflicts.found);
    const others = [...this.offsets.wrong, ...this.conflicts.found, ...between, ...this.announcements];
    return [...ofTimelines, ...others.map((entry) => explain(entry, schedule, this.timeline))];
  }

  windows(): TickWindow[] {
    return this.timelines().map(([, timeline]) => timeline.classifier.window);
  }

  get hasData(): boolean {
    return this.hasTimes || this.windows().some(({ count }) => count > 0) || this.offsets.confirmed !== null;
  }

  /** May be called again. */
  end(): void {
    this.senders.end();
    for (const [, timeline] of this.timelines()) timeline.end();
    this.offsets.end();
    this.conflicts.end();
  }

  notes(): string[] {
    if (this.hasTimes && this.timeline.classifier.window.count === 0)
      return ["the receiver never had a fix, so its times are the on-board clock's and were not checked"];
    return this.timelines().flatMap(([name, timeline]) =>
      timeline.notes().map((note) => (name === null ? note : `receiver ${name}: ${note}`)),
    );
  }

  /** A timing receiver may send ZDA alone. Its times stand in for epochs unless a position sentence comes. */
  private timelines(): [name: string | null, timeline: TimelineAudit][] {
    const { timeOnly } = this;
    if (this.hasPositions) return [[null, this.timeline]];
    return timeOnly.map(({ sender, timeline }) => [timeOnly.length > 1 ? sender.name : null, timeline]);
  }

  private timeAlone(sender: TimeSender, time: UtcTime, read: () => TimedEpoch): void {
    const clock = this.timeOnly.find((known) => known.sender === sender) ?? this.addTimeOnly(sender);
    const isFirst = clock === this.timeOnly[0];
    if (isFirst) this.compareOthers(time);
    if (isFirst && this.hasPositions) return;
    const reading = read();
    if (!isFirst) clock.uncompared = reading;
    if (this.hasPositions) return;
    reading.stepSeconds = clock.last && secondsShown(clock.last.time, time);
    reading.elapsedSeconds = (clock.last?.elapsedSeconds ?? 0) + (reading.stepSeconds ?? 0);
    clock.last = reading;
    clock.timeline.epoch(reading);
  }

  private addTimeOnly(sender: TimeSender): TimeOnlyClock {
    const timeline = new TimelineAudit(this.settings.schedule, this.onResent);
    const conflicts = new ClockConflicts(nameOf(this.timeOnly[0]?.sender ?? sender));
    const clock = { sender, timeline, conflicts, last: null, uncompared: null };
    this.timeOnly.push(clock);
    return clock;
  }

  private compareOthers(next: UtcTime): void {
    for (const clock of this.timeOnly) {
      const { uncompared: at, sender, conflicts } = clock;
      if (at !== null) conflicts.compare(at, nameOf(sender), at.time, this.firstClockTime ?? next, next);
      clock.uncompared = null;
    }
    this.firstClockTime = next;
  }
}
