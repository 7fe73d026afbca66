import { NmeaError } from "../errors.js";
import { printable } from "../text/escape.js";
import { columnQuantities, columnsNamed, columnTopics } from "./csv-columns.js";
import { CsvTable } from "./csv-table.js";
import type { Format } from "./format.js";
import { fixTableWriter } from "./table.js";

/** Text that holds no delimiter and starts no formula, so that the library need not be asked. */
const PLAIN_TEXT = /^\w[\w.:`+-]*$/;

export function readDelimiter(text: string): string {
  const delimiter = text === "tab" || text === "\\t" ? "\t" : text;
  // Numbers and times are written unquoted, so it must be nothing that they hold.
  if (!/^[\t ,;|!#$%&*/<=>?@^~]$/.test(delimiter)) {
    throw new NmeaError(`"${text}" cannot separate columns; use one character such as ";" or "|", or "tab"`);
  }
  return delimiter;
}

/** Gives the function that makes a cell of any text. */
export async function loadCsvQuoter(delimiter: string): Promise<(text: string) => string> {
  const { stringify } = await import("csv-stringify/sync");
  const options = { delimiter, eof: false, escape_formulas: true, quoted_match: /[,;]/ };
  return (text) => (PLAIN_TEXT.test(text) ? text : stringify([[printable(text).trim()]], options));
}

export const CSV: Format = {
  name: "csv",
  description: "CSV, one fix a row",
  extensions: ["csv", "tsv"],
  options: ["columns", "delimiter"],
  listsPoints: true,
  topics: ({ columns }) => columnTopics(columns),
  quantities: ({ columns }) => columnQuantities(columns),
  async create(output, options) {
    const columns = columnsNamed(options.columns);
    const delimiter = readDelimiter(options.delimiter ?? ",");
    const quote = columns.some(({ kind }) => kind === "text") ? await loadCsvQuoter(delimiter) : String;
    return fixTableWriter(new CsvTable(output, columns, delimiter, quote));
  },
};
