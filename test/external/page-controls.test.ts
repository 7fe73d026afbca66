// The pages by mouse, keyboard and touch.
import { describe, expect, it } from "vitest";
import { driving, seconds } from "../commands/report/support.js";
import {
  COMPARISON,
  centreOf,
  DRIVE,
  onChart,
  open,
  PHONE,
  sample,
  text,
  useBrowser,
  WAIT,
} from "../support/browser.js";
import { log } from "../support/logs.js";

useBrowser();

const at = (time) => `2025-06-14 ${time} UTC`;
const focusedId = (page) => page.evaluate(() => document.activeElement.id);

async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
  return (await page.locator("#moment").textContent()).slice(11, 19);
}

/** Nothing covers its middle, and that is on the screen. */
function isInSight(page, selector) {
  return page.locator(selector).evaluate((box) => {
    const { x, y, width, height } = box.getBoundingClientRect();
    return box.contains(document.elementFromPoint(x + width / 2, y + height / 2));
  });
}

/** Puts fingers down at shares of the first chart's width, and moves them to others. */
async function swipe(page, from, to) {
  const screen = await page.context().newCDPSession(page);
  const touch = async (type, shares) => {
    const points = await Promise.all(shares.map((share) => onChart(page, share)));
    await screen.send("Input.dispatchTouchEvent", { type, touchPoints: points.map(([x, y], id) => ({ x, y, id })) });
  };
  await touch("touchStart", from);
  for (const step of [0.5, 1])
    await touch(
      "touchMove",
      from.map((share, id) => share + (to[id] - share) * step),
    );
  await touch("touchEnd", []);
}

describe("a click", () => {
  it("holds the cursor while the reader goes to the map, until it is released", async () => {
    const { page } = await open(DRIVE);
    const held = await onChart(page, 0.75);
    await page.mouse.click(...held);
    await page.mouse.move(...(await onChart(page, 0.2)));
    await expect.poll(async () => (await centreOf(page, ".u-cursor-x >> nth=0")).x - held[0], WAIT).toBeCloseTo(0, -1);
    await page.getByRole("button", { name: "Zoom in", exact: true }).click();
    await text(page, "#moment").toBe(at("10:16:15"));
    await text(page, "#position").toBe("59.012500°N 24.000000°E");
    await page.getByRole("button", { name: "Release cursor" }).click();
    await text(page, "#moment").toBe("");
  });
});

describe("the keys", () => {
  it("zoom about the cursor, move within the zoomed range, pan, and lead back", async () => {
    const { page } = await open(DRIVE);
    await page.locator("#charts").focus();
    expect(await page.locator("#hint").innerText()).toContain("+ − zoom");
    expect(await press(page, "End", "+", "+", "Home")).toBe("10:16:15");
    expect(await press(page, "ArrowLeft")).toBe("10:16:15");
    expect(await press(page, "PageUp", "Home")).toBe("10:16:03");
    expect(await press(page, "0", "Home")).toBe("10:15:00");
    expect(await press(page, "Escape")).toBe("");
  });
});

describe("fingers", () => {
  it("pinch to zoom, drag the cursor, and have a button that leads back", async () => {
    const { page } = await open(DRIVE, PHONE);
    await page.locator("#views").evaluate((views) => views.scrollIntoView());
    expect(await page.locator("#hint").innerText()).toContain("Pinch to zoom");
    await swipe(page, [0.6, 0.8], [0.1, 0.9]);
    await page.touchscreen.tap(...(await onChart(page, 0.1)));
    await text(page, "#moment").toBe(at("10:16:00"));
    await swipe(page, [0.3], [0.9]);
    await text(page, "#moment").toBe(at("10:16:20"));
    await page.getByRole("button", { name: "Show all" }).tap();
    await page.touchscreen.tap(...(await onChart(page, 0.1)));
    await text(page, "#moment").toBe(at("10:15:10"));
    expect(await page.evaluate(() => visualViewport.scale)).toBe(1);
  });
});

describe.each([
  ["a desktop", {}],
  ["a phone", PHONE],
])("on %s", (_, screen) => {
  it("the least depth leads to its fix, with its chart and the map in sight and the keys ready", async () => {
    const depth = (second) => `SDDPT,${second === 4003 ? 1.4 : 5 + (second % 17)},0`;
    const { page } = await open(log(seconds(0, 6000).map((second) => [driving(second), depth(second)])), screen);
    await page.locator("#extremes a").first().press("Enter");
    await text(page, "#instrument-moment").toBe(at("11:21:43"));
    await text(page, "#instrument-charts output").toBe("1.4 m");
    await text(page, "#position").toBe("59.667167°N 24.000000°E");
    expect(await focusedId(page)).toBe("instrument-charts");
    expect([await isInSight(page, "#instrument-charts .u-over"), await isInSight(page, "#map")]).toEqual([true, true]);
    const [map, cursor] = [await centreOf(page, "#map"), await centreOf(page, ".pin.cursor")];
    expect(Math.hypot(map.x - cursor.x, map.y - cursor.y)).toBeLessThan(10);
  });

  it("the map stays in sight down to the last chart, and a vessel's link leads to it", async () => {
    const { page } = await open(sample("boat.nmea"), screen);
    await page
      .locator(".chart")
      .last()
      .evaluate((chart) => chart.scrollIntoView({ block: "end" }));
    expect(await isInSight(page, "#map")).toBe(true);
    await page.getByRole("link", { name: "MADE-UP PILOT" }).click();
    await text(page, ".leaflet-tooltip").toContain("MMSI 999000102");
    const [map, vessel] = [await centreOf(page, "#map"), await centreOf(page, ".pin.vessel >> nth=1")];
    expect(Math.hypot(map.x - vessel.x, map.y - vessel.y)).toBeLessThan(3);
    expect(await focusedId(page)).toBe("map");
  });
});

describe("a link", () => {
  it("to a trip zooms to it", async () => {
    const [first, second] = [0, 3600].map((start) => seconds(start, start + 100).map((step) => driving(step)));
    const { page } = await open(log(first, second));
    await page.locator("#trips a").last().click();
    expect([await press(page, "Home"), await press(page, "End")]).toEqual(["11:15:00", "11:16:39"]);
  });

  it("to the worst error of a comparison shows that error", async () => {
    const { page } = await open(COMPARISON);
    const link = page.locator(".figures a");
    await link.click();
    await text(page, "#charts output").toBe(await link.textContent());
  });
});
