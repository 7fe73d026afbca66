// What validate and leap say of the log.
import { basename } from "node:path";
import { type ExplainedEvent, passes, type Reading } from "../../../analysis/clock/events.js";
import type { Tally } from "../../../analysis/validation/findings.js";
import type { ShownFinding } from "../../../analysis/validation/rule.js";
import { spelledTime } from "../../../cli/html/clock-ticks.js";
import { type Content, card, cardRow, html, linkTo, type Markup } from "../../../cli/html/markup.js";
import { contentOf, howOften } from "../../../cli/stats-wording.js";
import { printableBytes } from "../../../text/escape.js";
import { capitalized, counted, grouped } from "../../../text/words.js";
import type { Report } from "../analysis.js";

const BYTES_EITHER_SIDE = 100;
/** A rule with more findings than this starts folded, unless it is the first. */
const FEW_FINDINGS = 3;
const MAX_CASES = 20;
const MAX_LINE_BYTES = 150;

function source({ excerpt, column }: ShownFinding): Markup | null {
  if (excerpt === null) return null;
  const { text } = excerpt;
  const at = Math.max(0, column - excerpt.column);
  const [from, to] = [Math.max(0, at - BYTES_EITHER_SIDE), at + BYTES_EITHER_SIDE];
  const part = (start: number, end: number): string => printableBytes(text.slice(start, end));
  // A finding at the start of a sentence is about all of it.
  const marked = at === 0 ? part(0, 1) : html`<mark>${part(at, at + 1) || " "}</mark>`;
  return html`<pre>${from > 0 && "…"}${part(from, at)}${marked}${part(at + 1, to)}${text.length > to && "…"}</pre>`;
}

function findingEntry(finding: ShownFinding, { timeline, checks }: Report): Markup {
  const spot = timeline.hasLength ? timeline.spotOf(finding) : null;
  const place = finding.offset === undefined ? `Line ${finding.line}` : `Byte ${finding.offset}`;
  const file = finding.file !== undefined && html`<br>${basename(finding.file)}`;
  return html`<dt>${linkTo(spot && { seconds: spot.seconds }, place)}${file}</dt><dd>${finding.message}${checks.mayQuote && source(finding)}</dd>`;
}

function group({ rule, severity, count }: Tally, isFirst: boolean, report: Report): Markup {
  const shown = report.checks.validation.findings.filter((finding) => finding.rule === rule);
  const isOpen = severity !== "note" && (isFirst || count <= FEW_FINDINGS);
  const more = count - shown.length;
  return html`<details class="rule ${severity}" ${isOpen && "open"}>
    <summary><span class="badge">${severity}</span><code>${rule}</code><span class="aside">${howOften(count)}</span></summary>
    <dl class="entries">${shown.map((finding) => findingEntry(finding, report))}
      ${more > 0 && html`<dt>${grouped(more)} more</dt><dd><code>nmea validate --max-findings ${String(count)}</code> lists more.</dd>`}
    </dl></details>`;
}

function findingsSection(report: Report): Markup {
  const { tallies, validation } = report.checks;
  const groups = tallies.map((tally, index) => group(tally, index === 0, report));
  const read = validation.sentences === 0 ? "its times and positions" : contentOf(report.stats);
  const none = html`<p>Nothing was found in ${read}.</p>`;
  return card("findings", "Findings", groups.length > 0 ? groups : none);
}

function evidence({ at, lines }: ExplainedEvent, mayQuote: boolean): Markup {
  const row = ({ line, excerpt, time }: Reading): Markup => {
    const text = excerpt === null || !mayQuote ? String(time) : printableBytes(excerpt.text.slice(0, MAX_LINE_BYTES));
    return html`<span class="${line === at.line && "telling"}">${`${line}  ${text}`}</span>`;
  };
  return html`<pre>${lines.map(row)}</pre>`;
}

function eventEntry(found: ExplainedEvent, mayQuote: boolean): Markup {
  const { event, remarks } = found;
  return html`<dt class="${passes(event) ? "pass" : "error"}"><span class="badge">${event.kind}</span></dt>
    <dd>${capitalized(event.message)}.${evidence(found, mayQuote)}${remarks.map((remark) => html`<p class="aside">${remark}</p>`)}</dd>`;
}

function clockSection({ clock, clockEvents, mayQuote }: Report["checks"]): Markup {
  const { ok, start, end, notes, events } = clock;
  const more = clockEvents.length - MAX_CASES;
  const isChecked = start !== null && end !== null;
  const [tone, word] =
    !isChecked && events.length === 0 ? ["note", "not checked"] : ok ? ["pass", "passed"] : ["error", "failed"];
  return card(
    "clock",
    html`Clock audit <span class="badge ${tone}">${word}</span>`,
    html`${events.length === 0 && isChecked && html`<p>No leap second was shown, and the clock never stepped back.</p>`}
      ${events.length > 0 && html`<dl class="entries">${clockEvents.slice(0, MAX_CASES).map((found) => eventEntry(found, mayQuote))}</dl>`}
      <p class="aside">${more > 0 && `nmea leap --format json lists ${counted(more, "more event")}.`}
        ${isChecked && `Checked from ${spelledTime(start)} to ${spelledTime(end)}.`}
        ${notes.map((note) => `${capitalized(note)}. `)}</p>`,
  );
}

export function checkSections(report: Report): Content {
  const { checks } = report;
  const cards = [findingsSection(report), clockSection(checks)];
  const isBrief = checks.validation.findings.length <= 1 && checks.clockEvents.length === 0;
  return isBrief ? cardRow(cards) : cards;
}
