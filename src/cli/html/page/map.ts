import {
  canvas,
  control,
  map as createMap,
  type LatLngTuple,
  type LayerGroup,
  type Map as LeafletMap,
  type LeafletMouseEvent,
  latLngBounds,
  layerGroup,
  type Point,
  Projection,
  tileLayer,
} from "leaflet";
import type { BaseMap, MapData, TrackData, VesselData } from "../page-data.js";
import { indexAt } from "../search.js";
import { byId, onThemeChange } from "./dom.js";
import { addGraticule, spelledLat, spelledLon } from "./graticule.js";
import { markers, pin } from "./markers.js";
import { addScale } from "./scale.js";
import type { PageView } from "./shared.js";
import { byQuality, byValue, otherTrackLayer, trackLayer } from "./track-layer.js";
import { vesselLayer } from "./vessel-layer.js";

/** About a millimetre a pixel, for a standing RTK receiver. */
const MAX_ZOOM = 27;
const SINGLE_PLACE_ZOOM = 17;
const REACH_PIXELS = 30;

/** Null where the receiver had no fix. */
function positionAt({ seconds, lat, lon, breaks }: TrackData, time: number): LatLngTuple | null {
  const from = indexAt(seconds, time);
  if (seconds[from] === time) return [lat[from], lon[from]];
  const share = (time - seconds[from]) / (seconds[from + 1] - seconds[from]);
  if (!(share > 0) || breaks.includes(from + 1)) return null;
  return [lat[from] + (lat[from + 1] - lat[from]) * share, lon[from] + (lon[from + 1] - lon[from]) * share];
}

function fit(map: LeafletMap, places: LatLngTuple[]): void {
  if (places.length === 0) return;
  const bounds = latLngBounds(places);
  const maxZoom = bounds.getNorthEast().equals(bounds.getSouthWest()) ? SINGLE_PLACE_ZOOM : MAX_ZOOM;
  map.fitBounds(bounds, { padding: [64, 44], maxZoom, animate: false });
}

function addTracks(map: LeafletMap, { track, otherTracks }: MapData): void {
  const choices = [...document.querySelectorAll<HTMLInputElement>("input[name=colouring]")];
  let layer: LayerGroup | undefined;
  const paint = (): void => {
    const isByValue = choices.some(({ checked, value }) => checked && value === "value");
    const colouring = (isByValue ? byValue : byQuality)(track);
    layer?.remove();
    layer = layerGroup([...otherTracks.map(otherTrackLayer), trackLayer(track, colouring)]).addTo(map);
    byId("track-keys").replaceChildren(...colouring.keys);
  };
  for (const choice of choices) choice.addEventListener("change", paint);
  onThemeChange(paint);
  paint();
}

function addVessels(map: LeafletMap, vessels: readonly VesselData[], onToggle: (isShown: boolean) => void): void {
  const toggle = byId("show-vessels");
  let layer: LayerGroup | undefined;
  const paint = (): void => {
    layer?.remove();
    if (toggle.matches(":checked")) layer = vesselLayer(vessels).addTo(map);
  };
  toggle.addEventListener("change", () => {
    paint();
    onToggle(toggle.matches(":checked"));
  });
  onThemeChange(paint);
  paint();
}

function addBaseMap(map: LeafletMap, { url, credit, maxZoom }: BaseMap): void {
  const tiles = tileLayer(url, {
    attribution: credit.replace("{year}", String(new Date().getFullYear())),
    maxNativeZoom: maxZoom,
    maxZoom: maxZoom + 5,
  });
  const failure = byId("base-map-failure");
  tiles.on("tileerror tileload remove", ({ type }) => {
    failure.hidden = type !== "tileerror";
  });
  const toggle = byId("base-map");
  toggle.addEventListener("change", () => {
    if (!toggle.matches(":checked")) return void tiles.remove();
    // Closer in, the whole view would be a few pixels of one tile.
    map.setZoom(Math.min(map.getZoom(), maxZoom + 2), { animate: false });
    tiles.addTo(map);
  });
}

