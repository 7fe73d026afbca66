import type { Markup } from "../../../cli/html/markup.js";
import type { MapData } from "../../../cli/html/page-data.js";
import { colourings, mapFrame } from "../../../cli/html/views.js";
import { joined } from "../../../cli/style.js";
import type { Units } from "../../../cli/units.js";
import { counted, fixCount, grouped } from "../../../text/words.js";
import type { Results } from "../analysis.js";
import { MAX_VESSELS } from "../vessel-recorder.js";

function speedColouring({ track }: MapData): Markup | null {
  const speeds = track.values.filter((speed) => speed !== null);
  if (speeds.length === 0) return null;
  // Speed is the default where the quality never changes, since the whole track would then have one colour.
  const isBySpeed =
    new Set(track.quality).size === 1 && !track.isStanding && Math.min(...speeds) < Math.max(...speeds) / 2;
  return colourings("Speed", isBySpeed);
}

function leftOut(data: MapData, { track, places, stats, traffic }: Results, units: Units): string {
  const waypoints = places.waypoints.length - data.waypoints.length;
  const routePoints = places.routes.flatMap(({ points }) => points).length - data.routes.flat().length;
  const error = units.length(Math.ceil(track.errorMeters * 10) / 10);
  const remarks = [
    track.isThinned && `Drawn from ${grouped(track.points.length)} of ${fixCount(stats.fixes)}, to within ${error}.`,
    traffic.isFull && `Only the first ${grouped(MAX_VESSELS)} vessels are drawn.`,
    traffic.isThinned && "The vessels' tracks are thinned.",
    waypoints > 0 && `${counted(waypoints, "more waypoint")} not drawn.`,
    routePoints > 0 && `${counted(routePoints, "more route point")} not drawn.`,
  ];
  return joined(remarks, " ");
}

export function mapSection(data: MapData, results: Results, units: Units): Markup {
  const title = data.track.lat.length === 0 ? "Map" : "Track";
  return mapFrame(data, title, speedColouring(data), leftOut(data, results, units));
}
