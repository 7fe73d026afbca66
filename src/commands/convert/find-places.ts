// GPX wants waypoints before tracks. A file is parsed for them beforehand only if they could come too late.
import type { Source } from "../../input/source.js";
import type { PlaceCollector } from "../../model/place-collector.js";
import type { LogRecord } from "../../model/record.js";
import { readLog } from "../../pipeline/read-log.js";
import type { ReadSettings } from "../../pipeline/types.js";
import { openContent } from "../../protocols/registry.js";

const SEAM_BYTES = 8;

/** `early`: all of them come before the first track point. */
type Found = "none" | "early" | "anywhere";

export function tellsOfPlace({ observations }: LogRecord): boolean {
  return observations.some(({ kind }) => kind === "waypoint" || kind === "route" || kind === "route-part");
}

/** Searches the bytes for the marks of places, which is many times quicker than parsing. */
async function placesIn(source: Source, isOnlyLog: boolean): Promise<Found> {
  let tail = "";
  let found: Found = "none";
  try {
    const content = await openContent(source);
    const { placeMarks, trackMark, givesPlacesFirst } = content.protocol;
    let isEarly = isOnlyLog && trackMark !== undefined;
    for await (const chunk of content.chunks) {
      if (isOnlyLog && givesPlacesFirst) return "early";
      const bytes = Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
      const seam = tail + bytes.toString("latin1", 0, SEAM_BYTES);
      const trackAt = !isEarly || trackMark === undefined || seam.includes(trackMark) ? 0 : bytes.indexOf(trackMark);
      if (isEarly) found = "early";
      isEarly = trackAt < 0;
      if (!isEarly && placeMarks.some((mark) => seam.includes(mark) || bytes.includes(mark, trackAt)))
        return "anywhere";
      tail = (tail + bytes.toString("latin1", Math.max(0, bytes.length - SEAM_BYTES))).slice(-SEAM_BYTES);
    }
  } catch {
    // The conversion reads the same input, and reports the fault.
  }
  return found;
}

/**
 * Returns the names of the logs whose places are all collected, and whether each had any.
 * @param logs Those that can be read again, from the start each time that it is called.
 */
export async function findPlaces(
  logs: () => AsyncIterable<Source> | Iterable<Source>,
  isOnlyInput: boolean,
  settings: ReadSettings,
  places: PlaceCollector,
): Promise<ReadonlyMap<string, boolean>> {
  const found: [name: string, found: Found][] = [];
  for await (const log of logs()) found.push([log.name, await placesIn(log, isOnlyInput && found.length === 0)]);
  // The first log's own reading gives its early places in time, but would put them after those of the others.
  const isAnyLate = found.some(([, where]) => where === "anywhere");
  const searched = new Map(found.flatMap(([name, where]) => (isAnyLate || where === "none" ? [[name, false]] : [])));
  if (!isAnyLate) return searched;
  let index = 0;
  for await (const log of logs()) {
    if (found[index++]?.[1] === "none") continue;
    await readLog(log, settings, {
      topics: ["places"],
      record(record) {
        if (tellsOfPlace(record)) searched.set(log.name, true);
        places.record(record);
      },
    });
  }
  return searched;
}
