import { closeSync, openSync, writeSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { isatty } from "node:tty";
import { causeOf, errorCode, NmeaError } from "../../errors.js";
import {
  cannotOpen,
  loadSerialBinding,
  openPort,
  settingsRestorer,
  stty,
  unplugged,
  WRITE_FLAGS,
} from "../../input/serial-port.js";
import type { Destination } from "./destination.js";

const RETRY_MS = 5;

export async function serialDestination(path: string, baudRate: number, signal: AbortSignal): Promise<Destination> {
  const { port, close } = await openPort(await loadSerialBinding(), path, baudRate);
  signal.addEventListener("abort", close);
  const fail = (): void => {
    if (!signal.aborted) throw unplugged(path);
  };
  return {
    send: (pieces) => port.write(Buffer.concat(pieces)).catch(fail),
    async close() {
      await port.drain().catch(() => {});
      await close();
    },
  };
}

/** Stops a terminal turning LF into CR LF, and echoing. Node's raw mode does only the second. Returns the way back. */
function passBytesUnchanged(path: string): () => void {
  const restore = settingsRestorer(path);
  if (restore === null || stty(path, "-opost", "-echo") === null) {
    throw new NmeaError(`cannot set up ${path} with stty; give its rate instead, as in --baud 4800`);
  }
  return restore;
}

/** A device at the rate that it already has. */
export function deviceDestination(path: string, signal: AbortSignal): Destination {
  let fd: number;
  try {
    fd = openSync(path, WRITE_FLAGS);
  } catch (error) {
    throw cannotOpen(path, error);
  }
  const restore = isatty(fd) ? passBytesUnchanged(path) : null;
  return {
    async send(pieces) {
      const bytes = Buffer.concat(pieces);
      for (let offset = 0; offset < bytes.length && !signal.aborted; ) {
        try {
          offset += writeSync(fd, bytes, offset);
        } catch (error) {
          if (errorCode(error) === "EAGAIN") await sleep(RETRY_MS);
          else throw restore === null ? new NmeaError(`cannot write ${path}: ${causeOf(error)}`) : unplugged(path);
        }
      }
    },
    close() {
      restore?.();
      closeSync(fd);
    },
  };
}
