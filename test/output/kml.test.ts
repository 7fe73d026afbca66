import { kml } from "@tmcw/togeojson";
import { expect, test } from "vitest";
import { createFix } from "../../src/model/fix.js";
import { UtcTime } from "../../src/model/utc-time.js";
import { KML } from "../../src/output/kml.js";
import { OutputQueue } from "../../src/output/output-queue.js";
import { TrackSink } from "../../src/output/track-sink.js";
import { convert, texts, xml } from "../support/convert.js";
import { clock, gga, rmc } from "../support/logs.js";

const at = "5130.0,N,00030.0,W";
const features = (lines) => kml(xml(convert("kml", lines).stdout)).features;

test("dated segments are tracks with a time for each position", () => {
  expect(
    features([rmc("101500", { at }), gga("101500", { at }), rmc("101501", { at }), rmc("121500", { at })]),
  ).toMatchObject([
    {
      geometry: {
        type: "LineString",
        coordinates: [
          [-0.5, 51.5],
          [-0.5, 51.5],
        ],
      },
      properties: { coordinateProperties: { times: ["2025-06-14T10:15:00Z", "2025-06-14T10:15:01Z"] } },
    },
    { geometry: { type: "Point" }, properties: { coordinateProperties: { times: ["2025-06-14T12:15:00Z"] } } },
  ]);
});

test("undated segments are plain lines and points", () => {
  const found = features([gga("101500"), gga("101501"), gga("121500")]);
  expect(found.map(({ geometry, properties }) => [geometry.type, properties.coordinateProperties])).toEqual([
    ["LineString", undefined],
    ["Point", undefined],
  ]);
});

test.each([3, 6000])("a track of %i points, of which one lacks its height, has the heights apart", (count) => {
  const lines = Array.from({ length: count }, (_, second) => [
    rmc(clock(second), { at }),
    gga(clock(second), { at, alt: second === count - 2 ? "" : `-${second}.5` }),
  ]);
  const { stdout } = convert("kml", lines);
  expect(texts(stdout, "gx:coord")).toEqual(Array(count).fill("-0.500000000 51.500000000"));
  expect(texts(stdout, "gx:value")).toEqual(lines.map((_, second) => (second === count - 2 ? "" : `-${second}.5`)));
});

test("a line with a height missing has none, and that is said", () => {
  const { stdout, stderr } = convert("kml", [gga("101500", { at }), gga("101501", { at, alt: "" })]);
  expect(texts(stdout, "coordinates")).toEqual(["\n-0.500000000,51.500000000\n-0.500000000,51.500000000\n"]);
  expect(stderr).toContain("left out 1 height");
});

test.each([
  ["track", new UtcTime(20_000, 0, 0), [[3], [2, 2]]],
  [
    "line",
    null,
    [
      [3, 3],
      [2, 2, 2],
    ],
  ],
])("a live %s that loses its height goes on in another placemark", async (kind, time, sizes) => {
  const out = new OutputQueue();
  const sink = new TrackSink(await KML.create(out, {}));
  const label = { name: "live", file: "" };
  for (const altitudeMeters of kind === "line" ? [1, 2, null, 4] : [1, null, 3]) {
    sink.point({ ...createFix(1, 2), time, altitudeMeters }, false, label, false);
    sink.flush();
  }
  sink.end();
  const placemarks = [...xml(out.take().toString()).getElementsByTagName("Placemark")];
  const positions = placemarks.map((placemark) => String(placemark).match(/2\.0+[ ,]1\.0+([ ,]\d)?/g));
  expect(positions.map((texts) => texts.map((text) => text.split(/[ ,]/).length))).toEqual(sizes);
});
