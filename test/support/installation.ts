// Made-up receivers whose truth is known.
import { clock } from "./logs.js";

const KNOT = 1852 / 3600;
/** Of a minute of latitude at 59.4° N, on the WGS 84 ellipsoid. */
const METERS_PER_MINUTE = 1856.7;

export const each = (from, to, make) => Array.from({ length: to - from }, (_, index) => make(from + index));

/** The state of a car that drives north at a changing speed between two times, and is parked at others. */
export function drive(second, { from = -1000, to = 1000 } = {}) {
  const driven = Math.min(Math.max(second, from), Math.max(from, to)) - from;
  const isMoving = second >= from && second < to;
  const minutes = Number((25 + (10 * driven - 18 * Math.cos(driven / 3)) / METERS_PER_MINUTE + 0.01).toFixed(5));
  const knots = Number((isMoving ? (10 + 6 * Math.sin(driven / 3)) / KNOT : 0).toFixed(2));
  const varying = (count) => (((second * 7) % count) + count) % count;
  return {
    second,
    minutes,
    knots,
    lat: 59 + minutes / 60,
    speedMps: knots * KNOT,
    satellitesUsed: 5 + varying(5),
    hdop: 0.7 + varying(11) / 10,
    vdop: 1 + varying(13) / 10,
    verticalErrorMeters: 2 + varying(17),
    headingDeg: varying(19),
  };
}

/** The bodies of these sentence types for one state. A coarse receiver stands 20 m east, and writes fewer digits. */
export function sentencesOf(types, state, { talker = "GP", isCoarse = false } = {}) {
  const { second, minutes, knots, satellitesUsed, hdop, vdop, verticalErrorMeters, headingDeg } = state;
  const time = clock(second).slice(0, isCoarse ? 6 : 9);
  const at = isCoarse ? `59${minutes.toFixed(3)},N,02444.021,E` : `59${minutes.toFixed(5)},N,02444.00000,E`;
  const fields = {
    RMC: `${time},A,${at},${knots},0.0,140625,,,A`,
    GGA: `${time},${at},1,${satellitesUsed},${hdop.toFixed(1)},31.4,M,18.2,M,,`,
    GLL: `${at},${time},A,A`,
    VTG: `0.0,T,,M,${knots},N,,K,A`,
    GSA: `A,3,${each(0, 12, (index) => (index < satellitesUsed ? index + 1 : ""))},3.0,${hdop.toFixed(1)},${vdop.toFixed(1)}`,
    GST: `${time},1.0,,,,0.5,0.5,${verticalErrorMeters}`,
    ZDA: `${time},14,06,2025,,`,
    HDT: `${headingDeg},T`,
  };
  return types.map((type) => `${talker}${type},${fields[type]}`);
}

/** What several receivers send on one wire, in the order of sending. */
export function wire(...receivers) {
  const sent = receivers.flatMap(({ types, interval, epochs, delay = 0, ...style }) =>
    each(0, epochs, (epoch) => epoch * interval).flatMap((second) =>
      sentencesOf(types, drive(second), style).map((body, index) => ({
        body,
        second,
        at: second + delay + index / 10,
      })),
    ),
  );
  return sent.sort((a, b) => a.at - b.at);
}
