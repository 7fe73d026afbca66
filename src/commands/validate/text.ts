import { byPlace, type Tally } from "../../analysis/validation/findings.js";
import { SEVERITIES, type Severity, type ShownFinding } from "../../analysis/validation/rule.js";
import { fails } from "../../analysis/validation/validator.js";
import type { Colors, Style } from "../../cli/colors.js";
import { printable, printableBytes } from "../../text/escape.js";
import { counted, fixCount, grouped } from "../../text/words.js";
import type { Result, View } from "./view.js";

const STYLES: Readonly<Record<Severity, Style>> = { error: "red", warning: "yellow", note: "cyan" };
/** Of each rule, unless --max-findings asks for more. */
const SHOWN: Readonly<Record<Severity, number>> = { error: 5, warning: 3, note: 1 };
const BYTES_BEFORE = 100;
const BYTES_AFTER = 60;

function sourceLines({ line, column, excerpt, severity }: ShownFinding, colors: Colors): string {
  if (excerpt === null || excerpt.text === "") return "";
  const at = Math.max(0, column - excerpt.column);
  const from = Math.max(0, at - BYTES_BEFORE);
  const to = Math.max(at + BYTES_AFTER, from + BYTES_BEFORE);
  const before = `${from > 0 ? "..." : ""}${printableBytes(excerpt.text.slice(from, at))}`;
  const after = `${printableBytes(excerpt.text.slice(at, to))}${excerpt.text.length > to ? "..." : ""}`;
  const gutter = (label: string): string => colors.dim(`${label.padStart(Math.max(5, String(line).length))} |`);
  return `${gutter(String(line))} ${before}${after}\n${gutter("")} ${" ".repeat(before.length)}${colors[STYLES[severity]]("^")}\n`;
}

function totals(tallies: readonly Tally[]): string {
  const parts = SEVERITIES.flatMap((severity) => {
    const total = tallies.reduce((sum, tally) => sum + (tally.severity === severity ? tally.count : 0), 0);
    return total > 0 ? counted(total, severity) : [];
  });
  return parts.length === 0 ? "no findings" : parts.join(", ");
}

export class TextView implements View {
  private files = 0;
  private failed = 0;
  private followsDetails = false;

  /** @param showsAll Whether to show every kept finding, not only the first few of each rule. */
  constructor(
    private readonly colors: Colors,
    private readonly showsAll: boolean,
  ) {}

  finding(file: string, finding: ShownFinding): string {
    const { colors } = this;
    const { line, column, severity, rule, message } = finding;
    const place = colors.bold(`${printable(file)}:${line}:${column}:`);
    return `${place} ${colors[STYLES[severity]](severity)} ${colors.dim(rule)} ${printable(message)}\n${sourceLines(finding, colors)}`;
  }

  async file(result: Result): Promise<string> {
    const { validation, wasStreamed } = result;
    if (validation.error !== undefined && result.tallies.length === 0) return this.count(false);
    const found = result.tallies.filter(({ count }) => count > 0);
    const lead = this.files > 0 && (found.length > 0 || this.followsDetails) ? "\n" : "";
    this.followsDetails = found.length > 0;
    this.count(validation.ok);
    if (found.length === 0) return `${lead}${this.verdict(result)}`;
    const rows = found.map(({ rule, severity, count, kept }) => [
      this.colors[STYLES[severity]](severity),
      rule,
      grouped(count),
      kept.length > 0 ? String(kept[0].line) : "",
    ]);
    const head = ["severity", "rule", "count", "first line"].map((title) => this.colors.dim(title));
    const details = wasStreamed ? "" : this.details(validation.file, validation.findings, found);
    const { table } = await import("../../cli/table.js");
    return `${lead}${details}${details || wasStreamed ? "\n" : ""}${table([head, ...rows], "llrr")}\n${this.verdict(result)}`;
  }

  end(ok: boolean): string {
    if (this.files < 2) return "";
    const verdict = ok
      ? `all ${grouped(this.files)} files passed`
      : `${grouped(this.failed)} of ${grouped(this.files)} files failed`;
    return `\n${this.colors[ok ? "green" : "red"](verdict)}\n`;
  }

  private count(ok: boolean): string {
    this.files++;
    if (!ok) this.failed++;
    return "";
  }

  private details(file: string, findings: readonly ShownFinding[], found: readonly Tally[]): string {
    const after = new Map<ShownFinding, string>();
    const shown = found.flatMap(({ rule, severity, count }) => {
      const first = findings
        .filter((finding) => finding.rule === rule)
        .slice(0, this.showsAll ? undefined : SHOWN[severity]);
      const more = `      ... and ${grouped(count - first.length)} more ${rule}`;
      if (first.length > 0 && count > first.length) after.set(first[first.length - 1], `${this.colors.dim(more)}\n`);
      return first;
    });
    return shown
      .sort(byPlace)
      .map((finding) => this.finding(file, finding) + (after.get(finding) ?? ""))
      .join("");
  }

  private verdict({ validation, tallies, fixes, places, lacksReceiver }: Result): string {
    const { file, ok, sentences, error } = validation;
    const hasErrors = tallies.some(({ severity, count }) => count > 0 && fails(severity));
    const word = ok
      ? "passed"
      : lacksReceiver
        ? "failed"
        : error !== undefined
          ? "cut off"
          : hasErrors
            ? "failed"
            : "failed (strict)";
    const read =
      places === undefined
        ? `${counted(sentences, "sentence")}, ${fixCount(fixes)}`
        : `${counted(fixes, "track point")}, ${counted(places, "waypoint or route", "waypoints and routes")}`;
    return `${printable(file)}: ${this.colors.bold(this.colors[ok ? "green" : "red"](word))}: ${totals(tallies)} (${read})\n`;
  }
}
