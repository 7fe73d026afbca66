import { type ExplainedEvent, passes, type Reading } from "../../../analysis/clock/events.js";
import { spelledTime } from "../../../cli/html/clock-ticks.js";
import { card, html, type Markup } from "../../../cli/html/markup.js";
import { printableBytes } from "../../../text/escape.js";
import { capitalized, counted } from "../../../text/words.js";
import type { Checks } from "../analysis.js";

const MAX_CASES = 20;
const MAX_LINE_BYTES = 150;

function evidence({ at, lines }: ExplainedEvent, mayQuote: boolean): Markup {
  const row = ({ line, excerpt, time }: Reading): Markup => {
    const text = excerpt === null || !mayQuote ? String(time) : printableBytes(excerpt.text.slice(0, MAX_LINE_BYTES));
    return html`<span class="${line === at.line && "telling"}">${`${line}  ${text}`}</span>`;
  };
  return html`<pre>${lines.map(row)}</pre>`;
}

function entry(found: ExplainedEvent, mayQuote: boolean): Markup {
  const { event, remarks } = found;
  return html`<dt class="${passes(event) ? "pass" : "error"}"><span class="badge">${event.kind}</span></dt>
    <dd>${capitalized(event.message)}.${evidence(found, mayQuote)}${remarks.map((remark) => html`<p class="aside">${remark}</p>`)}</dd>`;
}

export function clockSection({ clock, clockEvents, mayQuote }: Checks): Markup {
  const { ok, start, end, notes, events } = clock;
  const more = clockEvents.length - MAX_CASES;
  const isChecked = start !== null && end !== null;
  const [tone, word] =
    !isChecked && events.length === 0 ? ["note", "not checked"] : ok ? ["pass", "passed"] : ["error", "failed"];
  return card(
    "clock",
    html`Clock audit <span class="badge ${tone}">${word}</span>`,
    html`${events.length === 0 && isChecked && html`<p>No leap second was shown, and the clock never stepped back.</p>`}
      ${events.length > 0 && html`<dl class="entries">${clockEvents.slice(0, MAX_CASES).map((found) => entry(found, mayQuote))}</dl>`}
      <p class="aside">${more > 0 && `nmea leap --format json lists ${counted(more, "more event")}.`}
        ${isChecked && `Checked from ${spelledTime(start)} to ${spelledTime(end)}.`}
        ${notes.map((note) => `${capitalized(note)}. `)}</p>`,
  );
}
