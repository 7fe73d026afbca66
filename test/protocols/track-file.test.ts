import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { MAX_DEPTH, MAX_TEXT_MB } from "../../src/protocols/xml-stream.js";
import { folderWith, nmea } from "../support/cli.js";
import { convert, texts } from "../support/convert.js";
import { contentOf, gpx, kml, line, POINT, track, when } from "../support/tracks.js";

describe("GPX", () => {
  test.each([1, 7, 1000])("a bare & stands for itself, in chunks of %d bytes", async (size) => {
    const name = "Fish & chips; R&D &amp; &#38;<![CDATA[ & &amp;]]><!-- & -->&";
    const input = `<gpx creator="a?b=1&c=2">${track(POINT, name)}</gpx>`;
    const { starts, failure } = await contentOf(input, {}, size);
    expect([starts[0]?.trackName, failure]).toEqual(["Fish & chips; R&D & & & &amp;&", undefined]);
  });

  test("a point with the fix none is an epoch without one, whatever its position", () => {
    const none = (lat) => `<trkpt lat="${lat}" lon="0"><fix>none</fix></trkpt>`;
    const { stdout, stderr } = nmea(["stats", "--format", "json"], { input: gpx(none(0) + POINT + none(5) + POINT) });
    expect([JSON.parse(stdout).files[0], stderr]).toMatchObject([{ epochs: 4, fixes: 2 }, ""]);
  });

  test("a stand-in for a height is flagged and not used", async () => {
    const points = [65535, -32768, 8848, -430].map((ele) => `<trkpt lat="1" lon="2"><ele>${ele}</ele></trkpt>`);
    const { fixes, notices } = await contentOf(gpx(points.join("")));
    expect(fixes.map(({ altitudeMeters }) => altitudeMeters)).toEqual([null, null, 8848, -430]);
    expect(notices).toEqual([expect.stringContaining("height 65535 m is a stand-in")]);
  });

  test.each([
    ["GPX 1.0", "<course>90</course><speed>2.5</speed>"],
    [
      "an undeclared Garmin extension",
      "<extensions><ns3:TrackPointExtension><ns3:speed>2.5</ns3:speed><ns3:course>90</ns3:course></ns3:TrackPointExtension></extensions>",
    ],
    ["bare extensions", "<extensions>\n<speed> 2.5 </speed><bearing>90</bearing></extensions>"],
  ])("speed and course from %s", async (_name, body) => {
    const { fixes } = await contentOf(gpx(`<trkpt lat="1" lon="2">${body}</trkpt>`));
    expect(fixes).toMatchObject([{ speedMps: 2.5, courseDeg: 90, altitudeMeters: null }]);
  });

  test.each([
    ["blank lines before the declaration", `\n\n<?xml version="1.0"?>${gpx(POINT)}`],
    ["a byte-order mark", `\ufeff<?xml version="1.0"?>${gpx(POINT)}`],
    ["UTF-16", Buffer.from(`\ufeff<?xml version="1.0" encoding="UTF-16"?>${gpx(POINT)}`, "utf16le")],
    ["padding at the end", `${gpx(POINT)}\r\n\0\0\0`],
    [
      "a prefix on every element",
      "<g:gpx xmlns:g='urn:g'><g:trk><g:trkseg><g:trkpt lon='2' lat='1'/></g:trkseg></g:trk></g:gpx>",
    ],
    ["an undeclared xsi", `<gpx xsi:schemaLocation="a b">${track(POINT)}</gpx>`],
    ["empty tracks and segments", `<gpx><trk/>${track("")}${track(POINT)}</gpx>`],
  ])("with %s", async (_name, input) => {
    expect(await contentOf(input)).toMatchObject({ fixes: [{ lat: 1, lon: 2 }], unreadable: 0, failure: undefined });
  });

  test.each([
    ["UTF-8", Buffer.from("Mäe"), "Mäe"],
    ["UTF-8", Buffer.from("Mäe", "latin1"), "Mäe"],
    ["windows-1251", Buffer.from([0xc4, 0xee, 0xec]), "Дом"],
    ["UTF-8", Buffer.from("<![CDATA[A & B]]>"), "A & B"],
  ])("a name in declared %s: %#", async (encoding, bytes, trackName) => {
    const [before, after] = `<?xml version="1.0" encoding="${encoding}"?>${gpx(POINT, "|")}`.split("|");
    const { starts } = await contentOf(Buffer.concat([Buffer.from(before), bytes, Buffer.from(after)]));
    expect(starts).toEqual([{ trackName, isTrack: true }]);
  });

  test("times in any zone become UTC, and an extension's does not count", async () => {
    const times = ["2025-06-15T00:15:00.50+14:00", "2025-06-14T05:15:00.5-0500", "2025-06-14T10:15:00.5"];
    const points = times.map(
      (time) => `<trkpt lat="1" lon="2"><time>${time}</time><extensions><x:time>7</x:time></extensions></trkpt>`,
    );
    expect((await contentOf(gpx(points.join("")))).fixes.map(({ time }) => time)).toEqual(
      Array(3).fill("2025-06-14T10:15:00.5Z"),
    );
  });

  test("a phone's -1 and a DOP of 0 are missing values", async () => {
    const body = "<ele>-1</ele><course>-1.0</course><speed>-1</speed><sat>-1</sat><hdop>0</hdop>";
    expect((await contentOf(gpx(`<trkpt lat="1" lon="2">${body}</trkpt>`))).fixes).toMatchObject([
      { altitudeMeters: -1, courseDeg: null, speedMps: null, satellitesUsed: null, hdop: null },
    ]);
  });

  test("--fix-rollover moves its dates", async () => {
    const { fixes } = await contentOf(gpx('<trkpt lat="1" lon="2"><time>2005-10-29T10:15:00Z</time></trkpt>'), {
      fixRollover: true,
    });
    expect(fixes[0].time).toBe("2025-06-14T10:15:00Z");
  });

  test("a bad point or time costs only itself, and is counted", async () => {
    const bad = ['lat="91" lon="2"', 'lat="1,5" lon="2"', 'lat="" lon="2"', 'lat="0" lon="0"'].map(
      (at) => `<trkpt ${at}/>`,
    );
    const content = await contentOf(gpx(`${bad.join("")}<trkpt lat="1" lon="2"><ele/><time>noon</time></trkpt>`));
    expect(content).toMatchObject({ fixes: [{ lat: 1, time: null, altitudeMeters: null }], unreadable: 5 });
  });

  test("a route does not take its first point's name", async () => {
    const { routes } = await contentOf(
      '<gpx><rte><rtept lat="1" lon="2"><name>A</name></rtept><rtept lat="3" lon="4"/></rte></gpx>',
    );
    expect(routes).toMatchObject([
      {
        name: null,
        points: [
          { name: "A", lat: 1 },
          { name: null, lat: 3 },
        ],
      },
    ]);
  });

  test("tracks and segments survive a filter that drops their first point", () => {
    const points = '<trkpt lat="1" lon="2"><hdop>9</hdop></trkpt><trkpt lat="1" lon="2"><hdop>1</hdop></trkpt>';
    const input = `<gpx>${track(`${points}</trkseg><trkseg>${points}`, "A")}${track(points, "B")}</gpx>`;
    const { stdout } = convert("gpx", input, "--max-hdop", "2", "--drop-spikes");
    expect([texts(stdout, "name"), texts(stdout, "trkseg").length]).toEqual([["A", "B"], 3]);
  });
});

