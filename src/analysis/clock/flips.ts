// A receiver that flips between two GPS-UTC offsets repeats a second, runs on, and later leaves one out.
// A bus that resamples a receiver repeats and skips too, but in no order, or right after each other.

/** An offset that is kept for fewer ticks is a mislabelled epoch. */
const FEWEST_HELD_TICKS = 3;
/** The share of the repeats and skips that must take turns. */
const ALTERNATING_SHARE = 0.8;

export class FlipCounter {
  repeats = 0;
  private shifts = 0;
  private turns = 0;
  private last: { readonly seconds: number; readonly tickNumber: number } | null = null;

  /** @param seconds -1 for a repeated second, 1 for one that is left out. */
  add(seconds: 1 | -1, tickNumber: number): void {
    const { last } = this;
    if (last?.seconds === -seconds && tickNumber - last.tickNumber >= FEWEST_HELD_TICKS) this.turns++;
    if (seconds < 0) this.repeats++;
    this.shifts++;
    this.last = { seconds, tickNumber };
  }

  get isFlipping(): boolean {
    return this.repeats >= 2 && this.turns >= ALTERNATING_SHARE * (this.shifts - 1);
  }
}
