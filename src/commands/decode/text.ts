import type { Colors } from "../../cli/colors.js";
import type { Session } from "../../cli/session.js";
import type { SentenceAddress } from "../../protocols/nmea/addresses.js";
import type { DataOf } from "../../protocols/nmea/registry.js";
import { VDM, VDO } from "../../protocols/nmea/types/vdm.js";
import { printable, printableBytes } from "../../text/escape.js";
import { aisText } from "./ais-text.js";
import { explain, type FieldRow } from "./field-recorder.js";
import { talkerMeaning } from "./meanings.js";
import { messageLines } from "./message-text.js";
import type { InputView, Origin, Remark } from "./view.js";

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

export function textView(session: Session, name: string, origin: Origin): InputView {
  const { colors, settings } = session;
  const placeOf = (line: number): string =>
    origin === "pasted" ? "" : origin === "only-input" ? `line ${line}: ` : `${name}:${line}: `;
  const print = (line: number, text: string, body: string, remarks: readonly Remark[]): void => {
    const heading = colors.dim(printable(placeOf(line))) + colors.bold(printableBytes(text));
    const faults = remarks.map(({ rule, message }) => `  ${colors.red(`${rule}:`)} ${printable(message)}\n`);
    session.print(`${heading}\n${body}${faults.join("")}\n`);
  };
  return {
    sentence({ frame, address, data }, remarks) {
      const ais = address.definition === VDM || address.definition === VDO ? (data as DataOf<"VDM">).ais : null;
      const fields = fieldTable(shownRows(explain(frame, address, settings.rolloverPivot)), colors);
      const body = `  ${printable(titleOf(address))}\n${fields}${ais ? aisText(ais, colors) : ""}`;
      print(frame.line, frame.text, body, remarks);
    },
    message(record, remarks) {
      const lines = messageLines(record, colors).map((line) => `  ${line}\n`);
      print(record.line, record.excerpt().text, lines.join(""), remarks);
    },
    damage(remark, { text }) {
      print(remark.line, text.length > LONGEST_DAMAGE ? `${text.slice(0, LONGEST_DAMAGE)}...` : text, "", [remark]);
    },
  };
}