describe("KML", () => {
  const gxTrack = `<gx:Track>${when(0)}${when(1)}<gx:coord>2 1 5</gx:coord><gx:coord>\n 4  3 6\n</gx:coord></gx:Track>`;
  const stamped = [
    `<TimeStamp>${when(0)}</TimeStamp><Point><coordinates>2,1,5</coordinates></Point>`,
    "<TimeSpan><begin>2025-06-14T10:15:01Z</begin></TimeSpan><Point><coordinates>4,3,6</coordinates></Point>",
  ];

  test.each([
    ["a gx:Track", [gxTrack]],
    ["a gx:MultiTrack", [`<gx:MultiTrack>${gxTrack}</gx:MultiTrack>`]],
    ["stamped points", stamped],
    ["stamped points and their line", [...stamped, line("2,1,5 4,3,6")]],
    ["all three", [gxTrack, ...stamped, line("2,1,5 4,3,6")]],
  ])("%s give the track once", async (_name, placemarks) => {
    expect(await contentOf(kml(...placemarks))).toMatchObject({
      fixes: [
        { time: "2025-06-14T10:15:00Z", lat: 1, lon: 2, altitudeMeters: 5 },
        { time: "2025-06-14T10:15:01Z", lat: 3, lon: 4, altitudeMeters: 6 },
      ],
      waypoints: [],
      unreadable: 0,
    });
  });

  test.each([
    ["spaces after commas", line("\n 2, 1, 5\n\t4 ,3,0 "), [5, 0]],
    ["a drawn path's zeros", line("2,1,0 4,3,0"), [null, null]],
    ["true zeros", line("2,1,0 4,3,0", "absolute"), [0, 0]],
    ["heights above the ground", line("2,1,5 4,3,6", "relativeToGround"), [null, null]],
  ])("a line with %s", async (_name, body, altitudes) => {
    const { fixes } = await contentOf(kml(body));
    expect(fixes.map(({ lat, altitudeMeters }) => [lat, altitudeMeters])).toEqual([
      [1, altitudes[0]],
      [3, altitudes[1]],
    ]);
  });

  test("a pin is a waypoint; bad positions and a polygon are counted", async () => {
    const polygon =
      "<Polygon><outerBoundaryIs><LinearRing><coordinates>1,1 1,2 2,2 1,1</coordinates></LinearRing></outerBoundaryIs></Polygon>";
    const input = kml(
      "<name>Pin</name><Point><coordinates>2,1,0</coordinates></Point>",
      line("2,1 x,y 4,95 4,3"),
      polygon,
    );
    expect(await contentOf(input)).toMatchObject({
      waypoints: [{ name: "Pin", lat: 1, lon: 2, altitudeMeters: null }],
      fixes: [{ lat: 1 }, { lat: 3 }],
      unreadable: 2,
      notices: [expect.stringContaining('position "x,y" cannot be read'), "passed over 1 polygon"],
    });
  });
});

