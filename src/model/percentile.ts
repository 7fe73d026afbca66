// Every median and percentile is by nearest rank, so it is a value that occurred: of two middle values, the lower.

/** The index of a percentile among `count` sorted values. */
export function rankOf(percent: number, count: number): number {
  return Math.max(0, Math.ceil((percent * count) / 100) - 1);
}

/** For values that are already in memory. A stream of them needs `Histogram`. Null if there are none. */
export function percentile(values: ArrayLike<number>, percent: number): number | null {
  return Float64Array.from(values).sort()[rankOf(percent, values.length)] ?? null;
}

export function median(values: readonly number[]): number | null {
  return percentile(values, 50);
}
