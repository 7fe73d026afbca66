const MAX_BINS = 20_000;
/** Sizes below e^-14, about a millionth, share the bin of 0. The 0.005 puts 1 in the middle of a bin that is 1% wide. */
const LEAST_LOG = -14.005;
/** Six doublings make it 0.17%, at which MAX_BINS reach from a micrometre to half the Earth's circumference. */
const FIRST_WIDTH = 1 / (600 * 2 ** 6);
/** The numbers of one bin in the table. A count of 0 marks a free slot. */
const [KEY, MEAN, COUNT, SLOT] = [0, 1, 2, 3];
const MAX_LOAD = 0.625;

const keyAsFloat = new Float64Array(1);
const keyAsWords = new Int32Array(keyAsFloat.buffer);

export interface Bin {
  /** The mean of its values. */
  readonly value: number;
  readonly count: number;
}

/**
 * Percentiles of a stream of values in bounded memory. Every value is counted. Each different value has a bin of its
 * own, so results are exact until there are MAX_BINS of them; then close values share a bin.
 */
export class Histogram {
  count = 0;
  min = Number.POSITIVE_INFINITY;
  max = Number.NEGATIVE_INFINITY;
  /** A hash table with linear probing. A Map of objects is several times slower, which shows in compare. */
  private table = new Float64Array(16 * SLOT);
  private slotBits = 4;
  private binCount = 0;
  private sorted: Bin[] | null = null;
  /** Most values repeat the one before, and then need no look-up. */
  private lastValue = Number.NaN;
  private lastSlot = 0;

  /** @param width How much the values in one bin may differ, as a share of their size. */
  constructor(private width = 0) {}

  /** A missing value, null or NaN, is left out. @param count Its weight, above 0. */
  add(value: number | null, count = 1): void {
    if (value === null || !Number.isFinite(value)) return;
    this.count += count;
    this.sorted = null;
    if (value === this.lastValue && this.width === 0) this.table[this.lastSlot + COUNT] += count;
    else this.addNew(value, count);
  }

  absorb(other: Histogram): void {
    for (const { value, count } of other.bins()) this.add(value, count);
    this.min = Math.min(this.min, other.min);
    this.max = Math.max(this.max, other.max);
  }

  /** In ascending order. */
  bins(): readonly Bin[] {
    if (this.sorted !== null) return this.sorted;
    const { table } = this;
    this.sorted = [];
    for (let at = 0; at < table.length; at += SLOT) {
      if (table[at + COUNT] > 0) this.sorted.push({ value: table[at + MEAN], count: table[at + COUNT] });
    }
    return this.sorted.sort((a, b) => a.value - b.value);
  }

  /** By nearest rank. NaN if there are no values. */
  percentile(percent: number): number {
    let left = (percent * this.count) / 100;
    for (const { value, count } of this.bins()) {
      left -= count;
      if (left <= 0) return value;
    }
    return Number.NaN;
  }

  private addNew(value: number, count: number): void {
    if (value < this.min) this.min = value;
    if (value > this.max) this.max = value;
    this.addToBin(value, count);
    while (this.binCount > MAX_BINS || this.binCount * SLOT > this.table.length * MAX_LOAD) this.makeRoom();
  }

  private addToBin(value: number, count: number): void {
    const { table } = this;
    const at = value === this.lastValue ? this.lastSlot : this.slotOf(value);
    this.lastValue = value;
    this.lastSlot = at;
    table[at + COUNT] += count;
    if (this.width > 0) table[at + MEAN] += (value - table[at + MEAN]) * (count / table[at + COUNT]);
  }

  /** Where the value's bin is in the table. Starts the bin if it is new. */
  private slotOf(value: number): number {
    const { table, width } = this;
    const key =
      width === 0 ? value : Math.sign(value) * Math.floor(Math.max(0, Math.log(Math.abs(value)) - LEAST_LOG) / width);
    // Adding 0 turns -0 into 0, so that both have one hash.
    keyAsFloat[0] = key + 0;
    let at = (Math.imul(Math.imul(keyAsWords[0], 31) ^ keyAsWords[1], 0x9e3779b1) >>> (32 - this.slotBits)) * SLOT;
    while (table[at + COUNT] > 0 && table[at + KEY] !== key) at = (at + SLOT) % table.length;
    if (table[at + COUNT] > 0) return at;
    this.binCount++;
    table[at + KEY] = key;
    table[at + MEAN] = value;
    return at;
  }

  /** Doubles the table or, once that holds MAX_BINS, the width of the bins. */
  private makeRoom(): void {
    const { table } = this;
    if (this.binCount > MAX_BINS) this.width = 2 * this.width || FIRST_WIDTH;
    else this.slotBits++;
    this.table = new Float64Array(SLOT << this.slotBits);
    this.binCount = 0;
    this.lastValue = Number.NaN;
    for (let at = 0; at < table.length; at += SLOT) {
      if (table[at + COUNT] > 0) this.addToBin(table[at + MEAN], table[at + COUNT]);
    }
  }
}