describe("KML points on a line", () => {
  const TUPLES = ["2,1", "4,3", "6,5"];
  const point = (tuple, name, time?) =>
    `<Placemark>${name && `<name>${name}</name>`}${time ? `<TimeStamp><when>${time}</when></TimeStamp>` : ""}<Point><coordinates>${tuple}</coordinates></Point></Placemark>`;
  const folder = (name, body) => `<Folder><name>${name}</name>${body}</Folder>`;
  const path = `<Placemark>${line(TUPLES.join(" "))}</Placemark>`;
  const dated = (...times) =>
    times.map((time, index) => point(TUPLES[index], `00${index}`, `2025-06-${time}:00Z`)).join("");
  const named = TUPLES.map((tuple, index) => point(tuple, `walk-${index}`)).join("");

  test.each([
    ["two dated ones", dated("14T10:00", "14T10:05") + path, 2],
    ["dated ones, days apart", dated("01T10:00", "08T10:00", "14T10:00") + path, 3],
    ["dated ones, out of order", dated("14T10:00", "14T10:09", "14T10:05") + path, 3],
    ["dated ones, in order", dated("14T10:00", "14T10:05", "14T10:09") + path, 0],
    ["those of GPSBabel's untimed track", folder("Tracks", folder("walk", folder("Points", named) + path)), 0],
    ["those of GPSBabel's route", folder("Routes", folder("walk", folder("Points", named) + path)), 3],
    ["unnamed ones", TUPLES.map((tuple) => point(tuple, "")).join("") + path, 0],
    ["named ones", named + path, 3],
  ])("%s", async (_name, body, count) => {
    const { fixes, waypoints } = await contentOf(`<kml><Document>${body}</Document></kml>`);
    expect([fixes.length, waypoints.length]).toEqual([3, count]);
  });
});

