import type { Colors } from "../../cli/colors.js";
import type { Session } from "../../cli/session.js";
import type { SentenceAddress } from "../../protocols/nmea/addresses.js";
import type { DataOf } from "../../protocols/nmea/registry.js";
import { VDM, VDO } from "../../protocols/nmea/types/vdm.js";
import { printable, printableBytes } from "../../text/escape.js";
import { aisText } from "./ais-text.js";
import type { RecordView, Remark } from "./decoder.js";
import { explain, type FieldRow } from "./field-recorder.js";
import { talkerMeaning } from "./meanings.js";
import { messageLines } from "./message-text.js";

/** One long text, such as an AIS payload, should not push the other rows' meanings off the screen. */
const WIDEST_RAW = 24;
const LONGEST_DAMAGE = 200;

function titleOf({ type, talker, definition }: SentenceAddress): string {
  const meaning = talker === null ? null : talkerMeaning(talker);
  const from = talker === null ? "" : `; talker ${talker}${meaning === null ? "" : ` (${meaning})`}`;
  return `${definition?.title ?? `${type} is not a type that nmea knows`}${from}`;
}

function isEmpty({ raw }: FieldRow): boolean {
  return /^[, ]*$/.test(raw ?? "");
}

/** Without the fields that the sentence ends before, and with one row for a run of empty slots. */
function shownRows(rows: readonly FieldRow[]): FieldRow[] {
  const shown: FieldRow[] = [];
  for (const row of rows) {
    const previous = shown.at(-1);
    if (row.raw === null) break;
    if (previous?.name !== row.name || !isEmpty(previous) || !isEmpty(row)) shown.push(row);
    else shown[shown.length - 1] = { ...previous, last: row.last };
  }
  return shown;
}

function meaningCell(row: FieldRow, colors: Colors): string {
  const { meaning, isFaulty, name } = row;
  if (isFaulty) return colors.red(meaning === null ? "not valid" : `${printable(meaning)} (suspect)`);
  // A unit letter often stays when its number is left out.
  if (isEmpty(row) || row.raw?.startsWith(",")) return colors.dim("empty");
  if (name === "") return colors.dim("not decoded");
  return meaning === null ? colors.dim("no value") : printable(meaning);
}

// Padded by hand: the table library is too slow to run for each sentence of a log.
function fieldTable(rows: readonly FieldRow[], colors: Colors): string {
  const numbers = rows.map(({ first, last }) => (last > first ? `${first}-${last}` : `${first}`));
  const raws = rows.map(({ raw }) => printableBytes(raw ?? ""));
  const widthOf = (cells: readonly string[]): number => Math.max(...cells.map(({ length }) => length));
  const numberWidth = widthOf(numbers);
  const nameWidth = widthOf(rows.map(({ name }) => name));
  const rawWidth = Math.min(widthOf(raws), WIDEST_RAW);
  const lines = rows.map((row, index) => {
    const cells = [
      colors.dim(numbers[index].padEnd(numberWidth)),
      ...(nameWidth === 0
        ? [isEmpty(row) ? colors.dim("empty") : colors.cyan(raws[index])]
        : [row.name.padEnd(nameWidth), colors.cyan(raws[index].padEnd(rawWidth)), meaningCell(row, colors)]),
    ];
    return `  ${cells.join("  ").trimEnd()}\n`;
  });
  return lines.join("");
}

/** @param placeOf What stands before the text of a sentence. */
export function textView(session: Session, placeOf: (line: number) => string): RecordView {
  const { colors, settings } = session;
  const heading = (line: number, text: string): string =>
    `${colors.dim(printable(placeOf(line)))}${colors.bold(printableBytes(text))}\n`;
  const remarkLine = ({ rule, message }: Remark): string => `  ${colors.red(`${rule}:`)} ${printable(message)}\n`;
  return {
    sentence({ frame, address, data }, remarks) {
      const ais = address.definition === VDM || address.definition === VDO ? (data as DataOf<"VDM">).ais : null;
      const rows = shownRows(explain(frame, address, settings.rolloverPivot));
      session.print(`${heading(frame.line, frame.text)}  ${printable(titleOf(address))}\n`);
      session.print(
        `${fieldTable(rows, colors)}${ais ? aisText(ais, colors) : ""}${remarks.map(remarkLine).join("")}\n`,
      );
    },
    message(record, remarks) {
      const lines = messageLines(record, colors).map((line) => `  ${line}\n`);
      session.print(
        `${heading(record.line, record.excerpt().text)}${lines.join("")}${remarks.map(remarkLine).join("")}\n`,
      );
    },
    damage(remark, { text }) {
      const start = text.length > LONGEST_DAMAGE ? `${text.slice(0, LONGEST_DAMAGE)}...` : text;
      session.print(`${heading(remark.line, start)}${remarkLine(remark)}\n`);
    },
  };
}
