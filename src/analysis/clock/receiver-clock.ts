import type { Epoch } from "../../model/epoch.js";
import type { LogRecord } from "../../model/record.js";
import type { ReadSettings } from "../../pipeline/types.js";
import { Announcements } from "./announcements.js";
import { ClockConflicts } from "./conflicts.js";
import { type ExplainedEvent, ofReceiver } from "./events.js";
import { OffsetCheck } from "./offsets.js";
import type { TickWindow } from "./ticks.js";
import { TimeSenders } from "./time-senders.js";
import { isTrusted, TimelineAudit } from "./timeline-audit.js";

/** Audits the clock of one receiver: leap seconds, steps, week rollovers and the reported GPS-UTC offset. */
export class ReceiverClock {
  readonly offsets: OffsetCheck;
  readonly timeAlone: TimeSenders;
  private readonly timeline: TimelineAudit;
  private readonly conflicts = new ClockConflicts();
  private readonly announcements: Announcements;
  private hasTimes = false;

  constructor(settings: ReadSettings, onResent: (epoch: Epoch) => void) {
    this.offsets = new OffsetCheck(settings);
    this.timeAlone = new TimeSenders(() => new TimelineAudit(settings.schedule, onResent));
    this.timeline = new TimelineAudit(settings.schedule, onResent);
    this.announcements = new Announcements(settings.schedule);
  }

  record(record: LogRecord): void {
    const { observations } = record;
    for (let index = 0; index < observations.length; index++) {
      const observation = observations[index];
      const { kind } = observation;
      this.offsets.observe(observation, record);
      if (kind === "position") this.timeAlone.standsIn = false;
      else if (kind === "announcement") this.announcements.add(observation, record);
      else if (kind === "time" && observation.time.day !== null) this.timeAlone.record(record, observation.time);
    }
  }

  epoch(epoch: Epoch): void {
    this.hasTimes ||= epoch.time !== null;
    this.timeline.epoch(epoch);
    if (isTrusted(epoch)) this.conflicts.epoch(epoch);
  }

  /** The events so far, with the evidence for each. */
  explainedEvents(): ExplainedEvent[] {
    // Where the first clock is known to be wrong, it is no fault of the others that they disagree with it.
    const isFirstWrong = this.conflicts.found.some(({ event }) => event.kind === "clock-conflict");
    return [
      ...this.timelines().flatMap(([name, timeline]) => timeline.events().map((found) => ofReceiver(found, name))),
      ...this.offsets.wrong,
      ...this.conflicts.found,
      ...(isFirstWrong ? [] : this.timeAlone.senders.flatMap(({ conflicts }) => conflicts.found)),
      ...this.announcements.found.values(),
    ];
  }

  windows(): TickWindow[] {
    return this.timelines().map(([, timeline]) => timeline.classifier.window);
  }

  get hasData(): boolean {
    return this.hasTimes || this.windows().some(({ count }) => count > 0) || this.offsets.confirmed !== null;
  }

  /** May be called again. */
  end(): void {
    this.timeAlone.end();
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

  private timelines(): [name: string | null, timeline: TimelineAudit][] {
    const { senders, standsIn } = this.timeAlone;
    if (!standsIn) return [[null, this.timeline]];
    return senders.map(({ name, timeline }) => [senders.length > 1 ? name : null, timeline]);
  }
}