describe("what cannot be read", () => {
  test.each([
    ["a file cut short", `<gpx>\n<trk><trkseg>\n${POINT}\n`, /^test:3: broken XML: the file ends early/],
    [
      "a wrong end tag",
      "<gpx>\n<trk><trkseg>\n\n\n</trk></gpx>",
      /^test:5: broken XML: <\/trk> comes where <trkseg> is open/,
    ],
    ["an HTML entity", `<gpx>\n${track(POINT, "A\n&nbsp;")}</gpx>`, /^test:3: broken XML: entity not found:&nbsp;/],
    ["two documents", `${gpx(POINT)}\n${gpx(POINT)}`, /^test:2: broken XML: a second document/],
  ])("%s gets its line and cause", async (_name, input, message) => {
    expect((await contentOf(input)).failure).toMatch(message);
  });

  test("declared entities are neither expanded nor read from a file", () => {
    const note = pathToFileURL(join(folderWith({ "note.txt": "made-up content" }), "note.txt"));
    const nested = [1, 2, 3, 4, 5, 6, 7, 8, 9].map((level) => `<!ENTITY e${level} "${`&e${level - 1};`.repeat(10)}">`);
    for (const declarations of [`<!ENTITY e0 "made-up content">${nested.join("")}`, `<!ENTITY e9 SYSTEM "${note}">`]) {
      const { code, stdout, stderr } = convert("gpx", `<!DOCTYPE gpx [${declarations}]>\n${gpx(POINT, "&e9;")}`);
      expect([code, stdout]).toEqual([2, ""]);
      expect(stderr).toMatch(/^nmea: stdin:2: broken XML: entity not found:&e9; .*never expanded.*\n$/);
    }
  });

  test.each([
    ["nesting", gpx("<a>".repeat(MAX_DEPTH)), "nested over 1,000 deep"],
    ["a text", gpx(POINT, "a".repeat(MAX_TEXT_MB * 1.01e6)), "longer than 16 MB"],
    ["a comment", gpx(`<!--${"a ".repeat(MAX_TEXT_MB * 0.51e6)}`), "longer than 16 MB"],
    ["one tuple", kml(line("1".repeat(MAX_TEXT_MB * 1.01e6))), "a position is longer than"],
    ["attributes", gpx(`<a${' b="1"'.repeat(1001)}/>`), "over 1,000 attributes"],
  ])("too much of %s is refused", async (_name, input, cause) => {
    expect((await contentOf(input)).failure).toContain(cause);
  });

  const at = (second) => `2025-06-14T10:15:0${second}Z`;
  const timed = (second) => `<trkpt lat="1.25" lon="2.25"><time>${at(second)}</time></trkpt>`;
  const coord = "<gx:coord>2.25 1.25</gx:coord>";
  test.each([
    ["GPX", gpx(timed(0) + timed(1), "A &amp; B"), "</trkpt>", true],
    ["a gx:Track", kml(`<gx:Track>${when(0)}${when(1)}${coord}${coord}</gx:Track>`), "</gx:coord>", true],
    ["a line", kml(line("2.25,1.25 2.25,1.25 ")), "1.25 ", false],
  ])("%s that is cut anywhere keeps its whole points, and fails", async (_name, whole, pointEnd, hasTimes) => {
    for (let length = 5; length < whole.length; length++) {
      const input = whole.slice(0, length);
      const { fixes, failure } = await contentOf(input);
      const expected = input
        .split(pointEnd)
        .slice(1)
        .map((_, second) => [1.25, 2.25, hasTimes ? at(second) : null]);
      expect([input, fixes.map(({ lat, lon, time }) => [lat, lon, time])]).toEqual([input, expected]);
      expect(failure).toMatch(/^test:1: broken XML: the file ends early/);
    }
  });
});

describe("size", () => {
  // As objects they would not fit in the heap, and those of the KML spill to a temporary file.
  const POINTS = 50_000;
  const each = (write) => Array.from({ length: POINTS }, (_, index) => write(index)).join("\n");
  const time = (index) => new Date(Date.UTC(2025, 5, 14) + index * 1000).toISOString();
  const lon = (index) => 24 + index / 1e6;
  const tuples = () => each((index) => `${lon(index)},59`);
  const gxTrack = () =>
    `<gx:Track>${each((index) => `<when>${time(index)}</when>`)}${each((index) => `<gx:coord>${lon(index)} 59</gx:coord>`)}</gx:Track>`;

  test.each([
    ["GPX", () => gpx(each((index) => `<trkpt lat="59" lon="${lon(index)}"><time>${time(index)}</time></trkpt>`))],
    ["a KML track that is drawn twice", () => kml(line(tuples()), gxTrack())],
  ])(
    "%s is read in a small heap",
    (_name, input) => {
      const env = { NODE_OPTIONS: "--max-old-space-size=14" };
      const { stdout, stderr } = nmea(["convert", "--to", "csv", "--columns", "time,lon"], { input: input(), env });
      const rows = stdout.trimEnd().split("\n");
      expect([stderr, rows.length, rows.at(-1)]).toEqual(["", POINTS + 1, "2025-06-14T13:53:19Z,24.049999000"]);
    },
    60_000,
  );

  test("a line may be longer than any other text", async () => {
    const { fixes, failure } = await contentOf(kml(line(`2,1${" ".repeat(10_000)}\n`.repeat(MAX_TEXT_MB * 105))));
    expect([fixes.length, fixes.at(-1).line, failure]).toEqual([MAX_TEXT_MB * 105, MAX_TEXT_MB * 105, undefined]);
  }, 60_000);
});

test("an empty root element is GPX with no points", () => {
  expect(nmea(["convert", "--to", "csv"], { input: "<gpx/>" }).stderr).toContain("this GPX file has no track points");
});
