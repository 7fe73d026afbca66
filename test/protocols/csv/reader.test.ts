// All tables are made up, in the layouts that each program documents.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { folderWith, nmea } from "../../support/cli.js";
import { convert } from "../../support/convert.js";
import { clock, gga, log, rmc } from "../../support/logs.js";
import { contentOf, gpx } from "../../support/tracks.js";

const TIME = "2025-06-14T10:15:00Z";
const AT = { time: TIME, lat: 59.5, lon: -24.25 };
const near = (value) => expect.closeTo(value, 6);
const table = (...lines) => `${lines.join("\n")}\n`;
const timesOf = async (cells, options?, heading = "time") => {
  const read = await contentOf(table(`lat;lon;${heading}`, ...cells.map((cell) => `1.5;2.5;${cell}`)), options);
  return { ...read, times: read.fixes.map(({ time }) => time), said: read.failure ?? read.notices.join("\n") };
};

describe("layouts", () => {
  it.each([
    [
      "GPSBabel",
      ["No,Latitude,Longitude,Altitude,Speed,utc_d,utc_t", "1,59.5,-24.25,31.4,2.5,2025/06/14,10:15:00"],
      { altitudeMeters: 31.4, speedMps: 2.5 },
    ],
    [
      "GPSLogger",
      ["time,lat,lon,elevation,accuracy,bearing,speed,satellites,provider", `${TIME},59.5,-24.25,31.4,4,87,2.5,9,gps`],
      { horizontalErrorMeters: 4, courseDeg: 87, speedMps: 2.5, satellitesUsed: 9 },
    ],
    [
      "BasicAirData",
      [
        "type,date time,latitude,longitude,accuracy(m),altitude(m),geoid_height(m),speed(m/s),name",
        "W,2025-06-14 10:14:00,59,-24,4,30,18,0,Quay",
        "T,2025-06-14 10:15:00,59.5,-24.25,4,31.4,18.2,2.5,",
      ],
      { geoidMeters: 18.2, speedMps: 2.5 },
    ],
    [
      "Qstarz",
      [
        "INDEX,RCR,UTC DATE,UTC TIME,VALID,LATITUDE,N/S,LONGITUDE,E/W,HEIGHT,SPEED,HEADING,",
        "1,T,2025/06/14,10:15:00,DGPS,59.5,N,24.25,W,31.4 M,9.000 km/h,87,",
      ],
      { quality: "dgps", altitudeMeters: 31.4, speedMps: near(2.5), courseDeg: 87 },
    ],
    [
      "Airdata",
      [
        "time(millisecond),datetime(utc),latitude,longitude,altitude(feet),altitude_above_seaLevel(feet),speed(mph)",
        "100,2025-06-14 10:15:00,59.5,-24.25,5,100,10",
      ],
      { altitudeMeters: near(30.48), speedMps: near(4.4704) },
    ],
    [
      "G1000",
      [
        '#airframe_info, log_version="1.00"',
        "#yyy-mm-dd, hh:mm:ss,   hh:mm,  ident, degrees, degrees, ft msl, deg C, kt, deg",
        "  Lcl Date, Lcl Time, UTCOfst, AtvWpt, Latitude, Longitude, AltMSL, OAT, GndSpd, HDG",
        "2025-06-14, 06:15:00,  -04:00,       ,    59.5,    -24.25,    100, 12,     10, 87",
      ],
      { altitudeMeters: near(30.48), speedMps: near(5.144444), airTemperatureCelsius: 12, magneticHeadingDeg: 87 },
    ],
    [
      "Google",
      ["LatitudeDegrees,LongitudeDegrees,AltitudeMeters,SpeedMps,UnixTimeMillis", "59.5,-24.25,31.4,2.5,1749896100000"],
      { speedMps: 2.5 },
    ],
    [
      "PX4",
      [
        "timestamp,time_utc_usec,lat,lon,alt,vel_m_s,fix_type",
        "923456789,1749896100000000,595000000,-242500000,31400,2.5,6",
      ],
      { lat: near(59.5), lon: near(-24.25), altitudeMeters: near(31.4), speedMps: 2.5, quality: "rtk-fixed" },
    ],
  ])("reads %s, whatever --time-zone says", async (_, lines, values) => {
    const { fixes, unreadable } = await contentOf(table(...lines), { timeZone: "+09:00" });
    expect({ fixes, unreadable }).toMatchObject({ fixes: [{ ...AT, ...values }], unreadable: 0 });
  });

  it("reads Columbus, with its padding", async () => {
    const { fixes } = await contentOf(
      table(
        "INDEX,TAG,DATE,TIME,LATITUDE N/S,LONGITUDE E/W,HEIGHT,SPEED,HEADING,VOX",
        "1\0\0,T,250614,101500,59.500000N,024.250000W,31\0\0,9\0\0,87\0,\0\0\0",
      ),
    );
    expect(fixes).toMatchObject([{ ...AT, altitudeMeters: 31, speedMps: near(2.5), courseDeg: 87 }]);
  });

  it("takes a W row for a waypoint, and a row without a fix for an outage", async () => {
    const { waypoints } = await contentOf(table("type,latitude,longitude,name", "W,59.1,24.1,Quay"));
    expect(waypoints).toMatchObject([{ name: "Quay", lat: 59.1 }]);
    const input = table("time,lat,lon,valid", "10:15:00Z,1.5,2.5,SPS", "10:15:01Z,1.5,2.5,No fix", "10:15:02Z,,,");
    expect(JSON.parse(nmea(["stats", "--format", "json"], { input }).stdout).files).toMatchObject([
      { kind: "csv", epochs: 3, fixes: 1 },
    ]);
  });
});

