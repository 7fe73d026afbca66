import type { Epoch } from "../../model/epoch.js";
import type { UtcTime } from "../../model/utc-time.js";
import { Cutter } from "../cycles/cutter.js";
import type { Slot } from "../cycles/slots.js";
import { Dater } from "../dater.js";
import { InstrumentChooser } from "../instrument-chooser.js";
import { Timeline } from "../timeline.js";
import type { LogListener, ReadSettings } from "../types.js";

/** One receiver's own epochs, dates and clock. */
export class Receiver {
  readonly cutter: Cutter;
  readonly dater: Dater;
  readonly instruments: InstrumentChooser;
  /** Null until the log's first position, and in a track file. */
  id: string | null = null;
  /** The most that any of its layouts has. */
  positionDecimals: number | null = null;
  givesHdop = false;
  /** By address index: the slot of its last position. */
  readonly lastSlotOf: Slot[] = [];
  /** Dated epochs that wait for earlier ones of other receivers. */
  readonly ready: Epoch[] = [];
  readonly counts = { line: 0, epochs: 0, fixes: 0, trackFixes: 0, offClockFixes: 0 };
  isLastResort = false;

  constructor(
    settings: ReadSettings,
    { keepsExcerpts = false, ignoresReadings = false }: LogListener,
    events: {
      /** How many records the listener has been given. */
      recordsPassed(): number;
      assembled(epoch: Epoch, receiver: Receiver): void;
      dated(epoch: Epoch, receiver: Receiver): void;
      /** A dated time of another receiver, from about the same place in the log. */
      neighbourTime(receiver: Receiver): UtcTime | null;
    },
  ) {
    const timeline = new Timeline(settings.schedule);
    this.instruments = new InstrumentChooser(settings);
    const { counts } = this;
    const dated = (epoch: Epoch): void => {
      if (counts.epochs++ === 0) counts.line = epoch.line;
      if (epoch.fix !== null) counts.fixes++;
      timeline.place(epoch);
      this.instruments.fill(epoch);
      events.dated(epoch, this);
    };
    this.dater = new Dater(dated, settings.firstFixDay, () => events.neighbourTime(this));
    const assembled = (epoch: Epoch): void => {
      epoch.receiver = this.id;
      // A table has no receivers, but may have a column that names one.
      if (epoch.fix !== null && this.id !== null) epoch.fix.receiver = this.id;
      this.dater.epoch(epoch);
      events.assembled(epoch, this);
    };
    this.cutter = new Cutter(assembled, events.recordsPassed, { keepsExcerpts, ignoresReadings });
  }

  /** The first of its epochs that is not ready yet. */
  get pending(): Epoch | null {
    return this.dater.firstHeld ?? this.cutter.unfinished;
  }
}
