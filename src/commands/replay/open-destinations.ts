import type { Session } from "../../cli/session.js";
import { statOf } from "../../input/file.js";
import { isUrl } from "../../input/open.js";
import type { Destination } from "./destination.js";
import type { ListenAddress } from "./tcp-destination.js";

/** A name under /dev counts even if nothing is there, so that an unplugged adapter is never made a file. */
export function isDevice(path: string): boolean {
  if (process.platform === "win32") return /^(\\\\\.\\)?COM\d+$/i.test(path);
  if (/^\/dev\/(stdout|stderr|tty|fd\/\d+)$/.test(path)) return false;
  return statOf(path)?.isCharacterDevice() ?? /^\/dev\/(?!shm\/)/.test(path);
}

/** Standard output or a file, as every command writes them. */
function resultDestination(session: Session): Destination {
  const output = session.results.open();
  return { send: (pieces) => output.write(Buffer.concat(pieces)), close() {} };
}

export async function openOutput(session: Session, output: string, baud: number | undefined): Promise<Destination> {
  if (isUrl(output)) return (await import("./udp-destination.js")).udpDestination(output);
  if (baud === undefined && !isDevice(output)) return resultDestination(session);
  const { deviceDestination, serialDestination } = await import("./device-destination.js");
  const { signal } = session;
  return baud === undefined ? deviceDestination(output, signal) : serialDestination(output, baud, signal);
}

export async function openServer(session: Session, address: ListenAddress): Promise<Destination> {
  const { TcpDestination } = await import("./tcp-destination.js");
  return new TcpDestination(session.warn, session.signal).listen(address);
}
