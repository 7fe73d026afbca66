import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { seeded } from "../../../scripts/samples/random.js";
import { clockFrom, compared, displaced, drive, laps, moved, range, straight, varying } from "./support.js";

const SECONDS = range(0, 180);
const REFERENCE = drive(varying, SECONDS);

describe("the lag", () => {
  it("is found and removed up to a minute either way", async () => {
    const minute = range(0, 60);
    const reference = drive(varying, minute);
    await fc.assert(
      fc.asyncProperty(fc.integer({ min: -60_000, max: 60_000 }), async (milliseconds) => {
        const late = milliseconds / 1000;
        const result = await compared(drive(varying, minute, { late }), reference, "auto");
        expect(result).toMatchObject({
          matched: 60,
          lagSeconds: expect.closeTo(late, 2.5),
          shiftSeconds: result.lagSeconds,
        });
        expect(result.horizontalMeters.max).toBeLessThan(0.05);
      }),
      { seed: 17, numRuns: 20, examples: [[60_000], [-60_000], [0], [500]] },
    );
  });

  it("is found through noise and wild fixes", async () => {
    const random = seeded(1);
    const noisy = (second) => moved(varying(second), 360 * random(), second % 10 === 0 ? 3000 : 4 * random());
    const { lagSeconds } = await compared(drive(noisy, SECONDS, { late: -7.3 }), REFERENCE);
    expect(lagSeconds).toBeCloseTo(-7.3, 1);
  });

  it("is found where it leaves no time in common", async () => {
    const result = await compared(drive(varying, range(0, 10), { late: 18 }), drive(varying, range(0, 10)));
    expect(result).toMatchObject({ matched: 0, lagSeconds: 18 });
  });

  it("is found across midnight without dates", async () => {
    const options = { clock: clockFrom("2025-06-14T23:59:20Z"), isDated: false };
    const input = drive(varying, range(0, 30), { ...options, late: 45 });
    expect(await compared(input, drive(varying, range(0, 30), options), "auto")).toMatchObject({
      matched: 30,
      lagSeconds: 45,
    });
  });

  it("is found where the vehicle mostly stands", async () => {
    const way = (second) => varying(Math.min(Math.max(second - 1000, 0), 40));
    const seconds = range(0, 3000);
    expect((await compared(drive(way, seconds, { late: 2 }), drive(way, seconds))).lagSeconds).toBe(2);
  });

  it("is the smallest that fits laps of one course", async () => {
    const result = await compared(drive(laps(25), SECONDS, { late: 2 }), drive(laps(25), SECONDS));
    expect(result.lagSeconds).toBe(2);
  });

  it("is told from an antenna's offset where the speed varies", async () => {
    const { lag } = await compared(drive(displaced(varying, { ahead: -2 }), SECONDS, { late: 1 }), REFERENCE);
    expect(lag).toMatchObject({
      seconds: expect.closeTo(1, 1.7),
      aheadMeters: expect.closeTo(-2, 0.7),
      equalMeters: null,
    });
  });

  it("may be an antenna's offset at one speed", async () => {
    const { lag } = await compared(drive(displaced(straight(), { ahead: -2 }), SECONDS), drive(straight(), SECONDS));
    expect(lag).toMatchObject({ seconds: 0.1, aheadMeters: null, equalMeters: expect.closeTo(2, 2) });
  });

  it("is not invented beyond a minute, but is found around a given shift", async () => {
    const input = drive(varying, SECONDS, { late: 100 });
    expect(await compared(input, REFERENCE, "auto")).toMatchObject({
      lagSeconds: null,
      shiftSeconds: 0,
      lag: { kind: "no-fit" },
    });
    expect(await compared(input, REFERENCE, 90)).toMatchObject({ lagSeconds: 100, shiftSeconds: 90 });
  });
});
