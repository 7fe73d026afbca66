import type { Satellite, SkyPoint } from "../../../analysis/stats/satellite.js";
import { card, html, type Markup, swatch } from "../../../cli/html/markup.js";
import { type PlotPoint, spread } from "../spread.js";

const HORIZON = 180;
const DOT_RADIUS = 14;
/** More would cover the plot. */
const MAX_DOTS = 60;

function placed({ elevationDeg, azimuthDeg }: Omit<SkyPoint, "startsPass">): PlotPoint {
  const radius = HORIZON * (1 - Math.max(0, elevationDeg) / 90);
  const angle = (azimuthDeg * Math.PI) / 180;
  return [radius * Math.sin(angle), -radius * Math.cos(angle)];
}

export function toneOf({ constellation }: Pick<Satellite, "constellation">): string {
  return constellation.toLowerCase();
}

export function classOf(satellite: Satellite): string {
  return `satellite ${toneOf(satellite)}${satellite.wasUsed ? " used" : ""}`;
}

function trail(satellite: Satellite): Markup {
  const moves = satellite.trail.map((point, index) => {
    const [x, y] = placed(point);
    return html`${index === 0 || point.startsPass ? "M" : "L"}${x} ${y}`;
  });
  return html`<path class="trail ${toneOf(satellite)}" d="${moves}h0"><title>${satellite.name}</title></path>`;
}

function lastOf({ trail }: Satellite): SkyPoint {
  return trail[trail.length - 1];
}

function dot(satellite: Satellite, [x, y]: PlotPoint): Markup {
  const last = lastOf(satellite);
  const title = `${satellite.name}: elevation ${last.elevationDeg}°, azimuth ${last.azimuthDeg}°`;
  return html`<g class="${classOf(satellite)}" transform="translate(${x} ${y})">
    <title>${title}</title><circle r="${DOT_RADIUS}"/><text>${satellite.name}</text></g>`;
}

function grid(): Markup {
  const spokes = [0, 30, 60, 90, 120, 150].map(
    (angle) => html`<path class="grid" d="M0 -${HORIZON}V${HORIZON}" transform="rotate(${angle})"/>`,
  );
  const rings = [30, 60].map((elevationDeg) => {
    const radius = -placed({ elevationDeg, azimuthDeg: 0 })[1];
    return html`<circle class="grid" r="${radius}"/><text x="13" y="${-radius - 7}">${elevationDeg}&#176;</text>`;
  });
  const points = [..."NESW"].map((letter, index) => {
    const [x, y] = placed({ elevationDeg: 0, azimuthDeg: 90 * index });
    return html`<text x="${x * 1.1}" y="${y * 1.1}">${letter}</text>`;
  });
  return html`<circle class="disc" r="${HORIZON}"/>${spokes}${rings}${points}`;
}

export function skySection(satellites: readonly Satellite[]): Markup | null {
  const shown = satellites.filter(({ trail }) => trail.length > 0);
  if (shown.length === 0) return null;
  const constellations = [...new Set(shown.map(({ constellation }) => constellation))];
  const unplaced = satellites.filter(({ trail }) => trail.length === 0).map(({ name }) => name);
  const dotted = shown.toSorted((a, b) => b.seenAt - a.seenAt).slice(0, MAX_DOTS);
  const places = spread(
    dotted.map((satellite) => placed(lastOf(satellite))),
    2 * DOT_RADIUS,
  );
  return card(
    "sky",
    "Sky",
    html`<svg class="round" viewBox="-205 -205 410 410" role="img" aria-label="Where each satellite stood in the sky">
      ${grid()}${shown.map(trail)}${dotted.map((satellite, index) => dot(satellite, places[index]))}</svg>
      <div class="keys">${constellations.map((constellation) => swatch(toneOf({ constellation }), constellation))}</div>
      <p class="aside">Where each satellite was last reported, moved aside if it would hide another. ${shown.some(({ wasUsed }) => wasUsed) ? "Solid ones were used in a fix." : "No GSA lists any of them as used."}
      ${dotted.length < shown.length && `Only the ${dotted.length} seen last are named; lines trace them all.`}
      ${unplaced.length > 0 && `No position was given for ${unplaced.join(", ")}.`}</p>`,
  );
}
