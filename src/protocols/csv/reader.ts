import { NmeaError } from "../../errors.js";
import { Scratch } from "../../input/scratch.js";
import { Lines, MAX_LINE_LENGTH } from "../../text/lines.js";
import { isTableHead } from "../../text/table-head.js";
import { counted, grouped } from "../../text/words.js";
import type { Reader, ReaderOptions, ReaderTotals, RecordSink } from "../protocol.js";
import { LenientDecoder } from "../text-decoder.js";
import { TrackRecords } from "../track-records.js";
import { COMMENT, MAX_COLUMNS, type RowSink, RowSplitter, trimmed } from "./cells.js";
import { columnOf, findHeader, type Header, type Mapping, readMapping, shown } from "./header.js";
import { Points } from "./points.js";

const MAX_HEAD_LINES = 1000;

export class CsvReader implements Reader, RowSink {
  private readonly records: TrackRecords;
  private readonly decoder = new LenientDecoder();
  private readonly lines = new Lines();
  private nextLine = 1;
  /** The lines so far, until the header is found. */
  private head: string[] = [];
  private searchedLines = 0;
  private mapping: Mapping | null = null;
  private table: { readonly header: Header; readonly rows: RowSplitter } | null = null;
  private points: Points | null = null;
  /** The fewest cells that a row has filled. Some programs leave out the empty ones at a row's end. */
  private leastCells = Number.POSITIVE_INFINITY;
  /** What follows the last line end may have been cut off. */
  private unterminatedLine = 0;
  private hasFailed = false;
  /** From the first date that could name several days, rows wait until all have been seen. */
  private held: Scratch | null = null;
  private released: Iterator<string> | null = null;

  constructor(
    sink: RecordSink,
    private readonly options: ReaderOptions,
  ) {
    this.records = new TrackRecords("csv", sink, options);
  }

  push(chunk: Uint8Array): void {
    this.hasFailed = true;
    this.take(this.lines.push(this.decoder.push(chunk)), false);
    this.hasFailed = false;
  }

  end(): void {
    if (this.hasFailed) return;
    this.take(this.lines.push(this.decoder.end()), false);
    this.unterminatedLine = this.nextLine;
    this.take([this.lines.end()], true);
    if (this.table === null) throw this.noHeader();
    this.table.rows.end();
    this.points?.times.settle();
    this.released = this.held?.texts() ?? null;
  }

  handOnNext(): boolean {
    const next = this.released?.next();
    if (next === undefined || next.done) return false;
    const [line, cells] = JSON.parse(next.value) as [number, string[]];
    this.points?.row({ line, column: 1 }, cells);
    return true;
  }

  dispose(): void {
    this.held?.close();
  }

  totals(): ReaderTotals {
    return this.records.totals();
  }

  fault(line: number, message: string, isLimit = false): void {
    this.records.fault({ line, column: 1 }, message, isLimit ? "limit-exceeded" : "field-invalid");
  }

  row(line: number, cells: string[]): void {
    if (this.table === null) return;
    const { header } = this.table;
    const { headings } = header;
    let filled = cells.length;
    while (filled > 0 && (cells[filled - 1] === "" || trimmed(cells[filled - 1]) === "")) filled--;
    if (filled === 0) return;
    if (COMMENT.test(cells[0]) && !/^#\d+$/.test(cells[0])) {
      this.records.passOver("comment line");
      return;
    }
    if (!/\d/.test(cells[filled - 1]) && this.isHeader(header, line, cells.slice(0, filled))) return;
    const misfit = cells.length === headings.length ? null : this.misfit(header, line, cells, filled);
    if (misfit !== null) {
      this.fault(line, `the row has ${counted(cells.length, "cell")} and the header ${headings.length}${misfit}`);
      return;
    }
    this.leastCells = Math.min(this.leastCells, filled);
    this.points ??= new Points(header, cells, this.records, this.options);
    if (!this.points.times.study(line, cells)) this.held ??= new Scratch();
    if (this.held === null) this.points.row({ line, column: 1 }, cells);
    else this.held.addText(JSON.stringify([line, cells]));
  }

  /** Files that were joined repeat their header. Under another one, the rows would be misread. */
  private isHeader({ headings, delimiter }: Header, line: number, cells: readonly string[]): boolean {
    const isSame = (cell: string, index: number): boolean => trimmed(cell).replace("\ufeff", "") === headings[index];
    if (cells.length > 1 && cells.every(isSame)) return true;
    if (cells.some((cell) => /^\W*\d/.test(cell)) || !isTableHead(cells.join(delimiter))) return false;
    throw new NmeaError(
      `${this.options.name}:${line}: another header starts here; save each table to a file of its own`,
    );
  }

  /** Null if a row of another length than the header's can be used. Otherwise, what more can be said of it. */
  private misfit(header: Header, line: number, cells: readonly string[], filled: number): string | null {
    const { headings, delimiter } = header;
    const [lat, lon] = (["lat", "lon"] as const).map((field) => cells[columnOf(header, field)?.index ?? 0]);
    const isWhole = lon !== undefined && /\d[.,]\d/.test(lat ?? "");
    if (cells.length < headings.length) {
      const least = Math.min(this.leastCells, headings.findLastIndex(Boolean) + 1);
      return isWhole && line !== this.unterminatedLine && (cells.length >= least || this.points === null) ? null : "";
    }
    if (filled <= headings.length && (isWhole || cells.length === headings.length + 1)) return null;
    return delimiter === "," && !isWhole
      ? ", as with decimal commas between commas; export it again with decimal points or semicolons"
      : "";
  }

  private take(lines: string[], isLast: boolean): void {
    this.table?.rows.push(lines, this.nextLine);
    this.nextLine += lines.length;
    if (this.table !== null) return;
    const head = this.head.concat(lines);
    this.head = head;
    // Searching anew only at twice the length keeps the work linear, however the input is cut up.
    if (!isLast && head.length < 2 * this.searchedLines + 1) return;
    this.searchedLines = head.length;
    this.mapping ??= readMapping(this.options.csvMap);
    let length = 0;
    const searched = head.slice(0, MAX_HEAD_LINES).filter((line) => {
      length += line.length;
      return length <= 2 * MAX_LINE_LENGTH;
    });
    const header = findHeader(searched, this.mapping, ["lat", "lon"], isLast || searched.length < head.length);
    if (header === null && searched.length < head.length) throw this.noHeader();
    if (header === null) return;
    if (header.headings.length > MAX_COLUMNS) {
      throw new NmeaError(
        `${this.options.name}: the table has more than ${grouped(MAX_COLUMNS)} columns; save it again with fewer`,
      );
    }
    this.table = { header, rows: new RowSplitter(this, header.delimiter, header.headings.length) };
    this.head = [];
    this.table.rows.push(head.slice(header.end), header.end + 1);
  }

  private noHeader(): NmeaError {
    const first = this.head.find((line) => /lat/i.test(line)) ?? this.head[0] ?? "";
    const given = this.mapping?.map(({ given }) => shown(given)).join(", ");
    return new NmeaError(
      `${this.options.name}: no columns of latitude and longitude ${given ? `(--csv-map names ${given}) ` : ""}in a table that starts ${shown(first)}; name them by heading or number, as in --csv-map lat=2,lon=3`,
    );
  }
}
