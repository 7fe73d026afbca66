// Offsets and interpolation on the WGS 84 ellipsoid.
import geographiclib from "geographiclib-geodesic";
import { geodesicBetween, longitudeDifference, metersPerDegree, type Position } from "../../model/geodesy.js";
import type { LeverArm } from "./types.js";

const RADIANS = Math.PI / 180;
/** Within this, working in degrees is right to a fraction of a millimetre, at a fraction of a geodesic's cost. */
const NEAR_DEGREES = 0.001;

export interface Vector {
  readonly east: number;
  readonly north: number;
}

function isNear(north: number, east: number): boolean {
  return Math.abs(north) < NEAR_DEGREES && Math.abs(east) < NEAR_DEGREES;
}

export function lengthOf({ east, north }: Vector): number {
  return Math.sqrt(east * east + north * north);
}

export function dot(one: Vector, other: Vector): number {
  return one.east * other.east + one.north * other.north;
}

/** In metres: as long as the geodesic, and in the direction that it sets out in. */
export function offsetBetween(from: Position, to: Position): Vector {
  const north = to.lat - from.lat;
  const east = longitudeDifference(from.lon, to.lon);
  if (isNear(north, east)) {
    const scale = metersPerDegree((from.lat + to.lat) / 2);
    return { east: east * scale.east, north: north * scale.north };
  }
  const { meters, azimuthDeg } = geodesicBetween(from, to);
  return { east: meters * Math.sin(azimuthDeg * RADIANS), north: meters * Math.cos(azimuthDeg * RADIANS) };
}

/** What is left of an offset once the lever arm is taken off. @param direction Of travel, of any length. */
export function lessLeverArm(offset: Vector, { forward, right }: LeverArm, direction: Vector | null): Vector {
  if (direction === null || (forward === 0 && right === 0)) return offset;
  const [east, north] = [direction.east / lengthOf(direction), direction.north / lengthOf(direction)];
  return { east: offset.east - forward * east - right * north, north: offset.north - forward * north + right * east };
}

/** The place `share` of the way along the geodesic. */
export function between(from: Position, to: Position, share: number): Position {
  const north = to.lat - from.lat;
  const east = longitudeDifference(from.lon, to.lon);
  if (isNear(north, east))
    return { lat: from.lat + north * share, lon: longitudeDifference(0, from.lon + east * share) };
  const { meters, azimuthDeg } = geodesicBetween(from, to);
  const { lat2 = 0, lon2 = 0 } = geographiclib.Geodesic.WGS84.Direct(from.lat, from.lon, azimuthDeg, meters * share);
  return { lat: lat2, lon: lon2 };
}
