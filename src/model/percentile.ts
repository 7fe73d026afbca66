// Every median and percentile is by nearest rank, so it is a value that occurred: of two middle values, the lower.

/** For values that are already in memory. A stream of them needs `Histogram`. Null if there are none. */
export function percentile(values: ArrayLike<number>, percent: number): number | null {
  const rank = Math.max(1, Math.ceil((percent * values.length) / 100));
  return Float64Array.from(values).sort()[rank - 1] ?? null;
}

export function median(values: readonly number[]): number | null {
  return percentile(values, 50);
}
