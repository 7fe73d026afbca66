import { PROFILE_NAMES } from "../../analysis/profiles/names.js";
import { DEFAULT_MAX_FINDINGS } from "../../analysis/validation/findings.js";
import { CONFIG_NAME, LIMITS, readSentenceName, readSeverity } from "../../analysis/validation/option-readers.js";
import type { RuleDefinition } from "../../analysis/validation/rule.js";
import { choice, flag, grouped, list, parsed, text } from "../../cli/options.js";
import { NmeaError } from "../../errors.js";
import { oneOf } from "../../text/nearest.js";
import { readCount } from "../../text/values.js";

const LIMIT_OPTIONS = grouped("Limits", {
  ...LIMITS,
  // On the command line it may be repeated.
  require: list(LIMITS.require.value, LIMITS.require.help, readSentenceName),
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
