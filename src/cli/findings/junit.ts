// JUnit XML: a suite for each input and a test for each rule, so that a test keeps its name from run to run.
import type { Tally } from "../../analysis/validation/findings.js";
import { fails } from "../../analysis/validation/validator.js";
import { XML_DECLARATION } from "../../output/xml.js";
import { escapeXml } from "../../text/escape.js";
import { counted, grouped } from "../../text/words.js";
import type { FileResult, FindingsView } from "./view.js";

interface Counts {
  tests: number;
  failures: number;
  errors: number;
}

function attributes({ tests, failures, errors }: Counts): string {
  return `tests="${tests}" failures="${failures}" errors="${errors}"`;
}

function testCase(file: string, name: string, body: string): string {
  const start = `    <testcase classname="${escapeXml(file)}" name="${escapeXml(name)}" file="${escapeXml(file)}" time="0"`;
  return body === "" ? `${start}/>\n` : `${start}>\n      ${body}\n    </testcase>\n`;
}

function ruleCase({ validation }: FileResult, { rule, severity, count }: Tally, isStrict: boolean): string {
  const { file, findings } = validation;
  const own = findings.filter((finding) => finding.rule === rule);
  const lines = own.map(
    ({ file: part = file, line, column, message }) => `${part}:${line}:${column}: ${severity} ${rule} ${message}`,
  );
  if (count > own.length) lines.push(`... and ${grouped(count - own.length)} more`);
  const text = lines.map(escapeXml).join("\n");
  const failure = `<failure type="${escapeXml(rule)}" message="${counted(count, severity)}">${text}</failure>`;
  if (count === 0) return testCase(file, rule, "");
  return testCase(file, rule, fails(severity, isStrict) ? failure : `<system-out>${text}</system-out>`);
}

function uncompared(file: string, reason: string): string {
  return testCase(file, "regression", `<skipped message="${reason}"/>`);
}

export function junitView(isStrict: boolean, title = "nmea validate"): FindingsView {
  const suites: string[] = [];
  const total: Counts = { tests: 0, failures: 0, errors: 0 };
  function addSuite(file: string, cases: readonly string[], failures = 0, errors = 0): void {
    const counts: Counts = { tests: cases.length, failures, errors };
    for (const key of ["tests", "failures", "errors"] as const) total[key] += counts[key];
    suites.push(
      `  <testsuite name="${escapeXml(file)}" ${attributes(counts)} time="0">\n${cases.join("")}  </testsuite>\n`,
    );
  }
  return {
    file(result) {
      const { file, error, baseline } = result.validation;
      const tallies = result.tallies.filter(({ severity, count }) => severity !== "note" || count > 0);
      const cases = tallies.map((tally) => ruleCase(result, tally, isStrict));
      if (baseline === null) cases.push(uncompared(file, "this input has no match in the baseline"));
      if (error !== undefined)
        cases.push(testCase(file, "read", `<error message="${escapeXml(error)}">${escapeXml(error)}</error>`));
      const failures = tallies.filter(({ severity, count }) => count > 0 && fails(severity, isStrict)).length;
      addSuite(file, cases, failures, error === undefined ? 0 : 1);
      return "";
    },
    end(_files, _failed, unmatched = []) {
      for (const file of unmatched) addSuite(file, [uncompared(file, "no input matches this file of the baseline")]);
      return `${XML_DECLARATION}<testsuites name="${title}" ${attributes(total)}>\n${suites.join("")}</testsuites>\n`;
    },
  };
}
