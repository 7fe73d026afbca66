import { PROFILE_NAMES } from "../../analysis/profiles/names.js";
import { DEFAULT_MAX_FINDINGS } from "../../analysis/validation/findings.js";
import {
  CONFIG_NAME,
  LIMIT_READERS,
  readSentenceName,
  readSeverity,
} from "../../analysis/validation/option-readers.js";
import type { RuleDefinition } from "../../analysis/validation/rule.js";
import { choice, flag, grouped, list, parsed, text } from "../../cli/options.js";
import { NmeaError } from "../../errors.js";
import { FIX_QUALITIES } from "../../model/fix.js";
import { oneOf } from "../../text/nearest.js";
import { readCount } from "../../text/values.js";

const LIMIT_OPTIONS = grouped("Limits", {
  minFixRate: parsed("PERCENT", "fail if fewer epochs have a fix", LIMIT_READERS.minFixRate),
  minCoverage: parsed(
    "PERCENT",
    "fail if fewer of the expected epochs have a fix, missing ones counted",
    LIMIT_READERS.minCoverage,
  ),
  minQuality: {
    ...parsed(
      "QUALITY[:PERCENT]",
      "fail if fewer epochs (default: all) have a fix this good, such as rtk-fixed:95",
      LIMIT_READERS.minQuality,
    ),
    choices: FIX_QUALITIES,
  },
  minDuration: parsed("DURATION", "fail if the log is shorter, such as 1m", LIMIT_READERS.minDuration),
  maxGap: parsed("DURATION", "fail if two epochs are further apart", LIMIT_READERS.maxGap),
  maxOutage: parsed("DURATION", "fail if the fix is lost for longer", LIMIT_READERS.maxOutage),
  maxHdop: parsed("N", "fail if a fix has a higher HDOP", LIMIT_READERS.maxHdop),
  minSats: parsed("N", "fail if a fix uses fewer satellites", LIMIT_READERS.minSats),
  maxTtff: parsed("DURATION", "fail if the first fix comes later", LIMIT_READERS.maxTtff),
  maxLatency: parsed(
    "DURATION",
    "fail if over 5% of the epochs arrive later than this after their time",
    LIMIT_READERS.maxLatency,
  ),
  require: list("TYPE,...", "fail if one of these sentences never comes, such as GGA,RMC", readSentenceName),
  profile: {
    ...text(
      "NAME",
      `hold the capture to a receiver's manual: ${PROFILE_NAMES.join(", ")}, or the path of a JSON profile`,
    ),
    choices: PROFILE_NAMES,
  },
});

export function validateOptions(rules: readonly RuleDefinition[]) {
  const ids = rules.map(({ id }) => id);
  function readRule(setting: string) {
    const [id, severity] = setting.split(/=(.*)/);
    if (severity === undefined) throw new NmeaError(`expected ID=off, note, warning or error, not "${setting}"`);
    return [oneOf("rule", id, ids), readSeverity(severity)] as const;
  }
  return {
    format: choice("format", "the form of the report", ["text", "json", "junit", "github"]),
    strict: flag("fail on warnings too"),
    rule: {
      ...list("ID=LEVEL", "set a rule to off, note, warning or error", readRule),
      choices: ids.map((id) => `${id}=off`),
    },
    listRules: flag("print the rules and exit"),
    ...LIMIT_OPTIONS,
    baseline: text("FILE", "accept the findings in FILE, from nmea stats --format json, and fail on worse figures"),
    config: text(
      "FILE",
      `read rules, limits, tolerances and profile from FILE (default: ${CONFIG_NAME}, if there is one)`,
    ),
    maxFindings: parsed(
      "N",
      `list up to N findings for each input (default ${DEFAULT_MAX_FINDINGS}; as text, the first few of each rule); the counts stay exact`,
      readCount,
    ),
  };
}
