import { linesOf, mapOf, placed } from "../../../cli/html/map-data.js";
import type { Markup } from "../../../cli/html/markup.js";
import type { MapData } from "../../../cli/html/page-data.js";
import { colourings, mapFrame } from "../../../cli/html/views.js";
import { fixCount, rounded } from "../../../text/words.js";
import type { TimeCharts } from "./charts.js";
import { type Page, TONES } from "./drawing.js";

/** Wider than an input's line, so that it shows where that covers it. */
const REFERENCE_WIDTH = 9;
const INPUT_WIDTH = 2.5;

export function mapData(page: Page, { axis, origin }: TimeCharts): MapData {
  const { drawings, units, decimals } = page;
  const [{ track, tone, label, pairing, referenceTrack }, ...others] = drawings;
  const { points } = track;
  const [unit, size] = units.system.short;
  const drawn = {
    seconds: points.map(({ seconds }) => axis.placeOf(seconds - origin)),
    values: points.map(({ value }) => rounded(value / size, decimals)),
    valueScale: { name: "error", unit, decimals },
    isStanding: !pairing.reference.hasMoved,
    // Alone, an input is coloured by its error or its quality; among others, it has its own colour.
    ...(!page.isAlone && { quality: points.map(() => 0), qualities: [{ tone, label }] }),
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
    ...mapOf(track, drawn, units, page),
    otherTracks: [
      { label: "reference", tone: "unstated", width, lines },
      ...others.map(({ label, tone, track }) => ({ label, tone, width: INPUT_WIDTH, lines: linesOf(track, nearLon) })),
    ],
  };
}

export function mapSection({ drawings, results, isAlone, units }: Page, data: MapData): Markup {
  const errors = drawings.flatMap(({ track, referenceTrack }) => [track.errorMeters, referenceTrack?.errorMeters ?? 0]);
  const errorMeters = Math.max(...errors);
  const leftOut = drawings.reduce((sum, drawing) => sum + drawing.leftOut, 0);
  return mapFrame(data, "Tracks", isAlone && colourings("Horizontal error", true), [
    "Only matched fixes are drawn.",
    results.length > TONES.length && `Only the first ${TONES.length} inputs are drawn.`,
    errorMeters > 0 && `The lines are thinned, to within ${units.length(Math.ceil(errorMeters * 10) / 10)}.`,
    leftOut > 0 && `Counted but not drawn: ${fixCount(leftOut)} whose time is missing, repeats or steps back.`,
  ]);
}
