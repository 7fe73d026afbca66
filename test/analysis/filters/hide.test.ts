// The promise of --hide, on made-up voyages that keep coming home. The geometry here shares nothing with the product's.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { positionReport, sentences } from "../../support/ais.js";
import { folderWith, nmea } from "../../support/cli.js";
import { query } from "../../support/duckdb.js";
import { clock, gga, log, rmc } from "../../support/logs.js";
import * as ubx from "../../support/ubx.js";

const RADIUS = 300;
/** A sphere differs from the ellipsoid by less than this share. */
const INSIDE = 0.98 * RADIUS;
const METERS_PER_DEGREE = 111_195;
const timeAt = (second) => new Date(Date.UTC(2025, 5, 14, 10, 15, second)).toISOString();
const wrapped = (lon) => lon - 360 * Math.round(lon / 360);

/** Ways out and back, each a bearing and whether the logger slept while the boat crossed the area. */
const voyages = fc.record({
  home: fc.constantFrom(
    { lat: 59.418723, lon: 24.742797 },
    { lat: -16.812347, lon: 179.9992 },
    { lat: 0.000731, lon: -50.3 },
  ),
  legs: fc.array(fc.record({ bearing: fc.integer({ min: 0, max: 359 }), sleeps: fc.boolean() }), {
    minLength: 2,
    maxLength: 4,
  }),
  isPolygon: fc.boolean(),
});

function world({ home, legs, isPolygon }) {
  const east = METERS_PER_DEGREE * Math.cos((home.lat * Math.PI) / 180);
  const at = (meters, bearing) => ({
    lat: home.lat + (meters * Math.cos((bearing * Math.PI) / 180)) / METERS_PER_DEGREE,
    lon: wrapped(home.lon + (meters * Math.sin((bearing * Math.PI) / 180)) / east),
  });
  const metersFromHome = ({ lat, lon }) =>
    Math.hypot((lat - home.lat) * METERS_PER_DEGREE, wrapped(lon - home.lon) * east);
  const path = legs.flatMap(({ bearing, sleeps }) =>
    Array.from({ length: 25 }, (_, step) => at(70 * (step - 12) + 3, bearing)).filter(
      (point) => !sleeps || metersFromHome(point) > 1.2 * RADIUS,
    ),
  );
  const corners = Array.from({ length: 73 }, (_, index) => at(RADIUS, (index % 72) * 5)).map(({ lat, lon }) => [
    lon,
    lat,
  ]);
  const files = {
    "area.json": JSON.stringify({ type: "Polygon", coordinates: [corners] }),
    "nmea.config.json": `{ "profile": "garmin-20x" }`,
  };
  const hide = ["--hide", isPolygon ? "area.json" : `${home.lat},${home.lon},${RADIUS}m`];
  return { home, at, metersFromHome, path, files, hide };
}

function fields({ lat, lon }) {
  const spelled = (degrees, width) =>
    (Math.trunc(Math.abs(degrees)) * 100 + (Math.abs(degrees) % 1) * 60).toFixed(4).padStart(width, "0");
  return `${spelled(lat, 9)},${lat < 0 ? "S" : "N"},${spelled(lon, 10)},${lon < 0 ? "W" : "E"}`;
}

