import type { Epoch } from "../../model/epoch.js";
import type { Fault } from "../../model/fault.js";
import type { LogRecord } from "../../model/record.js";
import type { LogListener, ReadSettings, ReadSummary } from "../../pipeline/types.js";
import { PerReceiver } from "../per-receiver.js";
import { type ClockReport, type ExplainedEvent, passes } from "./events.js";
import { ReceiverClock } from "./receiver-clock.js";

/** Audits each receiver of a log on its own clock. */
export class ClockAudit implements LogListener {
  readonly topics = ["clock"] as const;
  readonly keepsExcerpts = true;
  private readonly clocks: PerReceiver<ReceiverClock>;

  constructor(settings: ReadSettings) {
    this.clocks = new PerReceiver(() => new ReceiverClock(settings));
  }

  /** The GPS-UTC offset that a receiver last reported, if it agreed with the table. */
  get confirmedOffset(): number | null {
    return this.clocks.entries.map(({ value }) => value.offsets.confirmed).find((offset) => offset !== null) ?? null;
  }

  record(record: LogRecord): void {
    if (record.observations.length > 0) this.clocks.of(record.receiver ?? null).record(record);
  }

  fault(fault: Fault): void {
    for (const { value } of this.clocks.entries) value.fault(fault);
  }

  receiverEpoch(epoch: Epoch): void {
    this.clocks.of(epoch.receiver).epoch(epoch);
  }

  /** The events so far in order of their lines, with the evidence for each. */
  explainedEvents(): ExplainedEvent[] {
    const { entries } = this.clocks;
    const named = (found: ExplainedEvent, receiver: string | null): ExplainedEvent =>
      entries.length < 2 || receiver === null
        ? found
        : { ...found, event: { ...found.event, receiver, message: `receiver ${receiver}: ${found.event.message}` } };
    return entries
      .flatMap(({ id, value }) => value.explainedEvents().map((found) => named(found, id)))
      .sort((a, b) => a.at.line - b.at.line);
  }

  /** May be called again; the result is the same. */
  finish(summary: ReadSummary): ClockReport {
    const { entries } = this.clocks;
    for (const { value } of entries) value.end();
    const events = this.explainedEvents().map(({ event }) => event);
    const hasData = events.length > 0 || entries.some(({ value }) => value.hasData);
    const windows = entries.map(({ value }) => value.window).sort((a, b) => b.count - a.count);
    const [first] = windows.flatMap((window) => window.first ?? []).sort((a, b) => a.line - b.line);
    const [last] = windows.flatMap((window) => window.last ?? []).sort((a, b) => b.line - a.line);
    const notes = entries.flatMap(({ id, value }) =>
      value.notes().map((note) => (entries.length > 1 ? `receiver ${id}: ${note}` : note)),
    );
    return {
      file: summary.name,
      ok: hasData && events.every(passes),
      start: first === undefined ? null : String(first.time),
      end: last === undefined ? null : String(last.time),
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
