import { createSocket } from "node:dgram";
import { connect, isIPv6 } from "node:net";
import { Readable } from "node:stream";
import { NmeaError } from "../errors.js";
import { streamChunks } from "./source.js";

const GPSD_PORT = 2947;
const CONNECT_TIMEOUT_MS = 10_000;
/** Probes a quiet connection, so that a peer that vanished without a word is noticed. */
const KEEP_ALIVE_MS = 10_000;
const SENTENCE_END = /^[ -~]*\*[\da-f]{2}$/i;
const SENTENCE_END_BYTES = 10;
const FORMS = "tcp://host:port, udp://[host]:port or gpsd://host[:port[:device]]";

function openTcp(host: string, port: number, greeting: string): Readable {
  const socket = connect({ host, port, timeout: CONNECT_TIMEOUT_MS });
  socket.once("timeout", () => socket.destroy(new Error("no answer in 10 s; check the host and port")));
  socket.once("connect", () => {
    socket.setTimeout(0).setKeepAlive(true, KEEP_ALIVE_MS);
    if (greeting !== "") socket.write(greeting);
  });
  // Node reports a reset that arrives together with the last bytes as an orderly close, but it leaves no peer.
  socket.prependOnceListener("end", () => {
    if (socket.remoteAddress !== undefined) return;
    socket.emit("error", Object.assign(new Error("read ECONNRESET"), { code: "ECONNRESET" }));
  });
  return socket;
}

function openUdp(host: string, port: number): Readable {
  const socket = createSocket({ type: isIPv6(host) ? "udp6" : "udp4", reuseAddr: true });
  const stream = new Readable({ read() {}, destroy: (error, done) => socket.close(() => done(error)) });
  const isMulticast = /^(22[4-9]|23\d)\.\d+\.\d+\.\d+$/.test(host);
  socket.on("error", (error) => stream.destroy(error));
  socket.on("message", (datagram) => {
    // Many senders put one sentence in each datagram and leave off the line end. Binary data may end in *hh too.
    const lacksEnd = SENTENCE_END.test(datagram.subarray(-SENTENCE_END_BYTES).toString("latin1"));
    stream.push(lacksEnd ? Buffer.concat([datagram, Buffer.from("\r\n")]) : datagram);
  });
  socket.bind({ port, address: host === "" || isMulticast ? undefined : host }, () => {
    try {
      if (isMulticast) socket.addMembership(host);
    } catch (error) {
      socket.emit("error", error);
    }
  });
  return stream;
}

interface NetworkAddress {
  readonly scheme: string;
  /** Empty if it was left out. */
  readonly host: string;
  readonly port: number;
  /** For gpsd: the one of its devices that is wanted. */
  readonly device: string | undefined;
}

export function parseNetworkAddress(url: string): NetworkAddress | null {
  const parts = /^(tcp|udp|gpsd):\/\/(?:\[([^\]]*)\]|([^:/]*))(?::(\d*))?(?::(.+)|\/)?$/i.exec(url);
  if (parts === null) return null;
  const [scheme, device] = [parts[1].toLowerCase(), parts.at(5)];
  if (device !== undefined && scheme !== "gpsd") return null;
  const port = Number(parts[4] || (scheme === "gpsd" ? GPSD_PORT : 0));
  return port >= 1 && port <= 65535 ? { scheme, host: parts[2] ?? parts[3], port, device } : null;
}

export function networkChunks(url: string, signal?: AbortSignal): AsyncIterable<Uint8Array> {
  if (/^(https?|ftp):/i.test(url))
    throw new NmeaError(`cannot read ${url}: download it first, or pipe it in with curl`);
  const address = parseNetworkAddress(url);
  if (address === null) throw new NmeaError(`cannot read ${url}: expected ${FORMS}`);
  const { scheme, host, port, device } = address;
  const watch = `?WATCH=${JSON.stringify({ enable: true, nmea: true, device })}\n`;
  const stream =
    scheme === "udp" ? openUdp(host, port) : openTcp(host || "localhost", port, scheme === "gpsd" ? watch : "");
  return streamChunks(url, stream, signal);
}
