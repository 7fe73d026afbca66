import type { Epoch, EpochLink } from "../model/epoch.js";
import type { Observation } from "../model/observation.js";
import type { LogRecord } from "../model/record.js";
import { FixSentences, gsaSentencesOf, gsvSentencesOf } from "./nmea-sentences.js";

/** A UBX frame that lists the sky, or a GSA or GSV of the log's own. */
interface SatelliteRecord {
  readonly link: EpochLink;
  readonly type: string;
  readonly observations: readonly Observation[];
}

/** Makes the sentences of the epochs that a capture gives in UBX alone. */
export class SentenceMaker {
  frames = 0;
  private readonly fixSentences = new FixSentences();
  /** Those whose epoch is not known until the next position comes. */
  private waiting: SatelliteRecord[] = [];
  private readonly satellitesOf = new WeakMap<Epoch, { sky: readonly Observation[]; types: Set<string> }>();

  record({ address: { protocol, type }, observations, link }: LogRecord): void {
    const isFrame = protocol === "ubx";
    if (isFrame) this.frames++;
    if (this.frames === 0 || link == null) return;
    if (isFrame ? !observations.some(({ kind }) => kind === "sky") : type !== "GSA" && type !== "GSV") return;
    this.waiting.push({ link, type, observations: isFrame ? observations : [] });
    this.sortIntoEpochs();
  }

  /** Without `$` and checksum. */
  bodiesOf({ fix, time, trackEpoch }: Epoch): string[] {
    this.sortIntoEpochs();
    // The track may hold a copy of the epoch that the records are linked to.
    const { sky = [], types } = (trackEpoch && this.satellitesOf.get(trackEpoch)) ?? {};
    const solutions = sky.filter((observation) => observation.kind === "solution");
    const views = sky.filter((observation) => observation.kind === "sky");
    return [
      ...(fix === null ? this.fixSentences.withoutFix(time) : this.fixSentences.of(fix)),
      ...(fix === null || types?.has("GSA") ? [] : gsaSentencesOf(fix, solutions)),
      ...(types?.has("GSV") ? [] : views.flatMap(gsvSentencesOf)),
    ];
  }

  private sortIntoEpochs(): void {
    for (const { link, type, observations } of this.waiting) {
      if (link.epoch == null) continue;
      const satellites = this.satellitesOf.get(link.epoch) ?? { sky: [], types: new Set() };
      this.satellitesOf.set(link.epoch, satellites);
      satellites.types.add(type);
      // A second list in one epoch is the same sky again, or a later one.
      if (satellites.sky.length === 0) satellites.sky = observations;
    }
    this.waiting = this.waiting.filter(({ link }) => link.epoch === undefined);
  }
}
