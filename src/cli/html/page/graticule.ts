// Lines of latitude and longitude, which give the track its bearings when there is no base map.
import type { Map as LeafletMap } from "leaflet";
import { spelledLat, spelledLon } from "../degrees.js";
import { decimalsOf, multiples, roundStep } from "../steps.js";
import { element } from "./dom.js";

const LEAST_SPACING_PIXELS = 90;
/** In the bottom left corner the two kinds of label would collide. */
const CORNER_PIXELS = 36;

export function addGraticule(map: LeafletMap): void {
  const pane = map.createPane("graticule");
  const line = (kind: string, label: string, x: number, y: number): HTMLElement => {
    const made = element("div", kind, element("span", "", label));
    made.style.translate = `${x}px ${y}px`;
    return made;
  };
  const draw = (): void => {
    const bounds = map.getBounds();
    const size = map.getSize();
    const corner = map.containerPointToLayerPoint([0, 0]);
    const latStep = roundStep(((bounds.getNorth() - bounds.getSouth()) * LEAST_SPACING_PIXELS) / size.y);
    const lonStep = roundStep(((bounds.getEast() - bounds.getWest()) * LEAST_SPACING_PIXELS) / size.x);
    pane.style.cssText = `translate: ${corner.x}px ${corner.y}px; width: ${size.x}px; height: ${size.y}px`;
    pane.replaceChildren(
      ...multiples(latStep, bounds.getSouth(), bounds.getNorth()).map((lat) => {
        const { y } = map.latLngToContainerPoint([lat, 0]);
        return line("parallel", y < size.y - CORNER_PIXELS ? spelledLat(lat, decimalsOf(latStep)) : "", 0, y);
      }),
      ...multiples(lonStep, bounds.getWest(), bounds.getEast()).map((lon) =>
        line("meridian", spelledLon(lon, decimalsOf(lonStep)), map.latLngToContainerPoint([0, lon]).x, 0),
      ),
    );
  };
  map.on("move moveend resize", draw).on("zoomanim", () => pane.replaceChildren());
  draw();
}
