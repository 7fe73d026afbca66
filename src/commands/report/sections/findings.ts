import { basename } from "node:path";
import type { Tally } from "../../../analysis/validation/findings.js";
import type { ShownFinding } from "../../../analysis/validation/rule.js";
import { card, html, linkTo, type Markup } from "../../../cli/html/markup.js";
import type { Target } from "../../../cli/html/page-data.js";
import { contentOf } from "../../../cli/stats-wording.js";
import { printableBytes } from "../../../text/escape.js";
import { counted, grouped } from "../../../text/words.js";
import type { Results } from "../analysis.js";

const BYTES_EITHER_SIDE = 100;
/** A rule with more findings than this starts folded, unless it is the first. */
const FEW_FINDINGS = 3;

/** The place of a finding on the charts' axis, if it has one. */
export type Locate = (finding: ShownFinding) => Target | null;

export function howOften(count: number): string {
  return count === 1 ? "once" : counted(count, "time");
}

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

function entry(finding: ShownFinding, locate: Locate, mayQuote: boolean): Markup {
  const place = finding.offset === undefined ? `Line ${finding.line}` : `Byte ${finding.offset}`;
  const file = finding.file !== undefined && html`<br>${basename(finding.file)}`;
  return html`<dt>${linkTo(locate(finding), place)}${file}</dt><dd>${finding.message}${mayQuote && source(finding)}</dd>`;
}

function group(
  { rule, severity, count }: Tally,
  isFirst: boolean,
  { validation, mayQuote }: Results["checks"],
  locate: Locate,
): Markup {
  const shown = validation.findings.filter((finding) => finding.rule === rule);
  const isOpen = severity !== "note" && (isFirst || count <= FEW_FINDINGS);
  const more = count - shown.length;
  return html`<details class="rule ${severity}" ${isOpen && "open"}>
    <summary><span class="badge">${severity}</span><code>${rule}</code><span class="aside">${howOften(count)}</span></summary>
    <dl class="entries">${shown.map((finding) => entry(finding, locate, mayQuote))}
      ${more > 0 && html`<dt>${grouped(more)} more</dt><dd><code>nmea validate --max-findings ${String(count)}</code> lists more.</dd>`}
    </dl></details>`;
}

export function findingsSection({ checks, stats }: Results, locate: Locate): Markup {
  const { tallies, validation } = checks;
  const groups = tallies.map((tally, index) => group(tally, index === 0, checks, locate));
  const read = validation.sentences === 0 ? "its times and positions" : contentOf(stats, null);
  const none = html`<p>Nothing was found in ${read}.</p>`;
  return card("findings", "Findings", groups.length > 0 ? groups : none);
}
