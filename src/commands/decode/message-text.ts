// A UBX message explained field by field.

import type { Colors } from "../../cli/colors.js";
import { blocksOf, type Group, valueOfField } from "../../protocols/ubx/definition.js";
import type { MessageField, Payload } from "../../protocols/ubx/fields.js";
import { hexBytes, type MessageRecord } from "../../protocols/ubx/record.js";
import { printableBytes } from "../../text/escape.js";

const LONGEST_DUMP = 24;

function spelled(field: MessageField, payload: Payload): string | null {
  const value = valueOfField(field, payload);
  if (value === null) return null;
  if (typeof value === "boolean") return value ? "yes" : "no";
  return printableBytes(String(value)) + (field.unit === "" || field.unit === "°" ? field.unit : ` ${field.unit}`);
}

function aligned(rows: readonly (readonly string[])[]): string[][] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row) => row.map((cell, column) => (column === row.length - 1 ? cell : cell.padEnd(widths[column]))));
}

/** A row for each block, under the JSON names. */
function groupLines(group: Group, record: MessageRecord, colors: Colors): string[] {
  const fields = Object.values(group.fields);
  const rows = blocksOf(group, record).map((block) => fields.map((field) => spelled(field, block) ?? "-"));
  if (rows.length === 0) return [];
  const [head, ...body] = aligned([Object.keys(group.fields), ...rows]).map((cells) => cells.join("  "));
  return [colors.dim(head), ...body];
}

function undecodedLines({ address, bytes, isFlawed }: MessageRecord, colors: Colors): string[] {
  const { type, definition } = address;
  if (bytes.length === 0) return [`Poll for ${type}`, colors.dim("no payload")];
  const title = isFlawed ? definition?.title : `${definition ? "this version of " : ""}${type} is not decoded`;
  const dump = hexBytes(bytes.subarray(0, LONGEST_DUMP)) + (bytes.length > LONGEST_DUMP ? " ..." : "");
  return [title ?? type, colors.cyan(dump)];
}

/** Its title, then each field's offset in the payload, name and value. */
export function messageLines(record: MessageRecord, colors: Colors): string[] {
  const { definition } = record;
  if (definition === null) return undecodedLines(record, colors);
  const rows = Object.values(definition.fields)
    .filter(({ offset, bytes }) => offset + bytes <= record.length)
    .map((field) => [String(field.offset), field.label, spelled(field, record) ?? ""]);
  return [
    definition.title,
    ...aligned(rows).map(
      ([offset, label, value]) => `${colors.dim(offset)}  ${label}  ${value || colors.dim("no value")}`,
    ),
    ...(definition.group === undefined ? [] : groupLines(definition.group, record, colors)),
  ];
}
