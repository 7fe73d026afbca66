// What `convert` left out, and why.

import type { PlaceCollector } from "../../model/place-collector.js";
import type { Format } from "../../output/format.js";
import type { TrackSink } from "../../output/track-sink.js";
import { datumWarning, noFixCause } from "../../pipeline/notices.js";
import type { ReadSummary } from "../../pipeline/types.js";
import { counted, fixCount, grouped } from "../../text/words.js";
import type { Converter } from "./converter.js";

/** The summary without what does not hold for the output, for `Session.warnAbout`. */
export function asConverted(summary: ReadSummary, { vessels, copier }: Converter): ReadSummary {
  if (vessels !== undefined) {
    // What is said of the own receivers, their dates and their datum does not hold for other vessels.
    const dating = { ...summary.dating, undatedFixes: 0 };
    return { ...summary, fixes: vessels.count, receivers: [], foreignDatum: null, dating };
  }
  if (copier === undefined || !summary.isCapture) return summary;
  // A copied sentence needs no date, and keeps its malformed fields.
  const dating = { undatedFixes: 0, hasOwnDate: false, fallback: null, weeksBehindLogger: 0 };
  return { ...summary, badFields: null, dating };
}

export function* inputNotices(summary: ReadSummary, converter: Converter): Generator<string> {
  const { counts, timelessPoints, resent, copier, vessels, hasPlaces } = converter;
  const { fixes, foreignDatum } = asConverted(summary, converter);
  if (vessels?.count === 0) return;
  yield* counts.notices(fixes);
  if (timelessPoints > 0) yield `wrote ${fixCount(timelessPoints)} with no time, which readers such as gpsd ignore`;
  if (resent.count > 0 && summary.isCapture) {
    yield `time steps back at ${fixCount(resent.count)}, made of an old sentence that came again (first at line ${resent.firstLine}); nmea validate lists them`;
  }
  if (copier !== undefined) yield* copier.notices();
  else if (foreignDatum !== null) yield datumWarning(foreignDatum);
  if (fixes > 0 || copier?.written || (hasPlaces && summary.epochs === 0)) return;
  if (summary.isCapture || summary.failure === null) yield noFixCause(summary);
}

function placeCount(count: number): string {
  return counted(count, "waypoint or route", "waypoints and routes");
}

export function* placeNotices(format: Format, places: PlaceCollector, { latePlaces }: TrackSink): Generator<string> {
  const { waypoints, routes } = places.take(true);
  const unwritten = waypoints.length + routes.length;
  if (unwritten > 0) {
    yield `left out ${placeCount(unwritten)}, which ${format.name} has no room for; gpx, kml and geojson keep them`;
  }
  if (places.leftOut > 0) {
    yield `--within or --hide left out ${counted(places.leftOut, "waypoint or route point", "waypoints and route points")}`;
  }
  if (latePlaces > 0 && format.name === "gpx") {
    yield `${placeCount(latePlaces)} came late in a stream and follow the track; for GPX in schema order, convert a saved file`;
  }
  if (places.unplaced.size > 0 && format.holdsPlaces) {
    const names = [...places.unplaced].slice(0, 5).join(", ");
    yield `routes leave out ${counted(places.unplaced.size, "waypoint")} that no WPL places: ${names}`;
  }
  if (places.overflow > 0) yield `left out ${placeCount(places.overflow)} past the limit of ${grouped(places.limit)}`;
}
