import { createEpoch, type Epoch } from "../../model/epoch.js";
import type { Fault } from "../../model/fault.js";
import type { Observation } from "../../model/observation.js";
import type { Address, LogRecord } from "../../model/record.js";
import { secondsShown } from "../../model/utc-time.js";
import type { ReadSettings } from "../../pipeline/types.js";
import { counted, grouped } from "../../text/words.js";
import { type Announcement, addAnnouncement } from "./announcements.js";
import { ClockConflicts } from "./conflicts.js";
import { EventClassifier, MAX_CLOCK_EVENTS } from "./event-classifier.js";
import type { ExplainedEvent } from "./events.js";
import { explain } from "./explain.js";
import { OffsetCheck } from "./offsets.js";
import type { TickWindow, TimedEpoch } from "./ticks.js";

/** After a longer break the receiver may have been switched off. */
const RESTART_SECONDS = 600;
const MAX_RESTARTS = 10_000;

function hasTime(epoch: Epoch): epoch is TimedEpoch {
  return epoch.time !== null;
}

/** Audits the clock of one receiver: leap seconds, steps, week rollovers and the reported GPS-UTC offset. */
export class ReceiverClock {
  private classifier: EventClassifier;
  readonly offsets: OffsetCheck;
  /** The first trusted epoch after each time that the receiver may have started. */
  private readonly starts: TimedEpoch[] = [];
  private readonly conflicts = new ClockConflicts();
  private readonly announcements: Announcement[] = [];
  private isRunning = false;
  private hasPositions = false;
  private hasTimes = false;
  private clockAddress: Address | null = null;

  constructor(private readonly settings: ReadSettings) {
    this.classifier = new EventClassifier(settings.schedule);
    this.offsets = new OffsetCheck(settings);
  }

  record(record: LogRecord): void {
    const { observations } = record;
    for (let index = 0; index < observations.length; index++) {
      const observation = observations[index];
      this.offsets.observe(observation, record);
      if (observation.kind === "announcement") addAnnouncement(this.announcements, observation, record);
      if (!this.hasPositions) this.withoutPositions(observation, record);
    }
  }

  fault({ loss }: Fault): void {
    const { last } = this.classifier.window;
    if (!this.hasPositions && loss === "record" && last !== null) last.isDamaged = true;
  }

  epoch(epoch: Epoch): void {
    this.hasTimes ||= epoch.time !== null;
    if (epoch.isClockTrusted && hasTime(epoch)) {
      this.tick(epoch);
      this.conflicts.epoch(epoch);
    } else {
      this.isRunning = false;
    }
  }

  /** The events so far, with the evidence for each. */
  explainedEvents(): ExplainedEvent[] {
    const background = {
      schedule: this.settings.schedule,
      secondsSinceStart: (at: TimedEpoch) =>
        at.elapsedSeconds - (this.starts.findLast(({ line }) => line <= at.line) ?? at).elapsedSeconds,
    };
    const entries = [
      ...this.classifier.entries(),
      ...this.offsets.wrong,
      ...this.conflicts.found,
      ...this.announcements,
    ];
    return entries.map((entry) => explain(entry, background));
  }

  get window(): TickWindow {
    return this.classifier.window;
  }

  get hasData(): boolean {
    return this.hasTimes || this.window.count > 0 || this.offsets.confirmed !== null;
  }

  /** May be called again. */
  end(): void {
    this.window.end();
    this.offsets.end();
    this.conflicts.end();
  }

  private tick(epoch: TimedEpoch): void {
    const isStart = !this.isRunning || (epoch.stepSeconds ?? 0) > RESTART_SECONDS;
    if (isStart && this.starts.length < MAX_RESTARTS) this.starts.push(epoch);
    this.isRunning = true;
    this.classifier.window.push(epoch);
  }

  /** A timing receiver may send ZDA alone. Its times stand in for epochs until a position sentence comes. */
  private withoutPositions(observation: Observation, record: LogRecord): void {
    if (observation.kind === "position") {
      this.hasPositions = true;
      this.isRunning = false;
      this.classifier = new EventClassifier(this.settings.schedule);
    }
    if (observation.kind !== "time" || observation.time.day === null) return;
    const { address, line, column } = record;
    this.clockAddress ??= address;
    if (address !== this.clockAddress) return;
    const { time } = observation;
    const { first } = this.classifier.window;
    this.tick({
      ...createEpoch(line, column, address.text),
      offset: record.offset,
      time,
      elapsedSeconds: secondsShown(first?.time ?? time, time),
      positionRecords: 1,
      excerpt: record.excerpt(),
      receivedAt: record.receivedAt(),
    });
  }

  notes(): string[] {
    const { window, omitted, habitualRepeats } = this.classifier;
    return [
      window.count === 0 &&
        this.hasTimes &&
        "the receiver never had a fix, so its times are the on-board clock's and were not checked",
      window.last?.time.day === null &&
        "the log has no date, so a leap second that was due cannot be told; give the date of the first fix with --date",
      habitualRepeats > 0 &&
        `a time is repeated in ${counted(habitualRepeats, "place")}, which is taken for a habit of the receiver or logger rather than for steps of the clock; nmea validate lists them`,
      omitted > 0 && `${counted(omitted, "more event")} past the first ${grouped(MAX_CLOCK_EVENTS)} are not listed`,
    ].filter((note) => note !== false);
  }
}
