import type { Satellite } from "../../analysis/stats/satellite.js";
import { Sky } from "../../analysis/stats/sky.js";
import type { Address, LogRecord } from "../../model/record.js";

/** Marks are a second or more apart. Rates, and what counts as in view, go back this many. */
const MARKS = 10;

interface RecentMark {
  readonly seconds: number;
  /** The sentences before it: in all, and of each address. */
  readonly sentences: number;
  readonly counts: readonly number[];
}

export interface SatelliteNow {
  readonly satellite: Satellite;
  /** Of its strongest signal; 0 if it is not tracked. */
  readonly snrDbHz: number;
  readonly isUsed: boolean;
}

/** The sky and the sentence rates of the last few seconds, for a live view. */
export class Recent {
  readonly sky = new Sky();
  /** An address's own count runs ahead of the records while the pipeline holds some back. */
  private readonly counts = new Map<Address, number>();
  private readonly marks: RecentMark[] = [];

  /** @param seconds When it came, on any clock that does not run back. */
  record(record: LogRecord, seconds: number): void {
    const { marks } = this;
    // Adding up steps of 0.1 s leaves a second a hair short.
    if (seconds - (marks.at(-1)?.seconds ?? -1) > 0.999) {
      const counts = [...this.counts.values()];
      if (marks.push({ seconds, sentences: this.sky.sentences, counts }) > MARKS + 1) marks.shift();
    }
    this.counts.set(record.address, (this.counts.get(record.address) ?? 0) + 1);
    this.sky.record(record);
  }

  /** In order of first appearance. Rates are null until a second has passed. */
  rates(): { readonly address: string; readonly rateHz: number | null }[] {
    const [first, last] = [this.marks[0], this.marks[this.marks.length - 1]];
    return [...this.counts.keys()].map(({ text }, index) => ({
      address: text,
      rateHz:
        first === last || index >= last.counts.length
          ? null
          : (last.counts[index] - (first.counts[index] ?? 0)) / (last.seconds - first.seconds),
    }));
  }

  satellites(): SatelliteNow[] {
    const { sky } = this;
    // Some receivers send GSV every fifth second, and spread a set over several.
    const seenAfter = this.sentencesBefore(sky.sentences, MARKS);
    const usedAfter = Math.max(seenAfter, this.sentencesBefore(sky.lastUseAt, 1));
    return sky
      .satellites()
      .filter(({ seenAt, usedAt }) => seenAt > seenAfter || usedAt > usedAfter)
      .map((satellite) => ({
        satellite,
        snrDbHz: Math.max(0, ...satellite.signals.map(({ seenAt, snrDbHz }) => (seenAt > seenAfter ? snrDbHz : 0))),
        isUsed: satellite.usedAt > usedAfter,
      }));
  }

  /** The sentences read by the time of the mark that lies `back` marks before the one that `sentence` follows. */
  private sentencesBefore(sentence: number, back: number): number {
    const index = this.marks.findLastIndex(({ sentences }) => sentences < sentence);
    return this.marks[Math.max(0, index - back)]?.sentences ?? 0;
  }
}
