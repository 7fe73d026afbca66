import type { ClockReport } from "../../analysis/clock/events.js";
import { defineCommand } from "../../cli/command.js";
import { EXIT } from "../../cli/exit.js";
import { resultsOf } from "../../cli/jobs/results.js";
import { choice, flag } from "../../cli/options.js";
import { formatDay } from "../../model/calendar.js";
import { parseLeapSecond } from "../../model/leap-schedule.js";
import { safeJson } from "../../text/escape.js";

export const leap = defineCommand({
  name: "leap",
  summary: "Audit the clock: leap seconds, steps and week rollovers",
  description:
    "Did the receiver's clock handle leap seconds and week rollovers? The audit passes when every event is a leap second that was handled correctly or could not be observed.",
  takes: "logs",
  isCheck: true,
  options: {
    format: choice("format", "the form of the report", ["text", "json", "junit", "github"]),
    strict: flag("also fail if a leap second was not observed or not reached, or if nothing could be checked"),
  },
  examples: [
    ["nmea leap new-year.nmea", "audit a capture"],
    ["nmea leap --strict --expect 2031-06-30:-1 simulator.nmea", "a simulator's negative leap second, as a gate"],
    ["nmea leap --leap-file leap-seconds.list --format json *.nmea", "with another table, for a program"],
  ],
  async run(session, { format = "text", expect = [], strict = false }) {
    const { ClockAudit } = await import("../../analysis/clock/audit.js");
    const { leapText, notReachedMessage, notReachedText } = await import("./text.js");
    const files: ClockReport[] = [];
    const view =
      format === "junit" || format === "github" ? (await import("./findings.js")).ciView(format, strict) : null;
    const audited = resultsOf(session, async (source) => {
      const audit = new ClockAudit(session.settings);
      const summary = await session.read(source, audit);
      if (summary === null) return { file: source.name, error: String(session.outcome.lastFailure) };
      const report = audit.finish(summary, strict);
      session.warnAbout(summary);
      const text = format === "text" ? leapText(report, audit, strict, session.colors) : undefined;
      return { file: source.name, error: summary.failure?.message, report, text };
    });
    for await (const result of audited) {
      if (view !== null) session.print(await view.file(result));
      if (result.text !== undefined) session.print(`${files.length > 0 ? "\n" : ""}${result.text}`);
      if (result.report !== undefined) files.push(result.report);
    }
    const dates = files.flatMap(({ events }) => events.map((event) => event.kind === "leap" && event.date));
    const expected = expect.map((text) => formatDay(parseLeapSecond(text).day));
    const notReached = expected.filter((date) => !dates.includes(date));
    for (const date of notReached) session.warn(notReachedMessage(date));
    const lacksLeap = strict && notReached.length > 0;
    const ok = session.outcome.exitCode === EXIT.ok && files.every((file) => file.ok) && !lacksLeap;
    if (view !== null) session.print(await view.end(expected, notReached));
    if (format === "json") session.print(`${safeJson({ ok, files, notReached }, 2)}\n`);
    if (format === "text" && lacksLeap) session.print(notReachedText(notReached, session.colors));
    return ok ? EXIT.ok : EXIT.checkFailed;
  },
});
