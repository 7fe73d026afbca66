import {
  canvas,
  control,
  map as createMap,
  type LatLngTuple,
  type LayerGroup,
  type Map as LeafletMap,
  latLngBounds,
  layerGroup,
  type PointTuple,
  Projection,
  tileLayer,
} from "leaflet";
import type { BaseMap, MapData } from "../page-data.js";
import { indexAt } from "../search.js";
import { byId, onResize, onThemeChange } from "./dom.js";
import { addFindings } from "./finding-layer.js";
import { addGraticule } from "./graticule.js";
import { addCursor } from "./map-cursor.js";
import { keepLabelsInside, markers } from "./markers.js";
import type { PageView } from "./page-view.js";
import { addScale } from "./scale.js";
import { byQuality, byValue, otherTrackLayer, trackLayer } from "./track-layer.js";
import { addVessels } from "./vessel-layer.js";

/** About a millimetre a pixel, for a standing RTK receiver. */
const MAX_ZOOM = 27;
const SINGLE_PLACE_ZOOM = 17;

/** Returns a function that fits the map to some places. They stay fitted when its size changes, unless the reader has moved it. */
function fitter(map: LeafletMap): (places: LatLngTuple[]) => void {
  let [fitted, isByReader] = [latLngBounds([]), false];
  let isFitting = false;
  const refit = (): void => {
    isFitting = true;
    map.invalidateSize({ animate: false });
    const maxZoom = fitted.getNorthEast().equals(fitted.getSouthWest()) ? SINGLE_PLACE_ZOOM : MAX_ZOOM;
    const { x, y } = map.getSize();
    const padding: PointTuple = isByReader ? [0, 0] : [Math.min(64, x / 8), Math.min(44, y / 8)];
    map.fitBounds(fitted, { padding, maxZoom, animate: false });
    isFitting = false;
  };
  map.on("moveend", () => {
    if (!isFitting) [fitted, isByReader] = [map.getBounds(), true];
  });
  onResize(map.getContainer(), () => {
    refit();
    byId("track").style.setProperty("--map-top", `${map.getContainer().offsetTop}px`);
  });
  return (places) => {
    if (places.length === 0) return;
    [fitted, isByReader] = [latLngBounds(places), false];
    refit();
  };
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

/** Returns a function that brings a vessel into view. */
export function showMap(data: MapData, view: PageView | null): (vessel: number) => void {
  const { track, otherTracks, vessels = [], marks, waypoints, routes, baseMap } = data;
  // Leaflet would pin everything beyond 85° to one line.
  Object.assign(Projection.SphericalMercator, { MAX_LATITUDE: 89.9999 });
  const map = createMap("map", {
    renderer: canvas(),
    zoomSnap: 0,
    minZoom: 0,
    maxZoom: MAX_ZOOM,
    zoomControl: false,
    trackResize: false,
  });
  const places = track.lat.map((lat, index): LatLngTuple => [lat, track.lon[index]]);
  const own = [
    ...places,
    ...waypoints.map(({ lat, lon }): LatLngTuple => [lat, lon]),
    ...routes.flat(),
    ...otherTracks.flatMap(({ lines }) => lines.flat()),
  ];
  const withVessels = [...own, ...vessels.flatMap(({ lines }) => lines.flat())];
  // Vessels that are heard from miles away would make a speck of a short track.
  let everything = places.length > 1 && !track.isStanding ? own : withVessels;
  const fit = fitter(map);
  fit(everything);
  view?.range.follow((range) => {
    if (range === null) return fit(everything);
    const [first, last] = range.map((time) => indexAt(track.seconds, time));
    // A fix from before a gap or after one may be far from what the charts show.
    const start = track.seconds[first] < range[0] && first < last ? first + 1 : first;
    fit(places.slice(start, last + (start < last ? 1 : 2)));
  });
  // The wheel scrolls the page until the reader has taken hold of the map.
  map.scrollWheelZoom.disable();
  map.on("focus", () => map.scrollWheelZoom.enable()).on("blur", () => map.scrollWheelZoom.disable());
  map.attributionControl.setPrefix(false);
  control.zoom({ position: "topright" }).addTo(map);
  addScale(map, data.scaleUnits);
  addGraticule(map);
  if (baseMap !== null) addBaseMap(map, baseMap);
  const onVesselToggle = (isShown: boolean): void => {
    everything = isShown ? withVessels : own;
    fit(everything);
  };
  const showVessel = vessels.length > 0 ? addVessels(map, vessels, fit, onVesselToggle) : () => {};
  if (places.length + otherTracks.length > 0) addTracks(map, data);
  for (const layer of markers(data)) layer.addTo(map);
  if (marks.length > 0) addFindings(map, marks, fit, (seconds) => view?.hold(seconds));
  if (view !== null && places.length > 0) addCursor(map, data, places, view);
  keepLabelsInside(map);
  return showVessel;
}
