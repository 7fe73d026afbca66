import fc from "fast-check";
import { expect, test } from "vitest";
import { totalOf } from "../../../src/analysis/stats/total.js";
import { summarize, validate } from "../../../src/index.js";
import { disagreements, travelDisagreements } from "../../support/agreements.js";
import { clock, gga, log, rmc } from "../../support/logs.js";
import { meters } from "../../support/stats.js";

const mostly = (usual, ...rare) =>
  fc.oneof({ arbitrary: fc.constant(usual), weight: 5 }, { arbitrary: fc.constantFrom(...rare), weight: 1 });

/** A few epochs that are alike, and what happens before them. */
const stretch = fc.record({
  epochs: fc.integer({ min: 1, max: 8 }),
  skippedSeconds: mostly(0, -40, -3, -1, 1, 2, 15, 700),
  jumpMeters: mostly(0, 30, 5000),
  mps: fc.constantFrom(0, 0.2, 3, 12, 40),
  reportedShare: mostly(1, 0, 0.5, 2, null),
  state: mostly("fix", "void", "untimed", "null-island", "damaged", "silent"),
  hdop: fc.constantFrom("0.555", "1.2", "40", "99.99", ""),
  heading: fc.integer({ min: 0, max: 360 }),
});

function linesOf({ state, hdop, heading, mps, reportedShare }, second, east) {
  const at = state === "null-island" ? "0000.0000,N,00000.0000,E" : meters(east);
  const knots = reportedShare === null ? "" : ((reportedShare * mps * 3600) / 1852).toFixed(2);
  const time = state === "untimed" ? "" : clock(second);
  if (state === "silent") return [];
  if (state === "damaged") return `$${rmc(time, { at, knots })}*00`;
  if (state === "void" || state === "untimed") return [rmc(time, { status: "V" }), gga(time, { quality: 0 })];
  return [rmc(time, { at, knots }), gga(time, { at, hdop }), `HEHDT,${heading},T`, `SDDPT,${heading / 7},0`];
}

function logOf({ stretches, hasSecondReceiver }) {
  let [second, east] = [1000, 0];
  const lines = stretches.map((part) => {
    second += part.skippedSeconds;
    east += part.jumpMeters + part.mps * Math.max(0, part.skippedSeconds);
    return Array.from({ length: part.epochs }, () => {
      east += part.mps;
      second++;
      const other = hasSecondReceiver ? gga(clock(second), { at: meters(east - 15, 20), talker: "II" }) : [];
      return [linesOf(part, second, east), other];
    });
  });
  return Buffer.from(log(lines));
}

const logs = fc
  .record({ stretches: fc.array(stretch, { minLength: 1, maxLength: 8 }), hasSecondReceiver: mostly(false, true) })
  .map(logOf);

/** Returns the stats of each receiver. */
async function checked(bytes) {
  const { counts } = await validate([bytes]);
  const each = await summarize([bytes], { receiver: "all" });
  for (const stats of [await summarize([bytes]), ...each])
    expect(disagreements(stats, counts), String(bytes)).toEqual([]);
  return each;
}

test("stats agrees with itself and with validate, and a total with itself and with its logs", async () => {
  const holds = async (several) => {
    const each = await Promise.all(several.map(checked));
    const total = totalOf(each);
    expect(travelDisagreements(total)).toEqual([]);
    expect(total.sentences).toBe(each.reduce((sum, [{ sentences }]) => sum + sentences, 0));
    expect(total.problems.warnings).toBe(each.reduce((sum, [{ problems }]) => sum + problems.warnings, 0));
  };
  await fc.assert(fc.asyncProperty(fc.array(logs, { minLength: 2, maxLength: 3 }), holds), { seed: 16, numRuns: 120 });
});
