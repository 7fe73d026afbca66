// Lines into rows of cells.
import { parse } from "csv-parse/sync";
import { MAX_LINE_LENGTH } from "../../text/lines.js";
import { grouped } from "../../text/words.js";

/** A comma comes late, since a table with another delimiter may have decimal commas. */
export const DELIMITERS = ["\t", ";", "|", ",", " "];
export const MAX_COLUMNS = 1000;
export const COMMENT = /^ *(#+|%|\/\/) */;
/** A quoted cell may hold this many line ends. */
const MAX_ROW_LINES = 100;

function parsed(text: string, delimiter: string): string[][] | null {
  try {
    return parse(text, {
      delimiter,
      record_delimiter: "\n",
      relax_quotes: true,
      relax_column_count: true,
      ltrim: true,
    });
  } catch {
    return null;
  }
}

/** Null if a quote is left open. Text without quotes is only split, which is several times quicker than parsing it. */
export function cellsOf(text: string, delimiter: string): string[] | null {
  if (delimiter === " ") return (text.match(/"[^"]*"|\S+/g) ?? []).map((cell) => cell.replace(/^"(.*)"$/, "$1"));
  return text.includes('"') ? (parsed(text, delimiter)?.[0] ?? null) : text.split(delimiter);
}

export function trimmed(cell = ""): string {
  // Columbus loggers pad with NUL.
  return (cell.includes("\0") ? cell.replaceAll("\0", "") : cell).trim();
}

export interface RowSink {
  row(line: number, cells: string[]): void;
  fault(line: number, message: string, isLimit: boolean): void;
}

/** The rows below a header. A quoted cell may span lines, but a quote that is never closed costs only its own row. */
export class RowSplitter {
  private open: { readonly line: number; text: string; lines: number } | null = null;

  constructor(
    private readonly sink: RowSink,
    private readonly delimiter: string,
    private readonly width: number,
  ) {}

  push(lines: readonly string[], firstLine: number): void {
    // Starting the parser costs more than a row does, so it gets all that have quotes at once.
    const quoted = this.delimiter === " " ? [] : lines.filter((text) => text.includes('"'));
    const rows = quoted.length > 1 ? parsed(quoted.join("\n"), this.delimiter) : null;
    const ready = rows?.length === quoted.length ? rows.reverse() : null;
    for (let index = 0; index < lines.length; index++) {
      const text = lines[index];
      this.line(firstLine + index, text, (text.includes('"') && ready?.pop()) || cellsOf(text, this.delimiter));
    }
  }

  end(): void {
    const { open } = this;
    this.open = null;
    if (open === null) return;
    for (let line = open.line; line < open.line + open.lines; line++)
      this.sink.fault(line, "a quote is not closed", false);
  }

  private line(line: number, text: string, cells: string[] | null): void {
    const { open, delimiter } = this;
    if (open !== null) {
      const isRow = text.split(delimiter).length >= this.width && text.includes(delimiter);
      const joined = `${open.text}\n${text}`;
      if (!isRow && open.lines < MAX_ROW_LINES && joined.length <= MAX_LINE_LENGTH) {
        const whole = text.includes('"') ? cellsOf(joined, delimiter) : null;
        this.open = whole === null ? { line: open.line, text: joined, lines: open.lines + 1 } : null;
        if (whole !== null) this.sink.row(open.line, whole);
        return;
      }
      this.end();
    }
    if (text.length > MAX_LINE_LENGTH)
      this.sink.fault(line, `the row is longer than ${grouped(MAX_LINE_LENGTH)} characters`, true);
    else if (cells !== null) this.sink.row(line, cells);
    else this.open = { line, text, lines: 1 };
  }
}
