import { describe, expect, it } from "vitest";
import { clock, gga, log, rmc } from "../../support/logs.js";
import { dataOf, driving, LINES_WITH_MARKUP, lost, pageOf, seconds, textOf } from "./support.js";

const drive = (from, to) => seconds(from, to).map((second) => driving(second));
const chartOf = (page, title) => dataOf(page).charts.charts.find((chart) => chart.title === title);
const gpx = (body) => `<?xml version="1.0"?><gpx version="1.1" xmlns="http://www.topografix.com/GPX/1/1">${body}</gpx>`;

describe("the top of the page", () => {
  it("gives the verdict and the figures of a sound drive", async () => {
    const text = textOf(await pageOf(log(lost(0), lost(1), drive(2, 100))));
    expect(text).toContain("Passed no errors or warnings");
    expect(text).toContain(
      "Duration 1 min 39 s 1 Hz Fix availability 98.0% 98 of 100 epochs Coverage 98.0% of expected epochs First fix after 2 s",
    );
    // 0.97′ of latitude at 59°N is 0.97 × 1856.6 m, and 36 knots are 66.672 km/h.
    expect(text).toMatch(/Distance 1\.80 km .* Top speed 66\.7 km\/h/);
  });

  it("follows the rules that it is given, and audits the clock even with the clock rules off", async () => {
    const input = log(drive(0, 10), drive(20, 30));
    expect(textOf(await pageOf(input))).toContain("Passed 1 warning");
    expect(textOf(await pageOf(input, { policy: { severities: { "time-gap": "error" } } }))).toContain(
      "Failed 1 error",
    );
    expect(textOf(await pageOf(input, { policy: { rules: [] } }), "clock")).toContain("passed");
  });

  it("uses the reader's units in figures, charts and map alike", async () => {
    const page = await pageOf(log(drive(0, 20)), { units: "nautical" });
    expect(textOf(page)).toContain("Top speed 36.0 kn");
    expect(chartOf(page, "Speed")).toMatchObject({ unit: "kn", values: Array(20).fill(36) });
    expect(dataOf(page).map.track).toMatchObject({ valueScale: { unit: "kn" }, values: Array(20).fill(36) });
  });
});

describe("the map and the charts", () => {
  it("break at an outage and at a gap, and tell the two apart", async () => {
    const page = await pageOf(log(lost(0), drive(1, 10), seconds(10, 14).map(lost), drive(14, 20), drive(26, 30)));
    const { map, charts } = dataOf(page);
    expect(map.track.breaks.map((index) => map.track.seconds[index])).toEqual([14, 26]);
    expect(charts.shades).toEqual([
      [0, 1, "outage"],
      [9, 14, "outage"],
      [19, 26, "gap"],
    ]);
    const { values } = chartOf(page, "Speed");
    expect(charts.seconds.filter((_, index) => values[index] === null)).toEqual([0, 10, 11, 12, 13, 22.5]);
  });

  it("mark a finding at its fix, and leave notes off", async () => {
    const [good, bad] = driving(5);
    const page = await pageOf(log("a header", drive(0, 5), good, `$${bad}*00`, drive(6, 10)));
    expect(dataOf(page).map.marks).toMatchObject([
      { rule: "checksum-mismatch", line: 13, seconds: 5, lat: expect.closeTo(59 + 0.05 / 60, 7), lon: 24 },
    ]);
    expect(page).toMatch(/data-target="{&quot;seconds&quot;:5}">Line 13</);
  });

  it("keep a peak of one epoch and an outage of one when a long log is thinned", async () => {
    const epoch = (second) =>
      (second === 15_001 ? lost(second) : driving(second, { alt: second === 7777 ? "812.5" : "31.4" }))[1];
    const page = await pageOf(log(seconds(0, 19_000).map(epoch)));
    const { map, charts } = dataOf(page);
    expect(Math.max(...chartOf(page, "Altitude").values)).toBe(812.5);
    expect(charts.shades).toEqual([[15_000, 15_002, "outage"]]);
    expect(map.track.lat.length).toBeLessThanOrEqual(18_000);
    expect(textOf(page, "track")).toContain("of 18,999 fixes, to within");
  });

  it("stay small when the fix is lost at every other epoch", async () => {
    const page = await pageOf(
      log(seconds(0, 37_000).map((second) => (second % 2 ? lost(second) : driving(second))[0])),
    );
    expect(page.length).toBeLessThan(2e6);
    expect(textOf(page, "findings")).toMatch(/fix-lost 18,500 times .* 18,000 more/);
  });
});

