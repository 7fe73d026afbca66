import type { Interruptions, Stats } from "../../../analysis/stats/types.js";
import { qualityKey } from "../../../cli/html/map-data.js";
import { type Content, card, factList, html, linkTo, type Markup, swatch, table } from "../../../cli/html/markup.js";
import { geometryRows, spelledLines } from "../../../cli/stats-wording.js";
import { timingFacts } from "../../../cli/timing-wording.js";
import { percent, type Units } from "../../../cli/units.js";
import { counted, grouped, spelledDuration } from "../../../text/words.js";
import type { Results } from "../analysis.js";
import type { ReportTimeline } from "../timeline.js";

const MAX_SENTENCE_TYPES = 60;

function qualities({ qualities, epochs, fixes }: Stats): Markup | null {
  const shares = [
    ...qualities.map((share) => ({ ...qualityKey(share.quality), count: share.fixes })),
    { tone: "error", label: "no fix", count: epochs - fixes },
  ].filter(({ count }) => count > 0);
  const rows = shares.map(({ tone, label, count }) => [
    swatch(tone, label),
    grouped(count),
    percent((100 * count) / epochs),
  ]);
  return table(["", "Epochs", "Share"], rows);
}

function interruptions({ outages, gaps }: Stats, timeline: ReportTimeline): Markup | null {
  const row = (name: string, { count, totalSeconds, longest }: Interruptions): Content[][] => {
    const lengths = [totalSeconds, longest?.seconds].map((seconds) => (seconds ? spelledDuration(seconds) : ""));
    const where = longest && linkTo(timeline.targetOf({ ...longest, time: longest.start }), spelledLines(longest));
    return count === 0 ? [] : [[name, grouped(count), ...lengths, where]];
  };
  return table(
    ["", "Times", "In all", "Longest", "At"],
    [...row("Fix lost", outages), ...row("Data gaps", gaps)],
    true,
  );
}

export function fixSection(stats: Stats, timeline: ReportTimeline, units: Units): Markup | null {
  if (stats.epochs === 0) return null;
  const geometry = table(["", "Min", "Median", "95%", "Max"], geometryRows(stats, units));
  return card("fix", "Fix", [qualities(stats), interruptions(stats, timeline), geometry]);
}

export function timingSection({ timing }: Stats): Markup | null {
  const facts = factList(timingFacts(timing));
  return facts && card("timing", "Timing", facts);
}

export function sentencesSection({ stats: { sentenceTypes }, summary: { addresses } }: Results): Markup | null {
  if (sentenceTypes.length === 0) return null;
  const rows = sentenceTypes
    .slice(0, MAX_SENTENCE_TYPES)
    .map(({ talker, type, count, rateHz }) => [
      `${talker ?? ""}${type}`,
      grouped(count),
      rateHz !== null && String(Number(rateHz.toPrecision(3))),
    ]);
  const head = ["", "Count", sentenceTypes[0].rateHz === null ? "" : "Per second"];
  const half = rows.length > 8 ? Math.ceil(rows.length / 2) : rows.length;
  const frames = addresses.filter(({ protocol }) => protocol !== "nmea").length;
  const more = sentenceTypes.length - rows.length;
  return card(
    "sentences",
    frames === 0 ? "Sentences" : frames === addresses.length ? "Frames" : "Sentences and frames",
    html`<div class="columns">${table(head, rows.slice(0, half))}${table(head, rows.slice(half))}</div>
      ${more > 0 && html`<p class="aside">nmea stats --format json lists ${counted(more, "more type")}.</p>`}`,
  );
}
