// Puts the report's sections together.
import type { Assets } from "../../cli/html/assets.js";
import { html } from "../../cli/html/markup.js";
import type { PageData } from "../../cli/html/page-data.js";
import { wholePage } from "../../cli/html/shell.js";
import type { TileValues } from "../../cli/html/tile-options.js";
import { TimeAxis } from "../../cli/html/time-axis.js";
import { chartsFrame, viewsRow } from "../../cli/html/views.js";
import type { Units } from "../../cli/units.js";
import type { ReadSettings } from "../../pipeline/types.js";
import type { Results } from "./analysis.js";
import { chartsData } from "./charts-data.js";
import { instrumentsData } from "./instruments-data.js";
import { mapData, markOf } from "./map-data.js";
import { clockSection } from "./sections/clock.js";
import { findingsSection, type Locate } from "./sections/findings.js";
import { headline, titleOf } from "./sections/headline.js";
import { instrumentCharts, readingsSection } from "./sections/instruments.js";
import { receiversSection } from "./sections/receivers.js";
import { satelliteSections } from "./sections/satellites.js";
import { scatterSection } from "./sections/scatter.js";
import { fixSection, sentencesSection } from "./sections/tables.js";
import { vesselsSection } from "./sections/vessels.js";
import { mapSection } from "./sections/views.js";

export function reportPage(
  results: Results,
  settings: ReadSettings,
  units: Units,
  assets: Assets,
  tiles: TileValues = {},
): string {
  const { stats, checks } = results;
  const axis = new TimeAxis(results.series);
  const data: PageData = {
    map: mapData(results, axis, units, tiles),
    charts: chartsData(results, axis, units),
    instruments: instrumentsData(results, axis, units),
  };
  const locate: Locate = (finding) => data.charts && (markOf(finding, results, axis)?.seconds ?? null);
  const audits = [findingsSection(checks, locate), clockSection(checks)];
  const isBrief = checks.validation.findings.length <= 1 && checks.clockEvents.length === 0;
  const speedRemark = results.hasStepSpeeds && html`<span>Speed is from fix to fix, with its jitter.</span>`;
  const content = [
    headline(results, settings, units),
    viewsRow(
      data.map && mapSection(data.map, results, units),
      data.charts && chartsFrame(data.charts, axis, "Over time", speedRemark),
    ),
    data.instruments ? instrumentCharts(data.instruments) : null,
    html`<div class="row">${readingsSection(stats, units)}${vesselsSection(results, units)}${receiversSection(results, units)}</div>`,
    scatterSection(results, units),
    satelliteSections(results),
    isBrief ? html`<div class="row">${audits}</div>` : audits,
    html`<div class="row">${fixSection(stats, units)}${sentencesSection(stats)}</div>`,
  ];
  return wholePage(`${titleOf(stats)} · nmea report`, content, data, assets);
}