describe("files as people save them", () => {
  const CLEAN = table("time,lat,lon,Höhe (m),note", `${TIME},59.5,-24.25,1031.5,a`, `${TIME},59.5,-24.25,1031.5,`);
  const withCommas = CLEAN.replaceAll(",", ";").replaceAll(".", ",");
  it.each([
    ["semicolons and decimal commas", withCommas],
    ["thousands", withCommas.replaceAll("1031", "1.031")],
    ["tabs", CLEAN.replaceAll(",", "\t")],
    ["quoted decimal commas", CLEAN.replace(/(-?\d+)\.(\d+)/g, '"$1,$2"')],
    [
      "a title that names the columns, and empty rows",
      `Latitude and longitude\n2025 survey\n# lat, lon\n,,\n${CLEAN.replaceAll("\n", "\n\n")}`,
    ],
    ["a header in a comment", `# ${CLEAN}`],
    ["a row of units", CLEAN.replace("\n", "\n,-,-,m,\n")],
    ["CR alone", CLEAN.replaceAll("\n", "\r")],
    ["UTF-16", Buffer.from(`\ufeff${CLEAN.replaceAll("\n", "\r\n")}`, "utf16le")],
    ["Windows-1252", Buffer.from(CLEAN, "latin1")],
    ["a cell of several lines", CLEAN.replace(",a", ',"a, ""b""\nc"')],
    ["a repeated header", CLEAN.replace(",a\n", `,a\n${CLEAN.split("\n")[0]}\n`)],
    ["minutes and seconds", CLEAN.replaceAll("59.5,-24.25", `59°30'00"N,W 24 15.0`)],
    ["NMEA's angles", CLEAN.replace("lat,lon", "lat,,lon,").replaceAll("59.5,-24.25", "5930.00,N,02415.00,W")],
    ["a hemisphere in the heading", CLEAN.replace("lon", "Longitude (°W)").replaceAll("-24", "24")],
  ])("reads %s, in chunks of any size", async (_, input) => {
    for (const bytes of [undefined, 3]) {
      const { fixes, unreadable } = await contentOf(input, { csvMap: { alt_m: "höhe (m)" } }, bytes);
      expect({ fixes, unreadable }).toMatchObject({
        fixes: Array(2).fill({ ...AT, altitudeMeters: 1031.5 }),
        unreadable: 0,
      });
    }
  });

  it("takes columns by number, with a header or none, and a unit from the name", async () => {
    for (const header of [[], ["Survey;;;", "Zeit;Breite;Länge;Fahrt"]]) {
      const csvMap = { time: "1", lat: "2", lon: "3", speed_kmh: "4" };
      const { fixes, unreadable } = await contentOf(table(...header, `${TIME};59,5;-24,25;9`), { csvMap });
      expect({ fixes, unreadable }).toMatchObject({ fixes: [{ ...AT, speedMps: near(2.5) }], unreadable: 0 });
    }
  });

  it("leaves a table that holds sentences to the NMEA reader", () => {
    const input = table("lat,lon,raw", ...Array(300).fill("1.5,2.5,"), `1.5,2.5,"${log(rmc("101500")).trim()}"`);
    const { files } = JSON.parse(
      nmea(["stats", "--format", "json", "a.csv"], { cwd: folderWith({ "a.csv": input }) }).stdout,
    );
    expect(files).toMatchObject([{ kind: "nmea", fixes: 1 }]);
  });
});

