import { COLUMNS, type Column } from "../../output/csv-columns.js";
import type { TrackWriter } from "../../output/format.js";

/** From 0 to 1: the share of their names' words that two columns of one unit have in common. */
function likeness(one: Column, other: Column): number {
  if (one.kind === "height" && other.kind === "height") return other.name === "geoid_m" ? 0 : 1;
  const [words, others] = [one, other].map(({ name }) => name.split("_"));
  if (words.pop() !== others.pop()) return 0;
  return words.filter((word) => others.includes(word)).length / (new Set([...words, ...others]).size || 1);
}

/** The same writer, with a notice for each of these columns that stays empty, naming the nearest that would not have. */
export function withEmptyColumnNotices(writer: TrackWriter, names: readonly string[]): TrackWriter {
  let empty = COLUMNS.filter(({ name }) => names.includes(name));
  if (empty.length === 0) return writer;
  const alike = COLUMNS.filter((other) => empty.some((column) => other !== column && likeness(column, other) > 0));
  const filled = new Set<Column>();
  let hasRows = false;
  return {
    ...writer,
    point(fix, repeatsSecond) {
      writer.point(fix, repeatsSecond);
      hasRows = true;
      if (empty.length === 0) return;
      const isFilled = (column: Column): boolean => column.value(fix, "") !== null;
      if (empty.some(isFilled)) empty = empty.filter((column) => !isFilled(column));
      for (const column of alike) if (isFilled(column)) filled.add(column);
    },
    *notices() {
      yield* writer.notices?.() ?? [];
      for (const column of hasRows ? empty : []) {
        const [nearest] = [...filled].sort((a, b) => likeness(column, b) - likeness(column, a));
        const remedy =
          nearest && likeness(column, nearest) > 0 ? `; the nearest that the log has is ${nearest.name}` : "";
        yield `the column ${column.name} is empty${remedy}`;
      }
    },
  };
}
