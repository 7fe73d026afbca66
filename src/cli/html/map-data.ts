// What the maps of report and compare have in common.
import { FIX_QUALITIES, type FixQuality } from "../../model/fix.js";
import type { Position } from "../../model/geodesy.js";
import { rounded } from "../../text/words.js";
import type { Units } from "../units.js";
import { baseMapOf } from "./base-map.js";
import type { MapData, OtherTrack, Rows, TrackData } from "./page-data.js";
import { indexAt } from "./search.js";
import type { TileValues } from "./tile-options.js";
import { STEP, type Track, unwrapped } from "./track.js";

/** About a millimetre. */
const DEGREE_DECIMALS = 8;
/** As many as the cursor's position is shown with. */
const LEAST_DECIMALS = 6;
const METERS_PER_LEAST_DECIMAL = 0.1;

const QUALITY_LABELS: Readonly<Record<FixQuality, string>> = {
  simulated: "simulated",
  manual: "manual",
  estimated: "dead reckoning",
  gps: "GPS",
  dgps: "differential",
  pps: "PPS",
  "rtk-float": "RTK float",
  "rtk-fixed": "RTK fixed",
};

export function qualityKey(quality: FixQuality | null): TrackData["qualities"][number] {
  return { tone: quality ?? "unstated", label: quality === null ? "quality not stated" : QUALITY_LABELS[quality] };
}

/** @param nearLon The result lies within 180° of it, so that places either side of the antimeridian are drawn together. */
export function placed({ lat, lon }: Position, nearLon = lon, decimals = DEGREE_DECIMALS): [lat: number, lon: number] {
  return [rounded(lat, decimals), rounded(unwrapped(lon, nearLon), decimals)];
}

/** The unbroken parts of a track, moved by whole turns so that it starts within 180° of `nearLon`. */
export function linesOf(track: Track, nearLon: number): OtherTrack["lines"] {
  const startLon = track.points.at(0)?.lon ?? nearLon;
  const turn = unwrapped(startLon, nearLon) - startLon;
  return track.lines().map((line) => line.map((point) => placed(point, point.lon + turn)));
}

/** Digits that are finer than a thinned track's own error would only make the page larger. */
function degreeDecimals({ errorMeters }: Track): number {
  return errorMeters > METERS_PER_LEAST_DECIMAL ? LEAST_DECIMALS : DEGREE_DECIMALS;
}

/** The positions of the charts' rows, on the same turn of the globe as the track at their time. */
export function rowPositions(
  track: Track,
  rows: readonly { readonly seconds: number; readonly lat: number | null; readonly lon: number | null }[],
): Pick<Rows, "lat" | "lon"> {
  const seconds = track.points.map((point) => point.seconds);
  const decimals = degreeDecimals(track);
  const places = rows.map(({ lat, lon, ...row }) =>
    lat === null || lon === null
      ? null
      : placed({ lat, lon }, track.points[indexAt(seconds, row.seconds)].lon, decimals),
  );
  return { lat: places.map((place) => place?.[0] ?? null), lon: places.map((place) => place?.[1] ?? null) };
}

/** A map of one track. The caller adds what else stands on it. */
export function mapOf(
  track: Track,
  own: Pick<TrackData, "seconds" | "values" | "valueScale" | "isStanding"> & Partial<TrackData>,
  units: Units,
  tiles: TileValues,
): MapData {
  const { points, isThinned } = track;
  const decimals = degreeDecimals(track);
  const lat = points.map((point) => rounded(point.lat, decimals));
  const lon = points.map((point) => rounded(point.lon, decimals));
  const breaks = track.breaks();
  const dotted = breaks.filter((index) => points[index].step !== STEP.leftOut);
  const quality = points.map(({ rank }) => rank);
  const qualities = [...FIX_QUALITIES, null].map(qualityKey);
  return {
    track: { lat, lon, quality, qualities, breaks, dotted, isThinned, ...own },
    otherTracks: [],
    marks: [],
    waypoints: [],
    routes: [],
    scaleUnits: [units.system.short, units.system.long].map(([name, meters]) => ({ name, meters })),
    baseMap: baseMapOf(tiles, { lat, lon }),
  };
}
