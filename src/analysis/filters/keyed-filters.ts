import type { Epoch } from "../../model/epoch.js";
import { FilterCounts } from "./filter-counts.js";
import { type Filters, type Stage, TrackFilter } from "./track-filter.js";

export { filterNotices } from "./filter-counts.js";

/** Interleaved tracks, each through filters of its own: a step from one vessel to another is no spike and no gap. */
export class KeyedFilters<Key> extends FilterCounts {
  private readonly byKey = new Map<Key, TrackFilter>();

  /** @param between Makes a track's stage between selecting and thinning. */
  constructor(
    private readonly filters: Filters,
    private readonly keep: (epoch: Epoch, startsSegment: boolean, key: Key) => void,
    private readonly between?: (next: (epoch: Epoch) => void, key: Key) => Stage,
  ) {
    super();
  }

  push(epoch: Epoch, key: Key): void {
    (this.byKey.get(key) ?? this.open(key)).push(epoch);
  }

  end(): void {
    for (const filter of this.byKey.values()) filter.end();
  }

  private open(key: Key): TrackFilter {
    const { between } = this;
    const keep = (epoch: Epoch, startsSegment: boolean): void => this.keep(epoch, startsSegment, key);
    const filter = new TrackFilter(this.filters, keep, this, between && ((next) => between(next, key)));
    this.byKey.set(key, filter);
    return filter;
  }
}