/** The time of the nearest place on the track, if that is within reach of the pointer. */
function timeNear(pointer: Point, pixels: readonly Point[], { seconds, breaks, isThinned }: TrackData): number | null {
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
    if (isThinned) time = seconds[start] + (seconds[index] - seconds[start]) * share;
    else time = seconds[share < 0.5 ? start : index];
  }
  return time;
}

function addCursor(map: LeafletMap, track: TrackData, places: readonly LatLngTuple[], { cursor }: PageView): void {
  const dot = pin([0, 0], "cursor", 3000);
  const readout = byId("position");
  cursor.follow((time) => {
    const at = time === null ? null : positionAt(track, time);
    if (at === null) dot.remove();
    else dot.setLatLng(at).addTo(map);
    readout.textContent = at ? `${spelledLat(at[0], 6)} ${spelledLon(at[1], 6)}` : time === null ? "" : "no fix";
  });
  let pixels: Point[] | null = null;
  map.on("zoomend viewreset", () => {
    pixels = null;
  });
  const point = ({ layerPoint }: LeafletMouseEvent): void => {
    pixels ??= places.map((place) => map.latLngToLayerPoint(place));
    cursor.set(timeNear(layerPoint, pixels, track));
  };
  map.on({ mousemove: point, click: point, mouseout: () => cursor.set(null) });
}

export function showMap(data: MapData, view: PageView): void {
  const { track, otherTracks, vessels = [], waypoints, routes, baseMap } = data;
  // Leaflet would pin everything beyond 85° to one line.
  Object.assign(Projection.SphericalMercator, { MAX_LATITUDE: 89.9999 });
  const map = createMap("map", { renderer: canvas(), zoomSnap: 0, minZoom: 0, maxZoom: MAX_ZOOM, zoomControl: false });
  const places = track.lat.map((lat, index): LatLngTuple => [lat, track.lon[index]]);
  const own = [
    ...places,
    ...waypoints.map(({ lat, lon }): LatLngTuple => [lat, lon]),
    ...routes.flat(),
    ...otherTracks.flatMap(({ lines }) => lines.flat()),
  ];
  const withVessels = [...own, ...vessels.flatMap(({ line }) => line)];
  // Vessels that are heard from miles away would make a speck of a short track.
  let everything = places.length > 1 && !track.isStanding ? own : withVessels;
  fit(map, everything);
  // The map stretches to the height of the charts, which is known only once they are laid out.
  let isLaidOut = false;
  new ResizeObserver(() => {
    map.invalidateSize({ animate: false });
    if (!isLaidOut) fit(map, everything);
    isLaidOut = true;
  }).observe(map.getContainer());
  view.range.follow((range) => {
    if (range === null) return fit(map, everything);
    fit(map, places.slice(indexAt(track.seconds, range[0]), indexAt(track.seconds, range[1]) + 2));
  });
  // The wheel scrolls the page until the reader has taken hold of the map.
  map.scrollWheelZoom.disable();
  map.on("focus", () => map.scrollWheelZoom.enable()).on("blur", () => map.scrollWheelZoom.disable());
  map.attributionControl.setPrefix(false);
  control.zoom({ position: "topright" }).addTo(map);
  addScale(map, data.scaleUnits);
  addGraticule(map);
  if (baseMap !== null) addBaseMap(map, baseMap);
  if (vessels.length > 0) {
    addVessels(map, vessels, (isShown) => {
      everything = isShown ? withVessels : own;
      fit(map, everything);
    });
  }
  if (places.length + otherTracks.length > 0) addTracks(map, data);
  for (const layer of markers(data)) layer.addTo(map);
  if (track.seconds[0] !== track.seconds.at(-1)) addCursor(map, track, places, view);
}
