import { once } from "node:events";
import { syncBuiltinESMExports } from "node:module";
import { createServer } from "node:net";
import timers from "node:timers/promises";
import { onTestFinished, vi } from "vitest";

/** Waits for a condition, however loaded the machine is. One that throws does not hold yet. */
export async function until(condition) {
  const deadline = Date.now() + 30_000;
  for (let cause: unknown; ; await new Promise((resolve) => setTimeout(resolve, 10))) {
    try {
      if (await condition()) return;
    } catch (error) {
      cause = error;
    }
    if (Date.now() > deadline) throw new Error(`never came true: ${condition}`, { cause });
  }
}

/** Until the test ends, `performance.now` gives `ms`, and only a sleep moves it. Each sleep ends `lateMs` late. */
export function simulatedTime(lateMs = 0) {
  const time = { ms: 0 };
  const now = vi.spyOn(performance, "now").mockImplementation(() => time.ms);
  const sleep = vi.spyOn(timers, "setTimeout").mockImplementation(async (ms) => {
    time.ms += ms + lateMs;
  });
  syncBuiltinESMExports();
  onTestFinished(() => {
    now.mockRestore();
    sleep.mockRestore();
    syncBuiltinESMExports();
  });
  return time;
}

/** The times in CSV output. */
export function timesIn(csv) {
  return csv
    .split("\n")
    .slice(1, -1)
    .map((row) => row.split(",")[0]);
}

/** A TCP server on loopback. `client` gives its first connection. */
export async function listen() {
  const server = createServer((socket) => {
    socket.on("error", () => {});
    onTestFinished(() => void socket.destroy());
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const client = once(server, "connection").then(([socket]) => socket);
  return { server, port: server.address().port, client };
}

/** A loopback port that was this test's own a moment ago. */
export async function freePort() {
  const { server, port } = await listen();
  await once(server.close(), "close");
  return port;
}
