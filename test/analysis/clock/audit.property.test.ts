import fc from "fast-check";
import { expect, test } from "vitest";
import { ClockAudit } from "../../../src/analysis/clock/audit.js";
import { StatsCollector } from "../../../src/analysis/stats/collector.js";
import { Validator } from "../../../src/analysis/validation/validator.js";
import { combined } from "../../../src/pipeline/read-log.js";
import { readSettings } from "../../../src/pipeline/settings.js";
import { read } from "../../support/logs.js";
import { audit, throughMidnight } from "./support.js";

const RUNS = { seed: 20161231, numRuns: 150 };
const STYLES = ["second-60", "repeat-59", "repeat-00", "skip-59", "skip-00"];
const stepOf = (style) => (style.startsWith("skip") ? -1 : 1);
const expecting = (date, step) => ({ expect: [`${date}:${step > 0 ? "+1" : "-1"}`] });

// None of these days has a leap second within two days of it in the IERS table.
const date = fc.constantFrom("1999-02-28", "2003-11-07", "2019-12-31", "2024-02-29", "2025-06-30");
const mix = fc
  .shuffledSubarray(["GNRMC", "GGA", "GLL", "GSA"])
  .chain((others) => fc.shuffledSubarray([...others, "RMC"], { minLength: others.length + 1 }));
const fast = fc
  .record({ date, mix, intervalMs: fc.constantFrom(50, 100, 200, 250, 500, 1000), phase: fc.constantFrom(0, 20, 40) })
  .map(({ phase, ...shape }) => {
    // Several epochs come before 23:59:59, and the audit's whole look-ahead after a repeated 00:00:00.
    const [fromMs, toMs] = shape.intervalMs < 250 ? [58_400, 63_600] : [55_000, 65_000];
    return { ...shape, fromMs: fromMs + phase, toMs: toMs + phase };
  });
const slow = fc
  .record({ date, mix, intervalMs: fc.constantFrom(2000, 3000, 5000, 10_000, 30_000), phase: fc.nat(29) })
  .map(({ phase, ...shape }) => ({
    ...shape,
    fromMs: 30_000 - 6 * shape.intervalMs + phase * 1000,
    toMs: 60_000 + 7 * shape.intervalMs,
  }));

test("a leap second in any style, at any rate and with any sentences, is one event; a correct one is no fault, and the duration counts it", async () => {
  await fc.assert(
    fc.asyncProperty(fast, fc.constantFrom(...STYLES), fc.boolean(), async (shape, style, isDue) => {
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
    }),
    RUNS,
  );
});

test("a clock that runs straight through midnight has missed a due leap second, and is otherwise sound", async () => {
  await fc.assert(
    fc.asyncProperty(fast, fc.constantFrom(0, 1, -1), async (shape, step) => {
      const { events } = await audit(throughMidnight(shape), step === 0 ? {} : expecting(shape.date, step));
      expect(events).toMatchObject(step === 0 ? [] : [{ kind: "leap", date: shape.date, step, verdict: "missed" }]);
    }),
    RUNS,
  );
});

test("a slow logger shows a leap second only if it happens to sample 23:59:60", async () => {
  await fc.assert(
    fc.asyncProperty(slow, fc.constantFrom(null, ...STYLES), async (shape, style) => {
      const text = throughMidnight({ ...shape, style });
      const { events } = await audit(text, style === null ? {} : expecting(shape.date, stepOf(style)));
      const verdict = text.includes(",235960") ? "correct" : "not-observed";
      expect(events).toMatchObject(style === null ? [] : [{ kind: "leap", date: shape.date, verdict }]);
    }),
    RUNS,
  );
});

test("one line lost to noise raises no alarm, with or without a leap second", async () => {
  await fc.assert(
    fc.asyncProperty(
      fast,
      fc.constantFrom(null, ...STYLES),
      fc.integer({ min: -8, max: 8 }),
      async (shape, style, offset) => {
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
      },
    ),
    { ...RUNS, numRuns: 400 },
  );
});
