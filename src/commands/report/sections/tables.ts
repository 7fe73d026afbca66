// The cards that hold tables of stats' figures. Each is null if the log has nothing for it.
import type { Interruptions, Stats } from "../../../analysis/stats/types.js";
import { qualityKey } from "../../../cli/html/map-data.js";
import { type Content, card, factList, html, linkTo, type Markup, swatch, table } from "../../../cli/html/markup.js";
import {
  geometryRows,
  spelledAis,
  spelledLines,
  TRIP_HEAD,
  travelMeters,
  tripRow,
} from "../../../cli/stats-wording.js";
import { timingFacts } from "../../../cli/timing-wording.js";
import { percent } from "../../../cli/units.js";
import { formatMmsi } from "../../../model/vessel.js";
import { printable } from "../../../text/escape.js";
import { capitalized, counted, grouped, spelledDuration } from "../../../text/words.js";
import type { Report } from "../analysis.js";
import type { ReportTimeline } from "../timeline.js";
import { receiverTone } from "./map.js";

const MAX_SENTENCE_TYPES = 60;
const MAX_TRIPS = 200;
const MAX_VESSEL_ROWS = 12;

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

export function fix({ stats, timeline, units }: Report): Markup | null {
  if (stats.epochs === 0) return null;
  const geometry = table(["", "Min", "Median", "95%", "Max"], geometryRows(stats, units));
  return card("fix", "Fix", [qualities(stats), interruptions(stats, timeline), geometry]);
}

export function timing({ stats }: Report): Markup | null {
  const facts = factList(timingFacts(stats.timing));
  return facts && card("timing", "Timing", facts);
}

export function sentences({ stats: { sentenceTypes }, summary: { addresses } }: Report): Markup | null {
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

export function trips({ stats, timeline, units }: Report): Markup | null {
  if (stats.trips.length === 0) return null;
  const rows = stats.trips.slice(0, MAX_TRIPS).map((trip) => {
    const [start, ...figures] = tripRow(trip, units);
    const from = timeline.targetOf({ ...trip.from, time: trip.start });
    const to = timeline.targetOf({ ...trip.to, time: trip.end });
    return [linkTo(from && to && { seconds: from.seconds, until: to.seconds }, start), ...figures];
  });
  const more = stats.trips.length - rows.length;
  return card("trips", "Trips", [
    table(TRIP_HEAD.map(capitalized), rows),
    html`<p class="aside">A trip ends after ten minutes at rest or without data. Its average is that while moving.
      ${more > 0 && `nmea stats --format json lists ${counted(more, "more trip")}.`}</p>`,
  ]);
}

export function vessels({ stats: { ais }, traffic, timeline, units }: Report): Markup | null {
  if (ais === null) return null;
  const heard = traffic.vessels();
  const rows = heard.slice(0, MAX_VESSEL_ROWS).map(({ mmsi, name, reports, maxSpeedMps, line }, vessel) => {
    const target = { vessel, ...(line !== null && timeline.targetOf({ line, time: null })) };
    const speed = maxSpeedMps !== null && units.speed(maxSpeedMps);
    return [linkTo(target, printable(name ?? "no name")), formatMmsi(mmsi), grouped(reports), speed];
  });
  const more =
    heard.length > rows.length
      ? `These ${rows.length} gave the most positions. `
      : ais.vessels > rows.length && `${grouped(ais.vessels - rows.length)} gave no position. `;
  const hint = rows.length > 0 && html`<code>nmea convert --vessels all</code> gives every position.`;
  return card("vessels", "AIS vessels", [
    table(["", "MMSI", "Positions", "Top speed"], rows, true),
    html`<p class="aside">${spelledAis(ais)}. ${more}${hint}</p>`,
  ]);
}

function eachReceiver({ stats, otherTracks, units }: Report): Markup | null {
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

function receiversOnTrack({ stats }: Report): Markup {
  const rows = stats.receivers.map(({ id, epochs, fixes, trackFixes }) => [
    printable(id),
    ...[epochs, fixes, trackFixes].map(grouped),
  ]);
  return html`${table(["", "Epochs", "Fixes", "On the track"], rows)}
    <p class="aside">The figures, the map and the charts are those of the track. <code>--receiver ID</code> chooses a receiver, and <code>--receiver all</code> draws each.</p>`;
}

export function receivers(report: Report): Markup | null {
  if (report.stats.receivers.length < 2) return null;
  return card(
    "receivers",
    "Receivers",
    report.otherTracks.length > 0 ? eachReceiver(report) : receiversOnTrack(report),
  );
}
