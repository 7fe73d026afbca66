/**
 * Numbers from 0 up to 1, by Marsaglia's xorshift. Samples are drawn at random because a fixed stride can miss, or hit
 * only, an error that recurs at a fixed period. The seed is fixed so that a log always gives the same result.
 */
export function seededRandom(): () => number {
  let state = 0x2545f491;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}

/** At most `limit` ascending indexes below `total`: one at random from each equal part. */
export function sampledIndexes(total: number, limit: number): number[] {
  const count = Math.min(total, limit);
  const random = seededRandom();
  const startOf = (part: number): number => Math.floor((part * total) / count);
  return Array.from(
    { length: count },
    (_, part) => startOf(part) + Math.floor(random() * (startOf(part + 1) - startOf(part))),
  );
}
