// A row of the charts is one moment of the log, and a link leads to it.
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { clockOfRow } from "../../../src/cli/html/clock-ticks.js";
import { positionReport, sentences } from "../../support/ais.js";
import { folderWith, nmea, ROOT } from "../../support/cli.js";
import { clock, gga, log, rmc, stamped } from "../../support/logs.js";
import { dataOf, driving, pageOf, seconds, targetOf, textOf } from "./support.js";

const sample = (name) => [readFileSync(`${ROOT}/samples/${name}`)];
const valuesOf = ({ charts }, title) => charts.find((chart) => chart.title === title).values;
const latAt = (second) => expect.closeTo(59 + second / 6000, 5);

/** What the cursor shows at a place on the axis. */
function shownAt({ charts, instruments }, place) {
  const row = charts.seconds.indexOf(place);
  const values = [...charts.charts, ...(instruments?.charts ?? [])].map(({ title, values }) => [title, values[row]]);
  return { time: clockOfRow(charts, row), lat: charts.lat[row], ...Object.fromEntries(values) };
}

describe("a missing value", () => {
  it("breaks the line, in a damaged field and while another receiver stands in", async () => {
    const { charts } = dataOf(await pageOf(sample("damaged.nmea")));
    expect(valuesOf(charts, "Altitude").slice(7, 10)).toEqual([210.9, null, 210.5]);
    const boat = dataOf(await pageOf(sample("boat.nmea"))).charts;
    // The log has 315 GGA sentences.
    const times = valuesOf(boat, "HDOP").flatMap((hdop, row) => (hdop === null ? [] : clockOfRow(boat, row)));
    expect(new Set(times).size).toBe(315);
  });

  it("breaks a sounder's line where it has no echo, but not a slow instrument's between its readings", async () => {
    const lines = seconds(0, 16).map((second) => [
      driving(second),
      `SDDPT,${{ 4: "", 6: 0 }[second] ?? 9},0`,
      second % 3 === 0 ? "YXMTW,12,C" : [],
    ]);
    const { instruments } = dataOf(await pageOf(log(lines)));
    expect(valuesOf(instruments, "Depth below transducer").slice(3, 8)).toEqual([9, null, 9, null, 9]);
    expect(valuesOf(instruments, "Water temperature").slice(3, 7)).toEqual([12, "", "", 12]);
  });
});

describe("a thinned chart", async () => {
  const wobble = (second, prime) => 10 + ((second * prime) % 701) / 10;
  const lines = seconds(0, 6100).map((second) => [
    driving(second, { alt: second === 4321 ? "nan" : wobble(second, 37).toFixed(1) }),
    `SDDPT,${second === 6007 ? 1.4 : wobble(second, 53).toFixed(1)},0`,
    `HEHDT,${(350 + 7 * second) % 360},T`,
  ]);
  const page = await pageOf(log(lines));
  const data = dataOf(page);

  it("has in each row the time, the position and the values of one fix", () => {
    expect(data.charts.seconds.length).toBeLessThan(4100);
    for (const second of data.charts.seconds.filter((place) => place !== 4321 && place !== 6007)) {
      const shown = shownAt(data, second);
      expect({ ...shown, "True heading": (shown["True heading"] + 360) % 360 }).toMatchObject({
        time: `2025-06-14T${clock(second).replace(/(..)(..)(..).*/, "$1:$2:$3")}Z`,
        lat: latAt(second),
        Altitude: expect.closeTo(wobble(second, 37)),
        "Depth below transducer": expect.closeTo(wobble(second, 53)),
        "True heading": (350 + 7 * second) % 360,
      });
    }
  });

  it("keeps the rows that links lead to", () => {
    expect(shownAt(data, targetOf(page, "1.4").seconds)).toMatchObject({
      lat: latAt(6007),
      "Depth below transducer": 1.4,
    });
    expect(shownAt(data, targetOf(page, `Line ${4 * 4321 + 2}`).seconds)).toMatchObject({
      lat: latAt(4321),
      Altitude: null,
    });
    expect(textOf(page, "extremes")).toContain(
      "Least depth below transducer 1.4 m 2025-06-14 11:55:07 60.00117°N 24.00000°E",
    );
  });
});

it("a thinned chart keeps the row of each finding, also of one in its epoch's last sentence", async () => {
  const damaged = [1001, 2002, 3003];
  const epoch = (second) => [driving(second), damaged.includes(second) ? "$GPTXT,01,01,02,hello*00" : []];
  const { map, charts } = dataOf(await pageOf(log(seconds(0, 4200).map(epoch))));
  expect(charts.isThinned).toBe(true);
  expect(map.marks.map((mark) => mark.seconds)).toEqual(damaged);
  expect(charts.seconds).toEqual(expect.arrayContaining(damaged));
});

