import fc from "fast-check";
import { expect, test } from "vitest";
import { ClockAudit } from "../../../src/analysis/clock/audit.js";
import { StatsCollector } from "../../../src/analysis/stats/collector.js";
import { Validator } from "../../../src/analysis/validation/validator.js";
import { combined } from "../../../src/pipeline/read-log.js";
import { readSettings } from "../../../src/pipeline/settings.js";
import { read } from "../../support/logs.js";
import { audit, throughMidnight } from "./support.js";

const STYLES = ["second-60", "repeat-59", "repeat-00", "skip-59", "skip-00"];
const stepOf = (style) => (style.startsWith("skip") ? -1 : 1);
const expecting = (date, step) => ({ expect: [`${date}:${step > 0 ? "+1" : "-1"}`] });

// None of these days has a leap second within two days of it in the IERS table.
const date = fc.constantFrom("1999-02-28", "2003-11-07", "2019-12-31", "2024-02-29", "2025-06-30");
const mix = fc
  .shuffledSubarray(["GNRMC", "GGA", "GLL", "GSA"])
  .chain((others) => fc.shuffledSubarray([...others, "RMC"], { minLength: others.length + 1 }));
const shapes = (phase) => fc.record({ date, mix, phase });

function fast(intervalMs) {
  // Several epochs come before 23:59:59, and the audit's whole look-ahead after a repeated 00:00:00.
  const [from, to] = intervalMs < 250 ? [58_400, 63_600] : [55_000, 65_000];
  const timed = ({ phase, ...shape }) => ({ ...shape, intervalMs, fromMs: from + phase, toMs: to + phase });
  return shapes(fc.constantFrom(0, 20, 40)).map(timed);
}

function slow(intervalMs) {
  const [from, toMs] = [30_000 - 6 * intervalMs, 60_000 + 7 * intervalMs];
  return shapes(fc.nat(29)).map(({ phase, ...shape }) => ({ ...shape, intervalMs, fromMs: from + phase * 1000, toMs }));
}

const FAST = [50, 100, 200, 250, 500, 1000].map(fast);
const SLOW = [2000, 3000, 5000, 10_000, 30_000].map(slow);

/** Checks every rate with every case, each on this many random logs. */
async function forEvery(rates, cases, numRuns, check) {
  let seed = 20161231;
  for (const rate of rates) {
    for (const one of cases) {
      const property = fc.asyncProperty(rate, fc.constant(one), fc.integer({ min: -8, max: 8 }), check);
      await fc.assert(property, { seed: seed++, numRuns, unbiased: true });
    }
  }
}

test("a leap second in any style, at any rate and with any sentences, is one event; a correct one is no fault, and the duration counts it", async () => {
  const cases = STYLES.flatMap((style) => [true, false].map((isDue) => ({ style, isDue })));
  await forEvery(FAST, cases, 1, async (shape, { style, isDue }) => {
    const step = stepOf(style);
    const options = isDue ? expecting(shape.date, step) : {};
    const settings = await readSettings(options);
    const [clock, validator, stats] = [new ClockAudit(settings), new Validator(settings), new StatsCollector()];
    const listener = isDue ? combined(clock, validator, stats) : clock;
    const summary = await read(throughMidnight({ ...shape, style }), listener, options);
    expect(clock.finish(summary)).toMatchObject({
      ok: isDue,
      events: [{ kind: "leap", date: shape.date, step, style, verdict: isDue ? "correct" : "unscheduled" }],
    });
    if (!isDue) return;
    const ms = shape.toMs - shape.fromMs;
    expect(validator.finish(summary).counts).toEqual({});
    expect(stats.finish(summary)).toMatchObject({ durationSeconds: ms / 1000, fixes: ms / shape.intervalMs + 1 });
  });
});

test("a clock that runs straight through midnight has missed a due leap second, and is otherwise sound", async () => {
  await forEvery(FAST, [0, 1, -1], 3, async (shape, step) => {
    const { events } = await audit(throughMidnight(shape), step === 0 ? {} : expecting(shape.date, step));
    expect(events).toMatchObject(step === 0 ? [] : [{ kind: "leap", date: shape.date, step, verdict: "missed" }]);
  });
});

test("a slow logger shows a leap second only if it happens to sample 23:59:60", async () => {
  let sampled = 0;
  await forEvery(SLOW, [null, ...STYLES], 3, async (shape, style) => {
    const text = throughMidnight({ ...shape, style });
    const { events } = await audit(text, style === null ? {} : expecting(shape.date, stepOf(style)));
    const verdict = text.includes(",235960") ? "correct" : "not-observed";
    if (verdict === "correct") sampled++;
    expect(events).toMatchObject(style === null ? [] : [{ kind: "leap", date: shape.date, verdict }]);
  });
  expect(sampled).toBeGreaterThan(0);
});

test("one line lost to noise raises no alarm, with or without a leap second", async () => {
  await forEvery(FAST, [null, ...STYLES], 5, async (shape, style, offset) => {
    const lines = throughMidnight({ ...shape, style })
      .trim()
      .split("\r\n");
    const midnight = Math.floor((lines.length * (60_000 - shape.fromMs)) / (shape.toMs - shape.fromMs));
    const index = Math.min(lines.length - 1, Math.max(0, midnight + offset));
    lines[index] = lines[index].replace(",", ",~");
    const { ok, events } = await audit(
      `${lines.join("\r\n")}\r\n`,
      style === null ? {} : expecting(shape.date, stepOf(style)),
    );
    expect(events).toHaveLength(style === null ? 0 : 1);
    expect(ok, JSON.stringify(events)).toBe(true);
  });
});
