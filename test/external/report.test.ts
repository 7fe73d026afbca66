// What the report shows, in Chromium.
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { driving, LINES_WITH_MARKUP, seconds } from "../commands/report/support.js";
import { positionReport, sentences, voyageReport } from "../support/ais.js";
import { browser, centreOf, DRIVE, onChart, open, painted, show, text, useBrowser, WAIT } from "../support/browser.js";
import { BIN, nmea, ROOT, SHARED } from "../support/cli.js";
import { clock, log, rmc } from "../support/logs.js";
import { needs } from "../support/needs.js";

const TILE = { contentType: "image/svg+xml", body: '<svg xmlns="http://www.w3.org/2000/svg"/>' };

useBrowser();

describe("a boat's log", () => {
  it("has instruments that follow the cursor, and vessels that can be switched off", async () => {
    const lines = seconds(0, 101).map((second) => [driving(second), `SDDPT,${10 + second},0`, "HEHDT,355,T"]);
    const vessel = [positionReport({ lat: 59.01, lon: 24.002 }), voyageReport(999000001, "<IMG SRC=X>")];
    const { page } = await open(log(lines) + vessel.flatMap((message) => sentences(message)).join(""));
    await page.mouse.move(...(await onChart(page, 0.75)));
    await text(page, "#instrument-moment").toBe("2025-06-14 10:16:15 UTC");
    expect(await page.locator("#instrument-charts output").allTextContents()).toEqual(["85.0 m", "355.0 °"]);
    await text(page, ".pin.vessel").toBe("<IMG SRC=X>");
    await page.locator("#show-vessels").uncheck();
    expect(await page.locator(".pin.vessel").count()).toBe(0);
  });

  it("is charted by line where it has no time", async () => {
    const { page } = await open(log(seconds(0, 101).map((index) => `SDDPT,${10 + index},0`)));
    await page.mouse.move(...(await onChart(page, 0.5)));
    await text(page, "#instrument-moment").toBe("line 51");
    await text(page, "#instrument-charts output").toBe("60.0 m");
  });
});

describe("the cursor", () => {
  it("goes from a chart to the other charts and to the map", async () => {
    const { page } = await open(DRIVE);
    const pointer = await onChart(page, 0.752);
    const frame = await page.locator("#charts").boundingBox();
    await page.mouse.move(...pointer);
    await text(page, "#moment").toBe("2025-06-14 10:16:15 UTC");
    expect(await page.locator("#charts output").allTextContents()).toEqual(["66.7 km/h", "175.0 m", "8", "0.90"]);
    await text(page, "#position").toBe("59.012500°N 24.000000°E");
    const [start, end, cursor] = await Promise.all(
      ["start", "end", "cursor"].map((kind) => centreOf(page, `.pin.${kind}`)),
    );
    expect((cursor.y - start.y) / (end.y - start.y)).toBeCloseTo(0.75, 1);
    for (const line of await page.locator(".u-cursor-x").all())
      expect(Math.abs((await line.boundingBox()).x - pointer[0])).toBeLessThan(3);
    expect(await page.locator("#charts").boundingBox()).toEqual(frame);
    await page.mouse.move(0, 0);
    await text(page, "#moment").toBe("");
    expect(await page.locator(".pin.cursor").count()).toBe(0);
  });

  it("goes from the map to the charts", async () => {
    const { page } = await open(DRIVE);
    const [start, end] = [await centreOf(page, ".pin.start"), await centreOf(page, ".pin.end")];
    await page.mouse.move(start.x + 10, start.y + (end.y - start.y) * 0.2);
    await text(page, "#moment").toBe("2025-06-14 10:15:20 UTC");
  });

  it("invents no position in an outage", async () => {
    const { page } = await open(DRIVE);
    await page.mouse.move(...(await onChart(page, 0.45)));
    await text(page, "#position").toBe("no fix");
    await text(page, "#charts output").toBe("none");
    expect(await page.locator(".pin.cursor").count()).toBe(0);
  });

  it("follows a finding's link and the arrow keys", async () => {
    const { page } = await open(DRIVE);
    await page.getByRole("link", { name: "Line 81" }).click();
    await text(page, "#moment").toBe("2025-06-14 10:15:40 UTC");
    await page.locator("#charts").press("Shift+ArrowLeft");
    await text(page, "#moment").toBe("2025-06-14 10:15:30 UTC");
  });

  it("follows a finger", async () => {
    const { page } = await open(DRIVE, { hasTouch: true });
    await page.touchscreen.tap(...(await onChart(page, 0.9)));
    await text(page, "#moment").toBe("2025-06-14 10:16:30 UTC");
  });

  it("shows second 60", async () => {
    const { page } = await open(join(ROOT, "samples/leap-second.nmea"));
    await page.mouse.move(...(await onChart(page, 0.5)));
    await text(page, "#moment").toBe("2016-12-31 23:59:60 UTC");
  });
});