describe("times", () => {
  it.each([
    "1749896100",
    "1749896100000000000",
    "1.749896100000000000e+09",
    "2025:06:14 10:15:00",
    "20250614101500",
    "14.06.2025 12:15 +02:00",
    "6/14/2025 10:15:00 AM",
    "Sat, 14 Jun 2025 10:15:00 GMT",
  ])("reads %s", async (cell) => expect((await timesOf([cell])).times).toEqual([TIME]));

  it.each(["12.5", "1.74990E+09", "15:00.0", "2025-02-30 10:15:00", "2025-06-14 10:15:00 CEST"])(
    "reports %s",
    async (cell) => {
      expect(await timesOf([cell])).toMatchObject({ times: [null], unreadable: 1 });
    },
  );

  it("are UTC without a zone, which is said once, unless the heading or --time-zone gives one", async () => {
    const cells = ["2025-10-26 02:59:59", "2025-10-26 02:00:00"];
    expect((await timesOf(cells)).notices).toEqual([expect.stringContaining("--time-zone")]);
    expect(await timesOf(cells, { timeZone: "Europe/Berlin" })).toMatchObject({
      times: ["2025-10-26T00:59:59Z", "2025-10-26T01:00:00Z"],
      said: "",
    });
    expect((await timesOf(["2025-06-14 13:15:00"], {}, "Time (UTC+3)")).times).toEqual([TIME]);
    expect((await timesOf(["2025-06-14 10:15:18"], {}, "Time (GPST)")).times).toEqual([TIME]);
    expect((await timesOf(["12:15:00"], { timeZone: "Europe/Berlin" })).said).toContain("give --date");
    expect((await timesOf(["12:15:00"], { timeZone: "Europe/Berlin", date: "2025-06-14" })).times).toEqual([TIME]);
  });

  it.each([
    ["a later row", ["06/07/2025 10:15", "06/13/2025 10:15"], {}, "2025-06-07"],
    ["a midnight", ["06/07/2025 23:59", "07/07/2025 00:00"], {}, "2025-07-06"],
    ["--date", ["06/07/2025 10:15"], { date: "2025-07-06" }, "2025-07-06"],
    ["--csv-map", ["06/07/2025 10:15"], { csvMap: { time_mdy: "3" } }, "2025-06-07"],
  ])("have the order of their dates settled by %s", async (_, cells, options, day) => {
    const { times } = await timesOf(cells, options);
    expect([times.length, times[0].slice(0, 10)]).toEqual([cells.length, day]);
  });

  it("of GPX follow --time-zone likewise", async () => {
    const written = ["2025-06-14T13:15:00", TIME, "2025-06-14T12:15:00+02:00", "20250614T091500-0100"];
    const points = written.map((time) => `<trkpt lat="1" lon="2"><time>${time}</time></trkpt>`);
    const { fixes } = await contentOf(gpx(points.join("")), { timeZone: "Europe/Tallinn" });
    expect(fixes.map(({ time }) => time)).toEqual(Array(4).fill(TIME));
  });

  it("are not guessed where nothing settles that", async () => {
    expect(await timesOf(["06/07/2025 10:15"])).toMatchObject({
      times: [],
      said: expect.stringMatching(/:2: .*"06\/07\/2025".*time_dmy=3 or .*time_mdy=3/),
    });
    expect((await timesOf(["06.07.2025 10:15"])).said).toContain('"06.07.2025" is taken as 2025-07-06');
  });
});

