// The parts of the page that are plain text and tables.
import { basename } from "node:path";
import { card, type Figure, factList, figures, html, linkTo, type Markup, table } from "../../../cli/html/markup.js";
import type { Target } from "../../../cli/html/page-data.js";
import { spelledSpan } from "../../../cli/stats-wording.js";
import { percent } from "../../../cli/units.js";
import { capitalized, fixCount, grouped } from "../../../text/words.js";
import { nameOf, type Result, type SideName } from "../result.js";
import { errorRows, qualityRows, sideBySideRows } from "../tables.js";
import {
  comparisonFacts,
  hasLag,
  MEASURE_NAMES,
  spelledLag,
  spelledLimit,
  spelledSeconds,
  type Terms,
} from "../wording.js";

/** Without its folders, since a page gets passed on. */
export function withoutFolders({ file, receiver }: SideName): SideName {
  return { file: basename(file), receiver };
}

export function titleOf(results: readonly Result[]): string {
  const [{ input, reference }] = results;
  const isShared = results.every((result) => result.reference.file === reference.file);
  return `${results.length === 1 ? nameOf(input) : `${results.length} logs`} against ${isShared ? nameOf(reference) : reference.receiver}`;
}

function verdict(results: readonly Result[], ok: boolean, terms: Terms): Markup | null {
  if (terms.maxErrorMeters === undefined && terms.minCoveragePercent === undefined) return null;
  const passed = results.filter((result) => result.ok).length;
  const detail =
    results.length === 1 ? spelledLimit(results[0], terms) : `${passed} of ${results.length} keep the limits`;
  return html`<p class="verdict ${ok ? "pass" : "error"}"><b>${ok ? "Passed" : "Failed"}</b> ${detail}</p>`;
}

function mainFigures({ comparison, lag }: Result, { units }: Terms, decimals: number, worst: Target | null): Figure[] {
  const { matched, unmatched, horizontalMeters, shiftSeconds, coveragePercent } = comparison;
  const length = (meters: number): string => units.length(meters, decimals);
  const others = (["verticalMeters", "crossTrackMeters", "alongTrackMeters"] as const).map((measure): Figure => {
    const errors = comparison[measure];
    return errors && [`${MEASURE_NAMES[measure]} p95`, length(errors.p95), `p50 ${length(errors.p50)}`];
  });
  const fixes = matched + unmatched;
  const shift = shiftSeconds === 0 ? "not removed" : `shifted by ${spelledSeconds(shiftSeconds)}`;
  return [
    horizontalMeters && ["Horizontal p50", length(horizontalMeters.p50), `rms ${length(horizontalMeters.rms)}`],
    horizontalMeters && [
      "Horizontal p95",
      length(horizontalMeters.p95),
      html`max ${linkTo(worst, length(horizontalMeters.max))}`,
    ],
    ...others,
    lag.kind === "found" && lag.isClear ? ["Lag", spelledSeconds(lag.seconds), shift] : null,
    ["Matched", percent((100 * matched) / fixes), `${grouped(matched)} of ${fixCount(fixes)}`],
    coveragePercent === null ? null : ["Coverage", percent(coveragePercent), "of the reference's span"],
  ];
}

function tableOf([head, ...rows]: string[][]): Markup | null {
  return table(head, rows, true);
}

/** @param failure Why an input was not read to its end. */
export function headline(
  results: readonly Result[],
  ok: boolean,
  failure: string | null,
  terms: Terms,
  decimals: number,
  worst: Target | null,
): Markup {
  const [first] = results;
  const isAlone = results.length === 1;
  const span = isAlone ? first.comparison.span : first.comparison.referenceSpan;
  const notices = results.flatMap((result) => {
    const said =
      result.failure !== null
        ? [result.failure]
        : [
            ...result.notices,
            ...result.warnings,
            ...(hasLag(result) ? [spelledLag(result, terms)] : []),
            ...(isAlone || result.ok ? [] : [spelledLimit(result, terms) ?? ""]),
          ];
    return said.map((text) => (isAlone ? capitalized(text) : `${nameOf(result.input)}: ${text}`));
  });
  if (failure !== null) notices.unshift("A log could not be read to its end, so the figures may leave fixes out");
  return html`<header>
      <div><h1>${titleOf(results)}</h1><p class="aside">${span && spelledSpan(span)}</p></div>
      ${verdict(results, ok, terms)}
    </header>
    ${notices.map((text) => html`<p class="notice warning">${text}.</p>`)}
    ${isAlone && figures(mainFigures(first, terms, decimals, worst))}`;
}

export function sideBySideSection(results: readonly Result[], { units }: Terms, decimals: number): Markup {
  return card("inputs", `Side by side (${units.system.short[0]})`, tableOf(sideBySideRows(results, units, decimals)));
}

export function errorSection(result: Result, index: number, isAlone: boolean, terms: Terms, decimals: number): Markup {
  const { comparison, input } = result;
  const { units } = terms;
  const hasQualities = comparison.qualities.some(({ quality }) => quality !== null);
  return card(`errors-${index + 1}`, `Error${isAlone ? "" : ` of ${nameOf(input)}`} (${units.system.short[0]})`, [
    tableOf(errorRows(comparison, units, decimals)),
    hasQualities && tableOf(qualityRows(comparison, units, decimals)),
    factList(comparisonFacts(result, terms)),
  ]);
}
