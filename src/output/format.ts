import type { Epoch } from "../model/epoch.js";
import type { Fix } from "../model/fix.js";
import type { Topic } from "../model/observation.js";
import type { Places } from "../model/places.js";
import type { InstrumentQuantity } from "../model/readings.js";
import type { LogRecord } from "../model/record.js";
import type { ByteWriter } from "./byte-writer.js";

/** Settings of the output formats; each is the `convert` option of the same name. */
export interface FormatOptions {
  /** GPX: `1.1` by default. */
  readonly gpxVersion?: "1.0" | "1.1";
  /** GeoJSON: a feature for each fix. */
  readonly points?: boolean;
  /** CSV and Parquet: the names of the columns. */
  readonly columns?: readonly string[];
  /** CSV: one character. */
  readonly delimiter?: string;
}

/** A fix with the name of its time or of its track, for formats that have no other place for that. */
export interface LabelledFix extends Fix {
  label?: string;
}

/** A format that lists points also gets a row for a time that has no position. Its latitude and longitude are NaN. */
export function isPlaced({ lat }: Fix): boolean {
  return !Number.isNaN(lat);
}

/** Where a writer puts its output. */
export interface TextOutput {
  text(text: string): unknown;
}

/** Receives tracks, which hold segments, which hold points. None is ever empty. */
export interface TrackWriter {
  start?(): void;
  /** Called outside any track, and before the first wherever the input allows. */
  places?(places: Places): void;
  startTrack?(name: string, file: string): void;
  startSegment?(): void;
  /** @param repeatsSecond The fix lies in the second pass of a repeated 23:59:59 or 00:00:00. */
  point(fix: Fix, repeatsSecond: boolean): void;
  endSegment?(): void;
  endTrack?(): void;
  /** The input is live: write out whatever is being held back. */
  flush?(): void;
  end?(): void;
  /** Asked for after `end`: what the format could not hold as it was, a line each for standard error. */
  notices?(): Iterable<string>;
}

/** An output format of `convert`. */
export interface FormatDefinition<Output = TextOutput> {
  /** The value of `--to`. */
  readonly name: string;
  readonly description: string;
  /** Of the files that `-o` writes in this format, without the dot. */
  readonly extensions: readonly string[];
  /** Sentence types whose values it needs besides position, velocity, satellites used and DOPs. */
  decodes?(options: FormatOptions): readonly string[];
  create(output: Output, options: FormatOptions): TrackWriter | Promise<TrackWriter>;
}

export interface CopyOptions {
  /** Whether some epochs may be left out. */
  readonly isFiltered: boolean;
  readonly movesDates: boolean;
  /** Whether a record may be copied, where some must not whatever their epoch. */
  readonly admits?: (record: LogRecord) => boolean;
  /** Whether what comes before the first epoch stays without one, as it must for a log of AIS or instruments alone. */
  readonly keepsEpochless?: boolean;
}

export interface RecordCopier {
  readonly written: number;
  record(record: LogRecord): void;
  /** Called for every epoch, before the filters. */
  epoch(epoch: Epoch): void;
  /** The epoch has passed the filters. False if its records were not copied, so that its fix is to be written. */
  keep(epoch: Epoch): boolean;
  /** What was left out, and why. */
  notices(): Iterable<string>;
}

/** A format as the core sees it. */
export interface Format extends Omit<FormatDefinition<FormatOutput>, "decodes"> {
  /** What it needs besides position, velocity, satellites used and DOPs. */
  topics?(options: FormatOptions): "all" | readonly Topic[];
  /** The instruments' readings that it writes. By default all, if they are among its topics. */
  quantities?(options: FormatOptions): readonly InstrumentQuantity[];
  /** For a format that is also a protocol: copies the records of one input, where others write its fixes. */
  copier?(output: FormatOutput, options: CopyOptions): RecordCopier;
  /** The options that it takes, which other formats may not. */
  readonly options?: readonly (keyof FormatOptions)[];
  /** Whether it has room for waypoints and routes. */
  readonly holdsPlaces?: boolean;
  /** Each point stands alone and says whose it is, so interleaved tracks need not be sorted apart. */
  readonly listsPoints?: boolean;
  readonly isBinary?: boolean;
}

export interface FormatOutput extends ByteWriter {
  /** Writes a long run of bytes that is read piece by piece, as the reader takes it. */
  insert(pieces: Iterable<Uint8Array>): void;
}
