import type { Epoch } from "../model/epoch.js";
import { type InstrumentQuantity, isNamed, isPlausible } from "../model/readings.js";
import type { QuantitySources, ReadSettings } from "./types.js";

/** An instrument has fallen silent when it has said nothing for this long, and for this many of its own intervals. */
const SILENT_SECONDS = 5;
const SILENT_INTERVALS = 2.5;

/** The instrument that fills one quantity, and its first reading in the last epoch that had one. */
interface Choice extends QuantitySources {
  readonly heard: string[];
  readonly used: string[];
  instrument: string;
  value: number;
  epoch: Epoch;
  intervalSeconds: number;
  /** The one before it, and when that was last heard. */
  replaced: { readonly instrument: string; readonly seconds: number } | null;
}

function note(names: string[], name: string): void {
  if (!names.includes(name)) names.push(name);
}

/** Fills a receiver's fixes with readings. One instrument gives each quantity until it falls silent. */
export class InstrumentChooser {
  private readonly choices = new Map<InstrumentQuantity, Choice>();
  private lastElapsedSeconds = 0;

  constructor(private readonly settings: Pick<ReadSettings, "prefer" | "holdSeconds">) {}

  get sources(): QuantitySources[] {
    return [...this.choices.values()].map(({ quantity, heard, used }) => ({ quantity, heard, used }));
  }

  /** The epoch must have its elapsed time. */
  fill(epoch: Epoch): void {
    if (epoch.readings !== null) {
      for (const { instrument = "", values } of epoch.readings) {
        for (const name in values) {
          const quantity = name as InstrumentQuantity;
          const value = values[quantity];
          if (value != null && isPlausible(quantity, value)) this.hear(epoch, instrument, quantity, value);
        }
      }
    }
    this.lastElapsedSeconds = epoch.elapsedSeconds;
    const { fix } = epoch;
    if (fix === null || this.choices.size === 0) return;
    for (const choice of this.choices.values()) {
      const age = epoch.elapsedSeconds - choice.epoch.elapsedSeconds;
      if (choice.epoch === epoch) fix[choice.quantity] = choice.value;
      else if (age >= 0 && age <= (this.settings.holdSeconds ?? -1)) fix[choice.quantity] ??= choice.value;
      else continue;
      note(choice.used, choice.instrument);
    }
  }

  private hear(epoch: Epoch, instrument: string, quantity: InstrumentQuantity, value: number): void {
    const choice = this.choices.get(quantity);
    if (choice === undefined) {
      this.choices.set(quantity, {
        quantity,
        heard: [instrument],
        used: [],
        instrument,
        value,
        epoch,
        intervalSeconds: 0,
        replaced: null,
      });
      return;
    }
    // Up to the epoch before, since the chosen one may yet speak in this.
    const silence = Math.abs(this.lastElapsedSeconds - choice.epoch.elapsedSeconds);
    const isSilent =
      choice.epoch !== epoch && silence >= Math.max(SILENT_SECONDS, SILENT_INTERVALS * choice.intervalSeconds);
    if (choice.instrument === instrument) {
      if (choice.epoch === epoch) return;
      // The first step shows its rate. After that, a long one is a gap.
      if (!isSilent || choice.intervalSeconds === 0)
        choice.intervalSeconds = epoch.elapsedSeconds - choice.epoch.elapsedSeconds;
    } else {
      note(choice.heard, instrument);
      if (!isSilent && this.rankOf(instrument) >= this.rankOf(choice.instrument)) return;
      const { replaced } = choice;
      choice.intervalSeconds = replaced?.instrument === instrument ? epoch.elapsedSeconds - replaced.seconds : 0;
      choice.replaced = { instrument: choice.instrument, seconds: choice.epoch.elapsedSeconds };
      choice.instrument = instrument;
    }
    choice.value = value;
    choice.epoch = epoch;
  }

  private rankOf(instrument: string): number {
    const index = this.settings.prefer?.findIndex((name) => isNamed(instrument, name)) ?? -1;
    return index < 0 ? Number.POSITIVE_INFINITY : index;
  }
}
