// The sky plot, and the bars of signal strength beside it.
import type { Satellite, SkyPoint } from "../../../analysis/stats/satellite.js";
import type { ConstellationStats, Stats } from "../../../analysis/stats/types.js";
import { type Content, card, cardRow, html, type Markup, notice, swatch, table } from "../../../cli/html/markup.js";
import { grouped } from "../../../text/words.js";
import type { Report } from "../analysis.js";
import { type PlotPoint, spread } from "../spread.js";

const HORIZON = 180;
const DOT_RADIUS = 14;
/** More would cover the plot. */
const MAX_DOTS = 60;
const USUAL_TOP_DB_HZ = 55;
const LABEL_HEIGHT = 16;
/** Bars shrink as they grow in number, so that together they stay about as tall as the sky plot. */
const SIZES = [
  { mostBars: 14, pitch: 32, height: 220 },
  { mostBars: 60, pitch: 20, height: 90 },
];
const SMALLEST = { pitch: 20, height: 44 };
/** More than are in orbit. A corrupt log can name thousands. */
const MAX_SATELLITES = 200;

function plotPointOf({ elevationDeg, azimuthDeg }: Omit<SkyPoint, "startsPass">): PlotPoint {
  const radius = HORIZON * (1 - Math.max(0, elevationDeg) / 90);
  const angle = (azimuthDeg * Math.PI) / 180;
  return [radius * Math.sin(angle), -radius * Math.cos(angle)];
}

function toneOf({ constellation }: Pick<Satellite, "constellation">): string {
  return constellation.toLowerCase();
}

function classOf(satellite: Satellite): string {
  return `satellite ${toneOf(satellite)}${satellite.wasUsed ? " used" : ""}`;
}

function trail(satellite: Satellite): Markup {
  const moves = satellite.trail.map((point, index) => {
    const [x, y] = plotPointOf(point);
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
    const radius = -plotPointOf({ elevationDeg, azimuthDeg: 0 })[1];
    return html`<circle class="grid" r="${radius}"/><text x="13" y="${-radius - 7}">${elevationDeg}&#176;</text>`;
  });
  const points = [..."NESW"].map((letter, index) => {
    const [x, y] = plotPointOf({ elevationDeg: 0, azimuthDeg: 90 * index });
    return html`<text x="${x * 1.1}" y="${y * 1.1}">${letter}</text>`;
  });
  return html`<circle class="disc" r="${HORIZON}"/>${spokes}${rings}${points}`;
}

function skySection(satellites: readonly Satellite[]): Markup | null {
  const shown = satellites.filter(({ trail }) => trail.length > 0);
  if (shown.length === 0) return null;
  const constellations = [...new Set(shown.map(({ constellation }) => constellation))];
  const unplaced = satellites.filter(({ trail }) => trail.length === 0).map(({ name }) => name);
  const dotted = shown.toSorted((a, b) => b.seenAt - a.seenAt).slice(0, MAX_DOTS);
  const places = spread(
    dotted.map((satellite) => plotPointOf(lastOf(satellite))),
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

interface Size {
  /** From one bar to the next, for a satellite with one signal. */
  readonly pitch: number;
  readonly height: number;
  readonly topDbHz: number;
}

/** One small drawing for each satellite, so that they wrap like words on any screen. */
function bars(satellite: Satellite, size: Size): Markup | null {
  const tracked = satellite.signals.filter(({ count }) => count > 0);
  if (tracked.length === 0) return null;
  const pitch = tracked.length === 1 ? size.pitch : size.pitch * 0.75;
  const width = tracked.length * pitch + 7;
  const baseline = size.height + LABEL_HEIGHT;
  const drawn = tracked.map(({ name, meanSnrDbHz, maxSnrDbHz }, index) => {
    const mean = meanSnrDbHz ?? 0;
    const x = 3.5 + (index + 0.5) * pitch;
    const [top, peak] = [mean, maxSnrDbHz].map((value) => baseline - (value * size.height) / size.topDbHz);
    const title = `${[satellite.name, name].join(" ").trim()}: mean ${mean.toFixed(1)}, peak ${maxSnrDbHz} dB-Hz`;
    return html`<g><title>${title}</title>
      <rect x="${x - pitch / 2 + 1.5}" y="${top}" width="${pitch - 3}" height="${baseline - top}" rx="2"/>
      <path class="whisker" d="M${x} ${top}V${peak}m-3 0h6"/>
      <text x="${x}" y="${peak - 7}">${mean.toFixed(0)}</text></g>`;
  });
  return html`<svg class="${classOf(satellite)}" width="${width}" height="${baseline + LABEL_HEIGHT}">
    ${drawn}<text x="${width / 2}" y="${baseline + 9}">${satellite.name}</text></svg>`;
}

function signalRows(system: ConstellationStats): Content[][] {
  return system.signals.map(({ signal, satellitesTracked, meanSnrDbHz, maxSnrDbHz }) => [
    swatch(toneOf(system), `${system.constellation} ${signal ?? ""}`),
    `${satellitesTracked} of ${system.satellites.length}`,
    meanSnrDbHz.toFixed(1),
    String(maxSnrDbHz),
  ]);
}

function signalsSection(satellites: readonly Satellite[], { constellations }: Stats): Markup | null {
  const signals = constellations.flatMap((system) => system.signals);
  if (signals.length === 0) return null;
  const count = signals.reduce((total, { satellitesTracked }) => total + satellitesTracked, 0);
  const topDbHz = Math.max(USUAL_TOP_DB_HZ, ...signals.map(({ maxSnrDbHz }) => maxSnrDbHz));
  const size = { ...(SIZES.find(({ mostBars }) => count <= mostBars) ?? SMALLEST), topDbHz };
  const silent = satellites.filter(({ signals }) => signals.every(({ count }) => count === 0)).map(({ name }) => name);
  return card(
    "signals",
    "Signal strength",
    html`<div class="bars">${satellites.map((satellite) => bars(satellite, size))}</div>
      <div class="keys">${swatch("unstated", "used in a fix")}${swatch("unstated hollow", "no GSA or NAV-SAT lists it as used")}</div>
      ${table(["", "Tracked", "Mean", "Peak"], constellations.flatMap(signalRows))}
      <p class="aside">A bar is the mean C/N0 of one signal in dB-Hz, and its line reaches the peak.
      ${silent.length > 0 && `In view but never tracked: ${silent.join(", ")}.`}</p>`,
  );
}

function reportsOf({ signals }: Satellite): number {
  return signals.reduce((total, { count }) => total + count, 0);
}

export function satelliteSections({ satellites, stats }: Report): Markup {
  const best = new Set(satellites.toSorted((a, b) => reportsOf(b) - reportsOf(a)).slice(0, MAX_SATELLITES));
  const shown = satellites.filter((satellite) => best.has(satellite));
  const remark = `The log names ${grouped(satellites.length)} satellites; the ${shown.length} most often tracked are drawn.`;
  return html`${shown.length < satellites.length && notice("warning", remark)}
    ${cardRow(skySection(shown), signalsSection(shown, stats))}`;
}
