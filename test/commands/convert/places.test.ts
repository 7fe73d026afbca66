import { gzipSync } from "node:zlib";
import { gpx, kml } from "@tmcw/togeojson";
import { SaxesParser } from "saxes";
import { expect, test } from "vitest";
import { POINTS_HELD_FOR_PLACES } from "../../../src/output/track-sink.js";
import { folderWith, nmea } from "../../support/cli.js";
import { convert, texts, xml } from "../../support/convert.js";
import { clock, log, rmc } from "../../support/logs.js";
import { zip } from "../../support/zip.js";

const [HOME, BUOY] = ["GPWPL,5130.0,N,00030.0,W,A&B<1>", "GPWPL,5200.0,N,00100.0,E,BUOY"];
const ROUTE = ["GPRTE,2,1,c,OUT,A&B<1>", "GPRTE,2,2,c,OUT,BUOY"];
// A plotter sends the route again and again, with one waypoint each time.
const PLOTTER = [HOME, BUOY, HOME, BUOY].map((waypoint, second) => [rmc(clock(second)), ROUTE, waypoint]);
const LONG = [Array.from({ length: POINTS_HELD_FOR_PLACES + 5 }, (_, second) => rmc(clock(second))), HOME];

/** The names of the root's children. It throws on broken XML, and is quicker than a DOM on the long tracks. */
function outline(text) {
  const names = [];
  let depth = 0;
  const parser = new SaxesParser({ xmlns: true });
  parser.on("opentag", ({ local }) => depth++ === 1 && names.push(local));
  parser.on("closetag", () => depth--);
  parser.write(text).close();
  return names;
}

const fromFiles = (format, files) =>
  nmea(["convert", "--to", format, ...Object.keys(files)], { cwd: folderWith(files) });

test.each([
  ["gpx", (text) => gpx(xml(text))],
  ["kml", (text) => kml(xml(text))],
  ["geojson", JSON.parse],
])("%s has each waypoint and route once, from a file or a pipe", (format, parse) => {
  const piped = convert(format, PLOTTER);
  expect(fromFiles(format, { stdin: log(PLOTTER) }).stdout).toBe(piped.stdout);
  const found = parse(piped.stdout).features.map(({ properties, geometry }) => [properties.name, geometry.coordinates]);
  expect(found).toHaveLength(4);
  expect(Object.fromEntries(found)).toMatchObject({
    "A&B<1>": [-0.5, 51.5],
    BUOY: [1, 52],
    OUT: [
      [-0.5, 51.5],
      [1, 52],
    ],
  });
  expect(piped.stderr).toBe("");
});

test("a file's last waypoint still comes first, even through gzip", () => {
  expect(outline(fromFiles("gpx", { "a.gz": gzipSync(log(LONG)) }).stdout)).toEqual(["wpt", "trk"]);
});

test("a waypoint that comes late in a pipe follows the track, with a warning", () => {
  const { stdout, stderr } = convert("gpx", LONG);
  expect(outline(stdout)).toEqual(["trk", "wpt"]);
  expect(stderr).toContain("1 waypoint or route came late");
});

test("the places of every input come before the first track", () => {
  const track = '<trk><trkseg><trkpt lat="1" lon="2"/></trkseg></trk>';
  const { stdout } = fromFiles("gpx", {
    "a.gpx": `<gpx><wpt lat="1" lon="2"/>${track}</gpx>`,
    "b.nmea": log(PLOTTER),
    "c.kml": "<kml><Placemark><Point><coordinates>3,4</coordinates></Point></Placemark></kml>",
  });
  expect(outline(stdout)).toEqual(["wpt", "wpt", "wpt", "wpt", "rte", "trk", "trk"]);
});

test("a route with a part missing is left until it comes whole", () => {
  expect(outline(convert("gpx", [HOME, BUOY, ROUTE[1], ROUTE[0]]).stdout)).toEqual(["wpt", "wpt"]);
});

test("a route's waypoint that has no position is named in a warning", () => {
  const { stdout, stderr } = convert("gpx", [rmc("101500"), HOME, ROUTE]);
  expect(texts(stdout, "rtept")).toEqual(["A&B<1>"]);
  expect(stderr).toContain("1 waypoint that no WPL places: BUOY");
});

test("a format with no room for places says what it left out", () => {
  expect(convert("csv", PLOTTER).stderr).toContain("left out 3 waypoints and routes");
});

test("a route of over a thousand points is kept whole", () => {
  const names = Array.from({ length: 1200 }, (_, index) => `P${index}`);
  const parts = Array.from(
    { length: 12 },
    (_, part) => `GPRTE,12,${part + 1},c,LONG,${names.slice(part * 100, part * 100 + 100)}`,
  );
  const input = log(
    names.map((name) => `GPWPL,5925.1234,N,02444.5678,E,${name}`),
    parts,
  );
  expect(nmea(["convert", "--to", "gpx"], { input }).stdout.match(/<rtept/g)).toHaveLength(1200);
});

