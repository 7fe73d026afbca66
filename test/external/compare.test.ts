import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { describe, expect, it, onTestFinished } from "vitest";
import { compared } from "../analysis/comparison/support.js";
import { folderWith, nmea, SHARED } from "../support/cli.js";
import { CHROMIUM, findTool, needs } from "../support/needs.js";

describe("real logs", () => {
  needs({ data: ["real/drive", "corpus"] });

  it("give the errors that Google publishes for its drive, to 3 cm", () => {
    const [reference, input] = ["reference-span", "ublox-f9k"].map((name) =>
      join(SHARED, `real/drive/${name}.nmea.gz`),
    );
    const [result] = JSON.parse(nmea(["compare", "--format", "json", "--against", reference, input]).stdout).files;
    const near = (meters) => expect.toSatisfy((value) => Math.abs(value - meters) < 0.03);
    expect(result).toMatchObject({
      horizontalMeters: { p50: near(0.49), p95: near(0.81) },
      crossTrackMeters: { p50: near(0.09), p95: near(0.27) },
    });
  });

  it("match themselves", async () => {
    const names = readdirSync(join(SHARED, "corpus")).filter((name) => name.endsWith(".log"));
    expect(names.length).toBeGreaterThan(50);
    for (const name of names) {
      const text = readFileSync(join(SHARED, "corpus", name), "latin1");
      const { unmatched, unmatchedReasons, horizontalMeters, lagSeconds } = await compared(text, text);
      expect
        .soft([unmatched - (unmatchedReasons["no-time"] ?? 0), horizontalMeters?.p50 ?? 0, lagSeconds ?? 0], name)
        .toEqual([0, 0, 0]);
    }
  });
});

describe("the page in Chromium", () => {
  needs({ tools: [CHROMIUM] });

  it("reads out each input's error under the cursor, fits a phone, and makes no request", async () => {
    const path = join(folderWith(), "compare.html");
    const inputs = ["samples/rover.nmea", "samples/reference.nmea"];
    expect(nmea(["compare", "--against", inputs[1], ...inputs, "-o", path]).code).toBe(0);
    const args = ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND"];
    const browser = await chromium.launch({ executablePath: findTool(CHROMIUM), args });
    onTestFinished(() => browser.close(), 120_000);
    const page = await browser.newPage({ viewport: { width: 360, height: 740 } });
    const complaints = [];
    page.on("console", (message) => complaints.push(message.text()));
    page.on("pageerror", (error) => complaints.push(error.stack));
    const { href } = pathToFileURL(path);
    await page.route("**", (route) => {
      if (route.request().url() === href) return route.continue();
      complaints.push(route.request().url());
      return route.abort();
    });
    await page.goto(href);
    // Scrolled to the middle of a phone, its upper half lies under the map and the buttons, which stay in view.
    await page
      .locator(".u-over")
      .first()
      .hover({ position: { x: 120, y: 80 } });
    expect(await page.locator("#charts output").first().textContent()).toMatch(/^\d+\.\d{3} m · 0\.000 m$/);
    expect(await page.locator(".pin.cursor").count()).toBe(1);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    expect(complaints).toEqual([]);
  });
});
