// A scripted receiver on a pseudo-terminal, timed by the machine's clock.
import { expect, onTestFinished, test } from "vitest";
import { startNmea } from "../support/cli.js";
import { gga, log, rmc } from "../support/logs.js";
import { needs } from "../support/needs.js";
import { pseudoTerminal } from "../support/pty.js";

needs({ tools: ["socat"] });

const INTERVAL_MS = 200;
const DELAY_SECONDS = 1.3;

/** The epoch that a receiver with this delay sends now. */
function epochNow() {
  const instant = Math.floor((Date.now() - 1000 * DELAY_SECONDS) / INTERVAL_MS) * INTERVAL_MS;
  const [year, month, day, ...time] = new Date(instant).toISOString().slice(2, -1).split(/[-T:]/);
  return log(rmc(time.join(""), { date: day + month + year }), gga(time.join("")));
}

test("stats finds that a receiver on a serial port is over a second late", async () => {
  const port = await pseudoTerminal();
  let last = epochNow();
  const timer = setInterval(() => {
    const epoch = epochNow();
    if (epoch !== last) port.send(epoch);
    last = epoch;
  }, 5);
  onTestFinished(() => clearInterval(timer));
  const startedAt = Date.now();
  const run = startNmea(["stats", "--format", "json", "--duration", "6s", port.path]);
  expect(await run.exited).toBe(0);
  const { latencySeconds, otherClockSeconds, bytesPerSecond } = JSON.parse(run.stdout).files[0].timing;
  expect(otherClockSeconds).toBeNull();
  // These bounds hold on a machine of any speed: nothing is read before it is sent, or after the run has ended.
  expect(latencySeconds.min).toBeGreaterThanOrEqual(DELAY_SECONDS - 0.001);
  expect(latencySeconds.max).toBeLessThan(DELAY_SECONDS + (Date.now() - startedAt + INTERVAL_MS) / 1000);
  expect(bytesPerSecond).toBeGreaterThan(0);
  expect(bytesPerSecond).toBeLessThanOrEqual((last.length * 1000) / INTERVAL_MS);
}, 60_000);
