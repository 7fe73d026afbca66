import { describe, expect, test } from "vitest";
import { FilterCounts } from "../../../src/analysis/filters/filter-counts.js";
import { TrackFilter } from "../../../src/analysis/filters/track-filter.js";
import { parseUtcTime } from "../../../src/model/utc-time.js";
import { epochsOf } from "../../support/fixes.js";
import { clock, gga, rmc } from "../../support/logs.js";

/** The kept fixes, as their places in the log from 0, a list for each segment. */
async function filtered(lines, filters = {}) {
  const segments = [];
  const counts = new FilterCounts();
  const keep = ({ fix }, startsSegment) => {
    if (startsSegment) segments.push([]);
    if (fix !== null) segments.at(-1).push(fix.line - 1);
  };
  const filter = new TrackFilter(filters, keep, counts);
  for (const epoch of (await epochsOf(lines)).epochs) filter.push(epoch);
  filter.end();
  return {
    segments,
    leftOut: Object.fromEntries(counts.leftOut),
    unjudged: Object.fromEntries(counts.unjudged),
  };
}

const at = (seconds) => seconds.map((second) => rmc(clock(second)));
const bound = (text) => ({ time: parseUtcTime(text), zone: null });
const window = (since, until) => ({ since: bound(since), until: bound(until) });

describe("--since and --until", () => {
  test("include both ends", async () => {
    expect(
      await filtered(at([0, 0.9, 1, 2, 2.1]), window("2025-06-14T10:15:01Z", "2025-06-14T13:15:02+03:00")),
    ).toMatchObject({
      segments: [[2, 3]],
      leftOut: { "before --since": 2, "after --until": 1 },
    });
  });

  test("as times of day may span midnight, and take in a leap second", async () => {
    const lines = ["235958", "235959", "235960", "000000", "000001"].map((time) => gga(time));
    expect((await filtered(lines, window("23:59:59", "00:00"))).segments).toEqual([[1, 2, 3]]);
  });

  test("with a date leave out undated fixes, and name the remedy", async () => {
    const { leftOut } = await filtered([gga("101500")], { since: bound("2025-06-14T00:00Z") });
    expect(leftOut).toEqual({ "with no date to compare (see --date)": 1 });
  });
});

describe("--every", () => {
  test("forgives a receiver's jitter", async () => {
    expect((await filtered(at([0, 1, 1.99, 3, 4]), { every: 2 })).segments).toEqual([[0, 2, 4]]);
  });

  test("counts a leap second", async () => {
    const lines = [
      ["235959", "311216"],
      ["235960", "311216"],
      ["000000", "010117"],
      ["000001", "010117"],
    ];
    expect(
      (
        await filtered(
          lines.map(([time, date]) => rmc(time, { date })),
          { every: 2 },
        )
      ).segments,
    ).toEqual([[0, 2]]);
  });

  test("makes no gaps, and hides none", async () => {
    expect((await filtered(at([0, 5, 10, 15, 20, 35, 40]), { every: 20, splitGap: 10 })).segments).toEqual([
      [0, 4],
      [6],
    ]);
  });
});

test("--max-hdop includes its limit, drops 99.99, and keeps and counts a fix that has none", async () => {
  const lines = ["2.0", "2.1", "99.99", ""].map((hdop, second) => gga(clock(second), { hdop }));
  expect(await filtered(lines, { maxHdop: 2 })).toEqual({
    segments: [[0, 3]],
    leftOut: { "over --max-hdop": 2 },
    unjudged: { "--max-hdop": 1 },
  });
});

test("--min-sats does the same", async () => {
  const lines = ["05", "04", "00", ""].map((sats, second) => gga(clock(second), { sats }));
  expect(await filtered(lines, { minSats: 5 })).toMatchObject({ segments: [[0, 3]], unjudged: { "--min-sats": 1 } });
});

test.each([
  ["gps", [1, 2, 3, 4, 5]],
  ["dgps", [2, 3, 4, 5]],
  ["rtk-float", [4, 5]],
  ["rtk-fixed", [4]],
])("--min-quality %s keeps GGA's codes %j", async (minQuality, codes) => {
  const lines = [1, 2, 3, 4, 5, 6, 7, 8].map((quality) => gga(clock(quality), { quality }));
  expect((await filtered(lines, { minQuality })).segments).toEqual([codes.map((code) => code - 1)]);
});

test("--drop-spikes says that it cannot judge fixes without a time", async () => {
  const lines = ["5130.0", "5230.0", "5130.0"].map((lat) => `GPGLL,${lat},N,00030.0,W`);
  expect(await filtered(lines, { dropSpikes: true })).toMatchObject({
    segments: [[0, 1, 2]],
    unjudged: { "--drop-spikes": 3 },
  });
});

test.each([
  ["a minute is no gap", [0, 1, 2, 62], undefined, [4]],
  ["more is", [0, 1, 2, 63, 64], undefined, [3, 2]],
  ["a slow logger's interval is none", [0, 300, 600, 1200, 1500], undefined, [5]],
  ["ten of its intervals are", [0, 300, 600, 3700, 4000], undefined, [3, 2]],
  ["a logger that slows down breaks once", [0, 1, 2, 302, 602, 902], undefined, [3, 3]],
  ["time that runs far back breaks", [600, 601, 602, 0, 1], undefined, [3, 2]],
  ["--split-gap breaks at more than its span", [0, 10, 20.01, 31, 42], 10, [3, 1, 1]],
  ["--split-gap can join what would break", [0, 1, 2, 3000], 3600, [4]],
])("%s", async (_name, seconds, splitGap, lengths) => {
  expect((await filtered(at(seconds), { splitGap })).segments.map(({ length }) => length)).toEqual(lengths);
});

test("a track file's own segment stays one line however long a step is, unless --split-gap is given", async () => {
  const point = (minute) => `<trkpt lat="1" lon="2"><time>2025-06-14T10:${minute}:00Z</time></trkpt>`;
  const lines = [`<gpx><trk><trkseg>${[10, 11, 12, 50, 51].map(point).join("\n")}</trkseg></trk></gpx>`];
  expect((await filtered(lines)).segments).toEqual([[0, 1, 2, 3, 4]]);
  expect((await filtered(lines, { splitGap: 600 })).segments).toHaveLength(2);
});
