import { card, html, type Markup, swatch, table } from "../../../cli/html/markup.js";
import { travelMeters } from "../../../cli/stats-wording.js";
import { percent, type Units } from "../../../cli/units.js";
import { printable } from "../../../text/escape.js";
import { grouped } from "../../../text/words.js";
import type { Results } from "../analysis.js";
import { receiverTone } from "../map-data.js";

/** With a track for each. */
function compared({ stats, otherTracks }: Results, units: Units): Markup | null {
  const rows = [stats, ...otherTracks.map((other) => other.stats)].map((own, index) => {
    const id = printable(own.receiver ?? "");
    const meters = travelMeters(own);
    return [
      index === 0 ? id : swatch(receiverTone(index - 1), id),
      grouped(own.fixes),
      own.fixRatePercent !== null && percent(own.fixRatePercent),
      meters !== null && units.distance(meters),
      grouped(own.gaps.count),
    ];
  });
  return table(["", "Fixes", "Availability", "Distance", "Gaps"], rows);
}

function followed({ stats }: Results): Markup {
  const rows = stats.receivers.map(({ id, epochs, fixes, trackFixes }) => [
    printable(id),
    ...[epochs, fixes, trackFixes].map(grouped),
  ]);
  return html`${table(["", "Epochs", "Fixes", "On the track"], rows)}
    <p class="aside">The figures, the map and the charts are those of the track. <code>--receiver ID</code> chooses a receiver, and <code>--receiver all</code> draws each.</p>`;
}

export function receiversSection(results: Results, units: Units): Markup | null {
  if (results.stats.receivers.length < 2) return null;
  return card("receivers", "Receivers", results.otherTracks.length > 0 ? compared(results, units) : followed(results));
}
