import { rankOf } from "../model/percentile.js";

const MAX_BINS = 20_000;
/** Sizes below e^-14, about a millionth, share the bin of 0. The 0.005 puts 1 in the middle of a bin that is 1% wide. */
const LEAST_LOG = -14.005;
/** Six doublings make it 0.17%, at which MAX_BINS reach from a micrometre to half the Earth's circumference. */
const FIRST_WIDTH = 1 / (600 * 2 ** 6);

export interface Bin {
  /** The mean of its values. */
  value: number;
  count: number;
}

/**
 * Percentiles of a stream of values in bounded memory. Every value is counted. Each different value has a bin of its
 * own, so results are exact until there are MAX_BINS of them; then close values share a bin.
 */
export class Histogram {
  count = 0;
  min = Number.POSITIVE_INFINITY;
  max = Number.NEGATIVE_INFINITY;
  private binsByKey = new Map<number, Bin>();
  private sorted: Bin[] | null = null;
  /** Most values repeat the one before, and then need no look-up. */
  private lastValue = Number.NaN;
  private lastBin: Bin = { value: 0, count: 0 };

  /** @param width How much the values in one bin may differ, as a share of their size. */
  constructor(private width = 0) {}

  /** A missing value, null or NaN, is left out. */
  add(value: number | null, count = 1): void {
    if (value === null || !Number.isFinite(value)) return;
    this.count += count;
    if (value < this.min) this.min = value;
    if (value > this.max) this.max = value;
    this.addToBin(value, count);
    while (this.binsByKey.size > MAX_BINS) this.widen();
  }

  absorb(other: Histogram): void {
    for (const { value, count } of other.binsByKey.values()) this.add(value, count);
    this.min = Math.min(this.min, other.min);
    this.max = Math.max(this.max, other.max);
  }

  /** In ascending order. */
  bins(): readonly Readonly<Bin>[] {
    this.sorted ??= [...this.binsByKey.values()].sort((a, b) => a.value - b.value);
    return this.sorted;
  }

  /** By nearest rank. NaN if there are no values. */
  percentile(percent: number): number {
    let left = rankOf(percent, this.count);
    for (const { value, count } of this.bins()) {
      left -= count;
      if (left < 0) return value;
    }
    return Number.NaN;
  }

  private addToBin(value: number, count: number): void {
    if (value !== this.lastValue) {
      this.lastValue = value;
      this.lastBin = this.binOf(value);
    }
    const bin = this.lastBin;
    bin.count += count;
    bin.value += ((value - bin.value) * count) / bin.count;
  }

  private binOf(value: number): Bin {
    const { width } = this;
    const key =
      width === 0 ? value : Math.sign(value) * Math.floor(Math.max(0, Math.log(Math.abs(value)) - LEAST_LOG) / width);
    let bin = this.binsByKey.get(key);
    if (bin === undefined) {
      bin = { value, count: 0 };
      this.binsByKey.set(key, bin);
      this.sorted = null;
    }
    return bin;
  }

  private widen(): void {
    const bins = this.binsByKey.values();
    this.width = 2 * this.width || FIRST_WIDTH;
    this.binsByKey = new Map();
    this.lastValue = Number.NaN;
    for (const { value, count } of bins) this.addToBin(value, count);
  }
}
