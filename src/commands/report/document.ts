// Puts the report's sections together.
import type { Assets } from "../../cli/html/assets.js";
import { html } from "../../cli/html/markup.js";
import { wholePage } from "../../cli/html/shell.js";
import type { TileValues } from "../../cli/html/tile-options.js";
import { chartsFrame, viewsRow } from "../../cli/html/views.js";
import type { Units } from "../../cli/units.js";
import type { ReadSettings } from "../../pipeline/types.js";
import type { Results } from "./analysis.js";
import { CHART_TITLES, chartsData } from "./charts-data.js";
import { instrumentChartsOf } from "./instruments-data.js";
import { mapData, markOf } from "./map-data.js";
import { clockSection } from "./sections/clock.js";
import { extremesSection } from "./sections/extremes.js";
import { findingsSection, type Locate } from "./sections/findings.js";
import { headline, titleOf } from "./sections/headline.js";
import { instrumentsFrame, readingsSection } from "./sections/instruments.js";
import { receiversSection } from "./sections/receivers.js";
import { satelliteSections } from "./sections/satellites.js";
import { scatterSection } from "./sections/scatter.js";
import { fixSection, sentencesSection, timingSection } from "./sections/tables.js";
import { tripsSection } from "./sections/trips.js";
import { vesselsSection } from "./sections/vessels.js";
import { mapSection } from "./sections/views.js";
import { ReportTimeline } from "./timeline.js";

export function reportPage(
  results: Results,
  settings: ReadSettings,
  units: Units,
  assets: Assets,
  tiles: TileValues = {},
): string {
  const { stats, checks } = results;
  const timeline = new ReportTimeline(results);
  const map = mapData(results, timeline, units, tiles);
  const charts = chartsData(results, timeline, units);
  const instruments = instrumentChartsOf(results, timeline, units);
  const locate: Locate = (finding) => {
    const mark = charts && markOf(finding, timeline);
    return mark && { seconds: mark.seconds };
  };
  const audits = [findingsSection(results, locate), clockSection(checks)];
  const isBrief = checks.validation.findings.length <= 1 && checks.clockEvents.length === 0;
  const speedRemark = results.hasStepSpeeds && html`<span>Speed is from fix to fix, with its jitter.</span>`;
  const content = [
    headline(results, settings, units, timeline.targetOf(stats.extremes.maxSpeed, CHART_TITLES.speedMps)),
    viewsRow(map && mapSection(map, results, units), [
      !!charts?.charts.length && chartsFrame(charts, timeline.axis, "Over time", speedRemark),
      instruments && instrumentsFrame(instruments.data, results),
    ]),
    html`<div class="row">${tripsSection(results, timeline, units)}${extremesSection(results, timeline, instruments, units)}</div>`,
    html`<div class="row">${readingsSection(stats, instruments, units)}${vesselsSection(results, timeline, units)}${receiversSection(results, units)}</div>`,
    scatterSection(results, units),
    satelliteSections(results),
    isBrief ? html`<div class="row">${audits}</div>` : audits,
    html`<div class="row">${fixSection(stats, timeline, units)}${sentencesSection(results)}${timingSection(stats)}</div>`,
  ];
  const data = { map, charts, instruments: instruments?.data ?? null };
  return wholePage(`${titleOf(stats)} · nmea report`, content, data, assets);
}