describe("satellites", () => {
  const sky = (snr) => ["GPGSA,A,3,05,,,,,,,,,,,,2.0,1.0,1.7", `GPGSV,1,1,03,05,45,090,${snr},12,30,180,20,29,,,`];

  it("stand in the sky with north up and east to the right", async () => {
    const page = await pageOf(log(driving(0), sky(40)));
    // The horizon's radius is 180.
    expect(page).toMatch(/class="satellite gps used" transform="translate\(90 0\)">\s*<title>G05/);
    expect(page).toMatch(/class="satellite gps" transform="translate\(0 120\)">\s*<title>G12/);
    expect(textOf(page, "sky")).toContain("No position was given for G29");
  });

  it("do not hide each other", async () => {
    const page = await pageOf(log("GPGSV,1,1,02,05,45,090,30,06,45,090,30"));
    const [one, other] = [...page.matchAll(/translate\((\S+) (\S+)\)/g)];
    expect(Math.hypot(one[1] - other[1], one[2] - other[2])).toBeCloseTo(28, 0);
  });

  it("are limited in number, with a word about it", async () => {
    const page = await pageOf(log(seconds(1, 301).map((id) => `GIGSV,1,1,01,${id},45,${id},30`)));
    expect(page.match(/class="trail /g)).toHaveLength(200);
    expect(page.match(/<circle r=/g)).toHaveLength(60);
    expect(textOf(page)).toContain("The log names 300 satellites");
  });

  it("get a bar each, even without a fix", async () => {
    const page = await pageOf(log(lost(0), sky(40), lost(1), sky(45)));
    expect(textOf(page, "signals")).toMatch(/G05: mean 42\.5, peak 45 dB-Hz.*G12: mean 20\.0.*never tracked: G29/);
    expect(textOf(page)).toContain("No fix in 2 epochs");
    expect(dataOf(page).map).toBeNull();
  });
});

describe("a standing receiver", () => {
  // 0.001′ north and south of 59°N, which is 1.857 m.
  const input = log(
    seconds(0, 20).map((second) => {
      const at = `${second % 2 ? "5900.0010" : "5859.9990"},N,02400.0000,E`;
      return [rmc(clock(second), { at }), gga(clock(second), { at })];
    }),
  );

  it("has its fixes on the CEP circle that they define", async () => {
    const page = await pageOf(input);
    expect(textOf(page, "scatter")).toContain("Radius 1.86 m 1.86 m 3.71 m");
    const [, radius] = /class="ring second" r="([\d.]+)"/.exec(page);
    expect(page).toContain(`d="M0 ${radius}h0M0 -${radius}h0`);
    expect(textOf(page)).not.toContain("Distance");
  });

  it("has a bias from a reference", async () => {
    const page = await pageOf(input, { reference: { lat: 59 - 0.002 / 60, lon: 24, altitudeMeters: 30 } });
    expect(textOf(page, "scatter")).toContain("Bias 0.00 m 3.71 m 1.40 m");
  });
});

describe("other inputs", () => {
  it("leave out the sections that have no data", async () => {
    const page = await pageOf(log("SDDBT,7.8,f,2.4,M,1.3,F"));
    expect([...page.matchAll(/<section class="card" id="(\w+)"/g)].map(([, id]) => id)).toEqual([
      "readings",
      "findings",
      "clock",
      "sentences",
    ]);
  });

  it("show a missed leap second with its lines", async () => {
    const epochs = [
      ["235958", "311216"],
      ["235959", "311216"],
      ["000000", "010117"],
      ["000001", "010117"],
    ];
    const page = await pageOf(log(epochs.map(([time, date]) => rmc(time, { date }))));
    expect(textOf(page, "clock")).toMatch(/failed .*2016-12-31 was missed.*\$GPRMC,235959/);
  });

  it("draw the segments and waypoints of a GPX file without times", async () => {
    const segment = (...lons) => `<trkseg>${lons.map((lon) => `<trkpt lat="-16" lon="${lon}"/>`).join("")}</trkseg>`;
    const page = await pageOf(
      gpx(
        `<wpt lat="-16" lon="-179.5"><name>Reef</name></wpt><trk>${segment(179.8, 179.9)}${segment(-179.9, -179.8)}</trk>`,
      ),
    );
    expect(dataOf(page)).toMatchObject({
      map: { track: { lon: [179.8, 179.9, 180.1, 180.2], breaks: [2] }, waypoints: [{ name: "Reef", lon: 180.5 }] },
      charts: null,
    });
    expect(textOf(page)).toContain("Nothing was found in its times and positions");
  });

  it("keep markup in the log as text", async () => {
    const page = await pageOf(log(LINES_WITH_MARKUP));
    expect(page).not.toMatch(/<img|<!--/);
    expect(page.match(/<\/script>/g)).toHaveLength(2);
    expect(dataOf(page).map.waypoints[0].name).toContain("<img src=x onerror=alert(1)></script>");
    expect(textOf(page, "findings")).toContain("&lt;img src=x&gt;&lt;/script&gt;");
  });
});
