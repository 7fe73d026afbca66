import { iterableSource, type Source } from "../input/source.js";
import { readLog } from "../pipeline/read-log.js";
import type { ReadSettings } from "../pipeline/types.js";

const WAIT_SECONDS = 5;
/** More than this in that time is no serial line, and will end by itself. */
const MAX_BYTES = 512 * 1024;

/** The same source. If it has given no sentence after a while, `warn` is told why, since it may never end. */
export function withNoDataWarning(source: Source, settings: ReadSettings, warn: (message: string) => void): Source {
  if (source.port === "searched") return source;
  const other = source.port === undefined ? "" : ", and that no other program, such as gpsd, is reading the port";
  return {
    ...source,
    async *chunks() {
      let arrived: Buffer[] | null = [];
      let bytes = 0;
      const check = async (): Promise<void> => {
        const chunks = arrived;
        arrived = null;
        // The writer of a pipe may be slow to start.
        if (chunks === null || (bytes === 0 && !source.isLive)) return;
        const { diagnosis, failure } = await readLog(iterableSource(source.name, chunks), settings, {});
        if (diagnosis === null || failure !== null) return;
        const cause =
          bytes === 0 ? `nothing has arrived; check that the receiver is on and sending${other}` : diagnosis;
        warn(`${source.name}: no NMEA sentences after ${WAIT_SECONDS} s, still waiting: ${cause}`);
      };
      const timer = setTimeout(check, WAIT_SECONDS * 1000).unref();
      try {
        for await (const chunk of source.chunks()) {
          bytes += chunk.length;
          if (bytes > MAX_BYTES) arrived = null;
          arrived?.push(Buffer.from(chunk));
          yield chunk;
        }
      } finally {
        clearTimeout(timer);
      }
    },
  };
}
