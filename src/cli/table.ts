import Table from "cli-table3";
import { printable } from "../text/escape.js";
import type { Colors } from "./colors.js";
import { clippedPath } from "./drawing.js";
import { WIDTH } from "./style.js";

const LEAST_NAME_WIDTH = 16;
const EDGES = ["top", "bottom"].flatMap((edge) => [edge, `${edge}-mid`, `${edge}-left`, `${edge}-right`]);
const NO_LINES = Object.fromEntries(
  [...EDGES, "left", "left-mid", "mid", "mid-mid", "right", "right-mid"].map((name) => [name, ""]),
);

/**
 * Columns without lines, indented by two spaces and ending in a line end.
 * @param alignment A letter for each column: `l` or `r`.
 */
export function table(rows: readonly (readonly string[])[], alignment = ""): string {
  const drawn = new Table({
    chars: { ...NO_LINES, middle: "" },
    style: { head: [], border: [], "padding-left": 2, "padding-right": 0 },
    colAligns: [...alignment].map((letter) => (letter === "r" ? "right" : "left")),
  });
  drawn.push(...rows.map((row) => [...row]));
  return rows.length === 0 ? "" : `${drawn.toString().replace(/ +$/gm, "")}\n`;
}

/** A table under a dim head. Nothing, if it has no rows. */
export function headed(head: readonly string[], rows: readonly string[][], alignment: string, colors: Colors): string {
  return rows.length === 0 ? "" : table([head.map((title) => title && colors.dim(title)), ...rows], alignment);
}

/** Rows of a name and its figures. A name, which may be a path, is clipped to the room that the figures leave. */
export function namedRows([head, ...rows]: readonly string[][], colors: Colors): string {
  const widths = head.map((title, column) =>
    rows.reduce((most, row) => Math.max(most, row[column].length), title.length),
  );
  const room = widths.slice(1).reduce((left, width) => left - width - 2, WIDTH - 2);
  const nameWidth = Math.max(room, LEAST_NAME_WIDTH);
  const named = rows.map(([name, ...figures]) => [clippedPath(printable(name), nameWidth), ...figures]);
  return headed(head, named, "l".padEnd(head.length, "r"), colors);
}
