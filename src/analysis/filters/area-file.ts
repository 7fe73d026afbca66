// The polygons of a KML, KMZ or GeoJSON file. One that cannot be read is an error: it may be the one that hides a place.
import { NmeaError } from "../../errors.js";
import { readJsonFile } from "../../input/json-file.js";
import { onlyLogOf } from "../../input/logs.js";
import { openSource } from "../../input/open.js";
import type { Position } from "../../model/geodesy.js";
import { openContent } from "../../protocols/registry.js";
import { XmlStream } from "../../protocols/xml-stream.js";
import type { Polygon } from "./area.js";

/** Polygons as GeoJSON nests them, not yet checked. */
type Coordinates = unknown[];

async function kmlPolygons(path: string, chunks: AsyncIterable<Uint8Array>): Promise<Coordinates> {
  const polygons: number[][][][] = [];
  const xml: XmlStream = new XmlStream(path, {
    open(name) {
      if (name === "Polygon") polygons.push([]);
    },
    close(name, content) {
      if (name !== "coordinates" || !xml.path.includes("Polygon")) return;
      const tuples = content.trim().split(/(?<![,\s])\s+(?![,\s])/);
      const ring = tuples.map((tuple) => tuple.split(",").map((part) => (part.trim() ? Number(part) : Number.NaN)));
      if (xml.path.includes("innerBoundaryIs")) polygons.at(-1)?.push(ring);
      else polygons.at(-1)?.unshift(ring);
    },
  });
  for await (const chunk of chunks) xml.push(chunk);
  xml.end();
  return polygons;
}

function geoJsonPolygons(value: unknown): Coordinates {
  if (Array.isArray(value)) return value.flatMap(geoJsonPolygons);
  if (typeof value !== "object" || value === null) return [];
  const { type, coordinates, features, geometry, geometries } = value as Record<string, unknown>;
  if (type === "Polygon") return [coordinates];
  if (type === "MultiPolygon") return [coordinates].flat();
  return geoJsonPolygons(features ?? geometry ?? geometries);
}

function checked(path: string, polygons: Coordinates): Polygon[] {
  const listOf = (value: unknown, least: number): unknown[] => {
    if (Array.isArray(value) && value.length >= least) return value;
    throw new NmeaError(`${path} has a polygon without three corners; draw it again`);
  };
  const cornerOf = (value: unknown): Position => {
    const [lon, lat, ...rest]: unknown[] = Array.isArray(value) ? value : [];
    const isPair = typeof lon === "number" && typeof lat === "number" && rest.length <= 2;
    if (isPair && Math.abs(lon) <= 360 && Math.abs(lat) <= 90) return { lat, lon };
    throw new NmeaError(`${path} has the corner ${JSON.stringify(value)}; write longitude,latitude, as in 24.74,59.42`);
  };
  return polygons.map((rings) => listOf(rings, 1).map((ring) => listOf(ring, 3).map(cornerOf)));
}

export async function readPolygons(path: string): Promise<Polygon[]> {
  const { protocol, chunks } = await openContent(await onlyLogOf(openSource(path)));
  if (protocol.name === "kml") return checked(path, await kmlPolygons(path, chunks));
  for await (const chunk of chunks) {
    const isJson = /^\s*[{/]/.test(new TextDecoder().decode(chunk));
    return isJson ? checked(path, geoJsonPolygons(readJsonFile(path))) : [];
  }
  return [];
}
