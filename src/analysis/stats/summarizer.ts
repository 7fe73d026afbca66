import { combined } from "../../pipeline/read-log.js";
import type { LogListener, ReadSettings, ReadSummary } from "../../pipeline/types.js";
import type { RuleDefinition } from "../validation/rule.js";
import { Validator } from "../validation/validator.js";
import { LogCollector, type TrackResult } from "./log-collector.js";
import { problemsOf } from "./problems.js";
import type { Reference } from "./types.js";

/** The statistics of one log, with the problems that validation counts in the same reading. */
export class Summarizer {
  readonly listener: LogListener;
  private readonly collector: LogCollector;
  private readonly validator: Validator;

  constructor(settings: ReadSettings, rules: readonly RuleDefinition[], reference?: Reference) {
    this.collector = new LogCollector(settings, { reference });
    this.validator = new Validator(settings, { rules, maxFindings: 0 });
    this.listener = { ...combined(this.collector, this.validator), keepsExcerpts: false };
  }

  finish(summary: ReadSummary): TrackResult[] {
    this.validator.finish(summary);
    return this.collector.finish(summary, problemsOf(this.validator));
  }
}
