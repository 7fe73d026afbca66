// The frames that the page's script fills with the map and the charts.
import { joined } from "../style.js";
import { type Content, html, type Markup, swatch } from "./markup.js";
import type { ChartsData, MapData } from "./page-data.js";
import type { TimeAxis } from "./time-axis.js";

export function viewsRow(map: Content, charts: Content): Markup {
  return html`<noscript><p class="notice note">The map and the charts need JavaScript.</p></noscript>
    <div class="row" id="views">${map}<div id="chart-cards">${charts}</div></div>`;
}

/** Lets the reader colour the track by fix quality, or by its `values`. */
export function colourings(valueName: string, isByValue: boolean): Markup {
  const choice = (value: string, label: string, isChosen: boolean): Markup =>
    html`<label><input type="radio" name="colouring" value="${value}" ${isChosen && "checked"}>${label}</label>`;
  return html`${choice("quality", "Fix quality", !isByValue)}${choice("value", valueName, isByValue)}`;
}

/** @param remarks They say what is not drawn. */
export function mapFrame(
  data: MapData,
  title: string,
  controls: Content,
  remarks: readonly (string | false)[],
): Markup {
  const remark = joined(remarks, " ");
  const { baseMap, vessels = [] } = data;
  const severities = new Set(data.marks.map(({ severity }) => severity));
  const toggle =
    baseMap &&
    html`<label title="Loads tiles from ${baseMap.name}, which learns the area that you look at">
      <input type="checkbox" id="base-map" autocomplete="off">Base map (online)</label>`;
  const layerToggle = (id: string, label: string): Markup =>
    html`<label><input type="checkbox" id="show-${id}" autocomplete="off" checked>${label}</label>`;
  const layers = [
    data.marks.length > 0 && layerToggle("findings", "Findings"),
    vessels.length > 0 && layerToggle("vessels", "Vessels"),
  ];
  const failure =
    baseMap &&
    html`<p class="notice warning" id="base-map-failure" hidden>${baseMap.name} did not answer. The base map needs a connection.</p>`;
  return html`<section class="card" id="track">
    <div class="bar"><h2>${title}</h2><div class="controls">${controls}${layers}${toggle}</div></div>
    <div id="map"><output id="position"></output></div>
    ${failure}
    <div class="keys"><span id="track-keys"></span>
      ${data.otherTracks.map(({ tone, label }) => swatch(tone, label))}
      ${vessels.length > 0 && swatch("vessel dot", "AIS vessel, where last heard")}
      ${data.track.dotted.length > 0 && swatch("dotted", "no fix or no data")}
      ${data.waypoints.length + data.routes.length > 0 && swatch("third", "waypoint or route")}
      ${[...severities].sort().map((severity) => swatch(`${severity} dot`, severity))}</div>
    ${remark !== "" && html`<p class="aside">${remark}</p>`}
  </section>`;
}

const CHART_CARDS = {
  time: { idPrefix: "", classes: "charts", label: "Charts over time" },
  instruments: { idPrefix: "instrument-", classes: "charts tiled", label: "Charts of the instruments" },
};

export const THINNED = "Thinned to the moments with highs and lows.";

const ZOOM_BUTTONS = [
  ["earlier", "Earlier", "‹"],
  ["later", "Later", "›"],
  ["out", "Zoom the charts out", "−"],
  ["in", "Zoom the charts in", "+"],
  ["all", "Show all", "Show all"],
];

export function chartsCard(id: keyof typeof CHART_CARDS, title: string, keys: Content): Markup {
  const { idPrefix, classes, label } = CHART_CARDS[id];
  const buttons = ZOOM_BUTTONS.map(
    ([action, name, text]) =>
      html`<button type="button" data-zoom="${action}" aria-label="${name}" title="${name}">${text}</button>`,
  );
  return html`<section class="card" id="${id}">
    <div class="bar chart-bar"><h2>${title}</h2><div class="controls">${buttons}</div>
      <output class="moment" id="${idPrefix}moment"></output>
      <button type="button" class="release" hidden>Release cursor</button></div>
    <div class="${classes}" id="${idPrefix}charts" tabindex="0" role="group" aria-label="${label}" aria-describedby="${idPrefix}hint"></div>
    <div class="keys">${keys}</div>
    <p class="aside hint" id="${idPrefix}hint"><span class="mouse">Click to hold, drag to zoom.</span>
      <span class="touch">Tap to hold the cursor. Pinch to zoom.</span>
      <span class="keyboard">Keys: ← → move, + − zoom, 0 all, Esc release.</span></p>
  </section>`;
}

export function chartsFrame(data: ChartsData, { shortensGaps }: TimeAxis, title: string, keys: Content = null): Markup {
  const has = (wanted: string): boolean => data.shades.some(([, , tone]) => tone === wanted);
  const allKeys = html`${keys}
    ${has("outage") && swatch("outage", "no fix")}
    ${has("gap") && swatch("gap", shortensGaps ? "no data (long gaps shortened)" : "no data")}
    <span>Times are UTC. ${data.isThinned && THINNED}</span>`;
  return chartsCard("time", title, allKeys);
}
