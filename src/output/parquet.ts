// GeoParquet 1.1: a table with a column of well-known binary, which the file's `geo` metadata describes.
import type { Fix } from "../model/fix.js";
import type { ByteWriter } from "./byte-writer.js";
import { columnQuantities, columnsNamed, columnTopics } from "./csv-columns.js";
import { type Format, isPlaced, type TrackWriter } from "./format.js";
import { type ParquetColumn, ParquetTable, roundedTo } from "./parquet-table.js";
import { fixTableWriter } from "./table.js";

const WKB_LITTLE_ENDIAN = 1;
const WKB_POINT = 1;
const WKB_POINT_BYTES = 21;

async function geoParquetWriter(out: ByteWriter, columns: readonly ParquetColumn<Fix>[]): Promise<TrackWriter> {
  const box = { west: 180, south: 90, east: -180, north: -90 };

  function point(fix: Fix): Uint8Array | null {
    if (!isPlaced(fix)) return null;
    const lon = roundedTo(fix.lon, 1e9);
    const lat = roundedTo(fix.lat, 1e9);
    box.west = Math.min(box.west, lon);
    box.south = Math.min(box.south, lat);
    box.east = Math.max(box.east, lon);
    box.north = Math.max(box.north, lat);
    const bytes = Buffer.allocUnsafe(WKB_POINT_BYTES);
    bytes[0] = WKB_LITTLE_ENDIAN;
    bytes.writeUInt32LE(WKB_POINT, 1);
    bytes.writeDoubleLE(lon, 5);
    bytes.writeDoubleLE(lat, 13);
    return bytes;
  }

  function metadata(): Record<string, string> {
    // With no `crs`, the coordinates are longitude and latitude on WGS 84.
    const bbox = box.west > box.east ? undefined : [box.west, box.south, box.east, box.north];
    const geometry = { encoding: "WKB", geometry_types: ["Point"], bbox };
    return { geo: JSON.stringify({ version: "1.1.0", primary_column: "geometry", columns: { geometry } }) };
  }

  const geometry: ParquetColumn<Fix> = { name: "geometry", kind: "binary", value: point };
  return fixTableWriter(new ParquetTable(await import("hyparquet-writer"), out, [...columns, geometry], metadata));
}

export const PARQUET: Format = {
  name: "parquet",
  description: "GeoParquet, one fix a row",
  extensions: ["parquet", "geoparquet"],
  options: ["columns"],
  isBinary: true,
  listsPoints: true,
  topics: ({ columns }) => columnTopics(columns),
  quantities: ({ columns }) => columnQuantities(columns),
  // A name may stand only once in a Parquet schema.
  create: (output, { columns }) => geoParquetWriter(output, [...new Set(columnsNamed(columns))]),
};
