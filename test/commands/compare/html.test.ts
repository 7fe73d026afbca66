import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { displaced, drive, HOME, range, straight } from "../../analysis/comparison/support.js";
import { folderWith, nmea } from "../../support/cli.js";
import { dataOf, targetOf, textOf } from "../report/support.js";

const beside = (right, seconds, way = straight()) => drive(displaced(way, { right }), seconds);

function pageOf(reference, inputs, ...args) {
  const cwd = folderWith({ "truth.nmea": reference, ...inputs });
  const paths = Object.keys(inputs).map((name) => join(cwd, name));
  const { stdout } = nmea(["compare", "--format", "html", "--against", join(cwd, "truth.nmea"), ...paths, ...args]);
  expect(stdout).not.toContain(cwd);
  expect(/<main>.*<\/main>/s.exec(stdout)[0]).not.toMatch(/NaN|undefined|Infinity|null/);
  return stdout;
}

describe("the page of a comparison", () => {
  it("draws the matched fixes, the reference beside them, and a break where that has a gap", () => {
    const reference = drive(straight(), [...range(-20, 20), ...range(30, 90)]);
    const page = pageOf(reference, { "<b>.nmea": beside(2, range(0, 60)) }, "--max-error", "1");
    const { map, charts } = dataOf(page);
    expect(map.track).toMatchObject({ breaks: [20], values: Array(50).fill(2) });
    expect(map.otherTracks[0].lines.map(({ length }) => length)).toEqual([20, 30]);
    expect(charts.shades).toEqual([[19, 30, "gap"]]);
    expect(charts.charts[0].values).toEqual([...Array(20).fill(2), null, ...Array(30).fill(2)]);
    expect(textOf(page)).toMatch(/^&lt;b&gt;.nmea against truth.nmea .* Failed .* Cumulative distribution/);
  });

  it("gives each of several inputs an unbroken line, and no value at the times of the other's fixes", () => {
    const inputs = { "a.nmea": beside(1, range(0, 31)), "b.nmea": beside(3, range(0.5, 30.5)) };
    const { map, charts } = dataOf(pageOf(drive(straight(), range(0, 40)), inputs));
    expect(map.otherTracks.map(({ label }) => label)).toEqual(["reference", "b.nmea"]);
    expect(new Set(charts.charts[0].values)).toEqual(new Set([1, ""]));
    expect(new Set(charts.charts[0].others[0].values.slice(1, -2))).toEqual(new Set([3, ""]));
  });

  it("names the input that it draws where the other has no match, and no folder in saying so", () => {
    const inputs = { "a.nmea": beside(1, range(500, 510)), "b.nmea": beside(3, range(0, 10)) };
    const page = pageOf(drive(straight(), range(0, 10)), inputs);
    expect(dataOf(page).map.track.qualities).toMatchObject([{ label: "b.nmea" }]);
    expect(textOf(page, "extremes")).toContain("b.nmea 3.00 m");
  });

  it("keeps a peak of one fix when a long log is thinned", () => {
    const walk = straight(HOME, 60, 1);
    const way = (second) => displaced(walk, { right: second === 1234 ? -40 : 1 })(second);
    const [reference, input] = [walk, way].map((one) => drive(one, range(0, 4200), { isDated: false }));
    const { charts } = dataOf(pageOf(reference, { "a.nmea": input }));
    expect(charts.seconds.length).toBeLessThan(4100);
    expect([Math.max(...charts.charts[0].values), Math.min(...charts.charts[2].values)]).toEqual([40, -40]);
  });

  it("names the time and place of the worst error, and links to its fix", () => {
    const way = (second) => displaced(straight(), { right: second === 17 ? -40 : 1 })(second);
    const page = pageOf(drive(straight(), range(0, 30)), { "a.nmea": drive(way, range(0, 30)) });
    expect(textOf(page, "extremes")).toMatch(/Horizontal 40\.00 m \S+ \d\d:\d\d:17 [\d.]+°N [\d.]+°E/);
    expect(targetOf(page, "40.00 m")).toEqual({ seconds: 17, chart: "Horizontal" });
  });

  it("gives no lag that the text calls unclear, and says what was skipped in the reference", () => {
    const way = (second) => displaced(straight(), { ahead: 0.2 + 3 * Math.sin(2 * second) })(second);
    const reference = `${drive(straight(), range(-5, 65))}$GPGLL,5900.0,N,02400.0,E*00\r\n`;
    const text = textOf(pageOf(reference, { "a.nmea": drive(way, range(0, 60)) }));
    expect(text).toMatch(/The reference: skipped 1 sentence with a wrong checksum.* no clear lag/);
    expect(text).not.toContain("Lag");
  });

  it("draws no line through a hidden place", () => {
    const [way, seconds] = [straight(), range(0, 60)];
    const hide = `${way(30).lat},${way(30).lon},50m`;
    const { track } = dataOf(pageOf(drive(way, seconds), { "a.nmea": beside(2, seconds) }, "--hide", hide)).map;
    expect([track.breaks.length, track.dotted]).toEqual([1, []]);
  });

  it("keeps tracks together that start either side of the antimeridian", () => {
    const way = straight({ lat: 10, lon: 179.99999 }, 0);
    const { map } = dataOf(pageOf(drive(way, range(0, 9)), { "a.nmea": beside(5, range(0, 9), way) }));
    expect(map.otherTracks[0].lines[0][0][1]).toBeCloseTo(map.track.lon[0], 3);
  });

  it("is made for a single fix", () => {
    const page = pageOf(drive(straight(), range(0, 9)), { "a.nmea": beside(2, [4]) });
    expect(dataOf(page)).toMatchObject({ charts: null, map: { track: { values: [2] } } });
  });
});