function captureOf({ home, at, path }) {
  const secret = fields(home);
  const [west, east] = [fields(at(900, 260)), fields(at(900, 80))];
  const tales = [
    `GPWPL,${secret},SECRET`,
    [`GPWPL,${west},WEST`, `GPWPL,${east},EAST`, "GPRTE,1,1,c,R1,WEST,SECRET,EAST,WEST"],
    `GPRMB,A,0.00,R,,SECRET,${secret},0.3,180.0,0.0,V,A`,
    `GPRMB,A,0.00,R,SECRET,EAST,${east},0.3,180.0,0.0,V,A`,
    `GPBWC,101500,${secret},51.9,T,31.6,M,1.3,N,SECRET`,
    "GPAPB,A,A,0.10,R,N,V,V,011,M,SECRET,011,M,011,M",
    `RATLL,01,${secret},SECRET,101500,T,`,
    `PXYZ,${home.lat},${home.lon}`,
    `GPTXT,01,01,02,at ${home.lat} ${home.lon} ${"and a long way to go ".repeat(3)}`,
    `$${gga("101500", { at: secret })}*00`,
    `$GPRMC,101500,A,${secret}`,
    `GPWPL,${secret.replace(/,[NS],/, "x,N,")},SECRET`,
    `$SDDPT,4.5,${secret}`,
    `${home.lat} ${home.lon} ${log("YXMTW,12.5,C").trim()}`,
    sentences(positionReport({ ...home, mmsi: 999000009 }), { address: "AIVDO" })[0].trim(),
    sentences(positionReport({ ...home, mmsi: 999000008 }), { size: 20 }).map((line) => line.trim()),
  ];
  const epochs = path.map((point, index) => [
    rmc(clock(5 * index), { at: fields(point), knots: "27.2" }),
    gga(clock(5 * index), { at: fields(point) }),
    "SDDPT,4.5,0.0",
    sentences(positionReport({ ...path[path.length - 1 - index], second: (5 * index) % 60 }))[0].trim(),
    tales[index % tales.length],
  ]);
  return log(tales.slice(0, 2), epochs, rmc(clock(5 * path.length), { status: "V", at: secret }), tales);
}

function gpxOf({ home, at, path }) {
  const point = (tag, { lat, lon }, inner = "") => `<${tag} lat="${lat}" lon="${lon}">${inner}</${tag}>`;
  const time = (index) => `<time>${timeAt(5 * index)}</time>`;
  const route = [at(900, 0), home, at(900, 180), at(900, 0)].map((turn) => point("rtept", turn));
  return `<gpx version="1.1"><metadata><bounds minlat="${home.lat}" minlon="${home.lon}"/></metadata>
    ${point("wpt", home, "<name>SECRET</name>")}${point("wpt", at(900, 80), "<name>EAST</name>")}
    <rte>${route.join("")}</rte><trk><trkseg>${point("trkpt", { ...home, lon: `${home.lon}x` })}
    ${path.map((fix, index) => point("trkpt", fix, time(index))).join("\n")}</trkseg></trk></gpx>`;
}

function kmlOf({ home, at, path }) {
  const tuple = ({ lat, lon }, separator = ",") => `${lon}${separator}${lat}`;
  const pin = (name, point) =>
    `<Placemark><name>${name}</name><Point><coordinates>${tuple(point)}</coordinates></Point></Placemark>`;
  const times = path.map((_, index) => `<when>${timeAt(5 * index)}</when>`);
  const coords = path.map((point) => `<gx:coord>${tuple(point, " ")}</gx:coord>`);
  return `<kml xmlns:gx="http://www.google.com/kml/ext/2.2"><Document>${pin("SECRET", home)}${pin("EAST", at(900, 80))}
    <Placemark><gx:Track>${times.join("")}${coords.join("")}</gx:Track></Placemark></Document></kml>`;
}

/** It ends with a position at home that is no fix, and a frame that is cut short. */
function framesOf({ home, path }) {
  const pvt = ({ lat, lon }, index, options) =>
    ubx.pvt(ubx.at(5 * index), { lat, more: [[24, "i4", lon * 1e7]], ...options });
  const epochs = path.flatMap((point, index) => [pvt(point, index), ubx.dop(ubx.at(5 * index))]);
  const ending = [pvt(home, path.length, { fixType: 0, flags: 0 }), pvt(home, path.length + 1).subarray(0, 60)];
  return Buffer.concat([...epochs, ...ending]);
}

function tableOf({ home, path }) {
  const rows = path.map(({ lat, lon }, index) => `${timeAt(5 * index)},${lat},${lon}`);
  return ["time,lat,lon", rows[0], `${timeAt(1)},${home.lat},${home.lon}x`, ...rows.slice(1), ""].join("\n");
}

