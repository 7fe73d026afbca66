import { NmeaError } from "../errors.js";
import { parseLeapSecond } from "../model/leap-schedule.js";
import { DATE_BY_NAME, LAST_ROLLOVER, readDay } from "../pipeline/settings.js";
import { readCount, readDuration } from "../text/values.js";
import { flag, grouped, list, type Option, parsed, text, type ValuesOf } from "./options.js";

/** The text itself, once `read` has found no fault in it. */
function checkedBy(read: (text: string) => unknown): (text: string) => string {
  return (given) => {
    read(given);
    return given;
  };
}

function readTalker(name: string): string {
  if (/^([a-z\d]{2}|p)$/i.test(name)) return name.toUpperCase();
  throw new NmeaError(
    `"${name}" is not a talker; give two letters or digits such as GP or 02, or P for vendors' sentences`,
  );
}

const fixRollover: Option<string> = {
  value: "DATE",
  isValueOptional: true,
  help: `move dates before DATE (default ${LAST_ROLLOVER}) forward by 1024 weeks`,
  parse: checkedBy(readDay),
};

const csvMap: Option<Record<string, string>> = {
  value: "NAME=COLUMN",
  help: "which CSV column holds what, by heading or number, as in time=Zeit,lat=3",
  parse(given, previous) {
    // A comma that no name follows is part of a heading.
    const pairs = given.split(/,(?=\s*\w+\s*=)/).map((pair) => /^\s*(\w+)\s*=\s*(\S.*?)\s*$/.exec(pair));
    if (pairs.includes(null)) throw new NmeaError(`"${given}" maps no column; write it like time=Zeit,lat=3`);
    return { ...previous, ...Object.fromEntries(pairs.map((pair) => [pair?.[1], pair?.[2]])) };
  },
};

export const INPUT_OPTIONS = {
  date: parsed("DATE|name", "the date of the first fix, for a log that has none; name: from the file's name", (date) =>
    date === DATE_BY_NAME ? date : checkedBy(readDay)(date),
  ),
  timeZone: text("ZONE", "the zone of times written without one, such as Europe/Tallinn or +02:00"),
  csvMap,
  merge: flag("read the inputs as one log, in the order of their receive times, or else their own"),
  prefer: list("SOURCE,...", "where two instruments measure one quantity, take these, such as HEHDT", String),
  fixRollover,
  ignoreChecksum: flag("use sentences whose checksum is wrong"),
  talker: list("TALKER,...", "use these talkers only, such as GP,GN (P: vendors' sentences)", readTalker),
  receiver: text("ID|all", "use this receiver, or each on its own (default: follow the best)"),
  expect: list("DATE:STEP", "add a leap second at the end of DATE; STEP is +1 or -1", checkedBy(parseLeapSecond)),
  leapFile: text("FILE", "a leap-seconds.list to use in place of the built-in table"),
  jobs: parsed("N", "use up to N threads on large inputs (default: one for each core, at most 8)", (count) =>
    readCount(count, 1),
  ),
  ...grouped("Live input", {
    baud: parsed("N|auto", "open the input as a serial port at this rate, or find the rate", (rate) =>
      rate === "auto" ? rate : readCount(rate, 1),
    ),
    duration: parsed("DURATION", "end a live input after this long", readDuration),
    follow: flag("keep reading a growing file"),
    reconnect: flag("when a serial or network input drops or is not there yet, try again"),
  }),
};

export const OUTPUT_OPTIONS = {
  output: { ...text("FILE", "write the result to FILE"), short: "o" },
  noColor: flag("no colour, even on a terminal"),
  plugin: text("MODULE", "load a plugin: a path such as ./mine.js, or a package; may be repeated"),
};

export type SharedValues = ValuesOf<typeof INPUT_OPTIONS & typeof OUTPUT_OPTIONS>;
