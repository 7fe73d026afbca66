// The pages in headless Chromium. No request leaves the browser: each is recorded and answered here.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { driving, lost, seconds } from "../commands/report/support.js";
import { folderWith, nmea, ROOT } from "./cli.js";
import { log } from "./logs.js";
import { CHROMIUM, findTool, needs } from "./needs.js";

export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };
export const sample = (name) => join(ROOT, "samples", name);
export const COMPARISON = ["compare", "--against", sample("reference.nmea"), sample("rover.nmea")];
export const WAIT = { timeout: 30_000 };
/** 100 s due north, without a fix from 40 s to 49 s. */
export const DRIVE = log(
  seconds(0, 101).map((second) =>
    second >= 40 && second < 50 ? lost(second) : driving(second, { alt: `${100 + second}.0` }),
  ),
);

export let browser: Browser;

/** Call it at the top of a test file. */
export function useBrowser() {
  const isReady = needs({ tools: [CHROMIUM] });
  beforeAll(async () => {
    if (!isReady) return;
    // No name resolves, in case a request should slip past its route.
    const args = ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND"];
    browser = await chromium.launch({ executablePath: findTool(CHROMIUM), args });
  }, 120_000);

  afterAll(() => browser?.close(), 120_000);
}

/** Opens the report of a log, or of the log at a path, from its file. A list is a whole command line. */
export async function show(page, input, name) {
  const isText = !Array.isArray(input) && !existsSync(input);
  const cwd = folderWith(isText ? { [name]: input } : {});
  const args = Array.isArray(input) ? input : ["report", isText ? name : input];
  expect(nmea([...args, "-o", "report.html"], { cwd }).code).toBe(0);
  await page.goto(pathToFileURL(join(cwd, "report.html")).href);
  await page.evaluate(() => new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn))));
}

/** A new tab with a report. The test fails if the page complains, or leaves a request in `requests`. */
export async function open(input, { name = "log.nmea", answer = (route) => route.abort(), ...options } = {}) {
  const page = await browser.newPage({
    viewport: { width: 1280, height: 900 },
    timezoneId: "Asia/Kathmandu",
    locale: "de-DE",
    ...options,
  });
  const [complaints, requests] = [[], []];
  page.on("console", (message) => complaints.push(message.text()));
  page.on("pageerror", (error) => complaints.push(error.stack));
  page.on("dialog", (dialog) => complaints.push(dialog.message()));

  await page.route("**", (route) => {
    if (route.request().url().endsWith("/report.html")) return route.continue();
    requests.push(route.request().url());
    return answer(route);
  });
  onTestFinished(async () => {
    await page.close();
    expect({ complaints, requests }).toEqual({ complaints: [], requests: [] });
  });
  await show(page, input, name);
  return { page, complaints, requests };
}

export const text = (page, selector) => expect.poll(() => page.locator(selector).first().textContent(), WAIT);

export async function centreOf(page, selector) {
  const { x, y, width, height } = await page.locator(selector).boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

export async function onChart(page, share) {
  const { x, y, width } = await page.locator(".u-over").first().boundingBox();
  return [x + width * share, y + 20];
}

/** How many pixels of a canvas have a colour of the style sheet. */
export function painted(page, selector, tone) {
  return page
    .locator(selector)
    .first()
    .evaluate((canvas, name) => {
      const wanted = Number.parseInt(getComputedStyle(canvas).getPropertyValue(`--${name}`).slice(1), 16);
      // Chromium warns when one canvas is read again and again.
      const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
      copy.drawImage(canvas, 0, 0);
      const pixels = new DataView(copy.getImageData(0, 0, canvas.width, canvas.height).data.buffer);
      let count = 0;
      for (let at = 0; at < pixels.byteLength; at += 4) if (pixels.getUint32(at) === wanted * 256 + 255) count++;
      return count;
    }, tone);
}
