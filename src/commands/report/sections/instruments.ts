import type { Stats } from "../../../analysis/stats/types.js";
import { card, html, type Markup, table } from "../../../cli/html/markup.js";
import type { InstrumentsData } from "../../../cli/html/page-data.js";
import { chartsCard } from "../../../cli/html/views.js";
import { readingRemarks, scaleOf, spelledSpread } from "../../../cli/quantities.js";
import { joined } from "../../../cli/style.js";
import type { Units } from "../../../cli/units.js";
import { byQuantity, QUANTITIES } from "../../../model/readings.js";
import { grouped } from "../../../text/words.js";

const AXIS_REMARKS = {
  track: "Times are UTC, from the epochs around each reading.",
  "own-times": "Times are the logger's stamps, or those of ZDA.",
  lines: "The log gives the readings no times, so they are drawn by line number.",
};

export function instrumentCharts({ axis, isPartial, isThinned }: InstrumentsData): Markup {
  const remarks = [
    AXIS_REMARKS[axis],
    isPartial && "Readings from before the first time or after the last are not drawn.",
    isThinned && "Thinned to highs and lows, and angles to their means.",
    "Drag to zoom.",
  ];
  return chartsCard("instruments", "Instruments", html`<span>${joined(remarks, " ")}</span>`);
}

export function readingsSection({ instruments }: Stats, units: Units): Markup | null {
  if (instruments === null) return null;
  const shown = byQuantity(instruments);
  const rows = shown.map(([quantity, figures]) => [
    html`<span title="From ${figures.sources.join(", ")}">${QUANTITIES[quantity].title}</span> <span class="aside">${scaleOf(quantity, units).unit}</span>`,
    ...spelledSpread(quantity, figures, units),
    grouped(figures.readings),
  ]);
  const remarks = readingRemarks(shown).join(" ");
  return card("readings", "Readings", [
    table(["", "Min", "Median", "Max", "Count"], rows),
    remarks !== "" && html`<p class="aside">${remarks}</p>`,
  ]);
}