it("readings stay in their place through a long silence of the GPS", async () => {
  const depth = (second) => `SDDPT,${second === 7000 ? 2 : 30 + (second % 7)},0`;
  const lines = seconds(0, 21_000).map((second) => [
    second < 20 || second >= 20_980 ? driving(second)[0] : [],
    depth(second),
  ]);
  const page = await pageOf(log(lines));
  const data = dataOf(page);
  const row = valuesOf(data.instruments, "Depth below transducer").indexOf(2);
  expect(data.instruments).toMatchObject({ axis: "track", isPartial: false });
  expect([data.charts.lat[row], data.charts.seconds[row]]).toEqual([null, expect.closeTo(7000, -1)]);
});

describe("a finding", () => {
  const secondOf = async (input) => dataOf(await pageOf(input)).map.marks[0].seconds;

  it("in the sentence that opens an epoch is pinned at that epoch, and one in its last sentence too", async () => {
    const { marks } = dataOf(await pageOf(sample("damaged.nmea"))).map;
    expect(marks.map(({ line, seconds }) => [line, seconds])).toEqual([
      [6, 2],
      [11, 5],
      [18, 8],
      [27, 19],
    ]);
  });

  it("in a sentence before the position is pinned at the position that follows", async () => {
    const zda = (second) => `GPZDA,${clock(second)},14,06,2025,00,${second === 30 ? "x" : "00"}`;
    expect(await secondOf(log(seconds(0, 40).map((second) => [zda(second), driving(second)[1]])))).toBe(30);
  });
});

describe("a link", () => {
  it("finds its fix in a file of one line", async () => {
    const point = (second) =>
      `<trkpt lat="${59 + second / 6000}" lon="24"><ele>${second === 7 ? 90 : 5}</ele><time>2025-06-14T10:15:${10 + second}Z</time></trkpt>`;
    const page = await pageOf(
      `<gpx version="1.1"><trk><trkseg>${seconds(0, 30).map(point).join("")}</trkseg></trk></gpx>`,
    );
    expect(targetOf(page, "2025-06-14 10:15:17")).toEqual({ seconds: 7, chart: "Altitude" });
  });

  it("leads to each trip of the logbook", async () => {
    const trip = (start, from) => seconds(0, 100).map((step) => driving(from + step, { time: clock(start + step) }));
    const page = await pageOf(log(trip(0, 0), trip(3600, 100)));
    const { seconds: from, until } = targetOf(page, "2025-06-14 11:15");
    expect([from, until].map((place) => shownAt(dataOf(page), place).lat)).toEqual([latAt(100), latAt(199)]);
    expect(textOf(page, "trips")).toMatch(/10:15 10:16 1 min 39 s 1\.8\d km .* 11:15 11:16/);
  });
});

describe("the page says what the terminal says", () => {
  it("of a receiver that holds one position", async () => {
    const page = await pageOf(log(seconds(0, 20).map((second) => [rmc(clock(second)), gga(clock(second))])));
    expect(textOf(page)).toContain("Scatter none the receiver holds one position");
    expect(textOf(page)).not.toContain("CEP");
  });

  it("of a gap's lines and the coverage that it leaves", async () => {
    const text = textOf(await pageOf(sample("damaged.nmea")));
    expect(text).toMatch(/Coverage 75\.0% .* Line 27 no epoch for 7 s .* Data gaps 1 7 s 7 s lines 25 to 27/);
  });

  it("of late sentences", async () => {
    const page = await pageOf(log(seconds(0, 30).map((second) => stamped(second + 1.3, ...driving(second)))));
    expect(textOf(page, "timing")).toMatch(/Latency 1\.3 s throughout .* a time server would take the wrong second/);
    expect(new Set(valuesOf(dataOf(page).charts, "Latency"))).toEqual(new Set([1300]));
  });

  it("of frames", async () => {
    const text = textOf(await pageOf(sample("drive.ubx")));
    expect(text).toMatch(/875 frames .* Frames Count/);
    expect(text).not.toMatch(/sentence/i);
  });
});

describe("the filters", () => {
  const damaged = `$${driving(70)[1]}*00`;
  const crossing = [23.99, 24.01].flatMap((lon) => sentences(positionReport({ lat: 59.005, lon })));
  const text =
    log(
      seconds(0, 70).map((second) => driving(second)),
      damaged,
      driving(71),
    ) + crossing.join("");
  const report = (...args) => nmea(["report", ...args, "a.nmea"], { cwd: folderWith({ "a.nmea": text }) });

  it("under --hide draw nothing through the place, quote no line, and make no gap of it", () => {
    const { stdout: page } = report("--hide", "59.005,24,100m");
    const { map, charts } = dataOf(page);
    expect(map.track).toMatchObject({ breaks: [25], dotted: [] });
    expect(map.vessels[0].lines).toHaveLength(2);
    expect([charts.shades, valuesOf(charts, "Speed")[25]]).toEqual([[], null]);
    expect(textOf(page, "findings")).toContain("checksum-mismatch");
    expect(page).not.toContain("02400.0000");
  });

  it("write no page if they leave no fix", () => {
    expect(report("--min-sats", "40")).toMatchObject({ code: 1, stdout: "" });
  });
});