const all = (text, pattern) => [...text.matchAll(pattern)];
const fromLonLat = ([lon, lat]) => ({ lat: Number(lat), lon: Number(lon) });
const fromLatLon = ([lat, lon]) => ({ lat: Number(lat), lon: Number(lon) });

/** Two decimal numbers in a row that are a position near home either way round, and NMEA's degrees and minutes. */
function positionsIn(text, { metersFromHome }) {
  // The page's columns of latitudes and longitudes are read with its lines.
  const signed = text.replace(/"(lat|lon)":\[.*?\]/g, "").replace(/([\d.]+)°[SW]/g, "-$1");
  const numbers = all(signed, /-?\b\d{1,3}\.\d+/g).map(Number);
  const pairs = [];
  for (let index = 1; index < numbers.length; index++) {
    const readings = [fromLatLon, fromLonLat].map((read) => read(numbers.slice(index - 1, index + 1)));
    const near = readings.filter((point) => metersFromHome(point) < 5000);
    pairs.push(...near);
    index += near.length;
  }
  const degrees = (value, side) => (Math.trunc(value / 100) + (value % 100) / 60) * ("SW".includes(side) ? -1 : 1);
  return [
    ...pairs,
    ...all(text, /([\d.]+),([NS]),([\d.]+),([EW])/g).map(([, lat, ns, lon, ew]) => ({
      lat: degrees(lat, ns),
      lon: degrees(lon, ew),
    })),
  ];
}

const LINES = {
  gpx: (text) =>
    all(text, /<(trkseg|rte)>.*?<\/\1>/gs).map(([line]) =>
      all(line, /lat="(.*?)" lon="(.*?)"/g).map(([, ...pair]) => fromLatLon(pair)),
    ),
  kml: (text) =>
    all(text, /<(gx:Track|LineString)>.*?<\/\1>/gs).map(([line]) =>
      all(line, /(-?\d+\.\d+)[, ](-?\d+\.\d+)(?:[, ][\d.]+)?/g).map(([, ...pair]) => fromLonLat(pair)),
    ),
  geojson: (text) =>
    JSON.parse(text).features.flatMap(({ geometry: { type, coordinates } }) =>
      ({ Point: [], LineString: [coordinates], MultiLineString: coordinates })[type].map((line) =>
        line.map(fromLonLat),
      ),
    ),
  report(text) {
    const { map, charts } = JSON.parse(/id="data">(.*?)<\/script>/s.exec(text)[1]);
    const { track, otherTracks, vessels = [], routes } = map;
    const pointsOf = ({ lat = [], lon }) => lat.map((value, index) => [value, lon[index]]);
    const breaks = track.breaks.filter((index) => !track.dotted?.includes(index));
    const own = [0, ...breaks].map((start, index) => pointsOf(track).slice(start, breaks[index]));
    const cursors = pointsOf(charts ?? {}).flatMap((point) => (point[0] === null ? [] : [[point]]));
    const others = [...otherTracks, ...vessels].flatMap(({ lines }) => lines);
    return [...own, ...others, ...routes, ...cursors].map((line) => line.map(fromLatLon));
  },
};

function along(line) {
  return line.flatMap((to, index) => {
    const from = line[index - 1] ?? to;
    return Array.from({ length: 41 }, (_, step) => ({
      lat: from.lat + ((to.lat - from.lat) * step) / 40,
      lon: from.lon + (wrapped(to.lon - from.lon) * step) / 40,
    }));
  });
}

