import type { Epoch } from "../../model/epoch.js";
import type { LeapSchedule } from "../../model/leap-schedule.js";
import { counted, grouped } from "../../text/words.js";
import { ResendFilter } from "../resend-filter.js";
import { EventClassifier, MAX_CLOCK_EVENTS } from "./event-classifier.js";
import type { ExplainedEvent } from "./events.js";
import { explain } from "./explain.js";
import { LoggerOffset } from "./logger.js";
import type { TimedEpoch } from "./ticks.js";

/** After a longer break the receiver may have been switched off. */
const RESTART_SECONDS = 600;
const MAX_RESTARTS = 10_000;

export function isTrusted(epoch: Epoch): epoch is TimedEpoch {
  return epoch.isClockTrusted && epoch.time !== null;
}

/** Audits the times that one clock shows, one after the other. */
export class TimelineAudit {
  readonly classifier: EventClassifier;
  private readonly resends: ResendFilter;
  private readonly logger = new LoggerOffset();
  /** The first trusted epoch after each time that the receiver may have started. */
  private readonly starts: TimedEpoch[] = [];
  private isRunning = false;
  private resent = 0;

  /** @param onResent Called for an old sentence that came again, which is left out. */
  constructor(
    private readonly schedule: LeapSchedule,
    onResent: (epoch: Epoch) => void,
  ) {
    this.classifier = new EventClassifier(schedule);
    this.resends = new ResendFilter(
      (epoch) => this.tick(epoch),
      (epoch) => {
        this.resent++;
        onResent(epoch);
      },
    );
  }

  epoch(epoch: Epoch): void {
    this.resends.epoch(epoch);
  }

  /** May be called again. */
  end(): void {
    this.resends.end();
    this.classifier.window.end();
  }

  /** The events so far. */
  events(): ExplainedEvent[] {
    const secondsSinceStart = (at: TimedEpoch): number =>
      at.elapsedSeconds - (this.starts.findLast(({ line }) => line <= at.line) ?? at).elapsedSeconds;
    return this.classifier.entries().map((entry) => explain(entry, this.schedule, secondsSinceStart));
  }

  notes(): string[] {
    const { window, omitted, habitualRepeats } = this.classifier;
    return [
      window.last?.time.day === null &&
        "the log has no date, so a leap second that was due cannot be told; give the date of the first fix with --date",
      habitualRepeats > 0 &&
        `a time is repeated in ${counted(habitualRepeats, "place")}, which is taken for a habit of the receiver or logger rather than for steps of the clock; nmea validate lists them`,
      this.resent > 0 &&
        `an old sentence comes again in ${counted(this.resent, "place")}, as from a multiplexer, which is no step of the clock`,
      this.logger.note(),
      omitted > 0 && `${counted(omitted, "more event")} past the first ${grouped(MAX_CLOCK_EVENTS)} are not listed`,
    ].filter((note) => note !== false);
  }

  private tick(epoch: Epoch): void {
    const wasRunning = this.isRunning;
    this.isRunning = isTrusted(epoch);
    if (!isTrusted(epoch)) return;
    const isStart = !wasRunning || (epoch.stepSeconds ?? 0) > RESTART_SECONDS;
    if (isStart && this.starts.length < MAX_RESTARTS) this.starts.push(epoch);
    this.classifier.window.push(epoch);
    this.logger.epoch(epoch);
  }
}
