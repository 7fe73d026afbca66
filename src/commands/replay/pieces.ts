import type { Session } from "../../cli/session.js";
import { NmeaError } from "../../errors.js";
import { UTF8_BOM } from "../../input/content.js";
import { withoutGzip } from "../../input/packing.js";
import type { Source } from "../../input/source.js";
import { type Piece, Splitter } from "../../protocols/nmea/splitter.js";
import { openContent } from "../../protocols/registry.js";

/** A TCP client that joins late, or a signal, waits for no more than this. */
const BATCH_BYTES = 64 * 1024;

/** One lap of the log, in batches. */
export async function* piecesOf(session: Session, source: Source, readsRecords: boolean): AsyncGenerator<Piece[]> {
  const plain = await withoutGzip(source.name, source.chunks());
  const { protocol, chunks } = await openContent({ ...source, chunks: () => plain.chunks });
  if (!protocol.isCapture) {
    const kind = protocol.name.toUpperCase();
    throw new NmeaError(`${source.name} is ${kind}; make sentences of it first, with nmea convert --to nmea`);
  }
  const reading = { ...session.settings, name: source.name, topics: ["clock"] as const };
  const splitter = readsRecords ? new Splitter(reading, reading) : new Splitter();
  // Reading drops the mark, but the software under test is to get it.
  if (plain.head.startsWith(UTF8_BOM)) yield splitter.push(Buffer.from(UTF8_BOM, "latin1"));
  try {
    for await (const chunk of chunks) {
      for (let start = 0; start < chunk.length; start += BATCH_BYTES) {
        yield splitter.push(chunk.subarray(start, start + BATCH_BYTES));
      }
    }
  } catch (error) {
    // A file fails when it is stopped before its end, but that is how a replay is ended.
    if (session.signal.aborted) return;
    // What was read before a failure is still played.
    yield splitter.end();
    throw error;
  }
  yield splitter.end();
}
