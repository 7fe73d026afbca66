import type { ShownFinding } from "../../../analysis/validation/rule.js";
import { linesOf, mapOf, placed } from "../../../cli/html/map-data.js";
import type { Markup } from "../../../cli/html/markup.js";
import type { MapData, Mark, OtherTrack, VesselData } from "../../../cli/html/page-data.js";
import type { TileValues } from "../../../cli/html/tile-options.js";
import { unwrapped } from "../../../cli/html/track.js";
import { colourings, mapFrame } from "../../../cli/html/views.js";
import { joined } from "../../../cli/style.js";
import { formatMmsi } from "../../../model/vessel.js";
import { printable } from "../../../text/escape.js";
import { counted, fixCount, grouped, rounded } from "../../../text/words.js";
import type { Report } from "../analysis.js";
import { MAX_VESSELS, type Vessel } from "../vessel-recorder.js";

const MAX_WAYPOINTS = 500;
const MAX_ROUTE_POINTS = 5000;
const MAX_NAME_LENGTH = 60;
/** About a metre. */
const VESSEL_DECIMALS = 5;
/** Those that a track coloured by its quality or its speed is least likely to have. */
const RECEIVER_TONES = ["estimated", "simulated", "rtk-float", "manual", "unstated"];
/** Tracks mostly coincide, so each is wider than those drawn over it. The scatter of standing ones does not. */
const WIDTHS = { standing: 2, topmost: 10, step: 4 };

export function receiverTone(otherIndex: number): string {
  return RECEIVER_TONES[otherIndex % RECEIVER_TONES.length];
}

function otherTracksData({ otherTracks, isStanding }: Report, nearLon: number): OtherTrack[] {
  return otherTracks
    .map(({ stats, track }, index) => ({
      label: `receiver ${printable(stats.receiver ?? "")}`,
      tone: receiverTone(index),
      width: isStanding ? WIDTHS.standing : WIDTHS.topmost + WIDTHS.step * (otherTracks.length - 1 - index),
      lines: linesOf(track, nearLon),
    }))
    .filter(({ lines }) => lines[0].length > 0);
}

function vesselData(vessel: Vessel, nearLon: number, { hide, units }: Report): VesselData {
  const { mmsi, name, reports, maxSpeedMps, track } = vessel;
  const lines: VesselData["lines"] = [];
  let lastLon = nearLon;
  for (const [index, point] of track.entries()) {
    if (index === 0 || hide?.crosses(track[index - 1], point)) lines.push([]);
    // Each point lies within 180° of the last, so the line takes the short way across the antimeridian.
    lastLon = unwrapped(point.lon, lastLon);
    lines[lines.length - 1].push(placed(point, lastLon, VESSEL_DECIMALS));
  }
  const speed = maxSpeedMps !== null && `at most ${units.speed(maxSpeedMps)}`;
  const detail = joined([name !== null && `MMSI ${formatMmsi(mmsi)}`, counted(reports, "position"), speed]);
  return { name: printable(name ?? formatMmsi(mmsi)), detail, lines };
}

function trackMap({ track, timeline, isStanding, units }: Report, tiles: TileValues): MapData {
  const [unit, unitMps] = units.system.speed;
  const seconds = track.points.map((point) => timeline.axis.placeOf(point.seconds));
  const values = track.points.map(({ value }) => (value < 0 ? null : rounded(value / unitMps, 1)));
  return mapOf(track, { seconds, values, valueScale: { name: "speed", unit, decimals: 1 }, isStanding }, units, tiles);
}

function markOf(finding: ShownFinding, { timeline }: Report): Mark | null {
  const { rule, severity, line, message } = finding;
  const spot = timeline.spotOf(finding);
  if (spot === null) return null;
  const [lat, lon] = placed(spot);
  return { rule, severity, line, message: printable(message), seconds: spot.seconds, lat, lon };
}

export function mapData(report: Report, tiles: TileValues): MapData | null {
  const { track, places, checks } = report;
  const vessels = report.traffic.vessels();
  const first =
    track.points.at(0) ??
    places.waypoints.at(0) ??
    places.routes.flatMap(({ points }) => points).at(0) ??
    vessels.at(0)?.points[0];
  if (first === undefined) return null;
  let room = MAX_ROUTE_POINTS;
  return {
    ...trackMap(report, tiles),
    otherTracks: otherTracksData(report, first.lon),
    vessels: vessels.map((vessel) => vesselData(vessel, first.lon, report)),
    marks: checks.validation.findings.flatMap((finding) => markOf(finding, report) ?? []),
    waypoints: places.waypoints.slice(0, MAX_WAYPOINTS).map((waypoint) => {
      const [lat, lon] = placed(waypoint, first.lon);
      return { name: printable(waypoint.name?.slice(0, MAX_NAME_LENGTH) ?? ""), lat, lon };
    }),
    routes: places.routes.flatMap(({ points }) => {
      const shown = points.slice(0, room);
      room -= shown.length;
      return shown.length === 0 ? [] : [shown.map((point) => placed(point, first.lon))];
    }),
  };
}

function speedColouring({ track }: MapData): Markup | null {
  const speeds = track.values.filter((speed) => speed !== null);
  if (speeds.length === 0) return null;
  // Speed is the default where the quality never changes, since the whole track would then have one colour.
  const isBySpeed =
    new Set(track.quality).size === 1 && !track.isStanding && Math.min(...speeds) < Math.max(...speeds) / 2;
  return colourings("Speed", isBySpeed);
}

export function mapSection({ track, places, stats, traffic, units }: Report, data: MapData): Markup {
  const waypoints = places.waypoints.length - data.waypoints.length;
  const routePoints = places.routes.flatMap(({ points }) => points).length - data.routes.flat().length;
  const error = units.length(Math.ceil(track.errorMeters * 10) / 10);
  return mapFrame(data, track.points.length === 0 ? "Map" : "Track", speedColouring(data), [
    track.isThinned && `Drawn from ${grouped(track.points.length)} of ${fixCount(stats.fixes)}, to within ${error}.`,
    traffic.isFull && `Only the first ${grouped(MAX_VESSELS)} vessels are drawn.`,
    traffic.isThinned && "The vessels' tracks are thinned.",
    waypoints > 0 && `${counted(waypoints, "more waypoint")} not drawn.`,
    routePoints > 0 && `${counted(routePoints, "more route point")} not drawn.`,
  ]);
}
