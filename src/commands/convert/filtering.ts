// All that a conversion needs only if an option filters, thins or splits its tracks.
import type { FilterCounts } from "../../analysis/filters/filter-counts.js";
import { hasFilters } from "../../analysis/filters/options.js";
import { placeFilter } from "../../analysis/filters/place-filter.js";
import type { Keep, Stage } from "../../analysis/filters/segmenter.js";
import { sentenceFilter } from "../../analysis/filters/sentence-filter.js";
import { type StageMaker, TrackFilter, type TrackFilters } from "../../analysis/filters/track-filter.js";
import type { CopyOptions } from "../../output/format.js";

export class Filtering {
  /** Whether a track's fixes may wait for later ones, which takes memory for each track that is open. */
  readonly holdsBack: boolean;
  readonly selectPlaces: ReturnType<typeof placeFilter>;

  /** @param splitter The stage of --split or --at. A track that it starts is a named part of the whole. */
  constructor(
    readonly filters: TrackFilters,
    readonly splitter?: StageMaker,
  ) {
    this.holdsBack = filters.dropSpikes || filters.simplify !== undefined || splitter !== undefined;
    this.selectPlaces = placeFilter(filters);
  }

  stageFor(keep: Keep, counts: FilterCounts): Stage {
    return new TrackFilter(this.filters, keep, counts, this.splitter);
  }

  /** For one input. */
  copyOptions(): Omit<CopyOptions, "movesDates"> {
    const { hide, splitGap: _, ...others } = this.filters;
    const needsEpochs = hasFilters(others) || this.splitter !== undefined;
    const admits = hide && sentenceFilter(hide);
    return { isFiltered: needsEpochs || hide !== undefined, admits, keepsEpochless: !needsEpochs };
  }
}
