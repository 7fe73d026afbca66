// One output from its logs, or with --split and a folder, a file for each track of one log.
import { placeFilter } from "../../analysis/filters/place-filter.js";
import { sentenceFilter } from "../../analysis/filters/sentence-filter.js";
import { dropsEpochs, type Filters } from "../../analysis/filters/track-filter.js";
import type { Session } from "../../cli/session.js";
import type { Source } from "../../input/source.js";
import { PlaceCollector } from "../../model/place-collector.js";
import type { InstrumentQuantity } from "../../model/readings.js";
import type { Format, FormatOptions } from "../../output/format.js";
import { type TrackLabel, TrackSink } from "../../output/track-sink.js";
import { instrumentNotices } from "../../pipeline/notices.js";
import type { ReadSettings } from "../../pipeline/types.js";
import { Converter, type TrackChoice, type TrackOutput, trackName } from "./converter.js";
import { withEmptyColumnNotices } from "./empty-columns.js";
import { findPlaces } from "./find-places.js";
import type { GivenTime } from "./given-times.js";
import { asCopied, inputNotices, placeNotices } from "./notices.js";
import { withoutOwnTrack } from "./vessel-reports.js";

export interface Conversion {
  readonly format: Format;
  readonly formatOptions: FormatOptions;
  /** Those that the user named. */
  readonly namedColumns: readonly string[];
  readonly settings: ReadSettings;
  readonly filters: Filters;
  readonly tracks: TrackChoice;
  /** Of --at. */
  readonly times?: readonly GivenTime[];
}

export interface Converted {
  readonly hasWritten: boolean;
  /** Whether there was something for the filters to leave. */
  readonly hadFixes: boolean;
  /** The logs that --date gave their date. */
  readonly datedLogs: number;
}

/** The logs that make one output. */
export interface Logs {
  all(): AsyncIterable<Source>;
  /** Those that can be read more than once. */
  saved(): AsyncIterable<Source>;
  readonly areAllSaved: boolean;
  /** An archive counts as one. */
  readonly isOneInput: boolean;
  /** Says something about the output as a whole. */
  warn(message: string): void;
  /** Where each track gets a file: sends what follows to this track's, or with no name to the log's own. */
  switchFile?(track?: string): void;
}

export function together(parts: readonly Converted[]): Converted {
  return {
    hasWritten: parts.some(({ hasWritten }) => hasWritten),
    hadFixes: parts.some(({ hadFixes }) => hadFixes),
    datedLogs: parts.reduce((sum, { datedLogs }) => sum + datedLogs, 0),
  };
}

async function createWriter(session: Session, { format, formatOptions, namedColumns }: Conversion) {
  return withEmptyColumnNotices(await format.create(session.out, formatOptions), namedColumns);
}

export async function writeOutput(session: Session, conversion: Conversion, logs: Logs): Promise<Converted> {
  const { format, settings, filters, times } = conversion;
  if (times !== undefined) return writeTimes(session, conversion, logs, times);
  const { switchFile } = logs;
  const places = new PlaceCollector(placeFilter(filters));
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
    const shared = { sink, places, hadPlaces: searched?.get(source.name), openFile: switchFile && openFile };
    const { hasPlaces, ...converted } = await convertInput(session, source, conversion, shared);
    parts.push(converted);
    endTrackFile();
    if (hasPlaces && sink.takesPlaces) switchFile?.();
  }
  sink.end();
  for (const notice of [...placeNotices(format, places, sink), ...sink.notices()]) logs.warn(notice);
  const converted = together(parts);
  return {
    ...converted,
    hasWritten: converted.hasWritten || trackFile !== null || sink.points + sink.placesWritten > 0,
  };
}

async function writeTimes(
  session: Session,
  conversion: Conversion,
  logs: Logs,
  list: readonly GivenTime[],
): Promise<Converted> {
  const { format, formatOptions, settings, filters, tracks } = conversion;
  const times = new (await import("./given-times.js")).GivenTimes(list, settings.schedule, filters.hide);
  const writer = await createWriter(session, conversion);
  const asWaypoints = writer.places !== undefined && !formatOptions.points;
  const waypoints = { take: () => ({ waypoints: times.waypoints(), routes: [] }) };
  const sink = new TrackSink(writer, asWaypoints ? waypoints : null);
  const parts: Converted[] = [];
  for await (const source of logs.all()) {
    const stage = () => times.stageFor({ name: trackName(source.name), file: source.name });
    const uncopied = { ...conversion, format: { ...format, copier: undefined }, tracks: { ...tracks, stage } };
    parts.push(await convertInput(session, source, uncopied, { sink, places: new PlaceCollector(), hadPlaces: false }));
  }
  const hasWritten = times.placed > 0;
  if (hasWritten && !asWaypoints) times.writePoints(sink, format.listsPoints ?? false, () => session.flush());
  sink.end();
  for (const notice of [...times.notices(), ...sink.notices()]) logs.warn(notice);
  return { ...together(parts), hasWritten, hadFixes: false };
}

/** Its result counts only copied sentences as written, which the sink does not see. */
async function convertInput(
  session: Session,
  source: Source,
  { format, formatOptions, filters, tracks, settings }: Conversion,
  shared: Pick<TrackOutput, "sink" | "places" | "hadPlaces" | "openFile">,
): Promise<Converted & { readonly hasPlaces: boolean }> {
  const copies = tracks.vessels === undefined && format.copier !== undefined;
  const admits = copies ? sentenceFilter(filters) : undefined;
  const isFiltered = dropsEpochs(filters) || tracks.stage !== undefined;
  const keepsEpochless = !dropsEpochs({ ...filters, hide: undefined }) && tracks.stage === undefined;
  const copyOptions = { isFiltered, movesDates: settings.rolloverPivot !== null, admits, keepsEpochless };
  const copier = copies ? (format.copier?.(session.out, copyOptions) ?? null) : null;
  const topics = admits === undefined ? (format.topics?.(formatOptions) ?? []) : "all";
  const { listsPoints } = format;
  const namesFiles = listsPoints || formatOptions.points;
  const converter = new Converter(source.name, filters, { ...shared, topics, copier, listsPoints, namesFiles }, tracks);
  const summary = await session.read(source, converter.listener, () => converter.afterChunk(), undefined, settings);
  await converter.end(() => session.flush());
  const { vessels, hasPlaces } = converter;
  if (summary !== null) {
    const converted = vessels === null ? summary : withoutOwnTrack(summary, vessels.count);
    session.warnAbout(copier !== null && summary.isCapture ? asCopied(summary) : converted);
    const notices = vessels?.count === 0 ? [] : inputNotices(converted, converter, copier);
    const written = format.quantities?.(formatOptions);
    const isWritten = (quantity: InstrumentQuantity): boolean => written?.includes(quantity) ?? true;
    const more = vessels?.notices(summary) ?? instrumentNotices(summary, settings, isWritten);
    for (const notice of [...notices, ...more]) session.warn(`${summary.name}: ${notice}`);
  }
  return {
    hasWritten: (copier?.written ?? 0) > 0,
    hadFixes: (vessels?.count ?? summary?.fixes ?? 0) > 0,
    datedLogs: summary?.dating.fallback === "option" && !settings.datesByName ? 1 : 0,
    hasPlaces,
  };
}
