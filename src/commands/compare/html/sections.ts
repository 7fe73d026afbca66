// The parts of the page that are plain text and tables.

import {
  card,
  type Figure,
  factList,
  figures,
  html,
  linkTo,
  type Markup,
  notice,
  pageHeader,
  table,
} from "../../../cli/html/markup.js";
import type { Target } from "../../../cli/html/page-data.js";
import { spelledSpan } from "../../../cli/stats-wording.js";
import { percent } from "../../../cli/units.js";
import { capitalized, fixCount, grouped } from "../../../text/words.js";
import { nameOf, type Result } from "../result.js";
import { errorRows, qualityRows, sideBySideRows } from "../tables.js";
import { comparisonFacts, hasLag, MEASURE_NAMES, spelledLag, spelledLimit, spelledSeconds } from "../wording.js";
import type { Page } from "./drawing.js";

export function titleOf(results: readonly Result[]): string {
  const [{ input, reference }] = results;
  const isShared = results.every((result) => result.reference.file === reference.file);
  return `${results.length === 1 ? nameOf(input) : `${results.length} logs`} against ${isShared ? nameOf(reference) : reference.receiver}`;
}

function verdict(page: Page, ok: boolean): Markup | null {
  const { results, isAlone, maxError, minCoverage } = page;
  if (maxError === undefined && minCoverage === undefined) return null;
  const passed = results.filter((result) => result.ok).length;
  const detail = isAlone ? spelledLimit(results[0], page) : `${passed} of ${results.length} keep the limits`;
  return html`<p class="verdict ${ok ? "pass" : "error"}"><b>${ok ? "Passed" : "Failed"}</b> ${detail}</p>`;
}

function mainFigures({ results: [{ comparison, lag }], units, decimals }: Page, worst: Target | null): Figure[] {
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

function tableOf(rows: string[][] | null): Markup | null {
  return rows && table(rows[0], rows.slice(1), true);
}

function noticesOf(result: Result, page: Page): string[] {
  if (result.failure !== null) return [result.failure];
  const lag = hasLag(result) && spelledLag(result, page);
  const limit = !page.isAlone && !result.ok && spelledLimit(result, page);
  return [...result.notices, ...result.warnings, lag, limit].flatMap((text) => text || []);
}

/** @param isCutOff An input was not read to its end. */
export function headline(page: Page, ok: boolean, isCutOff: boolean, worst: Target | null): Markup {
  const { results, isAlone } = page;
  const span = results[0].comparison[isAlone ? "span" : "referenceSpan"];
  const notices = results.flatMap((result) =>
    noticesOf(result, page).map((text) => (isAlone ? capitalized(text) : `${nameOf(result.input)}: ${text}`)),
  );
  if (isCutOff) notices.unshift("A log could not be read to its end, so the figures may leave fixes out");
  return html`${pageHeader(titleOf(results), span && spelledSpan(span), verdict(page, ok))}
    ${notices.map((text) => notice("warning", `${text}.`))}
    ${isAlone && figures(mainFigures(page, worst))}`;
}

export function sideBySideSection({ results, units, decimals }: Page): Markup {
  return card("inputs", `Side by side (${units.system.short[0]})`, tableOf(sideBySideRows(results, units, decimals)));
}

export function errorSections(page: Page): Markup[] {
  const { results, isAlone, units, decimals } = page;
  const matched = results.filter(({ comparison }) => comparison.matched > 0);
  return matched.map((result, index) =>
    card(`errors-${index + 1}`, `Error${isAlone ? "" : ` of ${nameOf(result.input)}`} (${units.system.short[0]})`, [
      tableOf(errorRows(result.comparison, units, decimals)),
      tableOf(qualityRows(result.comparison, units, decimals)),
      factList(comparisonFacts(result, page)),
    ]),
  );
}
