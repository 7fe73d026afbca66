import { card, html, linkTo, type Markup, table } from "../../../cli/html/markup.js";
import { TRIP_HEAD, tripRow } from "../../../cli/stats-wording.js";
import type { Units } from "../../../cli/units.js";
import { capitalized, counted } from "../../../text/words.js";
import type { Results } from "../analysis.js";
import type { ReportTimeline } from "../timeline.js";

const MAX_TRIPS = 200;

export function tripsSection({ stats: { trips } }: Results, timeline: ReportTimeline, units: Units): Markup | null {
  if (trips.length === 0) return null;
  const rows = trips.slice(0, MAX_TRIPS).map((trip) => {
    const [start, ...figures] = tripRow(trip, units);
    const from = timeline.targetOf({ ...trip.from, time: trip.start });
    const to = timeline.targetOf({ ...trip.to, time: trip.end });
    return [linkTo(from && to && { seconds: from.seconds, until: to.seconds }, start), ...figures];
  });
  const more = trips.length - rows.length;
  return card("trips", "Trips", [
    table(TRIP_HEAD.map(capitalized), rows),
    html`<p class="aside">A trip ends after ten minutes at rest or without data. Its average is that while moving.
      ${more > 0 && `nmea stats --format json lists ${counted(more, "more trip")}.`}</p>`,
  ]);
}
