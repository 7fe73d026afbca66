// The pages on a phone and on paper.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { driving, seconds } from "../commands/report/support.js";
import { COMPARISON, open, PHONE, painted, sample, useBrowser, WAIT } from "../support/browser.js";
import { folderWith } from "../support/cli.js";
import { log } from "../support/logs.js";
import { needs } from "../support/needs.js";

useBrowser();

describe("at 390 px", () => {
  it.each([
    ["a comparison", COMPARISON],
    ["two inputs side by side", [...COMPARISON, sample("trip.nmea")]],
    ["a boat", sample("boat.nmea")],
    ["a drive", sample("trip.nmea")],
  ])("the page of %s cuts no table or name, and has no label under 10 px", async (_, input) => {
    const { page } = await open(input, PHONE);
    const faults = await page.evaluate(() => {
      const all = (selector) => [...document.querySelectorAll(selector)];
      const map = document.querySelector("#map").getBoundingClientRect();
      const isCut = ({ left, right }) => left < map.left || right > map.right;
      return [
        ...all(".scrolls").filter((box) => box.scrollWidth > box.clientWidth),
        ...all(".pin span").filter((name) => name.style.visibility !== "hidden" && isCut(name.getBoundingClientRect())),
        ...all("svg text").filter(
          (label) => Number.parseFloat(getComputedStyle(label).fontSize) * label.getScreenCTM().a < 10,
        ),
      ].map(({ textContent }) => textContent);
    });
    expect(faults).toEqual([]);
  });
});

it.each(["light", "dark"])("badges have WCAG's contrast of 4.5:1 in the %s theme", async (colorScheme) => {
  const { page } = await open(sample("damaged.nmea"), { colorScheme });
  const contrasts = await page.locator("#clock .badge").evaluate((badge) => {
    const pen = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
    const luminance = (colour) => {
      pen.fillStyle = colour;
      pen.fillRect(0, 0, 1, 1);
      const [red, green, blue] = [...pen.getImageData(0, 0, 1, 1).data].map(
        (value) => ((value / 255 + 0.055) / 1.055) ** 2.4,
      );
      return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
    };
    return ["pass", "note", "warning", "error"].map((tone) => {
      badge.className = `badge ${tone}`;
      const { color, backgroundColor } = getComputedStyle(badge);
      return Math.max(luminance(color) / luminance(backgroundColor), luminance(backgroundColor) / luminance(color));
    });
  });
  expect(Math.min(...contrasts)).toBeGreaterThanOrEqual(4.5);
});

describe("on paper", () => {
  needs({ tools: ["pdftotext", "pdftoppm"] });

  async function printed(page) {
    const path = join(folderWith({}), "page.pdf");
    await page.pdf({ path, format: "A4" });
    const read = (tool, ...args) => execFileSync(tool, args, { maxBuffer: 2 ** 26 });
    return { words: String(read("pdftotext", path, "-")), firstPage: read("pdftoppm", "-l", "1", "-r", "96", path) };
  }

  it("a page is the same from either theme and any screen, and is as it was afterwards", async () => {
    const light = await printed((await open(COMPARISON)).page);
    const { page } = await open(COMPARISON, { colorScheme: "dark", viewport: { width: 1900, height: 700 } });
    const dark = await printed(page);
    const differing = light.firstPage.filter((value, index) => Math.abs(value - dark.firstPage[index]) > 32);
    expect(differing.length).toBeLessThan(300);
    expect(dark.words).toMatch(/\bStart\b/);
    expect(dark.words).toMatch(/\bEnd\b/);
    await expect.poll(() => painted(page, "#charts canvas", "accent"), WAIT).toBeGreaterThan(50);
    expect(await page.locator("html").evaluate((root) => getComputedStyle(root).colorScheme)).toBe("dark");
  });

  it("has every finding, folded or scrolled, and no controls", async () => {
    const lines = seconds(0, 40).map((second) => [driving(second, { alt: "nan" }), "$GPTXT,01,01,02,A*00"]);
    const { page } = await open(log(lines), { colorScheme: "dark" });
    const { words } = await printed(page);
    expect(words.match(/Line \d+/g)).toHaveLength(80);
    expect(words).not.toMatch(/Base map|Show all|to zoom/);
    expect(await page.locator("details.rule:not([open])").count()).toBe(1);
  });
});
