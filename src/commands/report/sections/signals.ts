import type { Satellite } from "../../../analysis/stats/satellite.js";
import type { ConstellationStats, Stats } from "../../../analysis/stats/types.js";
import { type Content, card, html, type Markup, swatch, table } from "../../../cli/html/markup.js";
import { classOf, toneOf } from "./sky.js";

const USUAL_TOP_DB_HZ = 55;
const LABEL_HEIGHT = 16;
/** Bars shrink as they grow in number, so that together they stay about as tall as the sky plot. */
const SIZES = [
  { mostBars: 14, pitch: 32, height: 220 },
  { mostBars: 60, pitch: 20, height: 90 },
];
const SMALLEST = { pitch: 20, height: 44 };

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

function rows(system: ConstellationStats): Content[][] {
  return system.signals.map(({ signal, satellitesTracked, meanSnrDbHz, maxSnrDbHz }) => [
    swatch(toneOf(system), `${system.constellation} ${signal ?? ""}`),
    `${satellitesTracked} of ${system.satellites.length}`,
    meanSnrDbHz.toFixed(1),
    String(maxSnrDbHz),
  ]);
}

export function signalsSection(satellites: readonly Satellite[], { constellations }: Stats): Markup | null {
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
      ${table(["", "Tracked", "Mean", "Peak"], constellations.flatMap(rows))}
      <p class="aside">A bar is the mean C/N0 of one signal in dB-Hz, and its line reaches the peak.
      ${silent.length > 0 && `In view but never tracked: ${silent.join(", ")}.`}</p>`,
  );
}
