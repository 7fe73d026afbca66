import { distanceMeters, longitudeDifference, metersPerDegree, type Position } from "../../model/geodesy.js";

/** A part of the earth's surface, with its edge. */
export interface Area {
  contains(position: Position): boolean;
  /** Whether the line between two positions enters it. The line is straight in degrees, and goes the short way round. */
  crosses(from: Position, to: Position): boolean;
}

/** The outline, then the holes. */
export type Polygon = readonly (readonly Position[])[];

/** A degree of latitude is nowhere shorter. */
const LEAST_METERS_PER_DEGREE = 110_574;

export function union(areas: readonly Area[]): Area {
  return {
    contains: (position) => areas.some((area) => area.contains(position)),
    crosses: (from, to) => areas.some((area) => area.crosses(from, to)),
  };
}

export function circle(centre: Position, radiusMeters: number): Area {
  const reach = radiusMeters / LEAST_METERS_PER_DEGREE;
  const scale = metersPerDegree(centre.lat);
  const contains = (position: Position): boolean =>
    Math.abs(position.lat - centre.lat) <= reach && distanceMeters(centre, position) <= radiusMeters;
  return {
    contains,
    crosses(from, to) {
      const [dLat, dLon] = [to.lat - from.lat, longitudeDifference(from.lon, to.lon)];
      const [x, y] = [longitudeDifference(from.lon, centre.lon) * scale.east, (centre.lat - from.lat) * scale.north];
      const [dx, dy] = [dLon * scale.east, dLat * scale.north];
      const nearest = Math.min(1, Math.max(0, (x * dx + y * dy) / (dx * dx + dy * dy) || 0));
      return contains({ lat: from.lat + nearest * dLat, lon: from.lon + nearest * dLon });
    },
  };
}

/** Positive if `point` is left of the line from `a` to `b`, and 0 if on it. */
function sideOf(a: Position, b: Position, point: Position): number {
  return (b.lon - a.lon) * (point.lat - a.lat) - (b.lat - a.lat) * (point.lon - a.lon);
}

function overlap(a: number, b: number, c: number, d: number): boolean {
  return Math.max(a, b) >= Math.min(c, d) && Math.max(c, d) >= Math.min(a, b);
}

function meet(a: Position, b: Position, c: Position, d: Position): boolean {
  return (
    overlap(a.lat, b.lat, c.lat, d.lat) &&
    overlap(a.lon, b.lon, c.lon, d.lon) &&
    sideOf(a, b, c) * sideOf(a, b, d) <= 0 &&
    sideOf(c, d, a) * sideOf(c, d, b) <= 0
  );
}

/** A closed ring whose longitudes run on past 180 where it crosses the antimeridian. */
function unwrapped(corners: readonly Position[]): Position[] {
  const closed = [...corners, corners[0]];
  let last = corners[0].lon;
  const ring = closed.map(({ lat, lon }) => {
    last = lon + 360 * Math.round((last - lon) / 360);
    return { lat, lon: last };
  });
  const [first] = ring;
  // A band round the world, with all its corners at -180 and 180.
  if (ring.every(({ lon }) => lon === first.lon)) return closed;
  if (last === first.lon) return ring;
  const pole = ring.reduce((sum, { lat }) => sum + lat, 0) < 0 ? -90 : 90;
  return [...ring, { lat: pole, lon: last }, { lat: pole, lon: first.lon }, first];
}

class Ring {
  private readonly corners: readonly Position[];
  private west = Number.POSITIVE_INFINITY;
  private east = Number.NEGATIVE_INFINITY;
  private south = 90;
  private north = -90;

  constructor(corners: readonly Position[]) {
    this.corners = unwrapped(corners);
    for (const { lat, lon } of this.corners) {
      [this.west, this.east] = [Math.min(this.west, lon), Math.max(this.east, lon)];
      [this.south, this.north] = [Math.min(this.south, lat), Math.max(this.north, lat)];
    }
  }

  /** A line from inside to the north of the ring crosses its edge an odd number of times. */
  surrounds(position: Position): boolean {
    const point = { lat: position.lat, lon: position.lon - 360 * Math.floor((position.lon - this.west) / 360) };
    if (point.lat < this.south || point.lat > this.north || point.lon > this.east) return false;
    let isInside = false;
    for (let index = 1; index < this.corners.length; index++) {
      const a = this.corners[index - 1];
      const b = this.corners[index];
      if (a.lon <= point.lon !== b.lon <= point.lon && sideOf(a, b, point) < 0 === a.lon < b.lon) isInside = !isInside;
    }
    return isInside;
  }

  touches(from: Position, to: Position): boolean {
    if (!overlap(from.lat, to.lat, this.south, this.north)) return false;
    const dLon = longitudeDifference(from.lon, to.lon);
    return [from.lon - 360, from.lon, from.lon + 360].some((lon) => {
      if (!overlap(lon, lon + dLon, this.west, this.east)) return false;
      const start = { lat: from.lat, lon };
      const end = { lat: to.lat, lon: lon + dLon };
      return this.corners.some((corner, index) => index > 0 && meet(start, end, this.corners[index - 1], corner));
    });
  }
}

export function polygon(corners: Polygon): Area {
  const rings = corners.map((ring) => new Ring(ring));
  const [outline, ...holes] = rings;
  const crosses = (from: Position, to: Position): boolean =>
    (outline.surrounds(from) && !holes.some((hole) => hole.surrounds(from))) ||
    rings.some((ring) => ring.touches(from, to));
  return { contains: (position) => crosses(position, position), crosses };
}