const DETAILS =
  "<time>2025-06-14T10:15:00Z</time><name>A</name><cmt>c</cmt><desc>Fuel &amp; water</desc><sym>Anchor</sym><type>t</type>";
const WAYPOINT = `<wpt lat="1.5" lon="2.5">${DETAILS}</wpt>`;
const SAVED = `<gpx>${WAYPOINT}${WAYPOINT}<rte><name>R</name><desc>d</desc><rtept lat="3.5" lon="4.5">${DETAILS}</rtept><rtept lat="5.5" lon="6.5"/></rte><rte><rtept lat="7.5" lon="8.5"/></rte></gpx>`;

test("a track file's places keep their details and repeats in GPX, and through KML", () => {
  const direct = convert("gpx", SAVED).stdout;
  expect([outline(direct), direct.split(DETAILS).length - 1]).toEqual([["wpt", "wpt", "rte", "rte"], 3]);
  const back = convert("gpx", convert("kml", SAVED).stdout).stdout;
  expect([outline(back), back.split(DETAILS).length - 1]).toEqual([["wpt", "wpt", "wpt", "wpt", "trk"], 3]);
});

test("and in GeoJSON", () => {
  const time = "2025-06-14T10:15:00Z";
  expect(JSON.parse(convert("geojson", SAVED).stdout).features.slice(1)).toMatchObject([
    { properties: { kind: "waypoint", name: "A", time, description: "Fuel & water", symbol: "Anchor" } },
    {
      properties: {
        description: "d",
        coordinateProperties: { times: [time, null], names: ["A", null], symbols: ["Anchor", null] },
      },
    },
    { properties: { kind: "route" }, geometry: { coordinates: [8.5, 7.5] } },
  ]);
});

const LONG_TRACK = `<trk><trkseg>${'<trkpt lat="1" lon="2"/>'.repeat(POINTS_HELD_FOR_PLACES + 5)}</trkseg></trk>`;
const LONG_LINE = `<Placemark><LineString><coordinates>${"2,1 ".repeat(POINTS_HELD_FOR_PLACES + 5)}</coordinates></LineString></Placemark>`;

test.each([
  ["before a GPX track", `<gpx>${WAYPOINT}${LONG_TRACK}</gpx>`],
  ["after a GPX track", `<gpx>${LONG_TRACK}${WAYPOINT}</gpx>`],
  ["after a KML line", `<kml>${LONG_LINE}<Placemark><Point><coordinates>3,4</coordinates></Point></Placemark></kml>`],
  ["in an archive's second log", zip({ a: `<gpx>${LONG_TRACK}</gpx>`, b: `<gpx>${WAYPOINT}</gpx>` })],
])("a waypoint %s comes first, once", (_name, file) => {
  const { stdout, stderr } = fromFiles("gpx", { file });
  expect([outline(stdout), stderr]).toEqual([["wpt", "trk"], expect.not.stringContaining("late")]);
});

test.each([
  ["gpx", "desc"],
  ["kml", "description"],
])("line breaks and tabs stay text in %s", (format, tag) => {
  const input = '<gpx><wpt lat="1" lon="2"><desc>one\ntwo\tthree&#13;\n&lt;four</desc></wpt></gpx>';
  expect(texts(convert(format, input).stdout, tag)).toEqual(["one\ntwo\tthree\r\n<four"]);
});

test("marks that reorder text are escaped in JSON", () => {
  const name = "a\u202eb\u2066c\u200fd";
  const input = `<gpx><wpt lat="1" lon="2"><name>${name}</name></wpt></gpx>`;
  const { stdout } = convert("geojson", input);
  expect(stdout).toMatch(/^[\n -~]+$/);
  expect(JSON.parse(stdout).features[0].properties.name).toBe(name);
});

test.each([
  ["GPX", '<gpx><wpt lat="1" lon="2"/></gpx>'],
  ["NMEA", ["GPWPL,4917.16,N,12310.64,W,003"]],
])("a %s file of waypoints alone converts without a word", (_, input) => {
  for (const format of ["gpx", "kml", "nmea"]) expect(convert(format, input)).toMatchObject({ code: 0, stderr: "" });
  const cwd = folderWith({ "a.txt": Array.isArray(input) ? log(input) : input });
  expect(nmea(["convert", "a.txt", "--to", "gpx"], { cwd })).toMatchObject({ code: 0, stderr: "" });
  expect(convert("csv", input).code).toBe(1);
});
