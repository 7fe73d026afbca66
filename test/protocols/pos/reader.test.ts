// Made-up solutions in the layouts of RTKLIB's manual, appendix B.1.
import { expect, it } from "vitest";
import { contentOf } from "../../support/tracks.js";

const LLH = "latitude(deg) longitude(deg) height(m) Q ns sdn(m) sde(m) sdu(m) sdne(m) sdeu(m) sdun(m) age(s) ratio";
const REST = "2 9 0.0300 0.0400 0.1200 0.0 0.0 0.0 1.50 2.1";
const ROW = `-0.5 90.0 50.0 ${REST}`;
const pos = (header, rows, height = "ellipsoidal") =>
  ["% program : RTKPOST", `% (lat/lon/height=WGS84/${height},Q=1:fix,2:float)`, `%  ${header}`, ...rows, ""].join(
    "\r\n",
  );
const near = (value) => expect.closeTo(value, 6);

it.each([
  ["a GPS week", `GPST ${LLH}`, `2370 555318.000 ${ROW}`],
  ["GPS time", `GPST ${LLH}`, `2025/06/14 10:15:18.000 ${ROW}`],
  ["Japan's time", `JST ${LLH}`, `2025/06/14 19:15:00.000 ${ROW}`],
  ["UTC with commas", `UTC ${LLH}`.replaceAll(" ", ", "), `2025/06/14 10:15:00.000,${ROW.replaceAll(" ", ", ")}`],
  ["minutes and seconds", `UTC ${LLH.replaceAll("deg", `d'"`)}`, `2370 555300 -0 30 00.0 90 00 00.0 50.0 ${REST}`],
])("reads %s", async (_, header, row) => {
  expect((await contentOf(pos(header, [row]))).fixes).toMatchObject([
    {
      time: "2025-06-14T10:15:00Z",
      lat: -0.5,
      lon: 90,
      altitudeMeters: null,
      ellipsoidHeightMeters: 50,
      quality: "rtk-float",
      satellitesUsed: 9,
      horizontalErrorMeters: 0.05,
      verticalErrorMeters: 0.12,
      dgpsAgeSeconds: 1.5,
    },
  ]);
});

it("turns earth-centred positions, errors and velocities to the local level", async () => {
  const header =
    "UTC x-ecef(m) y-ecef(m) z-ecef(m) Q ns sdx(m) sdy(m) sdz(m) sdxy(m) sdyz(m) sdzx(m) age(s) ratio vx(m/s) vy(m/s) vz(m/s)";
  const { fixes } = await contentOf(pos(header, ["2370 555300 0 6378187 0 1 9 0.03 0.12 0.04 0 0 0 0 9 -2 7 0"]));
  expect(fixes).toMatchObject([
    {
      lat: near(0),
      lon: near(90),
      ellipsoidHeightMeters: 50,
      horizontalErrorMeters: 0.05,
      verticalErrorMeters: 0.12,
      speedMps: near(2),
      courseDeg: near(90),
    },
  ]);
});

it("shows a leap second, and keeps a height above sea level as the altitude", async () => {
  const rows = [16, 17.5, 18].map((second) => `2017/01/01 00:00:${second} ${ROW}`);
  const { fixes } = await contentOf(pos(`GPST ${LLH}`, rows, "geodetic"));
  expect(fixes.map(({ time }) => time)).toEqual([
    "2016-12-31T23:59:59Z",
    "2016-12-31T23:59:60.5Z",
    "2017-01-01T00:00:00Z",
  ]);
  expect(fixes[0].altitudeMeters).toBe(50);
});

it("quotes a bad line as plain text", async () => {
  const { notices } = await contentOf(pos(`GPST ${LLH}`, [`\x1b2370 1 ${ROW}`]));
  expect(notices[0]).toContain('"\\x1B2370 1" is no time');
  expect((await contentOf(pos("UTC latitude(deg) x y", ["2370 1 1.5 2.5 3"]))).notices[0]).toContain(
    '"1.5 2.5 3" cannot',
  );
});

it("loses only a bad line, and refuses a baseline", async () => {
  const rows = [`2370 1 ${ROW}`, "2370 2 -0.5 9", `2370 x ${ROW}`, `2370 4 ${ROW}`];
  expect(await contentOf(pos(`GPST ${LLH}`, rows))).toMatchObject({ fixes: { length: 2 }, unreadable: 2 });
  const baseline = await contentOf(pos("GPST e-baseline(m) n-baseline(m) u-baseline(m) Q", ["2370 1 5.0 6.0 7.0 1"]));
  expect(baseline).toMatchObject({ fixes: [], failure: expect.stringContaining("is a baseline") });
});
