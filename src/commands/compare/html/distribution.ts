// The cumulative distribution of the errors, as SVG.
import { MEASURES } from "../../../analysis/comparison/types.js";
import { card, html, type Markup, swatch } from "../../../cli/html/markup.js";
import { decimalsOf, multiples, roundStep } from "../../../cli/html/steps.js";
import { nameOf } from "../result.js";
import { MEASURE_NAMES } from "../wording.js";
import { type Page, TONES } from "./drawing.js";

const [WIDTH, HEIGHT] = [480, 300];
const STEPS = 400;
const GRID_PERCENTS = [0, 25, 50, 68, 95, 100];
/** A wild fix must not push the whole curve against the axis. */
const REACH_PERCENT = 99;
const MOST_P95S = 3;
const LEAST_REACH_METERS = 0.005;

/** Of one input, a curve for each measure. Of several, the horizontal one of each. */
function curvesOf({ results, isAlone }: Page) {
  const shown = isAlone
    ? MEASURES.map((measure) => [MEASURE_NAMES[measure].toLowerCase(), results[0].errors[measure]] as const)
    : results.slice(0, TONES.length).map(({ input, errors }) => [nameOf(input), errors.horizontalMeters] as const);
  return shown
    .map(([label, { sizes }], index) => ({ label, tone: TONES[index], errors: sizes }))
    .filter(({ errors }) => errors.count > 0);
}

export function distributionSection(page: Page): Markup {
  const curves = curvesOf(page);
  const [unit, size] = page.units.system.short;
  const widest = curves.map(({ errors }) =>
    Math.min(errors.percentile(REACH_PERCENT), MOST_P95S * errors.percentile(95)),
  );
  const reach = (1.1 * Math.max(LEAST_REACH_METERS, ...widest)) / size;
  const step = roundStep(reach / 8);
  const x = (value: number): number => (value / reach) * WIDTH;
  const y = (percent: number): number => HEIGHT * (1 - percent / 100);
  const columns = multiples(step, 0, reach).map(
    (value) =>
      html`<path class="grid" d="M${x(value)} 0V${HEIGHT}"/><text x="${x(value)}" y="${HEIGHT + 14}">${value.toFixed(decimalsOf(step))}</text>`,
  );
  const rows = GRID_PERCENTS.map(
    (percent) =>
      html`<path class="grid" d="M0 ${y(percent)}H${WIDTH}"/><text x="-26" y="${y(percent)}">${percent}%</text>`,
  );
  const lines = curves.map(({ tone, errors }) => {
    const percents = Array.from({ length: STEPS }, (_, index) => (100 * (index + 1)) / STEPS);
    const stairs = percents.flatMap((percent) => {
      const value = errors.percentile(percent) / size;
      return value > reach ? [] : html`H${x(value)}V${y(percent)}`;
    });
    return html`<path class="ring ${tone}" d="M0 ${HEIGHT}${stairs}H${WIDTH}"/>`;
  });
  return card(
    "distribution",
    `Cumulative distribution${page.isAlone ? "" : " of the horizontal error"}`,
    html`<svg viewBox="-52 -10 ${WIDTH + 70} ${HEIGHT + 34}" role="img" aria-label="The share of fixes within each error">${columns}${rows}${lines}</svg>
      <div class="keys">${curves.map(({ tone, label }) => swatch(tone, label))}<span>The share of fixes within an error, in ${unit}.</span></div>`,
  );
}
