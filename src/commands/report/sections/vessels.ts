import { card, html, linkTo, type Markup, table } from "../../../cli/html/markup.js";
import { spelledAis } from "../../../cli/stats-wording.js";
import type { Units } from "../../../cli/units.js";
import { formatMmsi } from "../../../model/vessel.js";
import { printable } from "../../../text/escape.js";
import { grouped } from "../../../text/words.js";
import type { Results } from "../analysis.js";
import type { ReportTimeline } from "../timeline.js";

const MAX_ROWS = 12;

export function vesselsSection(
  { stats: { ais }, traffic }: Results,
  timeline: ReportTimeline,
  units: Units,
): Markup | null {
  if (ais === null) return null;
  const vessels = traffic.vessels();
  const rows = vessels
    .slice(0, MAX_ROWS)
    .map(({ mmsi, name, reports, maxSpeedMps, line }, vessel) => [
      linkTo(
        { vessel, ...(line !== null && timeline.targetOf({ line, time: null })) },
        name === null ? "no name" : printable(name),
      ),
      formatMmsi(mmsi),
      grouped(reports),
      maxSpeedMps !== null && units.speed(maxSpeedMps),
    ]);
  const more =
    vessels.length > rows.length
      ? `These ${rows.length} gave the most positions. `
      : ais.vessels > rows.length && `${grouped(ais.vessels - rows.length)} gave no position. `;
  const hint = rows.length > 0 && html`<code>nmea convert --vessels all</code> gives every position.`;
  return card("vessels", "AIS vessels", [
    table(["", "MMSI", "Positions", "Top speed"], rows, true),
    html`<p class="aside">${spelledAis(ais)}. ${more}${hint}</p>`,
  ]);
}
