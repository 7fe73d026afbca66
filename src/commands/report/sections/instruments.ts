import type { Stats } from "../../../analysis/stats/types.js";
import { card, html, linkTo, type Markup, table } from "../../../cli/html/markup.js";
import type { InstrumentsData } from "../../../cli/html/page-data.js";
import { chartsCard, THINNED } from "../../../cli/html/views.js";
import { readingRemarks, scaleOf, spelledSpread } from "../../../cli/quantities.js";
import { joined } from "../../../cli/style.js";
import type { Units } from "../../../cli/units.js";
import { byQuantity, QUANTITIES } from "../../../model/readings.js";
import { grouped } from "../../../text/words.js";
import type { Results } from "../analysis.js";
import type { InstrumentCharts } from "../instruments-data.js";

const AXIS_REMARKS = {
  track: "A reading has the time and place of its epoch.",
  "own-times": "Times are the logger's stamps, or those of ZDA.",
  lines: "The log gives the readings no times, so they are drawn by line number.",
};

export function instrumentsFrame({ axis, isPartial, rows }: InstrumentsData, results: Results): Markup {
  const remarks = [
    AXIS_REMARKS[axis],
    isPartial && "Readings from before the first time or after the last are not drawn.",
    (rows ?? results).isThinned && THINNED,
  ];
  return chartsCard("instruments", "Instruments", html`<span>${joined(remarks, " ")}</span>`);
}

export function readingsSection({ instruments }: Stats, charts: InstrumentCharts | null, units: Units): Markup | null {
  if (instruments === null) return null;
  const shown = byQuantity(instruments);
  const rows = shown.map(([quantity, figures]) => {
    const [min, median, max] = spelledSpread(quantity, figures, units);
    const linked = (end: "min" | "max", text: string) =>
      linkTo(figures[`${end}At`] && (charts?.targetOf(quantity, end) ?? null), text);
    return [
      html`<span title="From ${figures.sources.join(", ")}">${QUANTITIES[quantity].title}</span> <span class="aside">${scaleOf(quantity, units).unit}</span>`,
      linked("min", min),
      median,
      linked("max", max),
      grouped(figures.readings),
    ];
  });
  const remarks = readingRemarks(shown, units).join(" ");
  return card("readings", "Readings", [
    table(["", "Min", "Median", "Max", "Count"], rows),
    remarks !== "" && html`<p class="aside">${remarks}</p>`,
  ]);
}
