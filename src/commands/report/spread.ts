export type PlotPoint = [x: number, y: number];

const ROUNDS = 40;

/** Moves points apart, as little as it takes for them to be `apart` from each other. Where too many are close, some still overlap. */
export function spread(points: readonly PlotPoint[], apart: number): PlotPoint[] {
  const moved = points.map((point): PlotPoint => [...point]);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, one] of moved.entries()) {
      for (const other of moved.slice(0, index)) {
        const [dx, dy] = [one[0] - other[0], one[1] - other[1]];
        const distance = Math.hypot(dx, dy);
        if (distance >= apart) continue;
        const angle = distance === 0 ? index : Math.atan2(dy, dx);
        const push = (apart - distance) / 2;
        for (const [axis, share] of [Math.cos(angle), Math.sin(angle)].entries()) {
          one[axis] += push * share;
          other[axis] -= push * share;
        }
      }
    }
  }
  return moved;
}
