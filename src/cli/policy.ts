import { existsSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { PROFILE_NAMES } from "../analysis/profiles/names.js";
import type { Config } from "../analysis/validation/config.js";
import { CONFIG_NAME, LIMITS } from "../analysis/validation/option-readers.js";
import type { Limits, RuleDefinition, Severity } from "../analysis/validation/rule.js";
import { RULES } from "../analysis/validation/rules/index.js";
import type { Policy } from "../analysis/validation/validator.js";
import type { ResultWriter } from "./result-writer.js";

/** The flags that decide what a log is held to. */
interface PolicyFlags extends Limits {
  readonly config?: string;
  readonly profile?: string;
  readonly rule?: readonly (readonly [id: string, severity: Severity | "off"])[];
  readonly strict?: boolean;
  readonly maxFindings?: number;
}

/** A profile's path in a config file counts from that file's folder. */
function profileOf({ profile }: Config, path: string): string | undefined {
  return profile === undefined || PROFILE_NAMES.some((name) => name === profile) || isAbsolute(profile)
    ? profile
    : join(dirname(path), profile);
}

/** Flags win over the config file. */
export async function policyOf(
  options: PolicyFlags,
  rules: readonly RuleDefinition[] = RULES,
  results: ResultWriter,
): Promise<Policy> {
  const path = options.config ?? CONFIG_NAME;
  const hasConfig = options.config !== undefined || existsSync(path);
  const config: Config = hasConfig
    ? (await import("../analysis/validation/config.js")).readConfig(path, rules)
    : { severities: {}, limits: {} };
  const given = Object.entries(options).filter(([key]) => key in LIMITS);
  const profile = options.profile ?? profileOf(config, path);
  results.protect([path, profile]);
  return {
    rules,
    severities: { ...config.severities, ...Object.fromEntries(options.rule ?? []) },
    limits: { ...config.limits, ...Object.fromEntries(given) },
    tolerances: config.tolerances,
    profile: profile === undefined ? null : (await import("../analysis/profiles/load.js")).loadProfile(profile),
    strict: options.strict ?? config.strict,
    maxFindings: options.maxFindings ?? config.maxFindings,
  };
}
