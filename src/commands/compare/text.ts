import type { Session } from "../../cli/session.js";
import { spelledSpan } from "../../cli/stats-wording.js";
import { facts, section, type TextStyle } from "../../cli/style.js";
import { namedRows } from "../../cli/table.js";
import { printable } from "../../text/escape.js";
import { type CompareView, nameOf, type Result } from "./result.js";
import { errorRows, qualityRows, sideBySideRows } from "./tables.js";
import { comparisonFacts, decimalsFor, spelledLimit, type Terms } from "./wording.js";

function tableSection(title: string, rows: string[][], style: TextStyle): string {
  return section(`${title} (${style.units.system.short[0]})`, namedRows(rows, style.colors), style);
}

function resultText(result: Result, terms: Terms, style: TextStyle): string {
  const { comparison, input, reference, ok } = result;
  const { span, referenceSpan, qualities } = comparison;
  const decimals = decimalsFor([result]);
  const limit = spelledLimit(result, terms);
  const summary = facts(
    [
      ["Span", span && spelledSpan(span)],
      ["Reference", referenceSpan && spelledSpan(referenceSpan)],
      ...comparisonFacts(result, terms),
      [ok ? "Passed" : "Failed", limit, ok ? "green" : "red"],
    ],
    style,
  );
  return [
    `${style.colors.bold(printable(nameOf(input)))} against ${printable(nameOf(reference))}\n${summary}`,
    tableSection("Error", errorRows(comparison, style.units, decimals), style),
    qualities.some(({ quality }) => quality !== null)
      ? tableSection("By fix quality", qualityRows(comparison, style.units, decimals), style)
      : "",
  ].join("");
}

export function textView(session: Session, terms: Terms): CompareView {
  const style = { units: terms.units, colors: session.colors };
  return {
    end(results) {
      const matched = results.filter(({ comparison }) => comparison.matched > 0);
      session.print(matched.map((result) => resultText(result, terms, style)).join("\n"));
      if (results.length < 2 || matched.length === 0) return;
      session.print(tableSection("Side by side", sideBySideRows(results, style.units, decimalsFor(results)), style));
    },
  };
}
