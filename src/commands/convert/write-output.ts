// One output from its logs, or with --split and a folder, a file for each track of one log.
import type { Session } from "../../cli/session.js";
import type { Source } from "../../input/source.js";
import { PlaceCollector } from "../../model/place-collector.js";
import type { InstrumentQuantity } from "../../model/readings.js";
import { type TrackLabel, TrackSink } from "../../output/track-sink.js";
import { instrumentNotices } from "../../pipeline/notices.js";
import { type Conversion, type Converted, together } from "./conversion.js";
import { Converter, type TrackOutput } from "./converter.js";
import { withEmptyColumnNotices } from "./empty-columns.js";
import { findPlaces } from "./find-places.js";
import { asConverted, inputNotices, placeNotices } from "./notices.js";

/** The logs that make one output. */
export interface Logs {
  all(): AsyncIterable<Source> | Iterable<Source>;
  /** Those that can be read more than once. */
  saved(): AsyncIterable<Source> | Iterable<Source>;
  readonly areAllSaved: boolean;
  /** An archive counts as one. */
  readonly isOneInput: boolean;
  /** Says something about the output as a whole. */
  warn(message: string): void;
  /** Where each track gets a file: sends what follows to this track's, or with no name to the log's own. */
  switchFile?(track?: string): void;
}

export async function createWriter(session: Session, { format, formatOptions, namedColumns }: Conversion) {
  return withEmptyColumnNotices(await format.create(session.out, formatOptions), namedColumns);
}

export async function writeOutput(session: Session, conversion: Conversion, logs: Logs): Promise<Converted> {
  const { format, settings, filtering } = conversion;
  const { switchFile } = logs;
  const places = new PlaceCollector(filtering?.selectPlaces);
  // Only GPX must have its places first. In other formats, those that come late follow the tracks.
  const searches = format.name === "gpx" && switchFile === undefined;
  const searched = searches ? await findPlaces(logs.saved, logs.isOneInput, settings, places) : null;
  const waitsForPlaces = format.holdsPlaces === true && !(searches && logs.areAllSaved);
  const sink = new TrackSink(await createWriter(session, conversion), places, waitsForPlaces);

  let trackFile: TrackSink | null = null;
  function endTrackFile(): void {
    trackFile?.end();
    for (const notice of trackFile?.notices() ?? []) logs.warn(notice);
  }
  async function openFile({ name }: TrackLabel): Promise<TrackSink> {
    endTrackFile();
    switchFile?.(name);
    trackFile = new TrackSink(await createWriter(session, conversion));
    return trackFile;
  }

  const parts: Converted[] = [];
  for await (const source of logs.all()) {
    const output = { sink, places, hadPlaces: searched?.get(source.name), openFile: switchFile && openFile };
    const converted = await convertInput(session, source, conversion, output);
    parts.push(converted);
    endTrackFile();
    if (converted.hasPlaces && sink.takesPlaces) switchFile?.();
  }
  sink.end();
  for (const notice of [...placeNotices(format, places, sink), ...sink.notices()]) logs.warn(notice);
  const converted = together(parts);
  return {
    ...converted,
    hasWritten: converted.hasWritten || trackFile !== null || sink.points + sink.placesWritten > 0,
  };
}

/** Its result counts only copied sentences as written, which the sink does not see. */
export async function convertInput(
  session: Session,
  source: Source,
  conversion: Conversion,
  output: TrackOutput,
): Promise<Converted & { readonly hasPlaces: boolean }> {
  const { format, formatOptions, settings } = conversion;
  const converter = new Converter(source.name, conversion, output, session.out);
  const summary = await session.read(source, converter.listener, () => converter.afterChunk(), undefined, settings);
  await converter.end(() => session.flush());
  const { vessels, copier, hasPlaces } = converter;
  if (summary !== null) {
    session.warnAbout(asConverted(summary, converter));
    const written = format.quantities?.(formatOptions);
    const isWritten = (quantity: InstrumentQuantity): boolean => written?.includes(quantity) ?? true;
    const more = vessels?.notices(summary) ?? instrumentNotices(summary, settings, isWritten);
    for (const notice of [...inputNotices(summary, converter), ...more]) {
      session.warn(`${summary.name}: ${notice}`);
    }
  }
  return {
    hasWritten: (copier?.written ?? 0) > 0,
    hadFixes: (vessels?.count ?? summary?.fixes ?? 0) > 0,
    datedLogs: summary?.dating.fallback === "option" && !settings.datesByName ? 1 : 0,
    hasPlaces,
  };
}
