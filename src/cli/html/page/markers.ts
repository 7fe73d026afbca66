// What stands on the map beside the track. Leaflet takes a string as HTML, so every label is passed as an element.
import { divIcon, type LatLngTuple, type Layer, type Map as LeafletMap, type Marker, marker, polyline } from "leaflet";
import type { MapData, TrackData } from "../page-data.js";
import { element } from "./dom.js";

const PIN_PIXELS = 14;
const EDGE_PIXELS = 4;
const LABELLED_WAYPOINTS = 20;

export function pin(at: LatLngTuple, kind: string, zIndexOffset: number, label?: string): Marker {
  const html = label === undefined ? "" : element("span", "", label);
  const icon = divIcon({ className: `pin ${kind}`, iconSize: [PIN_PIXELS, PIN_PIXELS], html });
  return marker(at, { icon, zIndexOffset, keyboard: false, interactive: kind !== "cursor" });
}

/** Each label goes on the side that the track does not, and where the ends meet, on opposite sides. */
function ends({ lat, lon, isStanding }: TrackData): Layer[] {
  const last = lat.length - 1;
  if (last < 0) return [];
  // A line without length draws nothing.
  if (lat.every((north) => north === lat[0]) && lon.every((east) => east === lon[0]))
    return [pin([lat[0], lon[0]], "start", 600, last === 0 ? "The only fix" : "Every fix")];
  if (isStanding) return [];
  const near = (Math.max(...lat) - Math.min(...lat)) / 100;
  const isBelow = (end: number, way: readonly number[]): boolean =>
    (way.find((next) => Math.abs(next - lat[end]) > near) ?? lat[end]) > lat[end];
  const isStartBelow = isBelow(0, lat);
  const isEndBelow = Math.abs(lat[last] - lat[0]) < 5 * near ? !isStartBelow : isBelow(last, lat.toReversed());
  return [
    pin([lat[0], lon[0]], isStartBelow ? "start below" : "start", 600, "Start"),
    pin([lat[last], lon[last]], isEndBelow ? "end below" : "end", 500, "End"),
  ];
}

/** Shifts the label of a pin near the map's edge, so that it is not cut, and hides that of a pin beyond it. */
export function keepLabelsInside(map: LeafletMap): void {
  const frame = map.getContainer();
  map.on("moveend", () => {
    const { left, right } = frame.getBoundingClientRect();
    for (const label of frame.querySelectorAll<HTMLElement>(".pin:not(.finding) span")) {
      const centre = (label.parentElement?.getBoundingClientRect().left ?? 0) + PIN_PIXELS / 2;
      const half = label.offsetWidth / 2 + EDGE_PIXELS;
      const shift = Math.max(0, left + half - centre) - Math.max(0, centre + half - right);
      label.style.marginLeft = `${shift}px`;
      label.style.visibility = centre < left || centre > right ? "hidden" : "";
    }
  });
}

export function markers({ track, waypoints, routes }: MapData): Layer[] {
  return [
    ...routes.map((points) => polyline(points, { color: "#8b6fd6", weight: 2, dashArray: "8 6", interactive: false })),
    ...waypoints.map(({ name, lat, lon }) =>
      waypoints.length <= LABELLED_WAYPOINTS
        ? pin([lat, lon], "waypoint", 0, name)
        : pin([lat, lon], "waypoint", 0).bindTooltip(element("div", "", name)),
    ),
    ...ends(track),
  ];
}
