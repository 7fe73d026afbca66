import { baseMapOf } from "../../../cli/html/base-map.js";
import type { MapData, OtherTrack, TrackData } from "../../../cli/html/page-data.js";
import { qualityKey } from "../../../cli/html/qualities.js";
import type { TileValues } from "../../../cli/html/tile-options.js";
import { type Track, unwrapped } from "../../../cli/html/track.js";
import type { Units } from "../../../cli/units.js";
import { FIX_QUALITIES } from "../../../model/fix.js";
import type { Position } from "../../../model/geodesy.js";
import { rounded } from "../../../text/words.js";
import type { TimeCharts } from "./charts-data.js";
import type { Drawing } from "./drawing.js";

/** About a millimetre. */
const DEGREE_DECIMALS = 8;
/** Wider than an input's line, so that it shows where that covers it. */
const REFERENCE_WIDTH = 9;
const INPUT_WIDTH = 2.5;

function placed({ lat, lon }: Position, turnDegrees: number): [lat: number, lon: number] {
  return [rounded(lat, DEGREE_DECIMALS), rounded(lon + turnDegrees, DEGREE_DECIMALS)];
}

/** @param nearLon Tracks that start either side of the antimeridian are drawn on one side. */
function linesOf(track: Track, nearLon: number): OtherTrack["lines"] {
  const { points } = track;
  const turn = points.length === 0 ? 0 : unwrapped(points[0].lon, nearLon) - points[0].lon;
  return track.lines().map((line) => line.map((point) => placed(point, turn)));
}

/** Alone, an input is coloured by its error or its quality; among others, it has its own colour. */
function trackData(
  { track, tone, label, pairing }: Drawing,
  isAlone: boolean,
  { axis, origin }: TimeCharts,
  units: Units,
  decimals: number,
): TrackData {
  const { points } = track;
  const [unit, size] = units.system.short;
  return {
    seconds: points.map(({ seconds }) => axis.placeOf(seconds - origin)),
    lat: points.map(({ lat }) => rounded(lat, DEGREE_DECIMALS)),
    lon: points.map(({ lon }) => rounded(lon, DEGREE_DECIMALS)),
    quality: points.map(({ rank }) => (isAlone ? rank : 0)),
    qualities: isAlone ? [...FIX_QUALITIES, null].map(qualityKey) : [{ tone, label }],
    values: points.map(({ value }) => rounded(value / size, decimals)),
    valueScale: { name: "error", unit, decimals },
    breaks: track.breaks(),
    isStanding: !pairing.reference.hasMoved,
    isThinned: track.isThinned,
  };
}

export function mapData(
  drawings: readonly Drawing[],

  timeCharts: TimeCharts,
  units: Units,
  decimals: number,
  tiles: TileValues,
): MapData {
  const [first, ...others] = drawings;
  const track = trackData(first, others.length === 0, timeCharts, units, decimals);
  const [nearLon] = track.lon;
  const { reference } = first.pairing;
  const place = first.referenceTrack === null ? reference.positionAt(0) : null;
  const point = typeof place === "string" ? null : place;
  const lines =
    point === null
      ? drawings.flatMap(({ referenceTrack }) => (referenceTrack === null ? [] : linesOf(referenceTrack, nearLon)))
      : [[placed(point, unwrapped(point.lon, nearLon) - point.lon)]];
  return {
    track,
    otherTracks: [
      {
        label: "reference",
        tone: "unstated",
        width: track.isStanding && point === null ? INPUT_WIDTH : REFERENCE_WIDTH,
        lines,
      },
      ...others.map(({ label, tone, track }) => ({ label, tone, width: INPUT_WIDTH, lines: linesOf(track, nearLon) })),
    ],
    marks: [],
    waypoints: [],
    routes: [],
    scaleUnits: [units.system.short, units.system.long].map(([name, meters]) => ({ name, meters })),
    baseMap: baseMapOf(tiles, track),
  };
}
