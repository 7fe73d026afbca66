import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { SpikeFilter } from "../../../src/analysis/filters/spike-filter.js";
import { createEpoch } from "../../../src/model/epoch.js";
import { createFix } from "../../../src/model/fix.js";
import { fromUnixSeconds } from "../../../src/model/utc-time.js";

// Near the equator, so that a degree is about as long both ways.
const METERS_PER_DEGREE = 111_000;

/** The indexes that are dropped, of points given in seconds and metres. */
function dropped(points) {
  const [order, drops] = [[], []];
  const filter = new SpikeFilter(
    ({ line }) => order.push(line),
    ({ line }) => order.push(line) && drops.push(line),
  );
  for (const [index, { seconds, north, east, speedMps, isVoid }] of points.entries()) {
    const fix = { ...createFix(north / METERS_PER_DEGREE, 20 + east / METERS_PER_DEGREE), speedMps };
    const time = fromUnixSeconds(Math.floor(seconds), seconds % 1);
    filter.push({ ...createEpoch(index, 1, ""), fix: isVoid ? null : fix, time, elapsedSeconds: seconds });
  }
  filter.end();
  expect(order).toEqual(points.map((_, index) => index));
  return drops;
}

/** A straight run to the east. */
function travel(count, { mps = 2, interval = 1, speedMps = mps, seconds = 0, north = 0 } = {}) {
  return Array.from({ length: count }, (_, index) => {
    return { seconds: seconds + index * interval, north, east: index * interval * mps, speedMps };
  });
}

function displaced(points, indexes, meters) {
  return points.map((point, index) => (indexes.includes(index) ? { ...point, north: point.north + meters } : point));
}

const range = (from, count) => Array.from({ length: count }, (_, index) => from + index);

describe.each([
  ["a walker", { mps: 1.4 }, 300],
  ["a car", { mps: 30 }, 1000],
  ["a car at 10 Hz", { mps: 30, interval: 0.1 }, 200],
  ["a car with no reported speed", { mps: 30, speedMps: null }, 1000],
  ["an aircraft", { mps: 250 }, 5000],
  ["an aircraft with no reported speed", { mps: 250, speedMps: null }, 5000],
  ["an aircraft that reports a speed of 0", { mps: 250, speedMps: 0 }, 5000],
  ["a walker logged once a minute", { mps: 1.4, interval: 60 }, 5000],
  ["a lorry logged every ten minutes", { mps: 22, interval: 600, speedMps: null }, 500_000],
])("%s", (_name, style, meters) => {
  test.each([
    ["no spike", []],
    ["the first fix", [0]],
    ["the second fix", [1]],
    ["the first two", [0, 1]],
    ["the second and third", [1, 2]],
    ["one in the middle", [15]],
    ["three in a row", [14, 15, 16]],
    ["every other fix for a while", [10, 12, 14]],
    ["the last but one", [28]],
    ["the last", [29]],
    ["the last two", [28, 29]],
  ])("loses %s", (_where, spikes) => {
    expect(dropped(displaced(travel(30, style), spikes, meters))).toEqual(spikes);
  });

  test("keeps a place that the track leaps to and stays at", () => {
    expect(dropped(displaced(travel(30, style), range(15, 15), meters))).toEqual([]);
  });
});

test.each([
  [3, [1]],
  [3, [0]],
  [3, [2]],
  [4, [1, 2]],
  [5, [2]],
])("a track of %i fixes loses %j", (count, spikes) => {
  expect(dropped(displaced(travel(count), spikes, 5000))).toEqual(spikes);
});

test("of two fixes that disagree, neither is dropped", () => {
  expect(dropped(displaced(travel(2), [1], 5000))).toEqual([]);
});

test.each([[[10, 11]], [[0, 1]], [[18, 19]]])("spikes %j in different directions all go", (spikes) => {
  expect(dropped(displaced(displaced(travel(20), [spikes[0]], 5000), [spikes[1]], -9000))).toEqual(spikes);
});

test("a spike that claims a speed to match still goes", () => {
  const points = displaced(travel(20), [10], 500);
  points[10].speedMps = 500;
  expect(dropped(points)).toEqual([10]);
});

test("a spike soon after a real move takes no good fix with it", () => {
  expect(dropped(displaced(displaced(travel(40), range(20, 20), 60), [23], 5000))).toEqual([23]);
});

test("epochs without a fix pass, in order", () => {
  const points = displaced(travel(20), [10], 5000).map((point, index) => ({ ...point, isVoid: index % 8 === 3 }));
  expect(dropped(points)).toEqual([10]);
});