describe("what cannot be used", () => {
  it("leaves out a speed without a unit, and keeps heights above the ellipsoid apart", async () => {
    const { fixes, notices } = await contentOf(table("time,lat,lon,speed,ellipsoid_m", `${TIME},1.5,2.5,9,50`));
    expect(fixes).toMatchObject([{ speedMps: null, altitudeMeters: null, ellipsoidHeightMeters: 50 }]);
    expect(notices.join()).toMatch(/"speed" has no known unit and is left out; .*--csv-map speed_mps=4/);
  });

  it.each([
    ["a word", "north,2.5,3,x", "cannot be read"],
    ["a position out of range", "91.5,2.5,3,x", "outside"],
    ["a lost cell", "2.5,3,x", "3 cells"],
    ["decimal commas", "1,5,2,5,,", "decimal commas"],
    ["an open quote", '1.5,2.5,3,"x', "quote"],
    ["a row past the limit", `1.5,2.5,3,${"x".repeat(70_000)}`, "longer than 65,536"],
  ])("%s costs its row", async (_, row, cause) => {
    const { fixes, notices } = await contentOf(table("lat,lon,alt_m,note", "1.5,2.5,3,x", row, '1.5,2.5,3,x"'));
    expect(fixes.map(({ line }) => line)).toEqual([2, 4]);
    expect(notices[0]).toMatch(new RegExp(`line 3: .*${cause}`));
  });

  it.each([
    [table("lat,lon", "1.5,2.5", "lon,lat", "2.5,1.5"), {}, ":3: another header"],
    [table(`lat,lon${",x".repeat(999)}`, "1.5,2.5"), {}, "more than 1,000 columns"],
    [table("a,b", "1.5,2.5"), { csvMap: { lat: "a", lon: "c" } }, "no columns of latitude and longitude"],
    [table("a,b", "1.5,2.5"), { csvMap: { latt: "a" } }, "lat"],
  ])("refuses a table with the cause (%#)", async (input, options, cause) => {
    expect((await contentOf(input, options)).failure).toContain(cause);
  });
});

it("a stand-in for the height above the ellipsoid gives no altitude", async () => {
  const { fixes, notices } = await contentOf(table("lat,lon,ellipsoid_m,geoid_m", "1.5,2.5,-9999,18", "1.5,2.5,50,18"));
  expect(fixes.map(({ altitudeMeters }) => altitudeMeters)).toEqual([null, 32]);
  expect(notices[0]).toContain("height -9999 m is a stand-in");
});

it("--fix-rollover moves a waypoint's date too", async () => {
  const input = table("type,lat,lon,time", "W,1.5,2.5,2005-10-29T10:15:00Z");
  const { waypoints } = await contentOf(input, { fixRollover: true });
  expect(String(waypoints[0].time)).toBe(TIME);
});

it("NMEA to CSV to CSV changes nothing", () => {
  const decimal = (min, max, places) =>
    fc
      .integer({ min: min * 10 ** places, max: max * 10 ** places })
      .map((units) => (units / 10 ** places).toFixed(places));
  const angle = (degrees, width, letters) =>
    fc
      .tuple(fc.integer({ min: 1, max: degrees }), decimal(0, 59, 6), fc.constantFrom(...letters))
      .map(([whole, minutes, letter]) => `${String(whole).padStart(width, "0")}${minutes.padStart(9, "0")},${letter}`);
  const optional = (value) => fc.option(value, { nil: "" });
  const epoch = fc.record({
    at: fc.tuple(angle(89, 2, "NS"), angle(179, 3, "EW")).map(String),
    fraction: fc.constantFrom("", ".5", ".758"),
    knots: optional(decimal(0, 500, 3)),
    alt: optional(decimal(-400, 9000, 4)),
    hdop: optional(decimal(0, 40, 2)),
    quality: fc.integer({ min: 0, max: 8 }),
    heading: optional(decimal(0, 359, 2)),
    depth: optional(decimal(1, 900, 1)),
  });
  const columns =
    "default,speed_kn,speed_kmh,heading_deg,depth_m,water_temp_c,turn_rate_deg_per_min,ellipsoid_m,receiver";
  fc.assert(
    fc.property(
      fc.array(epoch, { minLength: 1, maxLength: 30 }),
      fc.boolean(),
      fc.constantFrom(",", ";", "tab"),
      (epochs, isDated, delimiter) => {
        const lines = epochs.map(({ fraction, heading, depth, ...values }, second) => {
          const time = `${clock(second).slice(0, 6)}${fraction}`;
          return [
            isDated ? rmc(time, values) : [],
            gga(time, values),
            `HEHDT,${heading},T`,
            `SDDPT,${depth},`,
            "YXMTW,-1.5,C",
            "TIROT,-12.5,A",
          ];
        });
        const args = ["--columns", columns, "--delimiter", delimiter];
        const first = convert("csv", lines, ...args);
        fc.pre(first.code === 0);
        expect(convert("csv", first.stdout, ...args).stdout).toBe(first.stdout);
      },
    ),
    { seed: 26, numRuns: 12 },
  );
});
