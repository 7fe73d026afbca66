import { expect, test } from "vitest";
import { contentOf, kml, line, when } from "../../support/tracks.js";

const at = (second) => `2025-06-14T10:15:0${second}Z`;
const coord = (text) => `<gx:coord>${text}</gx:coord>`;
const pin = (name, time, tuple) =>
  `${name && `<name>${name}</name>`}<TimeStamp><when>${time}</when></TimeStamp><Point><coordinates>${tuple}</coordinates></Point>`;
const positions = ({ fixes }) => fixes.map(({ lon, lat }) => `${lon},${lat}`).join(" ");

test.each([
  ["commas between tuples", "24.7,59.4,5,24.8,59.5,6", "24.7,59.4 24.8,59.5", 0],
  ["a comma after each pair", "24.7,59.4, 24.8,59.5, 24.9,59.6,", "24.7,59.4 24.8,59.5 24.9,59.6", 0],
  ["decimal commas", "12,7,55,31104 12,8,55,31204,0", "", 2],
  ["decimal commas and a whole longitude", "12,9,55,3 13,55,31", "", 2],
  ["a decimal comma in the altitude", "24.7,59.4,12,5", "", 1],
])("a line with %s", async (_name, tuples, expected, unreadable) => {
  for (const bytes of [1, 1000]) {
    const content = await contentOf(kml(line(tuples)), {}, bytes);
    expect([positions(content), content.unreadable]).toEqual([expected, unreadable]);
  }
});

test.each(["24,7 59,4 20", "24 59,4", "24,7,59,4"])("the coord %j is refused for its commas", async (text) => {
  const { fixes, notices } = await contentOf(kml(`<gx:Track>${when(0)}${coord(text)}</gx:Track>`));
  expect([fixes, notices]).toEqual([[], [expect.stringContaining("decimal commas")]]);
});

test("an empty coord keeps later times and speeds with their positions", async () => {
  const array = (name, values) =>
    `<gx:SimpleArrayData name="${name}">${values.map((value) => `<gx:value>${value}</gx:value>`).join("")}</gx:SimpleArrayData>`;
  const data = `<ExtendedData><SchemaData>${array("speed", ["", 2.5, ""])}${array("accuracy_horizontal", [9, 4, 5])}</SchemaData></ExtendedData>`;
  const body = `<gx:Track>${when(0)}${when(1)}${when(2)}<gx:coord/>\n${coord("2 1")}\n${coord("4 3")}${data}</gx:Track>`;
  expect(await contentOf(kml(body))).toMatchObject({
    fixes: [
      { time: at(1), lat: 1, speedMps: 2.5, horizontalErrorMeters: 4, line: 2 },
      { time: at(2), lat: 3, speedMps: null, horizontalErrorMeters: 5, line: 3 },
    ],
    unreadable: 0,
  });
});

test.each([
  ["in a block are not used", `${when(0)}${when(1)}${when(2)}${coord("2 1")}${coord("4 3")}`, [null, null]],
  ["in turn go with the next position", `${when(0)}${coord("2 1")}${when(1)}${when(2)}${coord("4 3")}`, [at(0), at(2)]],
])("more times than positions %s", async (_name, body, times) => {
  const { fixes, unreadable } = await contentOf(kml(`<Track>${body}</Track>`));
  expect([fixes.map(({ time }) => time), unreadable]).toEqual([times, 1]);
});

test.each([
  [
    "of a MultiTrack",
    `<gx:MultiTrack><altitudeMode>relativeToGround</altitudeMode><gx:Track>${coord("2 1 5")}</gx:Track></gx:MultiTrack>`,
  ],
  [
    "after the positions",
    `<gx:Track>${coord("2 1 5")}<gx:altitudeMode>relativeToSeaFloor</gx:altitudeMode></gx:Track>`,
  ],
  [
    "of a stamped point",
    pin("", at(0), "2,1,5").replace("<Point>", "<Point><altitudeMode>relativeToGround</altitudeMode>"),
  ],
])("a relative mode %s gives no altitude", async (_name, body) => {
  expect((await contentOf(kml(body))).fixes).toMatchObject([{ lat: 1, altitudeMeters: null }]);
});

test("nested folders and geometries give a track with segments, and a waypoint", async () => {
  const shapes = `${line("2,1 4,3")}<MultiGeometry><Point><coordinates>9,9</coordinates></Point>${line("6,5 8,7")}</MultiGeometry>`;
  const view = `<LookAt><gx:TimeStamp>${when(0)}</gx:TimeStamp></LookAt>`;
  const input = `<k:kml><k:Folder><Folder><k:Placemark>${view}<MultiGeometry>${shapes}</MultiGeometry><name>A</name><description>x <b>y</b></description></k:Placemark></Folder><GroundOverlay/><NetworkLink/></k:Folder></k:kml>`;
  const content = await contentOf(input);
  expect(positions(content)).toBe("2,1 4,3 6,5 8,7");
  expect(content).toMatchObject({
    starts: [{ trackName: "A", isTrack: true }, { isTrack: false }],
    waypoints: [{ name: "A", description: "x y", time: undefined }],
    notices: ["passed over 1 ground overlay and 1 network link"],
  });
});

const numbered = (count, stepSeconds) =>
  Array.from({ length: count }, (_, index) =>
    pin(`P${index}`, new Date(1e12 + index * stepSeconds * 1000).toISOString(), `2,${index + 1}`),
  );

test.each([
  ["a few numbered points", numbered(3, 1), 3, 0],
  ["many, hours apart", numbered(30, 7200), 30, 0],
  ["many, seconds apart", numbered(30, 5), 0, 30],
  ["a few with their line after them", [...numbered(3, 1), line("2,1 2,2 2,3")], 0, 3],
  ["a few with their line before them", [line("2,1 2,2 2,3"), ...numbered(3, 1)], 0, 3],
  ["a start and an end on a line", [pin("Start", at(0), "2,1"), pin("End", at(2), "2,3"), line("2,1 2,2 2,3")], 2, 3],
])("named and stamped: %s", async (_name, placemarks, waypointCount, fixCount) => {
  const { waypoints, fixes } = await contentOf(kml(...placemarks));
  expect([waypoints.filter(({ time }) => time).length, fixes.length]).toEqual([waypointCount, fixCount]);
});

test("a waypoint with only a month gets its start, with a warning", async () => {
  const { waypoints, notices } = await contentOf(kml(pin("A", "1997-07", "2.5,1.5,0,20")));
  expect([String(waypoints[0].time), waypoints[0].lat, notices]).toEqual([
    "1997-07-01T00:00:00Z",
    1.5,
    [expect.stringContaining("first instant")],
  ]);
});

test("a stand-in in a track's array of altitudes is flagged and not used", async () => {
  const array = `<gx:SimpleArrayData name="altitude"><gx:value>65535</gx:value><gx:value>-3</gx:value></gx:SimpleArrayData>`;
  const { fixes, notices } = await contentOf(kml(`<gx:Track>${coord("2 1")}${coord("4 3")}${array}</gx:Track>`));
  expect(fixes.map(({ altitudeMeters }) => altitudeMeters)).toEqual([null, -3]);
  expect(notices).toEqual([expect.stringContaining("height 65535 m is a stand-in")]);
});
