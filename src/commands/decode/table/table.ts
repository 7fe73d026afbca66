import type { ByteWriter } from "../../../output/byte-writer.js";
import { loadCsvQuoter } from "../../../output/csv.js";
import { CsvTable } from "../../../output/csv-table.js";
import { ParquetTable } from "../../../output/parquet-table.js";
import type { TableColumn, TableWriter } from "../../../output/table.js";
import { listed } from "../../../text/words.js";
import { layoutOf, type Row, type TableLayout, valueAt } from "./columns.js";
import type { TableType } from "./table-type.js";

/** Where no built-in definition gives the columns, this many records have a say in them. */
const RECORDS_FOR_COLUMNS = 10_000;
const STRAYS_LISTED = 5;

export type TableFormat = "csv" | "parquet";
type CreateWriter = (columns: readonly TableColumn<Row>[]) => TableWriter<Row>;

export async function loadWriter(format: TableFormat, out: ByteWriter): Promise<CreateWriter> {
  if (format === "csv") {
    const quote = await loadCsvQuoter(",");
    return (columns) => new CsvTable(out, columns, ",", quote);
  }
  const library = await import("hyparquet-writer");
  return (columns) => new ParquetTable(library, out, columns);
}

/** The table of one type. With no row, it writes nothing. */
export class Table {
  /** Columns that follow the decoded values. */
  readonly lastColumns = new Set<TableColumn<Row>>();
  private readonly strays = new Set<string>();
  private firstRows: Row[] = [];
  private open: (TableLayout & { readonly writer: TableWriter<Row> }) | null = null;

  constructor(
    private readonly type: TableType,
    private readonly createWriter: CreateWriter,
  ) {}

  add(row: Row): void {
    if (this.open !== null) this.write(row);
    else if (this.firstRows.push(row) >= RECORDS_FOR_COLUMNS || this.type.isComplete) this.start();
  }

  /** Settles the columns, if there is a row. */
  start(): void {
    const rows = this.firstRows;
    if (rows.length === 0) return;
    this.firstRows = [];
    if (!this.type.isComplete) for (const { values } of rows) this.type.shape.add(values);
    const layout = layoutOf(this.type.shape, [...this.lastColumns]);
    this.open = { ...layout, writer: this.createWriter(layout.columns) };
    this.open.writer.start();
    for (const row of rows) this.write(row);
  }

  /** Returns what the user should know. */
  end(): string[] {
    this.start();
    this.open?.writer.end();
    const notices = [...(this.open?.writer.notices() ?? [])];
    if (this.strays.size === 0) return notices;
    const names = [...this.strays].slice(0, STRAYS_LISTED);
    const leftOut = listed(this.strays.size > STRAYS_LISTED ? [...names, "others"] : names, "and");
    return [...notices, `left out ${leftOut}, which came after the columns were set; --format jsonl has every value`];
  }

  private write(row: Row): void {
    if (this.open === null) return;
    const { writer, groups } = this.open;
    this.type.shape.findStrays(row.values, this.strays);
    for (const group of groups) {
      const items = valueAt(row.values, group) ?? [];
      for (const item of Array.isArray(items) ? items : [items]) {
        row.group = group;
        row.item = item;
        writer.row(row, row.file);
      }
    }
    // A record with no group still says something, such as that no satellite is in view.
    if (row.group === null) writer.row(row, row.file);
  }
}
