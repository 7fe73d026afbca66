import { dropsEpochs, type Filters } from "../../analysis/filters/track-filter.js";
import { refuseTerminal } from "../../cli/binary-output.js";
import { EXIT, type ExitCode } from "../../cli/exit.js";
import { IS_WORKER, type Job } from "../../cli/jobs/protocol.js";
import { resultsOf } from "../../cli/jobs/results.js";
import { identityOf } from "../../cli/output.js";
import type { Session } from "../../cli/session.js";
import { isZip, peek, tellsPacking } from "../../input/peek.js";
import type { Source } from "../../input/source.js";
import { PlaceCollector } from "../../model/place-collector.js";
import type { InstrumentQuantity } from "../../model/readings.js";
import type { Format, FormatOptions } from "../../output/format.js";
import { TrackSink } from "../../output/track-sink.js";
import { instrumentNotices } from "../../pipeline/notices.js";
import type { ReadSettings } from "../../pipeline/types.js";
import { Converter, type TrackChoice, type TrackOutput } from "./converter.js";
import { withEmptyColumnNotices } from "./empty-columns.js";
import { findPlaces } from "./find-places.js";
import { OutputFolder } from "./folder.js";
import { asCopied, inputNotices, placeNotices } from "./notices.js";
import { withoutOwnTrack } from "./vessel-reports.js";

interface Conversion {
  readonly format: Format;
  readonly formatOptions: FormatOptions;
  /** Those that the user named. */
  readonly namedColumns: readonly string[];
  readonly settings: ReadSettings;
  readonly filters: Filters;
  readonly tracks: TrackChoice;
}

interface Converted {
  readonly hasWritten: boolean;
  readonly hadFixes: boolean;
}

/** The logs that make one output. */
interface Logs {
  all(): AsyncIterable<Source>;
  /** Those that can be read more than once. */
  saved(): AsyncIterable<Source>;
  readonly areAllSaved: boolean;
  /** An archive counts as one. */
  readonly isOneInput: boolean;
  /** Says something about the output as a whole. */
  warn(message: string): void;
}

function together(parts: readonly Converted[]): Converted {
  return {
    hasWritten: parts.some(({ hasWritten }) => hasWritten),
    hadFixes: parts.some(({ hadFixes }) => hadFixes),
  };
}

/** @param folder Where each log gets a file of its own. Null for one output of them all. */
export async function runConversion(
  session: Session,
  conversion: Conversion,
  folder: string | null,
): Promise<ExitCode> {
  const { hasWritten, hadFixes } = await (folder === null
    ? convertAll(session, conversion)
    : convertEach(session, conversion, folder));
  if (hasWritten) return EXIT.ok;
  if (hadFixes) session.warn("nothing is left to write; loosen the filters");
  return EXIT.checkFailed;
}

async function convertAll(session: Session, conversion: Conversion): Promise<Converted> {
  const inputs = await session.start();
  session.results.open();
  if (conversion.format.isBinary) refuseTerminal(session, conversion.format.name);
  return writeOutput(session, conversion, {
    all: () => session.inputs.logs(inputs),
    saved: () => session.inputs.savedLogs(inputs),
    areAllSaved: inputs.every((input) => session.inputs.isSaved(input)),
    isOneInput: inputs.length === 1,
    warn: session.warn,
  });
}

async function holdsArchive(session: Session): Promise<boolean> {
  for (const source of (await session.start()).map((input) => session.inputs.open(input))) {
    if (source.size === null) continue;
    const { head, close } = await peek(source.chunks(), tellsPacking);
    await close();
    if (isZip(head)) return true;
  }
  return false;
}

