import { grouped } from "../../text/words.js";
import type { Place, Severity, ShownFinding } from "./rule.js";

export const DEFAULT_MAX_FINDINGS = 1000;
/** A wrapped log has a note on every line, and they all say the same. */
const DEFAULT_MAX_NOTES = 20;

/** The findings of one rule: all are counted, and the first are kept. */
export class Tally {
  count = 0;
  readonly kept: ShownFinding[] = [];
  /** A note while the findings are known. */
  severity: Severity;
  private readonly most: number;

  /** @param baselineCount How many findings the baseline had. Null if it cannot tell, or there is none. */
  constructor(
    readonly rule: string,
    private readonly ownSeverity: Severity,
    maxFindings: number | undefined,
    readonly baselineCount: number | null = null,
  ) {
    this.severity = ownSeverity;
    this.most = maxFindings ?? (ownSeverity === "note" ? DEFAULT_MAX_NOTES : DEFAULT_MAX_FINDINGS);
  }

  get isFull(): boolean {
    return this.kept.length >= this.most;
  }

  add(): void {
    this.severity = ++this.count <= (this.baselineCount ?? 0) ? "note" : this.ownSeverity;
  }

  /** One of its findings, with how their count so far compares with the baseline's. */
  compared(finding: ShownFinding): ShownFinding {
    const { count, baselineCount, severity } = this;
    if (baselineCount === null) return finding;
    const isKnown = count <= baselineCount;
    const counts = `${isKnown ? "known: " : ""}${grouped(count)} now, ${grouped(baselineCount)} in the baseline`;
    return { ...finding, severity, message: `${finding.message} (${counts})`, ...(isKnown && { known: true }) };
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
    for (const tally of tallies)
      if (tally.kept.length > round && taken.length < most) taken.push(tally.compared(tally.kept[round]));
  }
  return taken.sort(byPlace);
}
