// Lays decoded values out as a table: a column for each value, and a row for each repeated group.
import type { Address } from "../../../model/record.js";
import type { UtcTime } from "../../../model/utc-time.js";
import type { TableColumn } from "../../../output/table.js";
import type { Shape } from "./shape.js";

type KeyPath = readonly string[];

/** One record. While it is written, `group` and `item` move through its repeated groups. */
export interface Row {
  readonly line: number;
  readonly receivedAt: UtcTime | null;
  readonly address: Address;
  readonly values: object;
  readonly file: string;
  readonly epochTime: UtcTime | null;
  group: KeyPath | null;
  item: unknown;
}

export interface TableLayout {
  readonly columns: readonly TableColumn<Row>[];
  /** Where the lists of objects are. */
  readonly groups: readonly KeyPath[];
}

interface Leaf {
  readonly shape: Shape;
  readonly group: KeyPath | null;
  /** From the group's item if it is in one. */
  readonly path: KeyPath;
}

const FIRST_COLUMNS: readonly TableColumn<Row>[] = [
  { name: "line", kind: "integer", value: (row) => row.line },
  { name: "epochTime", kind: "time", value: (row) => row.epochTime },
  { name: "receivedAt", kind: "time", value: (row) => row.receivedAt },
  { name: "talker", kind: "word", value: (row) => row.address.talker },
];
export const TYPE_COLUMN: TableColumn<Row> = { name: "type", kind: "text", value: (row) => row.address.type };
export const FILE_COLUMN: TableColumn<Row> = { name: "file", kind: "text", value: (row) => row.file };
const RAW_FIELD = /^field\d+$/;

/** The text of an unknown type's fields, as `field1`, `field2` and so on. */
export function numberedFields(fields: readonly string[]): object {
  const values: Record<string, string | null> = {};
  for (const [index, text] of fields.entries()) values[`field${index + 1}`] = text === "" ? null : text;
  return values;
}

export function valueAt(start: unknown, path: KeyPath): unknown {
  let value = start;
  for (const key of path) value = typeof value === "object" ? value?.[key as keyof object] : null;
  return value;
}

/** A list of objects inside a group stays one cell. */
function* leavesOf({ members }: Shape, group: KeyPath | null, parent: KeyPath): Generator<Leaf> {
  for (const [key, shape] of members) {
    const path = [...parent, key];
    if (shape.isObject && !shape.isList) yield* leavesOf(shape, group, path);
    else if (shape.isObject && group === null) yield* leavesOf(shape, path, []);
    else yield { shape, group, path };
  }
}

function camelCase([first, ...rest]: KeyPath): string {
  return first + rest.map((key) => key.charAt(0).toUpperCase() + key.slice(1)).join("");
}

/** A value is named by its own key. Where that is taken, or groups would be confused, its parent's comes first. */
function nameOf({ group, path }: Leaf, hasSeveralGroups: boolean, taken: Set<string>): string {
  const keys = [...(group ?? []), ...path];
  const isTaken = (name: string): boolean => taken.has(name.toLowerCase());
  const own = camelCase(keys.slice(-1));
  const wanted = isTaken(own) || (group !== null && hasSeveralGroups) ? camelCase(keys.slice(-2)) : own;
  let name = wanted;
  for (let number = 2; isTaken(name); number++) name = `${wanted}${number}`;
  taken.add(name.toLowerCase());
  return name;
}

function columnOf(name: string, { shape, group, path }: Leaf): TableColumn<Row> {
  return {
    name,
    kind: RAW_FIELD.test(name) && shape.kind === "text" ? "field" : (shape.kind ?? "text"),
    isList: shape.isList,
    value: (row) => (group === null ? valueAt(row.values, path) : row.group === group ? valueAt(row.item, path) : null),
  };
}

export function layoutOf(shape: Shape, lastColumns: readonly TableColumn<Row>[]): TableLayout {
  const leaves = [...leavesOf(shape, null, [])];
  const groups = [...new Set(leaves.map(({ group }) => group))].filter((group) => group !== null);
  // SQL engines tell no capitals apart.
  const taken = new Set([...FIRST_COLUMNS, ...lastColumns].map(({ name }) => name.toLowerCase()));
  const depthOf = ({ group, path }: Leaf): number => (group?.length ?? 0) + path.length;
  const outerFirst = leaves.toSorted((one, other) => depthOf(one) - depthOf(other));
  const names = new Map(outerFirst.map((leaf) => [leaf, nameOf(leaf, groups.length > 1, taken)]));
  const own = leaves.map((leaf) => columnOf(names.get(leaf) ?? "", leaf));
  return { columns: [...FIRST_COLUMNS, ...own, ...lastColumns], groups };
}
