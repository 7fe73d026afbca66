import type { Offset } from "../../../analysis/stats/accuracy.js";
import type { Accuracy } from "../../../analysis/stats/types.js";
import { card, html, type Markup, swatch, table } from "../../../cli/html/markup.js";
import { decimalsOf, multiples, roundStep } from "../../../cli/html/steps.js";
import { errorDecimals, holdsOnePosition } from "../../../cli/stats-wording.js";
import type { Units } from "../../../cli/units.js";
import { fixCount, grouped } from "../../../text/words.js";
import type { Report } from "../analysis.js";

const HALF_SIDE = 180;
/** A wild fix must not shrink the circles to a dot. */
const MOST_CEP95_RADII = 3;
const FEW_DOTS = 200;
const LEAST_REACH_METERS = 0.005;

function grid(reachMeters: number, units: Units): Markup[] {
  const reach = reachMeters / units.system.short[1];
  const step = roundStep(reach / 4);
  return multiples(step, -reach, reach).map((value) => {
    const at = (value / reach) * HALF_SIDE;
    const label = value.toFixed(decimalsOf(step));
    return html`<path class="grid" d="M${at} -${HALF_SIDE}V${HALF_SIDE}M-${HALF_SIDE} ${at}H${HALF_SIDE}"/>
      <text x="${at}" y="${HALF_SIDE + 11}">${label}</text><text x="${-HALF_SIDE - 19}" y="${-at}">${label}</text>`;
  });
}

function plot(accuracy: Accuracy, { offsets, stats, units }: Report): Markup {
  const { cep50Meters, cep95Meters, about } = accuracy;
  const extent = ([east, north]: Offset): number => Math.max(Math.abs(east), Math.abs(north));
  const widest = Math.min(Math.max(cep95Meters, ...offsets.map(extent)), MOST_CEP95_RADII * cep95Meters);
  const reach = 1.1 * Math.max(widest, LEAST_REACH_METERS);
  const scale = HALF_SIDE / reach;
  const inside = offsets.filter((offset) => extent(offset) <= reach);
  const dots = inside.map(([east, north]) => html`M${east * scale} ${-north * scale}h0`);
  return html`<svg class="round" viewBox="-220 -190 410 395" role="img" aria-label="The fixes about their ${about}">
      <rect class="disc" x="-${HALF_SIDE}" y="-${HALF_SIDE}" width="${2 * HALF_SIDE}" height="${2 * HALF_SIDE}"/>
      ${grid(reach, units)}
      <circle class="ring second" r="${cep50Meters * scale}"/><circle class="ring warning" r="${cep95Meters * scale}"/>
      <path class="dots" stroke-width="${dots.length > FEW_DOTS ? 2.5 : 5}" d="${dots}"/><path class="whisker" d="M-6 0H6M0 -6V6"/></svg>
    <div class="keys">${swatch("second", "CEP50")}${swatch("warning", "CEP95")}<span>
      East and north of the ${about}, in ${units.system.short[0]}.
      ${offsets.length < stats.fixes && `A sample of ${fixCount(offsets.length)}.`}
      ${inside.length < offsets.length && `${grouped(offsets.length - inside.length)} beyond the edge.`}</span></div>`;
}

function figures(accuracy: Accuracy, fixes: number, units: Units): Markup {
  const decimals = errorDecimals(accuracy);
  const length = (meters: number | null): string => (meters === null ? "" : units.length(meters, decimals));
  const place = (name: string, at: Accuracy["reference"]): string[][] =>
    at === null ? [] : [[name, at.lat.toFixed(decimals + 5), at.lon.toFixed(decimals + 5), length(at.altitudeMeters)]];
  const axes = [accuracy.east, accuracy.north, accuracy.up];
  const bias = ["Bias", ...axes.map((axis) => length(axis?.biasMeters ?? null))];
  const deviation = ["Deviation", ...axes.map((axis) => length(axis?.deviationMeters ?? null))];
  const radii = ["Radius", ...[accuracy.cep50Meters, accuracy.cep95Meters, accuracy.twoDrmsMeters].map(length)];
  return html`${table(["", "CEP50", "CEP95", "2DRMS"], [radii])}
    ${table(["", "East", "North", "Up"], accuracy.reference === null ? [deviation] : [bias, deviation])}
    ${table(["", "Latitude", "Longitude", "Altitude"], [...place("Mean", accuracy.mean), ...place("Reference", accuracy.reference)])}
    <p class="aside">The circles hold 50% and 95% of the fixes; 2DRMS is twice their root mean square distance.
    ${accuracy.sampledFixes < fixes && `The circles come from a sample of ${fixCount(accuracy.sampledFixes)}.`}
    ${accuracy.reference === null && html`This tells precision. For accuracy, give the true position with <code>--reference</code>.`}</p>`;
}

export function scatterSection(report: Report): Markup | null {
  const { accuracy, fixes } = report.stats;
  if (accuracy === null || holdsOnePosition(accuracy)) return null;
  return card(
    "scatter",
    accuracy.about === "mean" ? "Scatter about the mean" : "Accuracy",
    html`<div class="row"><div>${plot(accuracy, report)}</div><div>${figures(accuracy, fixes, report.units)}</div></div>`,
  );
}