describe("around an outage", () => {
  const flight = (count) => [...travel(20), ...travel(count, { seconds: 7200, north: 1_500_000 })];

  test.each([1, 2, 20])("%i fixes after a flight stay", (count) => {
    expect(dropped(flight(count))).toEqual([]);
  });

  test("a tunnel's exit stays", () => {
    expect(dropped(travel(90, { mps: 30 }).filter((_, index) => index < 20 || index > 85))).toEqual([]);
  });

  test.each([19, 20])("fix %i, beside it, goes if it is a spike", (index) => {
    expect(dropped(displaced(flight(20), [index], 800))).toEqual([index]);
  });
});

test("a rocket loses nothing", () => {
  const points = range(0, 120).map((seconds) => ({ seconds, north: 0, east: 15 * seconds ** 2, speedMps: null }));
  expect(dropped(points)).toEqual([]);
});

test("of any drive, the spikes go and nothing else does", () => {
  const between = (limit) => fc.integer({ min: -100, max: 100 }).map((part) => (part / 100) * limit);
  const step = fc.record({ push: between(3), turn: between(0.3), noise: between(5) });
  const spike = fc.record({
    at: fc.nat(100),
    length: fc.integer({ min: 1, max: 3 }),
    far: fc.integer({ min: 1, max: 100 }),
  });
  const drive = fc.record({
    steps: fc.array(step, { minLength: 40, maxLength: 120, size: "max" }),
    interval: fc.constantFrom(0.1, 0.2, 1, 2, 5, 30),
    start: fc.integer({ min: 0, max: 60 }),
    reportsSpeed: fc.boolean(),
    spikes: fc.array(spike, { maxLength: 2 }),
  });
  fc.assert(
    fc.property(drive, ({ steps, interval, start, reportsSpeed, spikes }) => {
      let [mps, heading, north, east] = [start, 0, 0, 0];
      let points = steps.map(({ push, turn, noise }, index) => {
        mps = Math.min(60, Math.max(0, mps + push * Math.min(interval, 5)));
        heading += turn * interval;
        north += Math.cos(heading) * mps * interval;
        east += Math.sin(heading) * mps * interval;
        return { seconds: index * interval, north: north + noise, east, speedMps: reportsSpeed ? mps : null };
      });
      // One in the first fifteen fixes and one in the last, edges included.
      const bad = spikes.map(({ at, length, far }, half) => {
        const indexes = range((half === 0 ? 0 : points.length - 15) + (at % (16 - length)), length);
        points = displaced(points, indexes, (500 + 1000 * interval) * far);
        return indexes;
      });
      expect(dropped(points)).toEqual(bad.flat());
    }),
    { seed: 6, numRuns: 500 },
  );
});

describe("the limits under Spikes in docs/filters.md", () => {
  test.each([
    [0, 1, 37.5],
    [0, 10, 375],
    [30, 1, 83],
    [30, 60, 5200],
    [250, 1, 413],
  ])("at %d m/s and %d s apart, a fix goes if it is over %d m from its neighbours", (mps, interval, meters) => {
    const withStep = (step) =>
      displaced(travel(30, { mps, interval }), [15], Math.sqrt(step ** 2 - (mps * interval) ** 2));
    expect([dropped(withStep(0.98 * meters)), dropped(withStep(1.02 * meters))]).toEqual([[], [15]]);
  });

  test("ten fixes are the longest spike", () => {
    expect([10, 11].map((count) => dropped(displaced(travel(50), range(20, count), 9000)).length)).toEqual([10, 0]);
  });

  test.each([
    [1, 2],
    [2, 4],
    [3, 9],
  ])("at either end, %i stray fixes give way to %i, and to no fewer", (stray, others) => {
    for (const startOf of [() => 0, (count) => count]) {
      const drops = (count) => dropped(displaced(travel(stray + count), range(startOf(count), stray), 5000));
      expect([drops(others - 1), drops(others)]).toEqual([[], range(startOf(others), stray)]);
    }
  });

  // The last fix is further off than is likely, but no further than a vehicle could go unseen.
  test.each([
    [10, 30, 31, 2000],
    [20, 60, 61, 6000],
  ])("with fixes %d s apart, a step of %d s is no outage, and one of %d s is", (interval, short, long, north) => {
    const lastAfter = (step) => {
      const before = travel(20, { mps: 0, interval });
      return dropped([...before, ...travel(1, { mps: 0, seconds: 19 * interval + step, north })]);
    };
    expect([lastAfter(short), lastAfter(long)]).toEqual([[20], []]);
  });

  test("at 1 Hz, the fix after 5 s is vouched for by the one before, and the fix after 6 s is not", () => {
    const movedAfter = (step) => [
      ...travel(20, { mps: 0 }),
      ...travel(1, { mps: 0, seconds: 19 + step }),
      ...travel(20, { mps: 0, seconds: 20 + step, north: 800 }),
    ];
    expect([dropped(movedAfter(5)), dropped(movedAfter(6))]).toEqual([[], [20]]);
  });
});
