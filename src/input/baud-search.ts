import { NmeaError } from "../errors.js";
import { grouped } from "../text/words.js";
import type { BaudSearch } from "./source.js";

/** The commonest first. */
export const USUAL_RATES = [9600, 4800, 38_400, 115_200, 57_600, 19_200, 230_400, 460_800, 921_600];
/** Garmin's handhelds send only every 2 s. */
const LISTEN_MS = 2500;
/** That holds a whole frame of any usual size. */
const CHECKED_BYTES = 16 * 1024;

/** Listens at each usual rate until a checksum passes, and goes on at that rate. Nothing heard at it is lost. */
export async function* searchedChunks(
  path: string,
  open: (rate: number, signal: AbortSignal) => AsyncIterable<Uint8Array>,
  { isReadable, notify }: BaudSearch,
  signal: AbortSignal,
): AsyncGenerator<Uint8Array> {
  let noiseBytes = 0;
  for (const rate of USUAL_RATES) {
    const trial = new AbortController();
    const end = (): void => trial.abort();
    const timer = setTimeout(end, LISTEN_MS);
    signal.addEventListener("abort", end);
    let heard: Buffer | null = Buffer.alloc(0);
    try {
      for await (const chunk of open(rate, trial.signal)) {
        if (heard === null) {
          yield chunk;
          continue;
        }
        heard = Buffer.concat([heard, chunk]);
        if (!(await isReadable(heard.subarray(-CHECKED_BYTES))) || trial.signal.aborted) continue;
        clearTimeout(timer);
        notify(`${path}: found ${rate} baud; --baud ${rate} saves the search`);
        yield heard;
        heard = null;
      }
    } finally {
      clearTimeout(timer);
      signal.removeEventListener("abort", end);
    }
    if (heard === null) return;
    noiseBytes += heard.length;
    if (signal.aborted)
      throw new NmeaError(`stopped before the rate of ${path} was found; allow more time, or give it`);
  }
  const cause =
    noiseBytes === 0
      ? "nothing arrived; check that the receiver is on, and that no other program, such as gpsd, is reading it"
      : `${grouped(noiseBytes)} bytes arrived, but no NMEA or UBX checksum passed; the receiver may send no checksums, another protocol, or at another rate, which --baud N sets`;
  throw new NmeaError(
    `cannot find the rate of ${path} among ${USUAL_RATES.toSorted((a, b) => a - b).join(", ")}: ${cause}`,
  );
}
