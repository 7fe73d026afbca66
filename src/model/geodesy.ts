import geographiclib from "geographiclib-geodesic";

export interface Position {
  readonly lat: number;
  readonly lon: number;
}

const RADIANS = Math.PI / 180;
const SEMI_MAJOR_METERS = 6378137;
const ECCENTRICITY_SQUARED = 6.69437999014e-3;

export function longitudeDifference(from: number, to: number): number {
  const difference = to - from;
  return Math.abs(difference) > 180 ? difference - Math.sign(difference) * 360 : difference;
}

/** The length of a degree at a latitude on the WGS 84 ellipsoid. */
export function metersPerDegree(lat: number): { readonly north: number; readonly east: number } {
  const cosine = Math.cos(lat * RADIANS);
  const w2 = 1 - ECCENTRICITY_SQUARED * (1 - cosine * cosine);
  const primeVertical = (SEMI_MAJOR_METERS * RADIANS) / Math.sqrt(w2);
  return { north: (primeVertical * (1 - ECCENTRICITY_SQUARED)) / w2, east: primeVertical * cosine };
}

export function distanceMeters(from: Position, to: Position): number {
  const north = to.lat - from.lat;
  const east = longitudeDifference(from.lon, to.lon);
  // Over a hundredth of a degree the tangent plane agrees with the geodesic to 0.1 mm, at a fraction of the cost.
  if (Math.abs(north) < 0.01 && Math.abs(east) < 0.01) {
    const scale = metersPerDegree((from.lat + to.lat) / 2);
    return Math.sqrt((north * scale.north) ** 2 + (east * scale.east) ** 2);
  }
  return geodesicBetween(from, to).meters;
}

/** The length of the shortest line, and the direction in which it sets out. */
export function geodesicBetween(from: Position, to: Position): { meters: number; azimuthDeg: number } {
  const { s12 = 0, azi1 = 0 } = geographiclib.Geodesic.WGS84.Inverse(from.lat, from.lon, to.lat, to.lon);
  return { meters: s12, azimuthDeg: azi1 };
}

/** Earth-centred, earth-fixed. */
export type EcefVector = readonly [x: number, y: number, z: number];

/** By Bowring's formula. Its second round makes it exact to a micrometre at any height that a receiver reaches. */
export function fromEcef([x, y, z]: EcefVector): Position & { readonly ellipsoidHeightMeters: number } {
  const axisRatio = Math.sqrt(1 - ECCENTRICITY_SQUARED);
  const focal = ECCENTRICITY_SQUARED * SEMI_MAJOR_METERS;
  const fromAxis = Math.hypot(x, y);
  let lat = Math.atan2(z, fromAxis * (1 - ECCENTRICITY_SQUARED));
  for (let round = 0; round < 2; round++) {
    const reduced = Math.atan2(axisRatio * Math.sin(lat), Math.cos(lat));
    lat = Math.atan2(z + (focal / axisRatio) * Math.sin(reduced) ** 3, fromAxis - focal * Math.cos(reduced) ** 3);
  }
  const sine = Math.sin(lat);
  const surface = SEMI_MAJOR_METERS * Math.sqrt(1 - ECCENTRICITY_SQUARED * sine * sine);
  const ellipsoidHeightMeters = fromAxis * Math.cos(lat) + z * sine - surface;
  return { lat: lat / RADIANS, lon: Math.atan2(y, x) / RADIANS, ellipsoidHeightMeters };
}

/** The level part of a velocity at a position. At rest there is no course. */
export function groundMotion(
  [x, y, z]: EcefVector,
  { lat, lon }: Position,
): { speedMps: number; courseDeg: number | null } {
  const east = y * Math.cos(lon * RADIANS) - x * Math.sin(lon * RADIANS);
  const outward = x * Math.cos(lon * RADIANS) + y * Math.sin(lon * RADIANS);
  const north = z * Math.cos(lat * RADIANS) - outward * Math.sin(lat * RADIANS);
  const speedMps = Math.hypot(east, north);
  return { speedMps, courseDeg: speedMps === 0 ? null : (Math.atan2(east, north) / RADIANS + 360) % 360 };
}
