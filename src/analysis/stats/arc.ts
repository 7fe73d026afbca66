// The range and median of angles, which have no least or greatest value.
import type { Bin } from "../histogram.js";

/** The angle with the least sum of arcs to all the others; of equals, the first. @param bins Ascending, within a turn. */
function circularMedian(bins: readonly Bin[]): number {
  const { length } = bins;
  const angleAt = (index: number): number => bins[index % length].value + 360 * Math.floor(index / length);
  // Running counts and sums over two turns give each candidate's cost in one step.
  const [counts, sums] = [[0], [0]];
  for (let index = 0; index < 2 * length; index++) {
    const { count } = bins[index % length];
    counts.push(counts[index] + count);
    sums.push(sums[index] + count * angleAt(index));
  }
  let [best, leastCost, opposite] = [0, Number.POSITIVE_INFINITY, 0];
  for (let index = 0; index < length; index++) {
    const angle = angleAt(index);
    while (angleAt(opposite) <= angle + 180) opposite++;
    const end = index + length;
    const ahead = sums[opposite] - sums[index] - angle * (counts[opposite] - counts[index]);
    const behind = (angle + 360) * (counts[end] - counts[opposite]) - (sums[end] - sums[opposite]);
    const cost = (ahead + behind) / counts[length];
    if (cost < leastCost - 1e-9) [best, leastCost] = [index, cost];
  }
  return bins[best].value;
}

/** The shortest arc that holds every angle, clockwise, and their median. @param bins Ascending, from 0° to 360°. */
export function arcOf(bins: readonly Bin[]): [start: number, median: number, end: number] {
  const { length } = bins;
  const emptyBefore = (index: number): number =>
    bins[index].value - (index === 0 ? bins[length - 1].value - 360 : bins[index - 1].value);
  let start = 0;
  for (let index = 1; index < length; index++) if (emptyBefore(index) > emptyBefore(start)) start = index;
  const pastNorth = bins.slice(0, start).map(({ value, count }) => ({ value: value + 360, count }));
  const along = [...bins.slice(start), ...pastNorth];
  return [along[0].value, circularMedian(along) % 360, along[length - 1].value % 360];
}
