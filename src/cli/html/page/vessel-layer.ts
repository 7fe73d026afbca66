// AIS vessels: a thin line for each, and a mark where it was last heard.
import { circleMarker, type LatLngTuple, type Layer, type Map as LeafletMap, layerGroup, polyline } from "leaflet";
import type { VesselData } from "../page-data.js";
import { byId, color, element, onThemeChange } from "./dom.js";
import { pin } from "./markers.js";

const LABELLED_VESSELS = 8;
/** About 200 m, so that the map shows more than a moored vessel's jitter. */
const CONTEXT_DEGREES = 0.002;

/** Its line, then its mark. */
function layersOf({ name, detail, lines }: VesselData, isLabelled: boolean): Layer[] {
  const [last] = lines.flat().slice(-1);
  const tone = color("vessel");
  const tooltip = (): HTMLElement => element("div", "", element("b", "", name), detail);
  const mark = isLabelled
    ? pin(last, "vessel", -1000, name)
    : circleMarker(last, { radius: 3.5, color: color("card"), weight: 1, fillColor: tone, fillOpacity: 1 });
  return [
    polyline(lines, { color: tone, weight: 1.5, opacity: 0.75 }).bindTooltip(tooltip, { sticky: true }),
    mark.bindTooltip(tooltip, { direction: "top", offset: [0, -6] }),
  ];
}

/** Returns a function that brings one of them into view, and names it. */
export function addVessels(
  map: LeafletMap,
  vessels: readonly VesselData[],
  fit: (places: LatLngTuple[]) => void,
  onToggle: (isShown: boolean) => void,
): (index: number) => void {
  const toggle = byId("show-vessels");
  const group = layerGroup().addTo(map);
  let layers: Layer[][] = [];
  const paint = (): void => {
    group.clearLayers();
    const shown = toggle.matches(":checked") ? vessels : [];
    layers = shown.map((vessel) => layersOf(vessel, vessels.length <= LABELLED_VESSELS));
    for (const layer of layers.flat()) group.addLayer(layer);
  };
  toggle.addEventListener("change", () => {
    paint();
    onToggle(toggle.matches(":checked"));
  });
  onThemeChange(paint);
  paint();
  return (index) => {
    Object.assign(toggle, { checked: true });
    paint();
    const places = vessels[index].lines.flat();
    const [lat, lon] = places[places.length - 1];
    // Its mark goes in the middle, where its tooltip has room.
    const mirrored = places.map(([north, east]): LatLngTuple => [2 * lat - north, 2 * lon - east]);
    fit([...places, ...mirrored, [lat - CONTEXT_DEGREES, lon], [lat + CONTEXT_DEGREES, lon]]);
    layers[index][1].openTooltip();
  };
}
