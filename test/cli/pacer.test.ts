import { beforeEach, expect, test, vi } from "vitest";
import { Pacer } from "../../src/cli/pacer.js";
import { simulatedTime } from "../support/live.js";

let time = { ms: 0 };

beforeEach(() => {
  time = simulatedTime(7);
  vi.spyOn(Date, "now").mockImplementation(() => 1_749_896_100_300 + time.ms);
});

const pacerAt = (speed) => new Pacer(speed, new AbortController().signal);

test("late wake-ups do not add up", async () => {
  const pacer = pacerAt(2);
  for (let epoch = 0; epoch < 1000; epoch++) {
    pacer.advance(1);
    await pacer.wait();
  }
  expect(time.ms).toBe(500_007);
});

test("after being held up, it does not race to catch up", async () => {
  const pacer = pacerAt(1);
  pacer.advance(1);
  time.ms = 60_000;
  await pacer.wait();
  pacer.advance(1);
  await pacer.wait();
  expect(time.ms).toBe(61_007);
});

test.each([
  [0, 1_749_896_101, 707],
  [0.5, 1_749_896_100, 207],
])("an epoch at %d of a second waits for the machine's clock to get there", async (fraction, second, ms) => {
  const pacer = pacerAt(1);
  expect(pacer.alignTo(fraction)).toBe(second);
  await pacer.wait();
  expect(time.ms).toBe(ms);
});
