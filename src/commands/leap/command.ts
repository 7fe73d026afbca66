import type { ClockReport } from "../../analysis/clock/events.js";
import { defineCommand } from "../../cli/command.js";
import { EXIT } from "../../cli/exit.js";
import { resultsOf } from "../../cli/jobs/results.js";
import { choice } from "../../cli/options.js";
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
  options: { format: choice("format", "the form of the report", ["text", "json"]) },
  examples: [
    ["nmea leap new-year.nmea", "audit a capture"],
    ["nmea leap --expect 2031-06-30:-1 simulator.nmea", "a simulator's negative leap second"],
    ["nmea leap --leap-file leap-seconds.list --format json *.nmea", "with another table, for a program"],
  ],
  async run(session, { format = "text", expect = [] }) {
    const { ClockAudit } = await import("../../analysis/clock/audit.js");
    const { leapText } = await import("./text.js");
    const files: ClockReport[] = [];
    const audited = resultsOf(session, async (source) => {
      const audit = new ClockAudit(session.settings);
      const summary = await session.read(source, audit);
      if (summary === null) return null;
      const report = audit.finish(summary);
      session.warnAbout(summary);
      return {
        report,
        text:
          format === "text" ? leapText(report, audit.explainedEvents(), audit.confirmedOffset, session.colors) : null,
      };
    });
    for await (const result of audited) {
      if (result === null) continue;
      if (result.text !== null) session.print(`${files.length > 0 ? "\n" : ""}${result.text}`);
      files.push(result.report);
    }
    const dates = files.flatMap(({ events }) => events.map((event) => event.kind === "leap" && event.date));
    for (const date of expect.map((text) => formatDay(parseLeapSecond(text).day))) {
      if (!dates.includes(date)) session.warn(`no input covers the end of ${date}, so that leap second was not tested`);
    }
    const ok = session.outcome.exitCode === EXIT.ok && files.every((file) => file.ok);
    if (format === "json") session.print(`${safeJson({ ok, files }, 2)}\n`);
    return ok ? EXIT.ok : EXIT.checkFailed;
  },
});
