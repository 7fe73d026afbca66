import type { Epoch } from "../../model/epoch.js";
import type { Format, FormatOptions } from "../../output/format.js";
import type { ReadSettings } from "../../pipeline/types.js";
import type { ListedTime } from "../../protocols/csv/time-list.js";
import type { Filtering } from "./filtering.js";
import type { VesselReports } from "./vessel-reports.js";

/** What the options of `convert` ask for. The optional parts are loaded only when they are asked for. */
export interface Conversion {
  readonly format: Format;
  readonly formatOptions: FormatOptions;
  /** Those that the user named. */
  readonly namedColumns: readonly string[];
  readonly settings: ReadSettings;
  readonly filtering?: Filtering;
  /** Of --vessels: makes what gives an input's tracks in place of the own one. */
  readonly vesselReports?: (emit: (epoch: Epoch, mmsi: number) => void) => VesselReports;
  /** Of --at. */
  readonly times?: readonly ListedTime[];
}

export interface Converted {
  readonly hasWritten: boolean;
  /** Whether there was something for the filters to leave. */
  readonly hadFixes: boolean;
  /** The logs that --date gave their date. */
  readonly datedLogs: number;
}

export function together(parts: readonly Converted[]): Converted {
  return {
    hasWritten: parts.some(({ hasWritten }) => hasWritten),
    hadFixes: parts.some(({ hadFixes }) => hadFixes),
    datedLogs: parts.reduce((sum, { datedLogs }) => sum + datedLogs, 0),
  };
}

export function trackName(file: string): string {
  return file.includes("://") ? file : file.replace(/^.*[\\/]/, "").replace(/(?<=.)(\.[a-z]\w{0,7})?(\.gz)?$/i, "");
}
