import type { Epoch, InstrumentReadings } from "../model/epoch.js";
import { type InstrumentQuantity, isNamed } from "../model/readings.js";
import type { QuantitySources, ReadSettings } from "./types.js";

/** An instrument has fallen silent when it has said nothing for this long, and for this many of its own intervals. */
const SILENT_SECONDS = 5;
const SILENT_INTERVALS = 2.5;

/** The instrument that fills one quantity. */
interface Choice {
  instrument: string;
  value: number;
  heardAt: number;
  intervalSeconds: number;
  readonly sources: { heard: Set<string>; used: Set<string> };
}

/** Fills a receiver's fixes with readings. One instrument gives each quantity until it falls silent. */
export class InstrumentChooser {
  private readonly choices = new Map<InstrumentQuantity, Choice>();

  constructor(private readonly settings: Pick<ReadSettings, "prefer" | "holdSeconds">) {}

  get sources(): QuantitySources[] {
    return [...this.choices].map(([quantity, { sources }]) => ({
      quantity,
      heard: [...sources.heard],
      used: [...sources.used],
    }));
  }

  /** The epoch must have its elapsed time. */
  fill({ readings, fix, elapsedSeconds: now }: Epoch): void {
    const { holdSeconds } = this.settings;
    if (readings === null && holdSeconds === undefined) return;
    const heard = new Set<Choice>();
    // The chosen instrument goes first, so that it is not taken for silent.
    for (const reading of readings ?? []) this.hear(reading, now, heard, true);
    for (const reading of readings ?? []) this.hear(reading, now, heard, false);
    if (fix === null) return;
    for (const [quantity, choice] of this.choices) {
      const age = now - choice.heardAt;
      if (heard.has(choice)) fix[quantity] = choice.value;
      else if (holdSeconds !== undefined && age >= 0 && age <= holdSeconds) fix[quantity] ??= choice.value;
      else continue;
      choice.sources.used.add(choice.instrument);
    }
  }

  private hear({ instrument, values }: InstrumentReadings, now: number, heard: Set<Choice>, isChosen: boolean): void {
    for (const [quantity, value] of values) {
      let choice = this.choices.get(quantity);
      if ((choice?.instrument === instrument) !== isChosen) continue;
      if (choice === undefined) {
        choice = {
          instrument,
          value,
          heardAt: now,
          intervalSeconds: 0,
          sources: { heard: new Set(), used: new Set() },
        };
        this.choices.set(quantity, choice);
      }
      choice.sources.heard.add(instrument);
      const silence = Math.abs(now - choice.heardAt);
      const isSilent = silence > Math.max(SILENT_SECONDS, SILENT_INTERVALS * choice.intervalSeconds);
      const isSame = choice.instrument === instrument;
      if (!isSame && !isSilent && this.rankOf(instrument) >= this.rankOf(choice.instrument)) continue;
      // The first step shows its rate. After that, a long one is a gap.
      choice.intervalSeconds = !isSame ? 0 : isSilent && choice.intervalSeconds > 0 ? choice.intervalSeconds : silence;
      choice.instrument = instrument;
      choice.value = value;
      choice.heardAt = now;
      heard.add(choice);
    }
  }

  private rankOf(instrument: string): number {
    const index = this.settings.prefer?.findIndex((name) => isNamed(instrument, name)) ?? -1;
    return index < 0 ? Number.POSITIVE_INFINITY : index;
  }
}
