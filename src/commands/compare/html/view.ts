// Puts the page together.
import { basename } from "node:path";
import { cardRow, extremesCard, swatch } from "../../../cli/html/markup.js";
import { type Assets, readAssets, wholePage } from "../../../cli/html/shell.js";
import { chartsFrame, viewsRow } from "../../../cli/html/views.js";
import type { Session } from "../../../cli/session.js";
import { type CompareView, nameOf, type Request, type Result, type SideName } from "../result.js";
import { decimalsFor } from "../wording.js";
import { chartTitle, timeChartsOf, worstErrors } from "./charts.js";
import { distributionSection } from "./distribution.js";
import { DrawnInput, type Page, TONES } from "./drawing.js";
import { mapData, mapSection } from "./map.js";
import { errorSections, headline, sideBySideSection, titleOf } from "./sections.js";

/** Without its folders, since a page gets passed on. */
function withoutFolders({ file, receiver }: SideName): SideName {
  return { file: basename(file), receiver };
}

function shareable(result: Result): Result {
  const [input, reference] = [result.input, result.reference].map(withoutFolders);
  const failure = result.failure?.replaceAll(result.reference.file, () => reference.file) ?? null;
  return { ...result, input, reference, failure };
}

function comparisonPage(page: Page, ok: boolean, isCutOff: boolean, assets: Assets): string {
  const { results, drawings, isAlone } = page;
  const timeCharts = drawings.length === 0 ? null : timeChartsOf(page);
  const map = timeCharts && mapData(page, timeCharts);
  const charts = timeCharts?.charts ?? null;
  const worst = timeCharts?.charts ? worstErrors(page, timeCharts) : [];
  const keys = !isAlone && drawings.map(({ tone, label }) => swatch(tone, label));
  const distribution = distributionSection(page);
  const content = [
    headline(page, ok, isCutOff, worst.find(({ target }) => target.chart === chartTitle(0))?.target ?? null),
    !isAlone && cardRow(sideBySideSection(page), distribution),
    viewsRow(
      map && mapSection(page, map),
      timeCharts && charts && chartsFrame(charts, timeCharts.axis, "Error over time", keys),
    ),
    extremesCard("Worst errors", worst),
    cardRow(isAlone && distribution, errorSections(page)),
  ];
  return wholePage(`${titleOf(results)} · nmea compare`, content, { map, charts }, assets);
}

export function htmlView(session: Session, request: Request): CompareView {
  const assets = readAssets();
  const followed: DrawnInput[] = [];
  return {
    follow(pairing, input) {
      if (followed.length === TONES.length) return undefined;
      followed.push(
        new DrawnInput(pairing, TONES[followed.length], nameOf(withoutFolders(input)), request.filters.hide),
      );
      return followed.at(-1);
    },
    end(all, ok) {
      if (all.every(({ comparison }) => comparison.matched === 0)) return;
      const results = all.map(shareable);
      const drawings = followed.filter(({ track }) => track.points.length > 0);
      const page = { ...request, results, drawings, isAlone: all.length === 1, decimals: decimalsFor(all) };
      session.print(comparisonPage(page, ok, session.outcome.lastFailure !== null, assets));
    },
  };
}
