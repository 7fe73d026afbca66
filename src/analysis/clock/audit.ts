import type { Epoch } from "../../model/epoch.js";
import type { Fault } from "../../model/fault.js";
import type { LogRecord } from "../../model/record.js";
import { secondsShown } from "../../model/utc-time.js";
import type { LogListener, ReadSettings, ReadSummary } from "../../pipeline/types.js";
import { PerReceiver } from "../per-receiver.js";
import {
  type ClockReport,
  type ExplainedEvent,
  hasCheckedNothing,
  ofReceiver,
  passes,
  type Reading,
} from "./events.js";
import { ReceiverClock } from "./receiver-clock.js";

/** The lines of merged inputs have no order but that of their times. */
function inLogOrder(a: Reading, b: Reading): number {
  return a.file === undefined ? a.line - b.line : secondsShown(b.time, a.time);
}

/** Audits each receiver of a log on its own clock. */
export class ClockAudit implements LogListener {
  readonly topics = ["clock"] as const;
  readonly keepsExcerpts = true;
  /** Called with what an old sentence made when it came again. */
  onResent: ((epoch: Epoch) => void) | null = null;
  private readonly clocks: PerReceiver<ReceiverClock>;

  constructor(settings: ReadSettings) {
    this.clocks = new PerReceiver(() => new ReceiverClock(settings, (epoch) => this.onResent?.(epoch)));
  }

  /** The GPS-UTC offset that a receiver last reported, if it agreed with the table. */
  get confirmedOffset(): number | null {
    return this.clocks.entries.map(({ value }) => value.offsets.confirmed).find((offset) => offset !== null) ?? null;
  }

  record(record: LogRecord): void {
    if (record.observations.length > 0) this.clocks.of(record.receiver ?? null).record(record);
  }

  fault({ loss }: Fault): void {
    if (loss === "record") for (const { value } of this.clocks.entries) value.timeAlone.markDamage();
  }

  receiverEpoch(epoch: Epoch): void {
    this.clocks.of(epoch.receiver).epoch(epoch);
  }

  /** The events so far in order of their lines, with the evidence for each. */
  explainedEvents(): ExplainedEvent[] {
    const { entries } = this.clocks;
    return entries
      .flatMap(({ id, value }) =>
        value.explainedEvents().map((found) => ofReceiver(found, entries.length > 1 ? id : null)),
      )
      .sort((a, b) => inLogOrder(a.at, b.at));
  }

  /** May be called again; the result is the same. */
  finish(summary: ReadSummary, isStrict = false): ClockReport {
    const { entries } = this.clocks;
    for (const { value } of entries) value.end();
    const events = this.explainedEvents().map(({ event }) => event);
    const hasData = events.length > 0 || entries.some(({ value }) => value.hasData);
    const windows = entries.flatMap(({ value }) => value.windows()).sort((a, b) => b.count - a.count);
    const [first] = windows.flatMap((window) => window.first ?? []).sort(inLogOrder);
    const [last] = windows.flatMap((window) => window.last ?? []).sort((a, b) => inLogOrder(b, a));
    const notes = entries.flatMap(({ id, value }) =>
      value.notes().map((note) => (entries.length > 1 ? `receiver ${id}: ${note}` : note)),
    );
    const [start, end] = [first, last].map((epoch) => epoch?.time.toString() ?? null);
    const isEmpty = isStrict ? hasCheckedNothing({ start, end, events }) : !hasData;
    return {
      file: summary.name,
      ok: !isEmpty && events.every((event) => passes(event, isStrict)),
      start,
      end,
      intervalSeconds: windows[0]?.interval ?? null,
      events,
      notes: hasData
        ? notes
        : [
            `there is nothing to audit: ${summary.diagnosis ?? (summary.isCapture ? "no RMC, GGA, GNS, GLL or ZDA gives a time" : "no track point has a time")}`,
          ],
    };
  }
}
