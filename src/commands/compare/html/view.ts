// Puts the page together.

import { MEASURES } from "../../../analysis/comparison/types.js";
import type { Area } from "../../../analysis/filters/area.js";
import { readAssets } from "../../../cli/html/assets.js";
import { extremesCard, html, type Markup, swatch } from "../../../cli/html/markup.js";
import { wholePage } from "../../../cli/html/shell.js";
import type { TileValues } from "../../../cli/html/tile-options.js";
import { chartsFrame, colourings, mapFrame, viewsRow } from "../../../cli/html/views.js";
import type { Session } from "../../../cli/session.js";
import { joined } from "../../../cli/style.js";
import type { Units } from "../../../cli/units.js";
import { fixCount } from "../../../text/words.js";
import { type CompareView, nameOf, type Result } from "../result.js";
import { decimalsFor, MEASURE_NAMES, type Terms } from "../wording.js";
import { chartTitle, timeChartsOf } from "./charts-data.js";
import { distributionSection } from "./distribution.js";
import { DrawnInput } from "./drawing.js";
import { mapData } from "./map-data.js";
import { errorSection, headline, sideBySideSection, titleOf, withoutFolders } from "./sections.js";
import { worstErrors } from "./worst.js";

/** One for each input that is drawn, or for each measure of a single input. */
const TONES = ["accent", "estimated", "second", "third", "rtk-float", "simulated"];

function mapRemark(drawings: readonly DrawnInput[], inputs: number, units: Units): string {
  const errorMeters = Math.max(
    ...drawings.flatMap(({ track, referenceTrack }) => [track.errorMeters, referenceTrack?.errorMeters ?? 0]),
  );
  const leftOut = drawings.reduce((sum, drawing) => sum + drawing.leftOut, 0);
  return joined(
    [
      "Only matched fixes are drawn.",
      inputs > TONES.length && `Only the first ${TONES.length} inputs are drawn.`,
      errorMeters > 0 && `The lines are thinned, to within ${units.length(Math.ceil(errorMeters * 10) / 10)}.`,
      leftOut > 0 && `Counted but not drawn: ${fixCount(leftOut)} whose time is missing, repeats or steps back.`,
    ],
    " ",
  );
}

function distributionOf(results: readonly Result[], units: Units): Markup {
  const isAlone = results.length === 1;
  const shown = isAlone
    ? MEASURES.map((measure) => [MEASURE_NAMES[measure].toLowerCase(), results[0].errors[measure]] as const)
    : results.slice(0, TONES.length).map(({ input, errors }) => [nameOf(input), errors.horizontalMeters] as const);
  const curves = shown
    .map(([label, { sizes }], index) => ({ label, tone: TONES[index], errors: sizes }))
    .filter(({ errors }) => errors.count > 0);
  return distributionSection(`Cumulative distribution${isAlone ? "" : " of the horizontal error"}`, curves, units);
}

export function htmlView(session: Session, terms: Terms, tiles: TileValues, hide?: Area): CompareView {
  const assets = readAssets();
  const { units } = terms;
  const followed: DrawnInput[] = [];
  return {
    follow(pairing, input) {
      if (followed.length === TONES.length) return undefined;
      followed.push(new DrawnInput(pairing, TONES[followed.length], nameOf(withoutFolders(input))));
      return followed.at(-1);
    },
    end(all, ok) {
      const results = all.map((result) => ({
        ...result,
        input: withoutFolders(result.input),
        reference: withoutFolders(result.reference),
      }));
      const matched = results.filter(({ comparison }) => comparison.matched > 0);
      if (matched.length === 0) return;
      const isAlone = results.length === 1;
      const decimals = decimalsFor(results);
      const drawings = followed.filter(({ track }) => track.points.length > 0);
      if (hide !== undefined) {
        for (const track of drawings.flatMap((drawing) => [drawing.track, drawing.referenceTrack]))
          track?.breakAt(hide);
      }
      const timeCharts = drawings.length === 0 ? null : timeChartsOf(drawings, units, decimals);
      const map = timeCharts && mapData(drawings, timeCharts, units, decimals, tiles);
      const charts = timeCharts?.charts ?? null;
      const controls = isAlone && colourings("Horizontal error", true);
      const keys = !isAlone && drawings.map(({ tone, label }) => swatch(tone, label));
      const distribution = distributionOf(results, units);
      const errors = matched.map((result, index) => errorSection(result, index, isAlone, terms, decimals));
      const worst = timeCharts?.charts
        ? worstErrors(drawings, timeCharts, (meters) => units.length(meters, decimals))
        : [];
      const content = [
        headline(
          results,
          ok,
          session.outcome.lastFailure,
          terms,
          decimals,
          worst.find(({ target }) => target.chart === chartTitle(0))?.target ?? null,
        ),
        !isAlone && html`<div class="row">${sideBySideSection(results, terms, decimals)}${distribution}</div>`,
        viewsRow(
          map && mapFrame(map, "Tracks", controls, mapRemark(drawings, results.length, units)),
          timeCharts && charts && chartsFrame(charts, timeCharts.axis, "Error over time", keys),
        ),
        extremesCard("Worst errors", worst),
        html`<div class="row">${isAlone && distribution}${errors}</div>`,
      ];
      session.print(wholePage(`${titleOf(results)} · nmea compare`, content, { map, charts }, assets));
    },
  };
}
