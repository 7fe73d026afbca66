// The share of the reference's span in which the input was matched.
import { rounded } from "../../text/words.js";
import { placeRejection, timeRejection } from "../filters/epoch-filter.js";
import type { Filters } from "../filters/options.js";
import { FIELD } from "./fix-store.js";
import type { TrackReference } from "./reference.js";

type Span = [from: number, to: number];

/** Stretches of time, which may be added in any order and overlap. */
export class Spans {
  private readonly spans: Span[] = [];

  /** @param continues It goes on from the last that was added, whatever lies between. */
  add(from: number, to: number, continues: boolean): void {
    const last = this.spans.at(-1);
    if (last !== undefined && from >= last[0] && (continues || from <= last[1])) last[1] = Math.max(last[1], to);
    else this.spans.push([from, to]);
  }

  /** In order, and apart. */
  merged(): Span[] {
    const merged = new Spans();
    for (const [from, to] of this.spans.toSorted((a, b) => a[0] - b[0])) merged.add(from, to, false);
    return merged.spans;
  }
}

/** The reference's span, less the times and places that the filters leave out. */
function wantedSpans({ track, from, to }: TrackReference, filters: Filters): Span[] {
  if ([filters.since, filters.until, filters.within, filters.hide].every((given) => given === undefined))
    return [[from, to]];
  const { fixes } = track;
  const spans = new Spans();
  for (let index = 0, wasWanted = false; index < fixes.length; index++) {
    const time = track.timeOf(index);
    const position = { lat: fixes.get(index, FIELD.lat), lon: fixes.get(index, FIELD.lon) };
    const isWanted = time !== null && (timeRejection(filters, time) ?? placeRejection(filters, position)) === null;
    if (isWanted)
      spans.add(track.secondsOf(index), track.secondsOf(index), wasWanted && !track.recording.cuts.has(index));
    wasWanted = isWanted;
  }
  return spans.merged();
}

/** Null where the reference spans no time. */
export function coveragePercent(matched: Spans, reference: TrackReference, filters: Filters): number | null {
  const covered = matched.merged();
  let [wanted, common, next] = [0, 0, 0];
  for (const [from, to] of wantedSpans(reference, filters)) {
    wanted += to - from;
    while (next < covered.length && covered[next][1] <= from) next++;
    for (let index = next; index < covered.length && covered[index][0] < to; index++) {
      common += Math.min(to, covered[index][1]) - Math.max(from, covered[index][0]);
    }
  }
  return wanted > 0 ? rounded((100 * common) / wanted, 4) : null;
}
