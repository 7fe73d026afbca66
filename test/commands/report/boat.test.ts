import { describe, expect, it } from "vitest";
import { MAX_VESSELS } from "../../../src/commands/report/vessel-recorder.js";
import { withChecksum } from "../../../src/protocols/nmea/checksum.js";
import { positionReport, sentences, voyageReport } from "../../support/ais.js";
import { clock, gga, log } from "../../support/logs.js";
import { meters } from "../../support/stats.js";
import { dataOf, driving, pageOf, seconds, textOf } from "./support.js";

const depth = (value) => `SDDPT,${value},0`;

/** With the rows that they are drawn on. */
async function instrumentsOf(lines, options) {
  const { charts, instruments } = dataOf(await pageOf(log(lines), options));
  return { ...(instruments.rows ?? charts), ...instruments };
}

/** The places at which a chart has a value. */
const placesOf = ({ seconds, charts }, value) => seconds.filter((_, index) => charts[0].values[index] === value);

describe("the instruments' charts", () => {
  it("share the track's axis, and keep a shoal of one reading when thinned", async () => {
    const data = await instrumentsOf(
      seconds(0, 4100).map((second) => [driving(second), depth(second === 3003 ? 2 : 30)]),
    );
    expect(data).toMatchObject({ axis: "track", isThinned: true, isPartial: false });
    expect(data.seconds.length).toBeLessThan(4000);
    expect(placesOf(data, 2)).toEqual([3003]);
  });

  it("go on while the GPS is silent, and break while the logger is off", async () => {
    const lines = seconds(0, 300).map((second) => {
      if (second >= 200 && second < 260) return [];
      return [second >= 50 && second < 150 ? [] : driving(second), depth(second === 100 ? 2 : 30)];
    });
    const data = await instrumentsOf(lines);
    expect(placesOf(data, 2)).toEqual([expect.closeTo(100, -1)]);
    expect(placesOf(data, 30).filter((place) => place > 201 && place < 259)).toEqual([]);
    expect(placesOf(data, null)).toContainEqual(expect.closeTo(230, -1));
  });

  it("take the logger's times where there is no position", async () => {
    const lines = seconds(0, 5).map((second) => `2025-06-14T10:15:0${2 * second}Z ${withChecksum(depth(second + 1))}`);
    expect(await instrumentsOf(lines)).toMatchObject({ axis: "own-times", seconds: [0, 2, 4, 6, 8] });
  });

  it("are by line where there is no time, in the reader's units, and no fix is missed", async () => {
    const page = await pageOf(log(depth(3.048), depth(6.096), "IIMTW,10,C"), { units: "imperial" });
    expect(dataOf(page).instruments).toMatchObject({
      axis: "lines",
      charts: [
        { unit: "ft", values: [10, 20] },
        { unit: "°F", values: [null, 50] },
      ],
    });
    expect(textOf(page)).not.toMatch(/no fix/i);
  });

  it("give two compasses a line each", async () => {
    const { charts } = await instrumentsOf(["HCHDM,182,M", "IIHDM,186,M", "HCHDM,183,M"]);
    expect(charts).toMatchObject([
      { label: "HCHDM", values: [182, 183], others: [{ label: expect.stringMatching(/^IIHDM/), values: [186, null] }] },
    ]);
  });

  it("draw a heading through north as one line", async () => {
    const { charts } = await instrumentsOf([350, 359, 1, 10].map((heading) => `HEHDT,${heading},T`));
    expect(charts).toMatchObject([{ isDirection: true, isDotted: false, values: [350, 359, 361, 370] }]);
  });
});

describe("vessels", () => {
  it("are drawn without an own track, under a name that came last and stays text", async () => {
    const reports = [59.5, 59.6].map((lat) => sentences(positionReport({ lat })));
    const page = await pageOf([...reports, sentences(voyageReport(999000001, "<B>SEA & SKY"))].flat().join(""));
    const line = [59.5, 59.6].map((lat) => [lat, 24.7]);
    expect(dataOf(page).map.vessels).toMatchObject([{ name: "<B>SEA & SKY", lines: [line] }]);
    expect(textOf(page, "vessels")).toContain("&lt;B&gt;SEA &amp; SKY 999000001 2");
    expect(page).not.toContain("<B>");
  });

  it("are bounded in number and in points, keep their ends, and the page says so", async () => {
    const report = (mmsi, step) => sentences(positionReport({ mmsi, lat: 50 + step / 1e4 })).join("");
    const text = [
      ...seconds(0, 20_002).map((step) => report(999000000, step)),
      ...seconds(1, MAX_VESSELS + 5).map((index) => report(999000000 + index, 0)),
    ].join("");
    const page = await pageOf(text);
    const { vessels } = dataOf(page).map;
    expect(vessels).toHaveLength(MAX_VESSELS);
    expect(vessels.flatMap(({ lines }) => lines[0]).length).toBeLessThan(20_000);
    expect([vessels[0].lines[0][0][0], vessels[0].lines[0].at(-1)[0]]).toEqual([50, 52.0001]);
    expect(textOf(page, "track")).toMatch(/Only the first 1,000 vessels are drawn\. The vessels.+ tracks are thinned/);
    expect(textOf(page, "vessels")).toContain("1,005 vessels heard");
  });
});

describe("receivers", () => {
  const two = log(
    seconds(0, 30).map((second) => [
      gga(clock(second), { at: meters(5 * second) }),
      second < 20 ? gga(clock(second), { at: meters(5 * second, 50), talker: "II", sats: "04" }) : [],
    ]),
  );

  it("are listed only where there are several", async () => {
    expect(textOf(await pageOf(two), "receivers")).toContain("GP 30 30 30 II 20 20 0");
    expect(textOf(await pageOf(log(driving(0))), "receivers")).toBeNull();
  });

  it("each get a track when all are asked for", async () => {
    const page = await pageOf(two, { receiver: "all" });
    const { track, otherTracks } = dataOf(page).map;
    expect([track.lat.length, otherTracks[0].label, otherTracks[0].lines[0].length]).toEqual([30, "receiver II", 20]);
    expect(textOf(page, "receivers")).toContain("GP 30 100% 145 m 0 II 20 100% 95 m 0");
  });
});

it("the track breaks at a gap, but not at the longer steps of a slower rate", async () => {
  const times = [...seconds(0, 12), ...seconds(14, 26), ...seconds(1, 13).map((step) => 25 + 5 * step)];
  expect(dataOf(await pageOf(log(times.map((second) => driving(second))))).map.track.breaks).toEqual([12]);
});