describe("the map", () => {
  it("fills its frame, with the track in the middle", async () => {
    const { page } = await open(DRIVE);
    const [frame, grid, start, end] = await Promise.all(
      ["#map", ".leaflet-graticule-pane", ".pin.start", ".pin.end"].map((part) => centreOf(page, part)),
    );
    expect(Math.abs(grid.y - frame.y)).toBeLessThan(2);
    expect(Math.abs((start.y + end.y) / 2 - frame.y)).toBeLessThan(2);
  });

  it("shows a receiver that holds one position", async () => {
    const { page } = await open(log(seconds(0, 20).map((second) => rmc(clock(second)))));
    const [frame, fix] = [await centreOf(page, "#map"), await centreOf(page, ".pin.start")];
    expect(Math.hypot(fix.x - frame.x, fix.y - frame.y)).toBeLessThan(3);
  });

  it("gathers hundreds of findings in a few pins, which part on a click and can be switched off", async () => {
    const { page } = await open(log(seconds(0, 400).map((second) => driving(second, { alt: "nan" }))));
    const counts = async () =>
      (await page.locator(".pin.finding").allTextContents()).map((count) => Number(count) || 1);
    const before = await counts();
    expect(before.length).toBeLessThan(12);
    expect(before.reduce((a, b) => a + b)).toBe(400);
    await page.locator(".pin.finding").nth(1).click();
    await expect.poll(async () => (await counts()).length, WAIT).toBeGreaterThan(3 * before.length);
    await page.getByLabel("Findings").uncheck();
    expect(await counts()).toEqual([]);
  });

  it("has a true scale, and zooms with the charts", async () => {
    const { page } = await open(DRIVE);
    const lengthInPixels = async () => (await centreOf(page, ".pin.start")).y - (await centreOf(page, ".pin.end")).y;
    const whole = await lengthInPixels();
    const scale = page.locator(".scale");
    // One minute of latitude at 59°N.
    expect(
      (whole * Number.parseFloat(await scale.textContent())) / (await scale.boundingBox()).width / 1856.6,
    ).toBeCloseTo(1, 1);
    await page.mouse.move(...(await onChart(page, 0.605)));
    await page.mouse.down();
    await page.mouse.move(...(await onChart(page, 0.795)), { steps: 4 });
    await page.mouse.up();
    await expect.poll(lengthInPixels, WAIT).toBeGreaterThan(4 * whole);
    await page.mouse.move(...(await onChart(page, 0.25)));
    await text(page, "#moment").toBe("2025-06-14 10:16:05 UTC");
    await page.getByRole("button", { name: "Show all" }).click();
    await expect.poll(async () => Math.abs((await lengthInPixels()) - whole), WAIT).toBeLessThan(3);
  });

  it("is coloured by quality or by speed, and repainted for a dark theme", async () => {
    const { page } = await open(join(ROOT, "samples/trip.nmea"));
    const onMap = (tone) => expect.poll(() => painted(page, "#map canvas", tone), WAIT);
    await onMap("dgps").toBeGreaterThan(100);
    await page.getByLabel("Speed").check();
    await onMap("speed-6").toBeGreaterThan(50);
    await onMap("dgps").toBe(0);
    await text(page, "#track-keys").toContain("km/h");
    await page.emulateMedia({ colorScheme: "dark" });
    await onMap("speed-6").toBeGreaterThan(50);
    await expect.poll(() => painted(page, "#charts canvas", "accent"), WAIT).toBeGreaterThan(50);
  });

  it.each([
    [
      "across the antimeridian",
      (second) => `1630.0000,S,179${second < 10 ? `59.9${second}00,E` : `59.${109 - second}00,W`}`,
      "x",
    ],
    ["near the pole", (second) => `8830.${10 + second}00,N,02400.0000,E`, "y"],
  ])("draws a line %s in proportion", async (_, at, axis) => {
    const { page } = await open(
      log(seconds(0, 20).map((second) => rmc(clock(second), { at: at(second), knots: "36" }))),
    );
    await page.mouse.move(...(await onChart(page, 15 / 19)));
    const [start, end, cursor] = await Promise.all(
      ["start", "end", "cursor"].map((kind) => centreOf(page, `.pin.${kind}`)),
    );
    expect((cursor[axis] - start[axis]) / (end[axis] - start[axis])).toBeCloseTo(0.8, 1);
  });

  it("asks for tiles only once the base map is on, and credits them", async () => {
    const { page, requests } = await open(DRIVE, { answer: (route) => route.fulfill(TILE) });
    expect(requests).toEqual([]);
    await page.getByLabel("Base map").check();
    await page.locator(".leaflet-tile-loaded").first().waitFor();
    await text(page, ".leaflet-control-attribution").toMatch(/TopPlusOpen © BKG \(\d{4}\) dl-de\/by-2-0/);
    await page.waitForFunction(() => [...document.images].every(({ complete }) => complete));
    await page.getByLabel("Base map").uncheck();
    await text(page, ".leaflet-control-attribution").toBe("");
    expect(requests.length).toBeGreaterThan(0);
    for (const url of requests.splice(0))
      expect(url).toMatch(/^https:\/\/sgx\.geodatenzentrum\.de\/.*\/1[0-6]\/\d+\/\d+\.png$/);
  });

  it("says so when the tiles do not come", async () => {
    const { page, requests, complaints } = await open(DRIVE);
    await page.getByLabel("Base map").check();
    await page.getByText("The base map needs a connection").waitFor();
    await page.close();
    requests.length = 0;
    expect(complaints.splice(0).filter((complaint) => !complaint.includes("Failed to load resource"))).toEqual([]);
  });
});

