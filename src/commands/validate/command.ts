import type { Baseline } from "../../analysis/validation/baseline/baseline.js";
import { byPlace, DEFAULT_MAX_FINDINGS } from "../../analysis/validation/findings.js";
import { type RuleDefinition, SEVERITIES } from "../../analysis/validation/rule.js";
import { RULES } from "../../analysis/validation/rules/index.js";
import { baselineOf, type Policy, Validator } from "../../analysis/validation/validator.js";
import { type Command, defineCommand } from "../../cli/command.js";
import { EXIT } from "../../cli/exit.js";
import type { FileResult, FindingsView } from "../../cli/findings/view.js";
import { resultsOf } from "../../cli/jobs/results.js";
import { policyOf } from "../../cli/policy.js";
import type { Session } from "../../cli/session.js";
import { statOf } from "../../input/file.js";
import type { Source } from "../../input/source.js";
import { missingReceiver } from "../../pipeline/notices.js";
import { combined } from "../../pipeline/read-log.js";
import { safeJson } from "../../text/escape.js";
import { validateOptions } from "./options.js";

async function viewOf(
  format: string,
  session: Session,
  { strict = false, maxFindings }: Policy,
): Promise<FindingsView> {
  if (format === "json") return (await import("./json.js")).jsonView();
  if (format === "junit") return (await import("../../cli/findings/junit.js")).junitView(strict);
  if (format === "github") return (await import("../../cli/findings/github.js")).githubView(strict);
  return (await import("./text.js")).textView(session.colors, maxFindings !== undefined);
}

async function ruleList({ rules = [], severities = {} }: Policy, format: string): Promise<string> {
  const rows = rules
    .toSorted((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity))
    .map(({ id, severity, summary }) => ({ id, severity: severities[id] ?? severity, summary }));
  if (format === "json") return `${safeJson({ rules: rows }, 2)}\n`;
  return (await import("../../cli/table.js")).table(rows.map(({ id, severity, summary }) => [id, severity, summary]));
}

async function validateSource(
  session: Session,
  source: Source,
  policy: Policy,
  view: FindingsView,
  baseline: Baseline | undefined,
): Promise<FileResult> {
  const check = baseline?.checkOf(source.name);
  if (check === null) session.warn(`${source.name} has no match in the baseline, and is checked without it`);
  const validator = new Validator(session.settings, { ...policy, baseline: check });
  let wasStreamed = false;
  function live(): void {
    if (view.finding === undefined) return;
    wasStreamed = true;
    const sofar = validator.tallies.flatMap((tally) =>
      tally.kept.slice(0, tally.severity === "note" ? 1 : undefined).map((finding) => tally.compared(finding)),
    );
    for (const finding of sofar.sort(byPlace)) session.print(view.finding(source.name, finding));
    validator.onFinding = (finding, { count, severity }) => {
      const most = severity === "note" ? 1 : (policy.maxFindings ?? DEFAULT_MAX_FINDINGS);
      if (count <= most) session.print(view.finding?.(source.name, finding) ?? "");
    };
  }
  const summary = await session.read(source, combined(validator, { live }, ...(check ? [check.listener] : [])));
  if (summary === null) {
    const error = String(session.outcome.lastFailure);
    const validation = { file: source.name, ok: false, sentences: 0, counts: {}, findings: [], error };
    return { validation: { ...validation, ...baselineOf(check) }, tallies: [], fixes: 0, wasStreamed };
  }
  const { fixes, places, addresses, notices = [] } = summary;
  for (const notice of notices) session.warn(`${source.name}: ${notice}`);
  const frames = addresses.reduce((sum, { protocol, count }) => sum + (protocol === "nmea" ? 0 : count), 0);
  const result = {
    validation: validator.finish(summary),
    tallies: validator.tallies,
    fixes,
    frames,
    places,
    wasStreamed,
  };
  const error = summary.failure === null ? missingReceiver(summary, session.settings) : null;
  if (error === null) return result;
  return { ...result, validation: { ...result.validation, ok: false, error }, lacksReceiver: true };
}

export function validate(rules: readonly RuleDefinition[] = RULES): Command {
  return defineCommand({
    name: "validate",
    summary: "Check a capture and explain each fault by line",
    description:
      "Check captures for damage and suspect data. Errors fail the run, warnings fail it with --strict, and notes never do. Each input is checked by itself.",
    takes: "logs",
    isCheck: true,
    options: validateOptions(rules),
    examples: [
      ["nmea validate drive.nmea", "check one capture"],
      ["nmea validate --strict --min-fix-rate 95 --max-gap 2s captures/", "a gate for CI"],
      ["nmea validate --strict --baseline last-release.json captures/", "fail only on what got worse"],
      ["nmea validate --format junit -o report.xml 'captures/*.nmea'", "a report for GitLab or Jenkins"],
      ["nmea validate --profile garmin-18x /dev/ttyUSB0 --baud 4800 --duration 1m", "hold a receiver to its manual"],
    ],
    async run(session, options) {
      const { format = "text" } = options;
      const policy = await policyOf(options, rules, session.results);
      if (options.listRules) {
        session.print(await ruleList(policy, format));
        return EXIT.ok;
      }
      const { baseline: path } = options;
      session.results.protect([path]);
      const baseline =
        path === undefined
          ? undefined
          : new (await import("../../analysis/validation/baseline/baseline.js")).Baseline(
              path,
              session.settings,
              policy.tolerances,
            );
      const unmatched = new Set(baseline?.files.keys());
      const view = await viewOf(format, session, policy);
      const job = (source: Source) => validateSource(session, source, policy, view, baseline);
      // Each worker reads these files for itself, which a pipe does not allow.
      const allowsWorkers = [path, options.config].every((file) => file === undefined || statOf(file)?.isFile());
      let files = 0;
      let failed = 0;
      for await (const result of resultsOf(session, job, allowsWorkers)) {
        files++;
        if (!result.validation.ok) failed++;
        if (result.validation.baseline) unmatched.delete(result.validation.baseline.file);
        session.print(await view.file(result));
      }
      session.flush();
      for (const file of unmatched) session.warn(`no input matches ${file} of the baseline`);
      session.print(view.end(files, failed, baseline && [...unmatched]));
      return failed === 0 ? EXIT.ok : EXIT.checkFailed;
    },
  });
}
