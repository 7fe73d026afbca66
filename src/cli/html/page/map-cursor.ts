// The cursor on the map.
import type { LatLngTuple, Map as LeafletMap, LeafletMouseEvent, Point } from "leaflet";
import { spelledPosition } from "../degrees.js";
import type { MapData, TrackData } from "../page-data.js";
import { indexAt, nearestIndex } from "../search.js";
import { byId } from "./dom.js";
import { pin } from "./markers.js";
import type { PageView } from "./page-view.js";

const REACH_PIXELS = 30;
const DECIMALS = 6;

/** The fix of the cursor's row, or for a moment that has no row, its place on the track. Null without a fix. */
function positionAt(
  { seconds, lat, lon, breaks }: TrackData,
  { rows, row }: PageView,
  time: number,
): LatLngTuple | null {
  if (row !== null) {
    const [north, east] = [rows.lat[row], rows.lon[row]];
    return north === null || east === null ? null : [north, east];
  }
  const from = indexAt(seconds, time);
  if (seconds[from] === time) return [lat[from], lon[from]];
  const share = (time - seconds[from]) / (seconds[from + 1] - seconds[from]);
  if (!(share > 0) || breaks.includes(from + 1)) return null;
  return [lat[from] + (lat[from + 1] - lat[from]) * share, lon[from] + (lon[from + 1] - lon[from]) * share];
}

/** The time of the nearest place on the track, if that is within reach of the pointer. */
function timeNear(pointer: Point, pixels: readonly Point[], { seconds, breaks }: TrackData): number | null {
  const isBreak = new Set(breaks);
  let [nearest, time]: [number, number | null] = [REACH_PIXELS, null];
  for (const [index, to] of pixels.entries()) {
    const start = index === 0 || isBreak.has(index) ? index : index - 1;
    const from = pixels[start];
    const [dx, dy, px, py] = [to.x - from.x, to.y - from.y, pointer.x - from.x, pointer.y - from.y];
    const share = Math.min(1, Math.max(0, (px * dx + py * dy) / (dx * dx + dy * dy) || 0));
    const distance = Math.hypot(px - dx * share, py - dy * share);
    if (distance >= nearest) continue;
    nearest = distance;
    time = seconds[start] + (seconds[index] - seconds[start]) * share;
  }
  return time;
}

export function addCursor(
  map: LeafletMap,
  { track, vessels }: MapData,
  places: readonly LatLngTuple[],
  view: PageView,
): void {
  const dot = pin([0, 0], "cursor", 3000);
  const readout = byId("position");
  const whose = vessels?.length ? "Own: " : "";
  view.cursor.follow((time) => {
    const at = time === null ? null : positionAt(track, view, time);
    if (at === null) dot.remove();
    else dot.setLatLng(at).addTo(map);
    const about = view.row === null && track.isThinned ? "about " : "";
    readout.textContent = at ? whose + about + spelledPosition(at[0], at[1], DECIMALS) : time === null ? "" : "no fix";
  });
  let pixels: Point[] | null = null;
  map.on("zoomend viewreset", () => {
    pixels = null;
  });
  const fixTimes = view.rows.seconds.filter((_, row) => view.rows.lat[row] !== null);
  const timeOf = ({ layerPoint }: LeafletMouseEvent): number | null => {
    pixels ??= places.map((place) => map.latLngToLayerPoint(place));
    const time = timeNear(layerPoint, pixels, track);
    return time === null ? null : fixTimes[nearestIndex(fixTimes, time)];
  };
  map.on({
    mousemove: (event) => view.point(timeOf(event)),
    mouseout: () => view.point(null),
    // A click beside the track only gives the map the wheel, so the cursor stays held.
    click: (event) => view.hold(timeOf(event) ?? (view.isHeld.value ? view.cursor.value : null)),
  });
}
