// A list of times, one a line, or a table with a column of times and one of names.
import { NmeaError } from "../../errors.js";
import { LeapSchedule } from "../../model/leap-schedule.js";
import type { TimeZone } from "../../model/time-zone.js";
import type { UtcTime } from "../../model/utc-time.js";
import { Lines } from "../../text/lines.js";
import { counted } from "../../text/words.js";
import { LenientDecoder } from "../text-decoder.js";
import { cellsOf, DELIMITERS, RowSplitter, trimmed } from "./cells.js";
import { columnOf, findHeader, type Header, type InputColumn } from "./header.js";
import { isTime, TimeColumns } from "./times.js";

const HEAD_LINES = 100;

export interface ListedTime {
  readonly time: UtcTime;
  readonly label: string | null;
  readonly line: number;
}

/** The first line that has a time shows the delimiter and the column. */
function withoutHeadings(lines: readonly string[]): Header | null {
  for (const [end, line] of lines.entries()) {
    for (const delimiter of DELIMITERS) {
      const cells = cellsOf(line, delimiter) ?? [];
      const index = cells.findIndex((cell) => isTime(trimmed(cell)));
      // What follows a space may be part of the time, and no name.
      if (delimiter === " " && isTime(`${cells[index]} ${cells[index + 1]}`)) continue;
      if (index < 0 || (cells.length === 1 && /[\t;|]|,(?!\d+Z?$)/.test(line))) continue;
      const hasDate = /^\d+([-/.:])\d+\1\d+$/.test(trimmed(cells[index - 1]));
      const time: InputColumn = { field: "time", index, heading: "", rank: 0, unit: "" };
      const columns = hasDate ? [time, { ...time, field: "date" as const, index: index - 1 }] : [time];
      const hasHeading = end > 0 && cells.length > 1 && cellsOf(lines[end - 1], delimiter)?.length === cells.length;
      const startsHere = hasHeading || lines.slice(0, end).every((above) => !/\d/.test(above));
      return { delimiter, headings: cells, columns, notices: [], end: startsHere ? end : 0 };
    }
  }
  return null;
}

/** Throws if it has no time. A row whose time cannot be read is left out, with a notice. */
export function readTimeList(
  name: string,
  bytes: Uint8Array,
  timeZone: TimeZone | null,
): { entries: ListedTime[]; notices: string[] } {
  const [decoder, cutter] = [new LenientDecoder(), new Lines()];
  const lines = [...cutter.push(decoder.push(bytes) + decoder.end()), cutter.end()];
  const head = lines.slice(0, HEAD_LINES).map((line) => (/^\s*#/.test(line) && /\d/.test(line) ? "" : line));
  const header = findHeader(head, [], ["time"]) ?? withoutHeadings(head);
  const [rows, faults, notices] = [[] as [line: number, cells: string[]][], [] as string[], new Set<string>()];
  const fault = (line: number, message: string): void => void faults.push(`line ${line}: ${message}`);
  const entries: ListedTime[] = [];
  if (header !== null) {
    const row = (line: number, cells: string[]): void => {
      if (cells.some(trimmed) && !cells[0].startsWith("#")) rows.push([line, cells]);
    };
    const reader = new RowSplitter({ row, fault }, header.delimiter, header.headings.length);
    reader.push(lines.slice(header.end), header.end + 1);
    reader.end();
    const options = { name, timeZone, firstFixDay: null, schedule: LeapSchedule.builtIn() };
    const times = new TimeColumns(header, rows[0]?.[1] ?? [], options, (text) => notices.add(text));
    for (const [line, cells] of rows) times.study(line, cells);
    times.settle();
    const isFree = (_: string, index: number): boolean =>
      header.columns.every((column) => column.index !== index || column.field === "line");
    const label = (columnOf(header, "label") ?? columnOf(header, "file"))?.index ?? header.headings.findIndex(isFree);
    for (const [line, cells] of rows) {
      const time = times.timeOf(cells) ?? "the row has no time";
      if (typeof time === "string") fault(line, time.replace(/, or name another.*/, ""));
      else entries.push({ time, label: trimmed(cells[label]) || null, line });
    }
  }
  if (entries.length === 0) {
    throw new NmeaError(
      `${name}: ${faults[0] ?? "no times"}; give one on each line, such as 2025-06-14T10:15:00Z, or a CSV with a time column`,
    );
  }
  if (faults.length > 0)
    notices.add(`skipped ${counted(faults.length, "row")} (${faults.length > 1 ? "first " : ""}at ${faults[0]})`);
  return { entries, notices: [...notices] };
}
