import { linesOf, mapOf, placed } from "../../../cli/html/map-data.js";
import type { MapData } from "../../../cli/html/page-data.js";
import type { TileValues } from "../../../cli/html/tile-options.js";
import type { Units } from "../../../cli/units.js";
import { rounded } from "../../../text/words.js";
import type { TimeCharts } from "./charts-data.js";
import type { DrawnInput } from "./drawing.js";

/** Wider than an input's line, so that it shows where that covers it. */
const REFERENCE_WIDTH = 9;
const INPUT_WIDTH = 2.5;

export function mapData(
  drawings: readonly DrawnInput[],
  { axis, origin }: TimeCharts,
  units: Units,
  decimals: number,
  tiles: TileValues,
): MapData {
  const [{ track, tone, label, pairing, referenceTrack }, ...others] = drawings;
  const { points } = track;
  const [unit, size] = units.system.short;
  const drawn = {
    seconds: points.map(({ seconds }) => axis.placeOf(seconds - origin)),
    values: points.map(({ value }) => rounded(value / size, decimals)),
    valueScale: { name: "error", unit, decimals },
    isStanding: !pairing.reference.hasMoved,
    // Alone, an input is coloured by its error or its quality; among others, it has its own colour.
    ...(others.length > 0 && { quality: points.map(() => 0), qualities: [{ tone, label }] }),
  };
  const nearLon = points[0].lon;
  const place = referenceTrack === null ? pairing.reference.positionAt(0) : null;
  const point = typeof place === "string" ? null : place;
  const lines =
    point === null
      ? drawings.flatMap(({ referenceTrack }) => (referenceTrack === null ? [] : linesOf(referenceTrack, nearLon)))
      : [[placed(point, nearLon)]];
  const width = drawn.isStanding && point === null ? INPUT_WIDTH : REFERENCE_WIDTH;
  return {
    ...mapOf(track, drawn, units, tiles),
    otherTracks: [
      { label: "reference", tone: "unstated", width, lines },
      ...others.map(({ label, tone, track }) => ({ label, tone, width: INPUT_WIDTH, lines: linesOf(track, nearLon) })),
    ],
  };
}