/** What in a command's output tells the place. */
async function leaksOf(place, input, args, kind) {
  const cwd = folderWith({ ...place.files, log: input, twin: input, "times.txt": TIMES });
  const run = nmea([...args, "log"], { cwd });
  expect(run.stderr).not.toContain("    at ");
  expect(run.code, run.stderr).toBe(0);
  // The page's own code is no part of the log. AIS is read back by decoding it.
  const rows = kind === "parquet" && (await query("SELECT lat, lon FROM 'out.parquet'", cwd));
  const folder = join(cwd, "out");
  const files = args.includes("out/")
    ? readdirSync(folder).map((name) => readFileSync(join(folder, name), "utf8"))
    : [];
  const text = rows ? JSON.stringify(rows) : [run.stdout, ...files].join("").replace(/<(script|style)>.*?<\/\1>/gs, "");
  const vessels = kind === "nmea" ? nmea(["decode", "--format", "jsonl"], { input: text }).stdout : "";
  const points = [...positionsIn(text + vessels, place), ...(LINES[kind]?.(text) ?? []).flatMap(along)];
  const isNearby = (point) => place.metersFromHome(point) < 3 * RADIUS;
  if (kind !== "stats") expect(points.some(isNearby)).toBe(true);
  const [latitude] = fields(place.home).split(",");
  const words = ["SECRET", latitude, String(place.home.lat), "999000008"].filter((word) => text.includes(word));
  return [...words, ...points.filter((point) => place.metersFromHome(point) < INSIDE).slice(0, 3)];
}

const TIMES = Array.from({ length: 200 }, (_, index) => timeAt(2 * index)).join("\n");

const convert = (format, ...more) => [format, ["convert", "--to", format, ...more]];
const RUNS = [
  ...["gpx", "kml", "geojson", "csv", "jsonl", "nmea"].map((format) => convert(format)),
  convert("parquet", "-o", "out.parquet"),
  convert("geojson", "--every", "40s", "--split-gap", "999d"),
  convert("gpx", "--simplify", "2km"),
  convert("gpx", "--vessels", "all"),
  convert("kml", "--vessels", "all", "--split", "trip"),
  convert("kml", "--split", "trip", "--simplify", "50m", "-o", "out/"),
  convert("nmea", "--split", "day", "-o", "out/"),
  convert("nmea", "--ignore-checksum"),
  convert("csv", "--at", "times.txt"),
  ["stats", ["stats", "--format", "json"]],
  ["stats", ["stats"]],
  ["report", ["report"]],
  ["report", ["compare", "--against", "twin", "--format", "html"]],
  ["csv", ["compare", "--against", "twin", "--format", "csv"]],
  ["report", ["report", "--receiver", "all"]],
];

describe.each(RUNS.map(([kind, args], seed) => [args.join(" "), kind, args, seed]))("%s", (_, kind, args, seed) => {
  const inputs = args.includes("--vessels") ? [captureOf] : [captureOf, framesOf, gpxOf, kmlOf, tableOf];

  // Each kind of input has a voyage of its own, and so has each command.
  test("tells nothing of a hidden place", async () => {
    for (const [index, voyage] of fc.sample(voyages, { seed, numRuns: inputs.length }).entries()) {
      const place = world(voyage);
      const leaks = await leaksOf(place, inputs[index](place), [...args, ...place.hide], kind);
      expect(leaks, `${inputs[index].name} ${JSON.stringify(voyage)}`).toEqual([]);
    }
  });

  test("would tell it without --hide", async () => {
    const place = world({ home: { lat: 59.418723, lon: 24.742797 }, legs: [{ bearing: 40, sleeps: false }] });
    const atHome = kind === "stats" ? { ...place, path: place.path.slice(12) } : place;
    expect(await leaksOf(place, captureOf(atHome), args, kind)).not.toEqual([]);
  });
});

test("a log of instruments and AIS alone keeps what lies elsewhere", () => {
  const [there, elsewhere] = [1, 2].map((lat) => sentences(positionReport({ lat, lon: 1 }))[0]);
  const { stdout } = nmea(["convert", "--to", "nmea", "--hide", "1,1,1km"], {
    input: log("HEHDT,12.5,T", "SDDPT,4.2,0") + there + elsewhere,
  });
  expect(stdout).toBe(log("HEHDT,12.5,T", "SDDPT,4.2,0") + elsewhere);
});
