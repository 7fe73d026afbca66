import { ClockAudit } from "../analysis/clock/audit.js";
import type { ClockReport } from "../analysis/clock/events.js";
import { type FilterOptions, readFilters } from "../analysis/filters/options.js";
import { Summarizer } from "../analysis/stats/summarizer.js";
import type { Reference, Stats } from "../analysis/stats/types.js";
import type { Limits, Severity } from "../analysis/validation/rule.js";
import { RULES } from "../analysis/validation/rules/index.js";
import { type Policy, plainValidation, type Validation, Validator } from "../analysis/validation/validator.js";
import { type ReadOptions, readSettings } from "../pipeline/settings.js";
import { ALL_RECEIVERS } from "../pipeline/types.js";
import { type Input, readAll, sourceOf } from "./input.js";

/** What `validate` holds a log to. These are the keys of `nmea.config.json`, which the library itself never reads. */
export interface ValidateOptions extends ReadOptions {
  readonly rules?: Readonly<Record<string, Severity | "off">>;
  readonly limits?: Limits;
  /** A built-in profile's name, or the path of a JSON profile. */
  readonly profile?: string;
  /** Fails on warnings too. */
  readonly strict?: boolean;
  readonly maxFindings?: number;
}

/** How to sum a log up. */
export interface SummarizeOptions extends ReadOptions, FilterOptions {
  /** The antenna's true position, to measure accuracy from. */
  readonly reference?: Reference;
}

/** valibot is loaded only if there is an option for it to check. */
async function policyOf({ rules, limits, profile, strict, maxFindings }: ValidateOptions): Promise<Policy> {
  const given = { rules, limits, profile, strict, maxFindings };
  if (Object.values(given).every((value) => value === undefined)) return {};
  const config = (await import("../analysis/validation/config.js")).configFrom(given, RULES);
  if (profile === undefined) return { ...config, profile: null };
  return { ...config, profile: (await import("../analysis/profiles/load.js")).loadProfile(profile) };
}

/** What `nmea validate --format json` gives for one file. */
export async function validate(input: Input, options: ValidateOptions = {}): Promise<Validation> {
  const source = sourceOf(input);
  const policy = await policyOf(options);
  const settings = await readSettings(options);
  const validator = new Validator(settings, policy);
  return plainValidation(validator.finish(await readAll(source, settings, validator)));
}

/** What `nmea stats --format json --receiver all` gives for one file: an entry for each receiver, and at least one. */
export function summarize(input: Input, options: SummarizeOptions & { readonly receiver: "all" }): Promise<Stats[]>;
/** What `nmea stats --format json` gives for one file. */
export function summarize(input: Input, options?: SummarizeOptions): Promise<Stats>;
export async function summarize(input: Input, options: SummarizeOptions = {}): Promise<Stats | Stats[]> {
  const source = sourceOf(input);
  const settings = await readSettings(options);
  const summarizer = new Summarizer(settings, RULES, await readFilters(options, settings.timeZone), {
    reference: options.reference,
    ignoresSeries: true,
  });
  const each = summarizer.finish(await readAll(source, settings, summarizer.listener)).map(({ stats }) => stats);
  return settings.receiver === ALL_RECEIVERS ? each : each[0];
}

/** What `nmea leap --format json` gives for one file. */
export async function auditClock(
  input: Input,
  options: ReadOptions & { readonly strict?: boolean } = {},
): Promise<ClockReport> {
  const source = sourceOf(input);
  const settings = await readSettings(options);
  const audit = new ClockAudit(settings);
  return audit.finish(await readAll(source, settings, audit), options.strict);
}
