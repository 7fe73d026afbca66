import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readFilters } from "../../../src/analysis/filters/options.js";
import { readDistance } from "../../../src/text/values.js";
import { folderWith } from "../../support/cli.js";

const areaOf = async (...within) => (await readFilters({ within })).within;
const fileOf = (content) =>
  join(folderWith({ area: typeof content === "string" ? content : JSON.stringify(content) }), "area");
const box = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
  [west, south],
];
const polygonOf = (...coordinates) => areaOf(fileOf({ type: "Polygon", coordinates }));
const holds = (area, ...points) => points.map(([lat, lon]) => area.contains({ lat, lon }));
const crosses = (area, [lat, lon], [toLat, toLon]) => area.crosses({ lat, lon }, { lat: toLat, lon: toLon });

describe("a circle", () => {
  test("is measured on the ellipsoid, where a degree along the equator is 111,319.49 m", async () => {
    expect(holds(await areaOf("0,179.5,111.32km"), [0, -179.5], [0, -179.4999], [0, 178.5])).toEqual([
      true,
      false,
      true,
    ]);
  });

  test("is crossed by a line whose ends are outside it", async () => {
    const area = await areaOf("-17, 180, 1nm");
    expect(crosses(area, [-17.01, 179.9], [-17.01, -179.9])).toBe(true);
    expect(crosses(area, [-17.02, 179.9], [-17.02, -179.9])).toBe(false);
    expect(crosses(area, [-17, 179.8], [-17, 179.9])).toBe(false);
  });

  test("may be one of several", async () => {
    expect(holds(await areaOf("1,1,100", "2,2,100"), [1, 1], [2, 2], [1.5, 1.5])).toEqual([true, true, false]);
  });
});

describe("a polygon", () => {
  test("holds its edges, but not its holes", async () => {
    const area = await polygonOf(box(0, 0, 4, 4), box(1, 1, 2, 2));
    expect(holds(area, [3, 3], [4, 4], [0, 2], [1.5, 1.5], [5, 0], [-1, 4])).toEqual([
      true,
      true,
      true,
      false,
      false,
      false,
    ]);
    expect([crosses(area, [-1, 1], [5, 1]), crosses(area, [4, 5], [5, 4])]).toEqual([true, false]);
  });

  test.each([
    [179, -179],
    [179, 181],
    [-181, -179],
  ])("from %d to %d spans the antimeridian", async (west, east) => {
    const area = await polygonOf(box(west, -1, east, 1));
    expect(holds(area, [0, 179.5], [0, -179.5], [0, 0], [0, 178])).toEqual([true, true, false, false]);
    expect(crosses(area, [0, -178], [0, 178])).toBe(true);
  });

  test("may go round the world, or round a pole", async () => {
    expect(holds(await polygonOf(box(-180, 10, 180, 20)), [15, 33], [25, 33])).toEqual([true, false]);
    const cap = await polygonOf([0, 90, 180, -90, 0].map((lon) => [lon, -80]));
    expect(holds(cap, [-85, 12], [-85, -120], [-75, 12])).toEqual([true, true, false]);
  });

  test("is found wherever GeoJSON nests it", async () => {
    const geometries = [{ type: "MultiPolygon", coordinates: [[box(0, 0, 1, 1)], [box(2, 2, 3, 3)]] }];
    const features = [{ geometry: null }, { geometry: { type: "GeometryCollection", geometries } }];
    const area = await areaOf(fileOf({ type: "FeatureCollection", features }));
    expect(holds(area, [0.5, 0.5], [2.5, 2.5], [1.5, 1.5])).toEqual([true, true, false]);
  });

  test("is read from KML", async () => {
    const ring = (side, corners) =>
      `<${side}BoundaryIs><LinearRing><coordinates>\n ${corners.map((corner) => `${corner.join(", ")},0`).join("\n ")}\n</coordinates></LinearRing></${side}BoundaryIs>`;
    const shape = `<Polygon>${ring("inner", box(1, 1, 2, 2))}${ring("outer", box(0, 0, 4, 4))}</Polygon>`;
    const area = await areaOf(fileOf(`<kml><Placemark><MultiGeometry>${shape}</MultiGeometry></Placemark></kml>`));
    expect(holds(area, [3, 3], [1.5, 1.5])).toEqual([true, false]);
  });
});

test.each([
  ["59.4,24.7", "neither a circle nor a file"],
  ["missing.kml", "neither a circle nor a file"],
  ["95,24.7,200m", "from -90 to 90"],
  ["59.4,24.7,0m", "such as 5m"],
  [{ type: "Point", coordinates: [1, 2] }, "holds no polygon"],
  [
    {
      type: "Polygon",
      coordinates: [
        [
          [1, 2],
          [3, 4],
        ],
      ],
    },
    "without three corners",
  ],
  [{ type: "Polygon", coordinates: [box(500000, 6500000, 500100, 6500100)] }, "write longitude,latitude"],
])("the area %j is refused, and a right one shown", async (area, cause) => {
  const reading = areaOf(typeof area === "string" ? area : fileOf(area));
  await expect(reading).rejects.toThrow(cause);
  await expect(reading).rejects.toThrow(/^--within: .*59\.4187,24\.7428,200m/);
});

test("a distance has a unit, or is in metres", () => {
  expect(["5", "5m", "1.5 km", "100ft", "1mi", "0.5NM"].map(readDistance)).toEqual([5, 5, 1500, 30.48, 1609.344, 926]);
  for (const text of ["", "m", "-5m", "5s", "0"]) expect(() => readDistance(text)).toThrow("such as 5m");
});
