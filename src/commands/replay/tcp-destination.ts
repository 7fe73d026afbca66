import { once } from "node:events";
import { createServer, isIPv6, type Socket } from "node:net";
import { causeOf, NmeaError } from "../../errors.js";
import type { Destination } from "./destination.js";

/** A client that falls this far behind the fastest is disconnected, since skipping data would be a loss in silence. */
const MAX_BACKLOG_BYTES = 16e6;
/**
 * Once one client has had the whole log, another is disconnected if it takes nothing for this long. The system reports
 * progress only after megabytes, so a slow reader looks like a stalled one, and the last client is never given up.
 */
const STALL_MS = 60_000;
/** For a client to close its side. The system still delivers the rest after that, unless the client sends something. */
const LINGER_MS = 2000;

export interface ListenAddress {
  readonly host: string;
  readonly port: number;
}

function addressText(host = "", port = 0): string {
  return `${isIPv6(host) ? `[${host}]` : host}:${port}`;
}

/** Serves any number of clients. The replay waits for the fastest of them, and for no other. */
export class TcpDestination implements Destination {
  /** With their addresses. */
  private readonly clients = new Map<Socket, string>();
  // A client may close its own half at once, as `nc < /dev/null` does, and still read.
  private readonly server = createServer({ allowHalfOpen: true, noDelay: true }, (socket) => this.accept(socket));
  private isClosing = false;
  private wake = (): void => {};

  constructor(
    private readonly notify: (message: string) => void,
    private readonly signal: AbortSignal,
    private readonly stallMs = STALL_MS,
  ) {
    signal.addEventListener("abort", () => this.wake());
  }

  async listen({ host, port }: ListenAddress): Promise<this> {
    try {
      await once(this.server.listen(port, host), "listening");
    } catch (error) {
      throw new NmeaError(`cannot listen on ${addressText(host, port)}: ${causeOf(error)}`);
    }
    this.server.on("error", (error) => this.notify(`cannot accept a client: ${causeOf(error)}`));
    const bound = this.server.address();
    const boundPort = typeof bound === "object" ? bound?.port : port;
    this.notify(`listening on ${addressText(host, boundPort)}; the replay starts when a client connects`);
    return this;
  }

  ready(): Promise<void> {
    return this.until(() => this.clients.size > 0);
  }

  send(pieces: readonly Uint8Array[]): Promise<void> {
    const bytes = Buffer.concat(pieces);
    for (const socket of this.clients.keys()) {
      if (socket.writableLength > MAX_BACKLOG_BYTES) this.disconnect(socket, "it fell too far behind");
      else socket.write(bytes);
    }
    return this.until(() => this.clients.size === 0 || [...this.clients.keys()].some((one) => !one.writableNeedDrain));
  }

  async close(): Promise<void> {
    this.isClosing = true;
    this.server.close();
    let hasServedOne = false;
    for (const socket of this.clients.keys()) {
      socket.setTimeout(this.stallMs).on("timeout", () => {
        if (socket.writableFinished) socket.destroy();
        else if (hasServedOne) this.disconnect(socket, "it stopped reading");
        else socket.setTimeout(this.stallMs);
      });
      socket.end().once("finish", () => {
        hasServedOne = true;
        // A client that has sent something may do so again, and to a closed socket that would lose it the rest.
        if (socket.bytesRead === 0) socket.setTimeout(LINGER_MS);
      });
    }
    await this.until(() => this.clients.size === 0);
    for (const socket of this.clients.keys()) socket.destroy();
  }

  private accept(socket: Socket): void {
    const name = addressText(socket.remoteAddress, socket.remotePort);
    this.clients.set(socket, name);
    this.notify(`client ${name} connected`);
    // What a client sends, such as gpsd's probes, is ignored. An error is followed by `close`.
    socket.resume().on("error", () => {});
    socket.on("drain", () => this.wake());
    socket.on("close", () => {
      if (this.clients.delete(socket) && !this.isClosing) this.notify(`client ${name} left`);
      this.wake();
    });
    this.wake();
  }

  private disconnect(socket: Socket, cause: string): void {
    this.notify(`client ${this.clients.get(socket)} was disconnected: ${cause}`);
    this.clients.delete(socket);
    socket.destroy();
  }

  private async until(holds: () => boolean): Promise<void> {
    while (!holds() && !this.signal.aborted) {
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
  }
}
