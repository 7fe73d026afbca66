// A serial port at a chosen rate, through the optional package serialport.
import { spawnSync } from "node:child_process";
import { closeSync, constants, openSync, readSync } from "node:fs";
import { causeOf, errorCode, NmeaError } from "../errors.js";

const PERMISSION_REMEDY = "on Linux, join the group that owns it (often dialout) and log in again";
export const WRITE_FLAGS = constants.O_WRONLY | (constants.O_NONBLOCK ?? 0) | (constants.O_NOCTTY ?? 0);

type SerialBinding = typeof import("serialport")["SerialPort"]["binding"];
type BoundPort = Awaited<ReturnType<SerialBinding["open"]>>;

export interface OpenPort {
  readonly port: BoundPort;
  /** Gives the port back its settings, and ends a read or write that is waiting. It may be called twice. */
  close(): Promise<void>;
}

/** What stty printed; null if it failed. It gets a descriptor of its own, since a child's input is made blocking. */
export function stty(path: string, ...settings: string[]): string | null {
  let fd: number | undefined;
  try {
    fd = openSync(path, WRITE_FLAGS);
    const { status, stdout } = spawnSync("stty", settings, { stdio: [fd, "pipe", "ignore"], encoding: "utf8" });
    return status === 0 ? stdout.trim() : null;
  } catch {
    return null;
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}

/** The function that gives a port back its present settings, as exiting also does. Null if stty cannot tell them. */
export function settingsRestorer(path: string): (() => void) | null {
  const settings = stty(path, "-g");
  if (settings === null) return null;
  const restore = (): void => {
    process.off("exit", restore);
    stty(path, settings);
  };
  process.on("exit", restore);
  return restore;
}

export function cannotOpen(path: string, error: unknown): NmeaError {
  // The serial binding reports its errors as text alone.
  const cause = causeOf(error)
    .replace(/^Error:? /, "")
    .replace(/, cannot open .*/, "");
  if (/permission denied/i.test(cause)) {
    return new NmeaError(`cannot open ${path}: permission denied; ${PERMISSION_REMEDY}`);
  }
  // Windows lets one program at a time open a COM port, and tells the next "access denied".
  if (/lock port|busy|access (is )?denied/i.test(cause))
    return new NmeaError(`cannot open ${path}: another program, such as gpsd, is using it`);
  if (/ioctl/i.test(cause)) return notSerial(path);
  return new NmeaError(`cannot open ${path}: ${cause}`);
}

export function notSerial(path: string): NmeaError {
  return new NmeaError(`cannot open ${path}: it is not a serial port; leave out --baud`);
}

export function unplugged(path: string): NmeaError {
  return new NmeaError(`${path} was disconnected; check the cable and power`);
}

export async function loadSerialBinding(): Promise<SerialBinding> {
  try {
    return (await import("serialport")).SerialPort.binding;
  } catch {
    throw new NmeaError(
      "--baud needs the optional package serialport, which is missing or does not load here; install nmea again " +
        "without --omit=optional, or set the rate with stty and leave out --baud",
    );
  }
}

export async function openPort(binding: SerialBinding, path: string, baudRate: number): Promise<OpenPort> {
  // A port keeps its rate after it is closed, and a time server that reads it would be left with noise.
  const restore = process.platform === "win32" ? null : settingsRestorer(path);
  const port = await binding.open({ path, baudRate }).catch((error) => {
    restore?.();
    throw cannotOpen(path, error);
  });
  const close = async (): Promise<void> => {
    if (!port.isOpen) return;
    restore?.();
    // A port that was unplugged may fail to close, which is no news.
    await port.close().catch(() => {});
  };
  return { port, close };
}

/**
 * Waits for bytes and counts them; 0 once the port has gone. On Unix a terminal that has hung up reads as 0 bytes, and
 * the package's own `read` answers that by reading again for ever. So there it is asked only when to read.
 */
export async function readPort(port: BoundPort, buffer: Buffer): Promise<number> {
  if (!("poller" in port)) return (await port.read(buffer, 0, buffer.length)).bytesRead;
  while (port.fd !== null) {
    const failure = await new Promise((resolve) => port.poller.once("readable", resolve));
    try {
      if (port.fd !== null) return readSync(port.fd, buffer);
    } catch (error) {
      if (failure || errorCode(error) !== "EAGAIN") throw error;
    }
  }
  return 0;
}
