import { NmeaError } from "../errors.js";
import { parseDay } from "../model/calendar.js";
import { LeapSchedule, parseLeapSecond } from "../model/leap-schedule.js";
import type { SentenceDefinition } from "../protocols/nmea/definition.js";
import { SENTENCE_DEFINITIONS } from "../protocols/nmea/registry.js";
import type { ReadSettings } from "./types.js";

export const LAST_ROLLOVER = "2019-04-07";
export const DATE_BY_NAME = "name";

/** How to read a log; each is the command-line option of the same name. */
export interface ReadOptions {
  /** The date of the first fix as YYYY-MM-DD, for a log that has none. `name` takes it from the file's name. */
  readonly date?: string;
  /** An IANA zone or an offset, for the times of a table that are written without one. */
  readonly timeZone?: string;
  /** Which column of a table holds what, by heading or number, as in `{ time: "Zeit", lat: "3" }`. */
  readonly csvMap?: Readonly<Record<string, string>>;
  /** The instruments to take where several measure one quantity, such as `HEHDT`. */
  readonly prefer?: readonly string[];
  /** For how many seconds an instrument's reading fills later fixes. */
  readonly hold?: number;
  /** Moves each date before this one forward by 1024 weeks until it is not. `true` stands for 2019-04-07. */
  readonly fixRollover?: boolean | string;
  /** Uses sentences whose checksum is wrong. */
  readonly ignoreChecksum?: boolean;
  /** Uses these talkers only; `P` stands for vendors' sentences. */
  readonly talkers?: readonly string[];
  /** Uses the receiver with this ID, or `all` of them. By default the track follows the best. */
  readonly receiver?: string;
  /** Leap seconds to add to the schedule, each like `2003-11-07:+1`. */
  readonly expect?: readonly string[];
  /** The path of a `leap-seconds.list` to use in place of the built-in table. */
  readonly leapFile?: string;
}

export function readDay(text: string): number {
  const day = parseDay(text);
  if (day === null) throw new NmeaError(`"${text}" is not a date; write it as YYYY-MM-DD`);
  return day;
}

/** The last date in a path, year first, so that a file's own name comes before its folder's. */
export function dayInName(name: string): number | null {
  const dates = name.matchAll(/(?<!\d)((?:19|20)\d\d)([-_./\\]?)(\d\d)\2(\d\d)(?=\D|$|\d{4}(?:\d\d)?(?!\d))/g);
  return [...dates].flatMap(([, year, , month, day]) => parseDay(`${year}-${month}-${day}`) ?? []).at(-1) ?? null;
}

export async function readSettings(
  options: ReadOptions,
  definitions: readonly SentenceDefinition[] = SENTENCE_DEFINITIONS,
): Promise<ReadSettings> {
  const {
    date,
    timeZone,
    csvMap,
    prefer,
    fixRollover,
    ignoreChecksum = false,
    talkers,
    receiver,
    expect = [],
    leapFile,
  } = options;
  const table =
    leapFile === undefined ? LeapSchedule.builtIn() : (await import("../input/leap-file.js")).readLeapFile(leapFile);
  return {
    firstFixDay: date === undefined || date === DATE_BY_NAME ? null : readDay(date),
    datesByName: date === DATE_BY_NAME,
    timeZone: timeZone === undefined ? null : (await import("../model/time-zone.js")).parseTimeZone(timeZone),
    csvMap,
    prefer,
    holdSeconds: options.hold,
    rolloverPivot: fixRollover ? readDay(fixRollover === true ? LAST_ROLLOVER : fixRollover) : null,
    ignoreChecksum,
    talkers,
    receiver,
    schedule: expect.reduce((schedule, leap) => schedule.with(parseLeapSecond(leap)), table),
    definitions,
  };
}
