// The audit as findings, for the JUnit and GitHub output that validate has.
import {
  type ClockEvent,
  type ClockReport,
  hasCheckedNothing,
  isUnobserved,
  passes,
} from "../../analysis/clock/events.js";
import { byPlace, Tally } from "../../analysis/validation/findings.js";
import type { Severity } from "../../analysis/validation/rule.js";
import { githubView } from "../../cli/findings/github.js";
import { junitView } from "../../cli/findings/junit.js";
import type { FileResult } from "../../cli/findings/view.js";
import { notReachedMessage, whyUnchecked } from "./text.js";

const FAULTS = ["leap", "clock-step", "week-rollover", "utc-offset", "clock-conflict", "announcement"] as const;

interface Audited {
  readonly file: string;
  /** Missing if the input could not be opened. */
  readonly report?: ClockReport | undefined;
  readonly error?: string | undefined;
}

/** An event, or a remark on the whole input. */
type Found = Pick<ClockEvent, "file" | "message"> & { readonly line?: number };

function tallyOf(rule: string, severity: Severity, found: readonly Found[]): Tally {
  const tally = new Tally(rule, severity, found.length);
  tally.count = found.length;
  for (const { file, line = 1, message } of found)
    tally.kept.push(tally.findingAt({ file, line, column: 1, excerpt: null }, message));
  return tally;
}

function talliesOf(report: ClockReport): Tally[] {
  const { events, ok } = report;
  const faults = events.filter((event) => !passes(event));
  const correct = events.filter((event) => passes(event, true));
  const unchecked = hasCheckedNothing(report) ? [{ message: whyUnchecked(report) }] : [];
  const notes = report.notes.flatMap((message) => (message === unchecked[0]?.message ? [] : { message }));
  const ofKind = (kind: string): Found[] => faults.filter((event) => event.kind === kind);
  return [
    ...FAULTS.map((kind) => tallyOf(kind, "error", ofKind(kind))),
    tallyOf("not-observed", "warning", events.filter(isUnobserved)),
    tallyOf("nothing-checked", ok ? "warning" : "error", unchecked),
    tallyOf("correct", "note", correct),
    tallyOf("note", "note", notes),
  ];
}

function resultOf(file: string, ok: boolean, tallies: readonly Tally[], error?: string): FileResult {
  const findings = tallies.flatMap(({ kept }) => kept).sort(byPlace);
  const validation = { file, ok, sentences: 0, counts: {}, findings, ...(error !== undefined && { error }) };
  return { validation, tallies, fixes: 0, wasStreamed: false };
}

export function ciView(format: "junit" | "github", isStrict: boolean) {
  const view = (format === "junit" ? junitView : githubView)(isStrict, "nmea leap");
  let files = 0;
  let failed = 0;
  return {
    async file({ file, report, error }: Audited): Promise<string> {
      const ok = report?.ok === true && error === undefined;
      files++;
      if (!ok) failed++;
      return view.file(resultOf(file, ok, report === undefined ? [] : talliesOf(report), error));
    },
    /** @param expected The dates of --expect, which make a suite of their own. */
    async end(expected: readonly string[], notReached: readonly string[]): Promise<string> {
      const missing = notReached.map((date) => ({ message: notReachedMessage(date) }));
      const tally = tallyOf("not-reached", "warning", missing);
      const result = resultOf("--expect", !isStrict || tally.count === 0, [tally]);
      return (expected.length === 0 ? "" : await view.file(result)) + view.end(files, failed);
    },
  };
}
