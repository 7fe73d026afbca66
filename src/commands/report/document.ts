// Puts the report's sections together.
import { cardRow } from "../../cli/html/markup.js";
import { type Assets, wholePage } from "../../cli/html/shell.js";
import type { TileValues } from "../../cli/html/tile-options.js";
import { viewsRow } from "../../cli/html/views.js";
import type { Report } from "./analysis.js";
import { chartsData, chartsSection } from "./sections/charts.js";
import { checkSections } from "./sections/checks.js";
import { extremesSection } from "./sections/extremes.js";
import { headline, titleOf } from "./sections/headline.js";
import { instrumentChartsOf, instrumentsSection, readingsSection } from "./sections/instruments.js";
import { mapData, mapSection } from "./sections/map.js";
import { satelliteSections } from "./sections/satellites.js";
import { scatterSection } from "./sections/scatter.js";
import * as tables from "./sections/tables.js";

export function reportPage(report: Report, assets: Assets, tiles: TileValues = {}): string {
  const map = mapData(report, tiles);
  const charts = chartsData(report);
  const instruments = instrumentChartsOf(report);
  const content = [
    headline(report),
    viewsRow(map && mapSection(report, map), [
      charts && chartsSection(report, charts),
      instruments && instrumentsSection(report, instruments.data),
    ]),
    cardRow(tables.trips(report), extremesSection(report, instruments)),
    cardRow(readingsSection(report, instruments), tables.vessels(report), tables.receivers(report)),
    scatterSection(report),
    satelliteSections(report),
    checkSections(report),
    cardRow(tables.fix(report), tables.sentences(report), tables.timing(report)),
  ];
  const data = { map, charts, instruments: instruments?.data ?? null };
  return wholePage(`${titleOf(report.stats)} · nmea report`, content, data, assets);
}
