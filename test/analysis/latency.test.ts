import { describe, expect, it } from "vitest";
import { TimingMeter } from "../../src/analysis/latency.js";
import { timingFacts } from "../../src/cli/timing-wording.js";
import { clock, gga, log, read, rmc, stamped } from "../support/logs.js";
import { times } from "../support/stats.js";

async function measure(text) {
  const meter = new TimingMeter();
  await read(text, meter);
  const timing = meter.finish();
  const words = timingFacts(timing).map(([, text]) => text);
  return { ...timing, words: words.join("\n") };
}

function delayed(count, latencyAt) {
  return measure(times(count, (second) => stamped(second + latencyAt(second), rmc(clock(second)))).join(""));
}

/** A sentence of this many bytes, with its line end. */
function filler(bytes) {
  return `PXYZA,${"x".repeat(bytes - 12)}`;
}

/** An epoch of exactly this many bytes. */
function epochOf(second, bytes) {
  const position = rmc(clock(second));
  return [position, filler(bytes - log(position).length)];
}

describe("latency", () => {
  it("gives its spread, and no warning for a prompt receiver", async () => {
    const timing = await delayed(100, (second) => 0.1 + ((second * 37) % 100) / 1000);
    expect(timing.latencySeconds).toEqual({ min: 0.1, median: 0.149, p95: 0.194, max: 0.199 });
    expect(timing.words).toContain("typically 149 ms, 95% within 194 ms (100 ms to 199 ms)");
    expect(timing.words).not.toMatch(/wrong second|too slow/);
  });

  it.each([
    [() => 1.3, "1.3 s after the time that they name, so a time server would take the wrong second"],
    [(second) => (second % 5 === 0 ? 1.05 : 0.6), "would at times take the wrong second"],
    [() => 0.95, "may take the wrong second"],
    [() => -0.7, "arrive before the time that they name"],
    [(second) => 0.1 + second / 100, "the latency grows"],
  ])("says what a time server would do (%#)", async (latencyAt, words) => {
    expect((await delayed(60, latencyAt)).words).toContain(words);
  });

  it("speaks of drift only where it stands out from the jitter", async () => {
    const jitter = (second) => ((second * 7) % 15) / 50;
    expect((await delayed(60, (second) => jitter(second) + (second < 30 ? 0 : 0.04))).words).not.toContain("grows");
    expect((await delayed(60, (second) => 0.1 + second / 1000)).words).toContain("grows by 45 ms");
  });

  it("takes one stale sentence for no drift", async () => {
    expect((await delayed(60, (second) => (second === 0 ? 0.9 : 0.2))).driftSeconds).toBe(0);
  });

  it.each([
    [3 * 3600 + 0.2, "3 h ahead of"],
    [-5 * 365.25 * 86400, "5 years behind"],
  ])("names stamps that are %d s off as another clock", async (seconds, words) => {
    const timing = await delayed(10, () => seconds);
    expect(timing).toMatchObject({ latencySeconds: null, otherClockSeconds: Math.round(seconds) });
    expect(timing.words).toContain(`another clock's, ${words}`);
  });

  it("leaves out the stamps from before the logger's clock was set", async () => {
    const timing = await delayed(30, (second) => (second < 20 ? -86400 : 0.25));
    expect(timing).toMatchObject({ latencySeconds: { min: 0.25, max: 0.25 }, otherClockSeconds: -86400 });
  });

  it("ignores the on-board clock before the first fix", async () => {
    const cold = times(5, (second) => stamped(second + 0.2, rmc(clock(second - 100), { status: "V" })));
    const fixed = times(5, (second) => stamped(second + 5.2, rmc(clock(second + 5))));
    expect((await measure([...cold, ...fixed].join(""))).latencySeconds.max).toBe(0.2);
  });

  it("does not take stamps without a fraction for an early receiver", async () => {
    const lines = times(50, (tenth) => stamped(Math.floor(tenth / 10), gga(clock(tenth / 10))));
    const { words } = await measure(lines.join(""));
    expect(words).toContain("receive times are whole seconds");
    expect(words).not.toContain("wrong second");
  });
});

describe("receive times", () => {
  // The Modified Julian Day 60840 is 2025-06-14, since 40587 is 1970-01-01.
  it.each(["127.127.20.0", "NMEA(0)"])("are read from ntpd's clockstats for %s", async (address) => {
    const lines = [0, 16].map((second) => `60840 ${36900 + second}.412 ${address} ${log(rmc(clock(second)))}`);
    expect((await measure(lines.join(""))).latencySeconds).toMatchObject({ min: 0.412, max: 0.412 });
  });
});

describe("line load", () => {
  it.each([
    [480, 4800],
    [481, 9600],
  ])("carries %d bytes a second at %d baud, stamps not counted", async (bytes, baudNeeded) => {
    const text = times(20, (second) => stamped(second + 0.1, epochOf(second, bytes))).join("");
    expect(await measure(text)).toMatchObject({ bytesPerSecond: bytes, baudNeeded, fullAtBaud: null });
  });

  it("adds up a second's epochs, and leaves gaps out", async () => {
    const lines = times(200, (index) => epochOf(index / 10 + (index < 100 ? 0 : 300), 200));
    expect(await measure(log(lines))).toMatchObject({ bytesPerSecond: 2000, baudNeeded: 38400, latencySeconds: null });
  });

  it("provides for a burst that comes regularly, but not for one that comes once", async () => {
    const bursts = (isBusy) => measure(log(times(60, (second) => epochOf(second, isBusy(second) ? 700 : 200))));
    expect(await bursts((second) => second % 10 === 0)).toMatchObject({ peakBytesPerSecond: 700, baudNeeded: 9600 });
    expect(await bursts((second) => second === 3)).toMatchObject({ peakBytesPerSecond: 200, baudNeeded: 4800 });
  });

  it("tells a full line by the rate at which its data arrives", async () => {
    const text = times(30, (second) => stamped(0.1 + (second * 540) / 480, epochOf(second, 540))).join("");
    const timing = await measure(text);
    expect(timing).toMatchObject({ fullAtBaud: 4800, baudNeeded: 9600 });
    expect(timing.words).toContain("the line is too slow: 4800 baud carries 480 bytes a second");
  });
});

it("counts the frames of other protocols and damaged sentences, which take their share of the line", async () => {
  // An RTCM 3 frame with no payload, and its CRC-24Q.
  const rtcm = "\xd3\x00\x00\x47\xea\x4b";
  const damaged = "$GPTXT,01,01,02,ANTSTATUS=OK*00\r\n";
  const text = times(20, (second) => log(epochOf(second, 200)) + rtcm + damaged).join("");
  expect((await measure(text)).bytesPerSecond).toBe(200 + rtcm.length + damaged.length);
});
