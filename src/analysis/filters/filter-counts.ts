import { fixCount, grouped, listed } from "../../text/words.js";

/** What the filters did to the fixes of one input. */
export class FilterCounts {
  /** Fixes left out, by reason. */
  readonly leftOut = new Map<string, number>();
  /** Fixes kept although they lack the value that a filter asks about, by option. */
  readonly unjudged = new Map<string, number>();

  leaveOut(reason: string): void {
    this.leftOut.set(reason, (this.leftOut.get(reason) ?? 0) + 1);
  }

  passUnjudged(option: string): void {
    this.unjudged.set(option, (this.unjudged.get(option) ?? 0) + 1);
  }

  /** @param fixes How many there were in all. */
  *notices(fixes: number): Generator<string> {
    const { leftOut, unjudged } = this;
    if (leftOut.size > 0) {
      const total = [...leftOut.values()].reduce((sum, count) => sum + count);
      const reasons = [...leftOut].map(([reason, count]) => `${grouped(count)} ${reason}`);
      yield `left out ${grouped(total)} of ${fixCount(fixes)}: ${listed(reasons, "and")}`;
    }
    for (const [option, count] of unjudged) yield `kept ${fixCount(count)} without the value that ${option} asks about`;
  }
}
