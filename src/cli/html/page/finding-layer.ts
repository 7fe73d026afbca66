// Findings on the map. Those that would crowd each other share a pin.
import { type LatLngTuple, type Map as LeafletMap, layerGroup, type Marker, type Point } from "leaflet";
import type { Mark } from "../page-data.js";
import { byId, element } from "./dom.js";
import { pin } from "./markers.js";

const MARKS_IN_A_TOOLTIP = 4;
const CLUSTER_PIXELS = 64;

function clustered(map: LeafletMap, marks: readonly Mark[]): Mark[][] {
  const clusters: { readonly at: Point; readonly marks: Mark[] }[] = [];
  // An error leads its cluster, so the pin stands at it.
  for (const mark of marks.toSorted((a, b) => a.severity.localeCompare(b.severity))) {
    const at = map.project([mark.lat, mark.lon]);
    const near = clusters.find((cluster) => cluster.at.distanceTo(at) < CLUSTER_PIXELS);
    if (near === undefined) clusters.push({ at, marks: [mark] });
    else near.marks.push(mark);
  }
  return clusters.map((cluster) => cluster.marks);
}

function findingPin(marks: readonly Mark[]): Marker {
  const rows = marks
    .slice(0, MARKS_IN_A_TOOLTIP)
    .map(({ rule, line, message }) => element("p", "", element("b", "", `${rule}, line ${line}`), message));
  if (marks.length > rows.length) rows.push(element("p", "", `and ${marks.length - rows.length} more`));
  const [{ lat, lon, severity }] = marks;
  const label = marks.length === 1 ? "!" : String(marks.length);
  return pin([lat, lon], `finding ${severity}`, severity === "error" ? 2000 : 1000, label).bindTooltip(
    element("div", "", ...rows),
  );
}

/** A click on a pin zooms in on its findings, or if they stand at one place, goes to the first. */
export function addFindings(
  map: LeafletMap,
  marks: readonly Mark[],
  fit: (places: LatLngTuple[]) => void,
  hold: (seconds: number) => void,
): void {
  const toggle = byId("show-findings");
  const layer = layerGroup().addTo(map);
  const open = (cluster: readonly Mark[]): void => {
    const [first] = cluster;
    if (cluster.every(({ lat, lon }) => lat === first.lat && lon === first.lon)) hold(first.seconds);
    else fit(cluster.map(({ lat, lon }) => [lat, lon]));
  };
  const draw = (): void => {
    layer.clearLayers();
    if (!toggle.matches(":checked")) return;
    for (const cluster of clustered(map, marks)) layer.addLayer(findingPin(cluster).on("click", () => open(cluster)));
  };
  toggle.addEventListener("change", draw);
  map.on("zoomend", draw);
  draw();
}
