import { once } from "node:events";
import { connect } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { TcpDestination } from "../../../src/commands/replay/tcp-destination.js";
import { until } from "../../support/live.js";

/** More than the system's buffers hold, and less than a client may fall behind. */
const LOG = Buffer.alloc(15e6, "x");
const STALL_MS = 30;

async function serve(clientCount) {
  const messages = [];
  const server = new TcpDestination((message) => messages.push(message), new AbortController().signal, STALL_MS);
  await server.listen({ host: "127.0.0.1", port: 0 });
  const port = Number(/:(\d+);/.exec(messages.pop())[1]);
  const clients = Array.from({ length: clientCount }, () => connect(port, "127.0.0.1").on("error", () => {}));
  for (const client of clients) onTestFinished(() => void client.destroy());
  await until(() => messages.length === clientCount);
  messages.length = 0;
  const sent = server.send([LOG]);
  return { clients, messages, sent, server };
}

async function bytesTakenBy(client) {
  await once(client.resume(), "close");
  return client.bytesRead;
}

test("the only client gets the whole log, however long it shows no progress", async () => {
  const { clients, messages, server } = await serve(1);
  await sleep(5 * STALL_MS);
  const closed = server.close();
  await sleep(5 * STALL_MS);
  expect([await bytesTakenBy(clients[0]), messages]).toEqual([LOG.length, []]);
  await closed;
});

test("a client that stopped reading does not hold up the end once another has had the whole log", async () => {
  const { clients, messages, sent, server } = await serve(2);
  const taken = bytesTakenBy(clients[0]);
  await sent;
  await server.close();
  expect(await taken).toBe(LOG.length);
  expect(messages).toEqual([expect.stringMatching(/was disconnected: it stopped reading$/)]);
});