async function convertEach(session: Session, conversion: Conversion, folderPath: string): Promise<Converted> {
  const { format, formatOptions } = conversion;
  const isTsv = formatOptions.delimiter === "\t" && format.extensions.includes("tsv");
  const extension = isTsv ? "tsv" : (format.extensions[0] ?? format.name);
  const folder = new OutputFolder(folderPath, extension, await session.start(), session.warn);
  const convertOne: Job<Converted & { readonly replacedPath: string | null }> = async (source, earlier) => {
    folder.reserveFor(earlier);
    const isSaved = source.size !== null;
    const logs: Logs = {
      async *all() {
        yield source;
      },
      async *saved() {
        if (isSaved) yield source;
      },
      areAllSaved: isSaved,
      isOneInput: true,
      warn: (message) => session.warn(`${source.name}: ${message}`),
    };
    const path = folder.take(source.name);
    const before = identityOf(path);
    session.results.switchTo(path);
    const converted = await writeOutput(session, conversion, logs);
    session.flush();
    session.results.close();
    if (!converted.hasWritten) logs.warn("no file was written for it");
    return { ...converted, replacedPath: before !== null && identityOf(path) !== before ? path : null };
  };
  // The names of an archive's logs are not known beforehand, so no worker could tell which are taken.
  const allowsWorkers = IS_WORKER || !(await holdsArchive(session));
  const parts: Converted[] = [];
  const replaced: string[] = [];
  try {
    for await (const converted of resultsOf(session, convertOne, allowsWorkers)) {
      parts.push(converted);
      if (converted.replacedPath !== null) replaced.push(converted.replacedPath);
    }
  } finally {
    folder.warnOfReplaced(replaced);
  }
  return together(parts);
}

async function writeOutput(session: Session, conversion: Conversion, logs: Logs): Promise<Converted> {
  const { format, formatOptions } = conversion;
  const places = new PlaceCollector();
  // Only GPX must have its places first. In other formats, those that come late follow the tracks.
  const searches = format.name === "gpx";
  const searched = searches ? await findPlaces(logs.saved, logs.isOneInput, session.settings, places) : null;
  const waitsForPlaces = format.holdsPlaces === true && !(searches && logs.areAllSaved);
  const writer = withEmptyColumnNotices(await format.create(session.out, formatOptions), conversion.namedColumns);
  const sink = new TrackSink(writer, places, waitsForPlaces);

  const parts: Converted[] = [];
  for await (const source of logs.all()) {
    const hadPlaces = searched?.get(source.name);
    parts.push(await convertInput(session, source, conversion, { sink, places, hadPlaces }));
  }
  sink.end();
  for (const notice of [...placeNotices(format, places, sink), ...(writer.notices?.() ?? [])]) logs.warn(notice);
  return together([...parts, { hasWritten: sink.points + sink.placesWritten > 0, hadFixes: false }]);
}

/** Its result counts only copied sentences as written, which the sink does not see. */
async function convertInput(
  session: Session,
  source: Source,
  { format, formatOptions, filters, tracks, settings }: Conversion,
  shared: Pick<TrackOutput, "sink" | "places" | "hadPlaces">,
): Promise<Converted> {
  const movesDates = session.settings.rolloverPivot !== null;
  const copyOptions = { isFiltered: dropsEpochs(filters), movesDates };
  const copier = tracks.vessels === undefined ? (format.copier?.(session.out, copyOptions) ?? null) : null;
  const topics = format.topics?.(formatOptions) ?? [];
  const destination = { ...shared, topics, copier, listsPoints: format.listsPoints };
  const converter = new Converter(source.name, filters, destination, tracks);
  const summary = await session.read(source, converter.listener, () => converter.afterChunk(), undefined, settings);
  converter.end(() => session.flush());
  const { vessels } = converter;
  if (summary !== null) {
    const converted = vessels === null ? summary : withoutOwnTrack(summary, vessels.count);
    session.warnAbout(copier !== null && summary.isCapture ? asCopied(summary) : converted);
    const notices = vessels?.count === 0 ? [] : inputNotices(converted, converter, copier);
    const written = format.quantities?.(formatOptions);
    const isWritten = (quantity: InstrumentQuantity): boolean => written?.includes(quantity) ?? true;
    const more = vessels?.notices(summary) ?? instrumentNotices(summary, settings, isWritten);
    for (const notice of [...notices, ...more]) session.warn(`${summary.name}: ${notice}`);
  }
  return { hasWritten: (copier?.written ?? 0) > 0, hadFixes: (vessels?.count ?? summary?.fixes ?? 0) > 0 };
}
