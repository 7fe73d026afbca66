import { once } from "node:events";
import { syncBuiltinESMExports } from "node:module";
import { createServer } from "node:net";
import timers from "node:timers/promises";
import { expect, onTestFinished, vi } from "vitest";

/** Waits for a condition, however loaded the machine is. */
export function until(condition) {
  return vi.waitFor(async () => expect(await condition(), String(condition)).toBeTruthy(), {
    timeout: 30_000,
    interval: 10,
  });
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
