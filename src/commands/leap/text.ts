import type { ClockAudit } from "../../analysis/clock/audit.js";
import {
  type ClockReport,
  type ExplainedEvent,
  hasCheckedNothing,
  isUnobserved,
  passes,
  type Reading,
} from "../../analysis/clock/events.js";
import type { Colors } from "../../cli/colors.js";
import { printable, printableBytes } from "../../text/escape.js";
import { capitalized, counted, spelledRate, wrapped } from "../../text/words.js";

const MOST_SHOWN = 20;
const LINE_WIDTH = 150;

function sentence(text: string): string {
  return `${capitalized(printable(text))}.`;
}

function headline(report: ClockReport): string {
  const { events, start } = report;
  if (events.length === 1) return sentence(events[0].message);
  if (events.length > 0) {
    const faults = events.filter((event) => !passes(event)).length;
    const leaps = new Set(events.map((event) => ("date" in event ? event.date : null))).size;
    return faults === 0 ? `${counted(leaps, "leap second")}, none mishandled.` : `${counted(faults, "clock fault")}.`;
  }
  if (hasCheckedNothing(report)) return sentence(whyUnchecked(report));
  return `No leap second was ${start?.includes("T") ? "due or " : ""}shown, and the clock never stepped back.`;
}

export function whyUnchecked({ start, notes }: ClockReport): string {
  return start === null
    ? (notes[0] ?? "no time could be checked")
    : "the log has only one time, so nothing could be checked";
}

export function notReachedMessage(date: string): string {
  return `no input covers the end of ${date}, so that leap second was not tested`;
}

export function notReachedText(dates: readonly string[], colors: Colors): string {
  const lines = dates.map((date) => wrapped(sentence(notReachedMessage(date)), "  "));
  return `\n${colors.bold("--expect")}: ${colors.red("failed")}\n${lines.join("")}`;
}

function evidence({ at, lines }: ExplainedEvent, colors: Colors): string {
  const width = String(lines.at(-1)?.line).length;
  const row = ({ line, offset, excerpt, time }: Reading): string => {
    const text = excerpt === null ? String(time) : printableBytes(excerpt.text);
    const shown = `${String(line).padStart(width)} | ${text.length > LINE_WIDTH ? `${text.slice(0, LINE_WIDTH)}...` : text}`;
    return line === at.line && offset === at.offset ? `  > ${colors.bold(shown)}\n` : `    ${colors.dim(shown)}\n`;
  };
  return lines.map(row).join("");
}

function eventText(found: ExplainedEvent, isAlone: boolean, colors: Colors): string {
  const { file, line, message } = found.event;
  const title =
    isAlone && file === undefined
      ? ""
      : wrapped(printable(`Line ${line}${file === undefined ? "" : ` of ${file}`}: ${message}.`), "  ");
  const remarks = found.remarks.map((remark) => wrapped(remark, "  ")).join("");
  return `\n${title}${evidence(found, colors)}${remarks && `${isAlone ? "\n" : ""}${remarks}`}`;
}

export function leapText(report: ClockReport, audit: ClockAudit, isStrict: boolean, colors: Colors): string {
  const events = audit.explainedEvents();
  const offset = audit.confirmedOffset;
  const { file, ok, start, end, intervalSeconds, notes } = report;
  const verdict = ok ? colors.green("passed") : colors.red("failed");
  const rate =
    intervalSeconds === null ? "" : `, ${intervalSeconds <= 1.05 ? "at " : ""}${spelledRate(intervalSeconds)}`;
  const closing = [
    events.length > MOST_SHOWN && `${counted(events.length - MOST_SHOWN, "more event")} in --format json.`,
    start !== null && `Checked from ${start} to ${end}${rate}.`,
    offset !== null && `The receiver reports GPS-UTC as ${offset} s, as the table has it.`,
    ...notes.slice(start === null && events.length === 0 ? 1 : 0).map(sentence),
    isStrict && report.events.some(isUnobserved) && "With --strict, a leap second that could not be observed fails.",
  ].filter((line) => line !== false);
  return [
    `${colors.bold(printable(file))}: ${verdict}\n`,
    wrapped(headline(report), "  "),
    ...events.slice(0, MOST_SHOWN).map((found) => eventText(found, events.length === 1, colors)),
    events.length > 0 && closing.length > 0 ? "\n" : "",
    ...closing.map((line) => wrapped(line, "  ")),
  ].join("");
}