describe("the page", () => {
  it("keeps markup in the log and in its name as text", async () => {
    const name = "<img src=x onerror=alert(1)>.nmea";
    const { page } = await open(log(LINES_WITH_MARKUP), { name });
    await text(page, "h1").toBe(name);
    await text(page, ".pin.waypoint").toContain("<img src=x onerror=alert(1)></script>");
    await page.locator(".pin.finding").first().hover();
    await text(page, ".leaflet-tooltip").toContain("<img src=x></script>");
    expect(await page.locator("img").count()).toBe(0);
  });

  it("reads without scripts", async () => {
    const { stdout } = nmea(["report", "samples/trip.nmea"]);
    const page = await browser.newPage({ javaScriptEnabled: false, offline: true });
    onTestFinished(() => page.close());
    await page.setContent(stdout);
    expect(await page.locator("section:visible h2").allTextContents()).toEqual([
      "Trips",
      "Extremes",
      "Sky",
      "Signal strength",
      "Findings",
      "Clock audit passed",
      "Fix",
      "Sentences",
      "Timing",
    ]);
  });

  describe.each([
    ["sample", join(ROOT, "samples"), ".nmea", []],
    ["corpus capture", join(SHARED, "corpus"), ".log", ["corpus"]],
  ])("of every %s", (_, folder, ending, data) => {
    needs({ data });

    it("opens cleanly and fits a phone", async () => {
      const names = readdirSync(folder).filter((name) => name.endsWith(ending));
      expect(names.length).toBeGreaterThan(3);
      const { page, complaints } = await open(DRIVE, { viewport: { width: 360, height: 740 } });
      for (const name of names) {
        await show(page, join(folder, name));
        const [width, content] = await page.evaluate(() => [
          document.documentElement.scrollWidth,
          document.querySelector("main").innerHTML,
        ]);
        expect({ name, width, complaints }).toEqual({ name, width: 360, complaints: [] });
        expect(content, name).not.toMatch(/NaN|undefined|Infinity|\bnull\b(?!-island)/);
      }
    });
  });

  it("follows its window when that narrows", async () => {
    const { page } = await open(DRIVE);
    await page.setViewportSize({ width: 360, height: 740 });
    await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth), WAIT).toBe(360);
  });
});

describe("the HTML", () => {
  needs({ tools: ["script"] });

  it("is not poured into a terminal", () => {
    const command = `'${process.execPath}' '${BIN}' report samples/trip.nmea; echo exit $?`;
    const shown = execFileSync("script", ["-qc", command, "/dev/null"], { cwd: ROOT, encoding: "utf8" });
    expect(shown).toMatch(/^nmea: .* -o report\.html\s+exit 2\s*$/);
  });
});
