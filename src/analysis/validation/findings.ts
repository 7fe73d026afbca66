import type { Place, Severity, ShownFinding } from "./rule.js";

export const DEFAULT_MAX_FINDINGS = 1000;
/** A wrapped log has a note on every line, and they all say the same. */
const DEFAULT_MAX_NOTES = 20;

/** The findings of one rule: all are counted, and the first are kept. */
export class Tally {
  count = 0;
  readonly kept: ShownFinding[] = [];
  private readonly most: number;

  constructor(
    readonly rule: string,
    readonly severity: Severity,
    maxFindings: number | undefined,
  ) {
    this.most = maxFindings ?? (severity === "note" ? DEFAULT_MAX_NOTES : DEFAULT_MAX_FINDINGS);
  }

  get isFull(): boolean {
    return this.kept.length >= this.most;
  }

  findingAt(place: Place | null, message: string): ShownFinding {
    const { file, line = 1, column = 1, offset, excerpt = null } = place ?? {};
    const { rule, severity } = this;
    const shown = typeof excerpt === "function" ? excerpt() : excerpt;
    return {
      rule,
      severity,
      ...(file !== undefined && { file }),
      line,
      column,
      ...(offset !== undefined && { offset }),
      message,
      excerpt: shown,
    };
  }
}

export function byPlace(a: ShownFinding, b: ShownFinding): number {
  const [first, second] = [a.file ?? "", b.file ?? ""];
  return Number(first > second) - Number(first < second) || a.line - b.line || a.column - b.column;
}

/** Up to `most` findings, taken from each rule in turn so that a flood of one kind cannot hide another. */
export function shareOut(tallies: readonly Tally[], most: number): ShownFinding[] {
  const taken: ShownFinding[] = [];
  for (let round = 0; taken.length < most && tallies.some(({ kept }) => kept.length > round); round++) {
    for (const { kept } of tallies) if (kept.length > round && taken.length < most) taken.push(kept[round]);
  }
  return taken.sort(byPlace);
}
