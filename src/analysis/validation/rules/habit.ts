import type { Epoch } from "../../../model/epoch.js";
import { grouped } from "../../../text/words.js";
import type { Report } from "../rule.js";

/** A fault that comes this often within this many epochs is a habit. */
export const HABIT = { times: 8, epochs: 500 };

interface Occurrence {
  readonly epoch: Epoch;
  readonly number: number;
  readonly describe: () => string;
}

/** Reports a small fault each time that it comes, or once, with its count, where it is a receiver's habit. */
export class Habit {
  private epochs = 0;
  private recent: Occurrence[] = [];
  private habit: { readonly first: Occurrence; count: number } | null = null;
  private isLive = false;

  /** @param what Such as "the time repeats". */
  constructor(
    private readonly report: Report,
    private readonly what: string,
    private readonly cause: string,
  ) {}

  /** Call it for every epoch. */
  epoch(): void {
    this.epochs++;
    if (this.recent.length > 0 && this.epochs - this.recent[0].number > HABIT.epochs) this.release(1);
  }

  add(epoch: Epoch, describe: () => string): void {
    if (this.habit !== null) {
      this.habit.count++;
    } else if (this.recent.push({ epoch, number: this.epochs, describe }) === HABIT.times) {
      this.habit = { first: this.recent[0], count: HABIT.times };
      this.recent = [];
    } else if (this.isLive) {
      this.report(epoch, describe);
    }
  }

  /** A live input cannot wait to see whether a habit forms, so its first few are reported as they come. */
  live(): void {
    this.release(this.recent.length);
    this.isLive = true;
  }

  end(): void {
    this.release(this.recent.length);
    if (this.habit === null) return;
    const { first, count } = this.habit;
    const share = `${grouped(count)} times in ${grouped(this.epochs)} epochs`;
    this.report(first.epoch, () => `${this.what} ${share}, first here: ${this.cause}`);
  }

  private release(count: number): void {
    for (const { epoch, describe } of this.recent.splice(0, count)) if (!this.isLive) this.report(epoch, describe);
  }
}
