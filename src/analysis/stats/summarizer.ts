import { combined } from "../../pipeline/read-log.js";
import type { LogListener, ReadSettings, ReadSummary } from "../../pipeline/types.js";
import { LogFilter } from "../filters/log-filter.js";
import type { Filters } from "../filters/options.js";
import type { RuleDefinition } from "../validation/rule.js";
import { Validator } from "../validation/validator.js";
import type { StatsOptions } from "./collector.js";
import { LogCollector, type TrackResult } from "./log-collector.js";
import { problemsOf } from "./problems.js";

/** The statistics of what the filters keep of one log, with the problems that validation counts in the same reading. */
export class Summarizer {
  readonly listener: LogListener;
  readonly filter: LogFilter;
  private readonly collector: LogCollector;
  private readonly validator: Validator;

  constructor(
    settings: ReadSettings,
    rules: readonly RuleDefinition[] | undefined,
    filters: Filters,
    options: StatsOptions,
  ) {
    this.collector = new LogCollector(settings, { ...options, hide: filters.hide });
    this.validator = new Validator(settings, { rules, maxFindings: 0 });
    this.filter = new LogFilter(filters, settings, {
      ...combined(this.collector, this.validator),
      keepsExcerpts: false,
    });
    this.listener = this.filter.listener;
  }

  finish(summary: ReadSummary): TrackResult[] {
    const kept = this.filter.finish(summary);
    this.validator.finish(kept);
    return this.collector.finish(kept, problemsOf(this.validator));
  }
}
