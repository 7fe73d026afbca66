const LEVELS = "▁▂▃▄▅▆▇█";

/** One character for each value, from `low` to `high`. A missing value leaves a blank. */
export function sparkline(values: readonly (number | null)[], low: number, high: number): string {
  const level = (value: number): number => Math.round(((value - low) / (high - low || 1)) * (LEVELS.length - 1));
  return values.map((value) => (value === null ? " " : LEVELS[level(value)])).join("");
}

/** Anything above nothing shows. */
export function bar(share: number, width: number, block = "█"): string {
  return block.repeat(share > 0 ? Math.min(Math.max(Math.round(share * width), 1), width) : 0);
}

/** Joins `items` with `separator` into lines of at most `width`, never breaking an item. */
export function filled(items: readonly string[], width: number, separator = " "): string[] {
  const lines: string[] = [];
  for (const item of items) {
    const joined = `${lines.at(-1)}${separator}${item}`;
    if (lines.length > 0 && joined.length <= width) lines[lines.length - 1] = joined;
    else lines.push(item);
  }
  return lines;
}

/** A table without the columns that only its head, the first row, fills. */
export function filledColumns([head, ...rows]: string[][]): string[][] {
  return [head, ...rows].map((row) => row.filter((_, column) => rows.some((other) => other[column] !== "")));
}

export function clipped(text: string, width: number): string {
  return text.length <= width ? text : `${text.slice(0, Math.max(0, width - 1))}…`;
}

/** The end of a path says more than its start. */
export function clippedPath(path: string, width: number): string {
  return path.length <= width ? path : `…${path.slice(path.length - width + 1)}`;
}

/** An RFC 3339 time as people write it, without its zone. */
export function plainTime(time: string): string {
  return time.replace("T", " ").replace("Z", "");
}
