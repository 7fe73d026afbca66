// The script of the page. It adds the map and the charts; all else is plain HTML and SVG.
import "leaflet/dist/leaflet.css";
import "uplot/dist/uPlot.min.css";
import "./styles/layout.css";
import "./styles/lists.css";
import "./styles/map.css";
import "./styles/plots.css";
import "./styles/print.css";
import type { PageData } from "../page-data.js";
import { showCharts } from "./charts.js";
import { byId } from "./dom.js";
import { followLinks } from "./links.js";
import { showMap } from "./map.js";
import { PageView } from "./page-view.js";
import { preparePrinting } from "./print.js";

const { map, charts, instruments }: PageData = JSON.parse(byId("data").textContent);
const view = charts && new PageView(charts);
const instrumentView = instruments?.rows ? new PageView(instruments.rows) : view;

if (view !== null && charts?.charts.length)
  showCharts(map?.marks ?? [], view, { charts: charts.charts, idPrefix: "", isTiled: false, isByLine: false });
if (instruments && instrumentView !== null) {
  const isByLine = instruments.axis === "lines";
  showCharts([], instrumentView, { charts: instruments.charts, idPrefix: "instrument-", isTiled: true, isByLine });
}
const showVessel = map === null ? () => {} : showMap(map, view);
followLinks((holder) => (holder?.id === "instrument-charts" ? instrumentView : view), showVessel);
preparePrinting();
