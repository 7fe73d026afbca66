// Finds a table's header among its first lines, and what each column holds.
import { NmeaError } from "../../errors.js";
import { printable } from "../../text/escape.js";
import { unknownName } from "../../text/nearest.js";
import { quoted } from "../track-values.js";
import { COMMENT, cellsOf, DELIMITERS, trimmed } from "./cells.js";
import {
  bracketedIn,
  FIELD_KEYS,
  FIELDS,
  type Field,
  isKnownUnit,
  LAYOUTS,
  type Meaning,
  mainName,
  meaningOf,
} from "./names.js";
import { coordinateIn, isBlank } from "./numbers.js";
import { lettersOf } from "./units.js";

const NUMERIC = /^[-+−NSEW]? ?\d/;

export interface InputColumn extends Meaning {
  readonly index: number;
  readonly heading: string;
}

export interface Header {
  readonly delimiter: string;
  readonly headings: readonly string[];
  /** Of several for one field, the best comes first. */
  readonly columns: readonly InputColumn[];
  readonly notices: readonly string[];
  /** The index of the first line below it. */
  readonly end: number;
}

/** What `--csv-map` says. */
export type Mapping = readonly (Meaning & { readonly given: string })[];

export function readMapping(csvMap: Readonly<Record<string, string>> = {}): Mapping {
  return Object.entries(csvMap).map(([name, given]) => {
    const meaning = meaningOf(name);
    if (meaning !== null) return { ...meaning, rank: -1, given: String(given) };
    throw new NmeaError(`--csv-map: ${unknownName("column", name, FIELD_KEYS.map(mainName)).message}`);
  });
}

export function columnOf({ columns }: Pick<Header, "columns">, field: Field): InputColumn | undefined {
  return columns.find((column) => column.field === field);
}

export function columnsOf({ columns }: Header, ...fields: Field[]): InputColumn[] {
  return columns.filter(({ field }) => fields.includes(field));
}

/** Empty if the table has no such column. */
export function cellIn(cells: readonly string[], column: InputColumn | undefined): string {
  return column === undefined ? "" : trimmed(cells[column.index]);
}

export function shown(heading: string): string {
  return printable(quoted(heading));
}

function headingsOf(line: string | undefined, delimiter: string): string[] {
  return cellsOf(line?.replace(COMMENT, "") ?? "", delimiter)?.map(trimmed) ?? [];
}

function indexOf(given: string, headings: readonly string[]): number {
  if (/^\d+$/.test(given)) return Number(given) <= headings.length ? Number(given) - 1 : -1;
  const exact = headings.indexOf(given);
  const letters = lettersOf(given.normalize());
  return exact >= 0
    ? exact
    : headings.findIndex((heading) => letters !== "" && lettersOf(heading.normalize()) === letters);
}

/** A unit that the heading names wins over that of the name that it is mapped to, unless it is not known. */
function mappedUnit({ field, unit }: Meaning, heading: string): string {
  const own = bracketedIn(heading) || (meaningOf(heading)?.unit ?? "");
  if (FIELDS[field][0] === "time") return `${unit} ${own}`.trim();
  return isKnownUnit(field, own) ? own : unit;
}

/** @param units The cells of a row that names the units. */
function described(
  headings: readonly string[],
  units: readonly string[],
  mapping: Mapping,
): Pick<Header, "columns" | "notices"> {
  const letters = headings.map(lettersOf);
  const layout = LAYOUTS.find(({ marks }) => marks.every((mark) => letters.includes(mark)));
  const mapped = mapping.map((entry) => ({ ...entry, index: indexOf(entry.given, headings) }));
  const columns = headings.flatMap((heading, index): InputColumn[] => {
    const entries = mapped.filter((entry) => entry.index === index);
    if (entries.length > 0) return entries.map((entry) => ({ ...entry, heading, unit: mappedUnit(entry, heading) }));
    const meaning = meaningOf(
      layout && Object.hasOwn(layout.means, letters[index]) ? layout.means[letters[index]] : heading,
    );
    return meaning === null ? [] : [{ ...meaning, unit: meaning.unit || (units[index] ?? ""), index, heading }];
  });
  const notices = mapped
    .filter(({ index }) => index < 0)
    .map(({ given }) => `--csv-map names the column ${shown(given)}, which this table lacks`);
  if (layout?.notice !== undefined && mapping.length === 0) notices.push(layout.notice);
  return { columns: columns.sort((a, b) => a.rank - b.rank), notices };
}

function headerAt(lines: readonly string[], index: number, delimiter: string, mapping: Mapping): Header {
  const headings = headingsOf(lines[index], delimiter);
  const { columns } = described(headings, [], mapping);
  const namesUnits = (cells: readonly string[]): boolean =>
    !cells.some((cell) => NUMERIC.test(cell)) &&
    columns.some(({ field, index: column }) => isKnownUnit(field, cells[column] ?? ""));
  const [above, below] = [index - 1, index + 1]
    .map((near) => headingsOf(lines[near], delimiter))
    .map((cells) => (namesUnits(cells) ? cells.map((cell) => (isBlank(cell) ? "" : cell)) : null));
  return { delimiter, headings, ...described(headings, below ?? above ?? [], mapping), end: index + (below ? 2 : 1) };
}

/** Where the position's columns are given by number, the header is what stands above the first position, if anything does. */
function headerAbove(lines: readonly string[], mapping: Mapping, numbers: readonly number[]): Header | null {
  for (const [index, line] of lines.entries()) {
    for (const delimiter of DELIMITERS) {
      const cells = cellsOf(line, delimiter) ?? [];
      if (numbers.some((number) => Number.isNaN(coordinateIn(trimmed(cells[number - 1]), "NSEW")))) continue;
      const top = lines.slice(0, index).findLastIndex((above) => {
        const headings = headingsOf(above, delimiter);
        return (
          headings.length >= cells.length - 1 && numbers.every((number) => /\p{L}/u.test(headings[number - 1] ?? ""))
        );
      });
      if (top >= 0) return headerAt(lines, top, delimiter, mapping);
      const headings = cells.map((_, column) => String(column + 1));
      return { delimiter, headings, ...described(headings, [], mapping), end: 0 };
    }
  }
  return null;
}

/**
 * The last line above the first row that has columns for all the fields needed; a title or a comment may name them too.
 * @param isWhole No more lines will be searched, so a header needs no row below it.
 */
export function findHeader(
  lines: readonly string[],
  mapping: Mapping,
  needed: readonly Field[],
  isWhole = true,
): Header | null {
  const numbers = needed.map((field) => Number(mapping.find((entry) => entry.field === field)?.given));
  if (numbers.every(Number.isInteger)) return headerAbove(lines, mapping, numbers);
  let header: Header | null = null;
  for (const [index, line] of lines.entries()) {
    const cells = header === null || COMMENT.test(line) ? [] : headingsOf(line, header.delimiter);
    const indexes = needed.map((field) => (header && columnOf(header, field)?.index) ?? -1);
    if (indexes.every((column) => NUMERIC.test(cells[column] ?? ""))) return header;
    const widthBy = (delimiter: string): number => (delimiter === " " ? 0 : line.split(delimiter).length);
    const delimiter = DELIMITERS.toSorted((a, b) => widthBy(b) - widthBy(a)).find((tried) => {
      if (tried === " " && /[,;|]/.test(line)) return false;
      const found = described(headingsOf(line, tried), [], mapping);
      return needed.every((field) => columnOf(found, field));
    });
    if (delimiter !== undefined) header = headerAt(lines, index, delimiter, mapping);
  }
  return isWhole ? header : null;
}
