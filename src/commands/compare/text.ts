import type { Session } from "../../cli/session.js";
import { spelledSpan } from "../../cli/stats-wording.js";
import { type Fact, facts, section, type TextStyle } from "../../cli/style.js";
import { namedRows } from "../../cli/table.js";
import { printable } from "../../text/escape.js";
import { type CompareView, nameOf, type Request, type Result } from "./result.js";
import { errorRows, qualityRows, sideBySideRows } from "./tables.js";
import { comparisonFacts, decimalsFor, spelledLimit } from "./wording.js";

function tableSection(title: string, rows: string[][] | null, style: TextStyle): string {
  return rows === null
    ? ""
    : section(`${title} (${style.units.system.short[0]})`, namedRows(rows, style.colors), style);
}

function resultText(result: Result, request: Request, style: TextStyle): string {
  const { comparison, input, reference, ok } = result;
  const { span, referenceSpan } = comparison;
  const decimals = decimalsFor([result]);
  const summary: Fact[] = [
    ["Span", span && spelledSpan(span)],
    ["Reference", referenceSpan && spelledSpan(referenceSpan)],
    ...comparisonFacts(result, request),
    [ok ? "Passed" : "Failed", spelledLimit(result, request), ok ? "green" : "red"],
  ];
  return [
    `${style.colors.bold(printable(nameOf(input)))} against ${printable(nameOf(reference))}\n`,
    facts(summary, style),
    tableSection("Error", errorRows(comparison, style.units, decimals), style),
    tableSection("By fix quality", qualityRows(comparison, style.units, decimals), style),
  ].join("");
}

export function textView(session: Session, request: Request): CompareView {
  const style = { units: request.units, colors: session.colors };
  return {
    end(results) {
      const matched = results.filter(({ comparison }) => comparison.matched > 0);
      session.print(matched.map((result) => resultText(result, request, style)).join("\n"));
      if (results.length < 2 || matched.length === 0) return;
      session.print(tableSection("Side by side", sideBySideRows(results, style.units, decimalsFor(results)), style));
    },
  };
}
