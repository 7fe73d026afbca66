import type { Area } from "../../analysis/filters/area.js";
import type { ShownFinding } from "../../analysis/validation/rule.js";
import { linesOf, mapOf, placed } from "../../cli/html/map-data.js";
import type { MapData, Mark, OtherTrack, VesselData } from "../../cli/html/page-data.js";
import type { TileValues } from "../../cli/html/tile-options.js";
import { unwrapped } from "../../cli/html/track.js";
import { joined } from "../../cli/style.js";
import type { Units } from "../../cli/units.js";
import { formatMmsi } from "../../model/vessel.js";
import { printable } from "../../text/escape.js";
import { counted, rounded } from "../../text/words.js";
import type { Results } from "./analysis.js";
import { exactLine } from "./row-recorder.js";
import type { ReportTimeline } from "./timeline.js";
import type { Vessel } from "./vessel-recorder.js";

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

function otherTracksData(results: Results, nearLon: number): OtherTrack[] {
  const { otherTracks } = results;
  return otherTracks
    .map(({ stats, track }, index) => ({
      label: `receiver ${printable(stats.receiver ?? "")}`,
      tone: receiverTone(index),
      width: isStanding(results) ? WIDTHS.standing : WIDTHS.topmost + WIDTHS.step * (otherTracks.length - 1 - index),
      lines: linesOf(track, nearLon),
    }))
    .filter(({ lines }) => lines[0].length > 0);
}

function vesselLines({ track }: Vessel, nearLon: number, hide: Area | undefined): VesselData["lines"] {
  const lines: VesselData["lines"] = [];
  let lastLon = nearLon;
  for (const [index, point] of track.entries()) {
    if (index === 0 || hide?.crosses(track[index - 1], point)) lines.push([]);
    // Each point lies within 180° of the last, so the line takes the short way across the antimeridian.
    lastLon = unwrapped(point.lon, lastLon);
    lines[lines.length - 1].push(placed(point, lastLon, VESSEL_DECIMALS));
  }
  return lines;
}

function vesselData(
  { mmsi, name, reports, maxSpeedMps }: Vessel,
  lines: VesselData["lines"],
  units: Units,
): VesselData {
  const speed = maxSpeedMps !== null && `at most ${units.speed(maxSpeedMps)}`;
  return {
    name: printable(name ?? formatMmsi(mmsi)),
    detail: joined([name !== null && `MMSI ${formatMmsi(mmsi)}`, counted(reports, "position"), speed]),
    lines,
  };
}

export function isStanding({ stats }: Results): boolean {
  return stats.accuracy !== null && !stats.movingSeconds;
}

function trackMap(results: Results, { axis }: ReportTimeline, units: Units, tiles: TileValues): MapData {
  const { track } = results;
  const [unit, unitMps] = units.system.speed;
  const seconds = track.points.map((point) => axis.placeOf(point.seconds));
  const values = track.points.map(({ value }) => (value < 0 ? null : rounded(value / unitMps, 1)));
  const valueScale = { name: "speed", unit, decimals: 1 };
  return mapOf(track, { seconds, values, valueScale, isStanding: isStanding(results) }, units, tiles);
}

/** Null for a note, and for a finding about the whole log or in a merged one. */
export function markOf(finding: ShownFinding, timeline: ReportTimeline): Mark | null {
  const { rule, severity, line, message, excerpt } = finding;
  const spot =
    severity === "note" || finding.file !== undefined || (line === 1 && excerpt === null)
      ? null
      : timeline.spotAt(exactLine(finding));
  if (spot === null) return null;
  const [lat, lon] = placed(spot);
  return { rule, severity, line, message: printable(message), seconds: spot.seconds, lat, lon };
}

export function mapData(results: Results, timeline: ReportTimeline, units: Units, tiles: TileValues): MapData | null {
  const { track, places, checks } = results;
  const vessels = results.traffic.vessels();
  const first =
    track.points.at(0) ??
    places.waypoints.at(0) ??
    places.routes.flatMap(({ points }) => points).at(0) ??
    vessels.at(0)?.points[0];
  if (first === undefined) return null;
  let room = MAX_ROUTE_POINTS;
  return {
    ...trackMap(results, timeline, units, tiles),
    otherTracks: otherTracksData(results, first.lon),
    vessels: vessels.map((vessel) => vesselData(vessel, vesselLines(vessel, first.lon, results.hide), units)),
    marks: checks.validation.findings.flatMap((finding) => markOf(finding, timeline) ?? []),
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
