import type { UtcTime } from "../../model/utc-time.js";
import type { DrawnPosition } from "./drawing.js";

export const MAX_COMPARED_POINTS = 1_500_000;
const SLOTS_PER_POINT = 4 / 3;

const numbers = new Float64Array(4);
const words = new Uint32Array(numbers.buffer);

function hashOf(seed: number, multiplier: number): number {
  let hash = seed;
  for (const word of words) {
    hash = Math.imul(hash ^ word, multiplier);
    hash ^= hash >>> 15;
  }
  return hash >>> 0;
}

/** A set of positions, with or without times, that keeps 53 bits of hash for each. */
export class PointSet {
  /** Points past the limit were not taken in. */
  hasOverflowed = false;
  private readonly slots: Float64Array;
  private room: number;

  constructor(expected: number) {
    this.room = Math.min(expected, MAX_COMPARED_POINTS);
    this.slots = new Float64Array(Math.ceil(this.room * SLOTS_PER_POINT) + 1);
  }

  add(position: DrawnPosition, time: UtcTime | null = null): void {
    const key = keyOf(position, time);
    const slot = this.slotOf(key);
    if (this.slots[slot] === key) return;
    if (this.room-- > 0) this.slots[slot] = key;
    else this.hasOverflowed = true;
  }

  has(position: DrawnPosition, time: UtcTime | null = null): boolean {
    return this.slots[this.slotOf(keyOf(position, time))] !== 0;
  }

  private slotOf(key: number): number {
    const { slots } = this;
    let slot = key % slots.length;
    while (slots[slot] !== 0 && slots[slot] !== key) slot = (slot + 1) % slots.length;
    return slot;
  }
}

/** Never 0, which marks an empty slot. */
function keyOf({ lat, lon }: DrawnPosition, time: UtcTime | null): number {
  numbers[0] = lat;
  numbers[1] = lon;
  numbers[2] = time?.day ?? -1;
  numbers[3] = time?.secondOfDay ?? -1;
  return (hashOf(1, 0x85ebca6b) >>> 11) * 2 ** 32 + hashOf(2, 0xc2b2ae35) || 1;
}
