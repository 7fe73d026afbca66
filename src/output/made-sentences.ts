import type { Epoch } from "../model/epoch.js";
import type { SkyObservation, SolutionObservation } from "../model/observation.js";
import type { LogRecord } from "../model/record.js";
import { FixSentences, gsaSentencesOf, gsvSentencesOf } from "./nmea-sentences.js";

/** A few for each epoch that may wait for a date. */
const MAX_WAITING = 50_000;

interface Satellites {
  readonly views: SkyObservation[];
  readonly solutions: SolutionObservation[];
  /** Types that the log has as sentences of its own in this epoch. */
  readonly copied: string[];
}

type WaitingRecord = { readonly recordNumber: number } & (
  | Pick<LogRecord, "observations">
  | { readonly copied: string }
);

/** Makes the sentences of the epochs that a capture gives in UBX alone. */
export class SentenceMaker {
  frames = 0;
  private readonly fixSentences = new FixSentences();
  private records = 0;
  private waiting: WaitingRecord[] = [];
  private readonly satellitesOf = new WeakMap<Epoch, Satellites>();

  record({ address: { protocol, type }, observations }: LogRecord): void {
    const recordNumber = ++this.records;
    if (protocol === "ubx") {
      this.frames++;
      if (observations.length > 0) this.waiting.push({ recordNumber, observations });
    } else if (this.frames > 0 && (type === "GSA" || type === "GSV")) {
      this.waiting.push({ recordNumber, copied: type });
    }
    if (this.waiting.length > MAX_WAITING) this.waiting = this.waiting.slice(MAX_WAITING / 2);
  }

  epoch(epoch: Epoch): void {
    if (this.waiting.length === 0) return;
    const later = this.waiting.findIndex(({ recordNumber }) => recordNumber > epoch.recordsRead);
    const satellites: Satellites = { views: [], solutions: [], copied: [] };
    for (const entry of this.waiting.splice(0, later < 0 ? this.waiting.length : later)) {
      if ("copied" in entry) {
        satellites.copied.push(entry.copied);
        continue;
      }
      const views = entry.observations.filter((observation) => observation.kind === "sky");
      // A second list in one epoch is the same sky again, or a later one.
      if (views.length === 0 || satellites.views.length > 0) continue;
      satellites.views.push(...views);
      satellites.solutions.push(...entry.observations.filter((observation) => observation.kind === "solution"));
    }
    this.satellitesOf.set(epoch, satellites);
  }

  /** Without `$` and checksum. */
  bodiesOf(epoch: Epoch): string[] {
    const { fix, time } = epoch;
    const { views = [], solutions = [], copied = [] } = this.satellitesOf.get(epoch) ?? {};
    return [
      ...(fix === null ? this.fixSentences.withoutFix(time) : this.fixSentences.of(fix)),
      ...(fix === null || copied.includes("GSA") ? [] : gsaSentencesOf(fix, solutions)),
      ...(copied.includes("GSV") ? [] : views.flatMap(gsvSentencesOf)),
    ];
  }
}
