import { byPlace, type Tally } from "../../analysis/validation/findings.js";
import { SEVERITIES, type Severity, type ShownFinding } from "../../analysis/validation/rule.js";
import { fails } from "../../analysis/validation/validator.js";
import type { Colors, Style } from "../../cli/colors.js";
import type { FileResult, FindingsView } from "../../cli/findings/view.js";
import { printable, printableBytes } from "../../text/escape.js";
import { counted, fixCount, grouped, recordCounts } from "../../text/words.js";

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

function levelOf({ severity, count, baselineCount }: Tally): Severity | "known" {
  return count <= (baselineCount ?? -1) ? "known" : severity;
}

function totals(tallies: readonly Tally[]): string {
  const parts = [...SEVERITIES, "known"].flatMap((level) => {
    const total = tallies.reduce((sum, tally) => sum + (levelOf(tally) === level ? tally.count : 0), 0);
    return total > 0 ? counted(total, level === "known" ? "known finding" : level) : [];
  });
  return parts.length === 0 ? "no findings" : parts.join(", ");
}

function verdictWord({ validation, tallies, lacksReceiver }: FileResult): string {
  if (validation.ok) return "passed";
  if (validation.error !== undefined) return lacksReceiver ? "failed" : "cut off";
  return tallies.some(({ severity, count }) => count > 0 && fails(severity)) ? "failed" : "failed (strict)";
}

function verdict(result: FileResult, colors: Colors): string {
  const { validation, tallies, fixes, frames = 0, places } = result;
  const word = colors.bold(colors[validation.ok ? "green" : "red"](verdictWord(result)));
  const read =
    places === undefined
      ? `${recordCounts(validation.sentences, frames).join(", ")}, ${fixCount(fixes)}`
      : `${counted(fixes, "track point")}, ${counted(places, "waypoint or route", "waypoints and routes")}`;
  const { baseline } = validation;
  const basis =
    baseline === undefined ? "" : `; ${baseline === null ? "no baseline" : `baseline ${printable(baseline.file)}`}`;
  return `${printable(validation.file)}: ${word}: ${totals(tallies)} (${read}${basis})\n`;
}

/** @param showsAll Whether to show every kept finding, not only the first few of each rule. */
export function textView(colors: Colors, showsAll: boolean): FindingsView {
  let hasEarlierFile = false;
  let followsDetails = false;

  function findingText(input: string, finding: ShownFinding): string {
    const { file = input, line, column, severity, rule, message } = finding;
    const place = colors.bold(`${printable(file)}:${line}:${column}:`);
    return `${place} ${colors[STYLES[severity]](severity)} ${colors.dim(rule)} ${printable(message)}\n${sourceLines(finding, colors)}`;
  }

  function detailsOf(file: string, findings: readonly ShownFinding[], found: readonly Tally[]): string {
    const after = new Map<ShownFinding, string>();
    const shown = found.flatMap(({ rule, severity, count }) => {
      const first = findings
        .filter((finding) => finding.rule === rule)
        .slice(0, showsAll ? undefined : SHOWN[severity]);
      const more = `      ... and ${grouped(count - first.length)} more ${rule}`;
      if (first.length > 0 && count > first.length) after.set(first[first.length - 1], `${colors.dim(more)}\n`);
      return first;
    });
    return shown
      .sort(byPlace)
      .map((finding) => findingText(file, finding) + (after.get(finding) ?? ""))
      .join("");
  }

  return {
    finding: findingText,
    async file(result) {
      const { validation, wasStreamed } = result;
      const isFirst = !hasEarlierFile;
      hasEarlierFile = true;
      if (validation.error !== undefined && result.tallies.length === 0) return "";
      const found = result.tallies.filter(({ count }) => count > 0);
      const lead = !isFirst && (found.length > 0 || followsDetails) ? "\n" : "";
      followsDetails = found.length > 0;
      if (found.length === 0) return `${lead}${verdict(result, colors)}`;
      const rows = found.map((tally) => [
        colors[STYLES[tally.severity]](levelOf(tally)),
        tally.rule,
        grouped(tally.count),
        ...(validation.baseline ? [tally.baselineCount === null ? "" : grouped(tally.baselineCount)] : []),
        tally.kept.length > 0 ? String(tally.kept[0].line) : "",
      ]);
      const head = ["severity", "rule", "count", ...(validation.baseline ? ["baseline"] : []), "first line"];
      const details = wasStreamed ? "" : detailsOf(validation.file, validation.findings, found);
      const { headed } = await import("../../cli/table.js");
      return `${lead}${details}${details || wasStreamed ? "\n" : ""}${headed(head, rows, "llrrr", colors)}\n${verdict(result, colors)}`;
    },
    end(files, failed) {
      if (files < 2) return "";
      if (failed === 0) return `\n${colors.green(`all ${grouped(files)} files passed`)}\n`;
      return `\n${colors.red(`${grouped(failed)} of ${grouped(files)} files failed`)}\n`;
    },
  };
}
