// Rules that rest on the clock audit.
import { type ClockEvent, passes } from "../../clock/events.js";
import type { RuleContext, RuleDefinition, Watcher } from "../rule.js";

/** Later evidence may change a verdict, so events wait for the end unless the input is live. */
function watchEvents(kind: ClockEvent["kind"], { report, clockAudit }: RuleContext, remedy = ""): Watcher {
  const audit = clockAudit();
  const reported = new Set<string>();
  function reportNew(): void {
    for (const { event, at } of audit.explainedEvents()) {
      const key = `${event.line} ${event.message}`;
      const ruled = event.kind === "announcement" ? "leap" : event.kind;
      if (ruled !== kind || passes(event) || reported.has(key)) continue;
      reported.add(key);
      report(at, () => event.message + remedy);
    }
  }
  return { catchUp: reportNew, end: reportNew };
}

export const CLOCK_RULES: readonly RuleDefinition[] = [
  {
    id: "week-rollover",
    severity: "warning",
    summary: "The date is off by 1024 weeks",
    details:
      "The receiver's 10-bit GPS week number wrapped: its date jumps, or lies that far behind a logger's timestamps. `--fix-rollover` corrects the dates.",
    watch: (context) => watchEvents("week-rollover", context, "; see --fix-rollover"),
  },
  {
    id: "clock-conflict",
    severity: "warning",
    summary: "One sentence type keeps another clock",
    details:
      "It is set to local time or GPS time, or is sent late. Its times are ignored. Reported once for each spell.",
    watch: (context) => watchEvents("clock-conflict", context),
  },
  {
    id: "leap-second",
    severity: "warning",
    summary: "A leap second was mishandled",
    details:
      "It was missed, early, late or unscheduled, or the receiver announces one that is not due; see [the clock audit](leap.md). `--expect` and `--leap-file` change the schedule.",
    watch: (context) => watchEvents("leap", context),
  },
  {
    id: "sentence-resent",
    severity: "note",
    summary: "An old sentence came again",
    details: "A multiplexer sent it late or twice. The clock ran on, so the rules on time pass over it.",
    watch({ report, clockAudit }) {
      clockAudit().onResent = (epoch) =>
        report(epoch, () => `${epoch.leader} of ${epoch.time} comes again after later ones`);
      return {};
    },
  },
  {
    id: "utc-offset",
    severity: "warning",
    summary: "The reported GPS-UTC offset is wrong",
    details:
      "A vendor's message such as PGRMF, PUBX,04 or UBX-NAV-TIMELS gives an offset that the table does not have for its date.",
    watch: (context) => watchEvents("utc-offset", context),
  },
];
