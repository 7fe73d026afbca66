import type { Compared, FixListener, Pairing } from "../../analysis/comparison/compare.js";
import type { Filters } from "../../analysis/filters/options.js";
import type { Units } from "../../cli/units.js";
import type { LeapSchedule } from "../../model/leap-schedule.js";
import type { CompareValues } from "./options.js";

/** What was asked for, the same for every input and format. */
export interface Request extends Omit<CompareValues, "units"> {
  readonly units: Units;
  readonly filters: Filters;
  readonly schedule: LeapSchedule;
}

/** Names one side of a comparison. */
export interface SideName {
  /** The input's name, or a surveyed point's coordinates. */
  readonly file: string;
  /** Where a receiver was asked for. */
  readonly receiver: string | null;
}

export interface Result extends Compared {
  readonly input: SideName;
  readonly reference: SideName;
  /** Something was matched, and within the limits. */
  readonly ok: boolean;
  /** Why nothing was matched, if nothing was. */
  readonly failure: string | null;
  readonly warnings: readonly string[];
  /** What was skipped, assumed or filtered out in reading each side. */
  readonly notices: readonly string[];
}

/** One output format. */
export interface CompareView {
  /** Called before each comparison, by a format that shows single fixes. */
  follow?(pairing: Pairing, input: SideName): FixListener | undefined;
  /** @param ok The verdict of the whole run. */
  end(results: readonly Result[], ok: boolean): void;
}

export function nameOf({ file, receiver }: SideName): string {
  return receiver === null ? file : `${file} (${receiver})`;
}
