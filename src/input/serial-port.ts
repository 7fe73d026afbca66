// A serial port at a chosen rate, through the optional package serialport.
import { readSync } from "node:fs";
import { causeOf, errorCode, NmeaError } from "../errors.js";

const PERMISSION_REMEDY = "on Linux, join the group that owns it (often dialout) and log in again";

type SerialBinding = typeof import("serialport")["SerialPort"]["binding"];
export type OpenPort = Awaited<ReturnType<SerialBinding["open"]>>;

export function cannotOpen(path: string, error: unknown): NmeaError {
  // The serial binding reports its errors as text alone.
  const cause = causeOf(error)
    .replace(/^Error:? /, "")
    .replace(/, cannot open .*/, "");
  if (/permission denied|access denied/i.test(cause)) {
    return new NmeaError(`cannot open ${path}: permission denied; ${PERMISSION_REMEDY}`);
  }
  if (/lock port|busy/i.test(cause))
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
  try {
    return await binding.open({ path, baudRate });
  } catch (error) {
    throw cannotOpen(path, error);
  }
}

/** Also ends a read or write that is waiting. A port that was unplugged may fail to close, which is no news. */
export async function closePort(port: OpenPort): Promise<void> {
  if (port.isOpen) await port.close().catch(() => {});
}

/**
 * Waits for bytes and counts them; 0 once the port has gone. On Unix a terminal that has hung up reads as 0 bytes, and
 * the package's own `read` answers that by reading again for ever. So there it is asked only when to read.
 */
export async function readPort(port: OpenPort, buffer: Buffer): Promise<number> {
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
