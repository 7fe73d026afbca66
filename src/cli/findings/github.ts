// GitHub Actions workflow commands, which annotate a run and its pull request.
import type { Finding, Severity } from "../../analysis/validation/rule.js";
import { fails } from "../../analysis/validation/validator.js";
import { printable } from "../../text/escape.js";
import { counted, grouped } from "../../text/words.js";
import type { FindingsView } from "./view.js";

/** GitHub shows this many annotations of a level for each step, and drops the rest without a word. */
const MAX_ANNOTATIONS = 10;
const MAX_NAMED_INPUTS = 10;

function escapeMessage(text: string): string {
  return printable(text.replace(/[%\r\n]/g, encodeURIComponent));
}

function escapeProperty(text: string): string {
  return escapeMessage(text).replace(/[:,]/g, encodeURIComponent);
}

/** The runner takes a line for a command if it starts with `::`, or has `##[` anywhere. */
function plainLine(text: string): string {
  return `${escapeMessage(text).replace(/^\s*::|##\[/g, encodeURIComponent)}\n`;
}

function largestFirst(counts: ReadonlyMap<string, number>, most = counts.size): string {
  const named = [...counts].sort(([, a], [, b]) => b - a).slice(0, most);
  const others = counts.size > most ? [`and ${grouped(counts.size - most)} more`] : [];
  return [...named.map(([name, count]) => `${name} (${grouped(count)})`), ...others].join(", ");
}

/** The annotations of one level over a whole run. The last that GitHub shows is kept back, for the totals. */
class Level {
  private offered = 0;
  private last = "";
  private total = 0;
  private readonly byRule = new Map<string, number>();
  private readonly byInput = new Map<string, number>();

  constructor(private readonly name: string) {}

  /** An annotation while there is room for one, and after that a plain line for the step's log. */
  show(properties: string, message: string, plain: string): string {
    this.last = `::${this.name}${properties}::${escapeMessage(message)}\n`;
    return ++this.offered < MAX_ANNOTATIONS ? this.last : plainLine(plain);
  }

  count(file: string, rule: string, count: number): void {
    this.total += count;
    this.byRule.set(rule, (this.byRule.get(rule) ?? 0) + count);
    this.byInput.set(file, (this.byInput.get(file) ?? 0) + count);
  }

  end(title: string): string {
    if (this.offered < MAX_ANNOTATIONS) return "";
    if (this.total === MAX_ANNOTATIONS) return this.last;
    const summary = [
      `${counted(this.total, this.name)} in all, ${grouped(this.total - MAX_ANNOTATIONS + 1)} more than are annotated; see the step's log.`,
      `By rule: ${largestFirst(this.byRule)}.`,
      `By input: ${largestFirst(this.byInput, MAX_NAMED_INPUTS)}.`,
    ];
    return `::${this.name} title=${title}::${escapeMessage(summary.join(" "))}\n`;
  }
}

export function githubView(isStrict: boolean, title = "nmea validate"): FindingsView {
  const levels = { error: new Level("error"), warning: new Level("warning"), note: new Level("notice") };
  const levelOf = (severity: Severity): Level => levels[fails(severity, isStrict) ? "error" : severity];
  function finding(input: string, { file = input, rule, severity, line, column, message }: Finding): string {
    // GitHub matches the path against the repository's own, which has forward slashes.
    const path = (process.platform === "win32" ? file.replaceAll("\\", "/") : file).replace(/^\.\//, "");
    const properties = ` file=${escapeProperty(path)},line=${line},col=${column},title=${escapeProperty(rule)}`;
    return levelOf(severity).show(properties, message, `${path}:${line}:${column}: ${severity} ${rule} ${message}`);
  }
  function mismatch(file: string, message: string): string {
    levels.warning.count(file, "unmatched", 1);
    return levels.warning.show("", message, message);
  }
  return {
    finding,
    file({ validation: { file, findings, error, baseline }, tallies, wasStreamed }) {
      for (const { rule, severity, count } of tallies) if (count > 0) levelOf(severity).count(file, rule, count);
      const isWorthShowing = (item: Finding): boolean =>
        !wasStreamed && (item.severity !== "note" || findings.find(({ rule }) => rule === item.rule) === item);
      const lines = findings.filter(isWorthShowing).map((item) => finding(file, item));
      if (baseline === null) lines.push(mismatch(file, `${file} has no match in the baseline`));
      if (error !== undefined) {
        levels.error.count(file, "unreadable input", 1);
        lines.push(levels.error.show("", error, error));
      }
      return lines.join("");
    },
    end(files, failed, unmatched = []) {
      const lines = unmatched.map((file) => mismatch(file, `no input matches ${file} of the baseline`));
      const totals = Object.values(levels).map((level) => level.end(title));
      return `${[...lines, ...totals].join("")}${title}: ${grouped(files - failed)} of ${counted(files, "file")} passed\n`;
    },
  };
}
