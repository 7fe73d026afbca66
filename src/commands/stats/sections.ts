// The details under the first screen. Each gives an empty text when the log has nothing for it.

import type {
  Accuracy,
  AxisError,
  InstrumentStats,
  Interruptions,
  SourceStats,
  Stats,
} from "../../analysis/stats/types.js";
import { bar, clipped, filled, plainTime } from "../../cli/drawing.js";
import { readingRemarks, scaleOf, spelledSource, spelledSpread } from "../../cli/quantities.js";
import { errorDecimals, geometryRows, howOften, spelledLines, TRIP_HEAD, tripRow } from "../../cli/stats-wording.js";
import { facts, joined, type TextStyle, WIDTH } from "../../cli/style.js";
import { headed, table } from "../../cli/table.js";
import { fixed, percent, roughDuration, spelledHz } from "../../cli/units.js";
import { byQuantity, QUANTITIES } from "../../model/readings.js";
import { printable } from "../../text/escape.js";
import { fixCount, grouped, rounded, spelledDuration } from "../../text/words.js";

const BAR_WIDTH = 30;
const FULL_SNR_DB_HZ = 55;
/** That of UBX-NAV-HPPOSECEF. */
const MAX_TYPE_WIDTH = 17;
const MAX_SENTENCE_ROWS = 40;
const MAX_TRIP_ROWS = 500;
const SOURCES_WIDTH = 17;

export function problems(stats: Stats, { colors }: TextStyle): string {
  const rows = stats.problems?.rules.map(({ rule, severity, count }) => [
    grouped(count),
    colors[severity === "error" ? "red" : "yellow"](severity),
    clipped(rule, 50),
  ]);
  return table(rows ?? [], "r");
}

export function qualities(stats: Stats, style: TextStyle): string {
  const { epochs, fixes, fixes2d } = stats;
  if (!stats.qualities.some(({ quality }) => quality !== null) && (fixes === 0 || fixes === epochs)) return "";
  const row = (name: string, count: number, drawn = bar(count / epochs, BAR_WIDTH)): string[] => [
    name.padEnd(10),
    grouped(count),
    percent((100 * count) / epochs),
    drawn && style.colors[name === "no fix" ? "red" : "green"](drawn),
  ];
  const rows = stats.qualities.map((share) => row(share.quality ?? "not stated", share.fixes));
  if (fixes < epochs) rows.push(row("no fix", epochs - fixes));
  return table(rows, "lrr") + (fixes2d ? `  ${grouped(fixes2d)} of ${fixCount(fixes)} in 2D only\n` : "");
}

export function interruptions(stats: Stats, style: TextStyle): string {
  const isOneDay = stats.start?.slice(0, 10) === stats.end?.slice(0, 10);
  const spell = ({ count, totalSeconds, longest }: Interruptions): string | null => {
    if (count === 0) return null;
    if (longest === null || totalSeconds === null) return howOften(count);
    const { start, seconds } = longest;
    const lines = spelledLines(longest);
    const time = start !== null && ` from ${plainTime(isOneDay ? start.replace(/.*T/, "") : start)}`;
    const which = joined([roughDuration(seconds), time, lines && ` (${lines})`], "");
    return count === 1
      ? `once, for ${which}`
      : `${howOften(count)}, ${roughDuration(totalSeconds)} in all; the longest ${which}`;
  };
  return facts(
    [
      ["Fix lost", spell(stats.outages)],
      ["Data gap", spell(stats.gaps)],
    ],
    style,
  );
}

export function trips(stats: Stats, { units, colors }: TextStyle): string {
  const rows = stats.trips.slice(0, MAX_TRIP_ROWS).map((trip) => tripRow(trip, units));
  const hidden = stats.trips.length - rows.length;
  const more = hidden > 0 ? `  and ${grouped(hidden)} more, which --format json lists\n` : "";
  return headed(TRIP_HEAD, rows, "lrrrrr", colors) + more;
}

export function extent({ bounds, altitude }: Stats, style: TextStyle): string {
  if (bounds === null) return "";
  const { units } = style;
  const range = (from: string, to: string): string => (from === to ? from : `${from} to ${to}`);
  const climb =
    altitude !== null && altitude.climbMeters + altitude.descentMeters > 0
      ? `${units.length(altitude.climbMeters, 0)} up, ${units.length(altitude.descentMeters, 0)} down`
      : null;
  return facts(
    [
      ["Latitude", range(bounds.south.toFixed(6), bounds.north.toFixed(6))],
      ["Longitude", range(bounds.west.toFixed(6), bounds.east.toFixed(6))],
      ["Altitude", altitude && range(units.length(altitude.minMeters), units.length(altitude.maxMeters))],
      ["Climb", climb],
    ],
    style,
  );
}

export function accuracy({ accuracy: figures, fixes }: Stats, style: TextStyle): string {
  if (figures === null) return "";
  const decimals = errorDecimals(figures);
  const length = (meters: number): string => style.units.length(meters, decimals);
  const place = ({ lat, lon, altitudeMeters }: Accuracy["mean"]): string =>
    joined([lat.toFixed(decimals + 5), lon.toFixed(decimals + 5), altitudeMeters !== null && length(altitudeMeters)]);
  const axes = (pick: (axis: AxisError) => number | null, plus: string): string =>
    joined(
      (["east", "north", "up"] as const).map((name) => {
        const meters = figures[name] && pick(figures[name]);
        return meters !== null && `${name} ${rounded(meters, decimals) > 0 ? plus : ""}${length(meters)}`;
      }),
    );
  const sample = figures.sampledFixes < fixes ? ` (from a sample of ${fixCount(figures.sampledFixes)})` : "";
  return facts(
    [
      ["Reference", figures.reference && place(figures.reference)],
      ["Mean", place(figures.mean)],
      ["CEP50", length(figures.cep50Meters) + sample],
      ["CEP95", length(figures.cep95Meters) + sample],
      ["2DRMS", length(figures.twoDrmsMeters)],
      ["Bias", axes(({ biasMeters }) => biasMeters, "+")],
      ["Deviation", axes(({ deviationMeters }) => deviationMeters, "")],
    ],
    style,
  );
}

export function geometry(stats: Stats, style: TextStyle): string {
  const head = ["", ...["min", "median", "95%", "max"].map((title) => title.padStart(6))];
  return headed(head, geometryRows(stats, style.units), "lrrrr", style.colors);
}

export function constellations(stats: Stats, style: TextStyle): string {
  const signals = stats.constellations.flatMap((system) => system.signals);
  const rows = stats.constellations.flatMap((system) => {
    const counts = [system.constellation.padEnd(10), String(system.satellites.length), String(system.satellitesUsed)];
    if (system.signals.length === 0) return [[...counts, "", "0", "", "", ""]];
    return system.signals.map(({ signal, satellitesTracked, meanSnrDbHz, maxSnrDbHz }, index) => [
      ...(index === 0 ? counts : ["", "", ""]),
      signal ?? "",
      String(satellitesTracked),
      fixed(meanSnrDbHz, 1),
      fixed(maxSnrDbHz, 0),
      style.colors.cyan(bar(meanSnrDbHz / FULL_SNR_DB_HZ, 16)),
    ]);
  });
  const hasUsed = stats.constellations.some(({ satellitesUsed }) => satellitesUsed !== null);
  const hasNames = signals.some(({ signal }) => signal !== null);
  const isShown = [true, true, hasUsed, hasNames, ...Array(4).fill(signals.length > 0)];
  const shown = (cells: readonly string[]): string[] => cells.filter((_, index) => isShown[index]);
  const head = ["", "seen", "used", "signal", "tracked", "mean C/N0", "max", ""];
  return headed(shown(head), rows.map(shown), shown([..."lrrlrrrl"]).join(""), style.colors);
}

export function receivers(stats: Stats, style: TextStyle): string {
  if (stats.receivers.length < 2) return "";
  const rows = stats.receivers.map(({ id, epochs, fixes, trackFixes }) => [
    clipped(printable(id), 30).padEnd(10),
    ...[epochs, fixes, trackFixes].map(grouped),
  ]);
  return headed(["", "epochs", "fixes", "on the track"], rows, "lrrr", style.colors);
}

export function cycles({ receivers }: Stats, style: TextStyle): string {
  const rows = receivers.flatMap(({ id, cycle }): [string, string][] => {
    if (cycle === null) return [];
    const { order, assumed, intervalSeconds } = cycle;
    const types = order.map((type) => printable(type) + (assumed.includes(type) ? "?" : "")).join(" ");
    const pace =
      intervalSeconds === null ? "" : `, every\u00a0${spelledDuration(intervalSeconds).replaceAll(" ", "\u00a0")}`;
    return [[clipped(printable(id), 10), types + pace]];
  });
  const isAssumed = receivers.some(({ cycle }) => cycle !== null && cycle.assumed.length > 0);
  const remark = "? Assumed to belong to the position before it; the log does not show which.";
  return facts(rows, style) + (isAssumed ? `  ${style.colors.dim(remark)}\n` : "");
}

export function instruments(stats: Stats, style: TextStyle): string {
  const shown = byQuantity(stats.instruments ?? {});
  const rows = shown.flatMap(([quantity, figures]) => {
    const row = (title: string, spread: SourceStats | InstrumentStats, sources: readonly SourceStats[]): string[] => [
      title,
      ...spelledSpread(quantity, spread, style.units),
      scaleOf(quantity, style.units).unit,
      clipped(
        sources.map((source) => spelledSource(source, figures.bySource).replace(/,[^@]*/, "")).join(" "),
        SOURCES_WIDTH,
      ),
    ];
    const others = figures.bySource.filter(({ isUsed }) => !isUsed);
    const used = figures.bySource.filter(({ isUsed }) => isUsed);
    return [
      row(QUANTITIES[quantity].title, figures, used),
      ...others.map((other) => row("  not used", other, [other])),
    ];
  });
  const remarks = readingRemarks(shown, style.units).flatMap((remark) => filled(remark.split(" "), WIDTH - 2));
  const head = ["", ...["min", "median", "max"].map((title) => title.padStart(6)), "", "from"];
  return headed(head, rows, "lrrrll", style.colors) + remarks.map((line) => `  ${style.colors.dim(line)}\n`).join("");
}

export function sentences({ sentenceTypes, talkers }: Stats, style: TextStyle): string {
  const hasRates = sentenceTypes.some(({ rateHz }) => rateHz !== null);
  const cells = sentenceTypes
    .slice(0, MAX_SENTENCE_ROWS)
    .map(({ talker, type, count, rateHz }) => [
      clipped(`${talker ?? ""}${type}`, MAX_TYPE_WIDTH).padEnd(10),
      grouped(count),
      ...(rateHz === null ? [] : [spelledHz(rateHz)]),
    ]);
  const head = hasRates ? ["", "count", "per s"] : ["", "count"];
  // A long list goes in two columns.
  const height = cells.length > 6 ? Math.ceil(cells.length / 2) : cells.length;
  const twice = <Cell>(left: Cell[], spacer: Cell, right = left): Cell[] =>
    height < cells.length ? [...left, spacer, ...right] : left;
  const rows = cells
    .slice(0, height)
    .map((left, index) => twice(left, "  ", cells[index + height] ?? head.map(() => "")));
  const alignment = twice([..."lrr".slice(0, head.length)], "l").join("");
  const hidden = sentenceTypes.length - cells.length;
  const shares = talkers
    .slice(0, MAX_SENTENCE_ROWS)
    .map(
      ({ talker, count, rateHz }) =>
        `${talker ?? "vendor"} ${grouped(count)}${rateHz === null ? "" : ` (${spelledHz(rateHz)}/s)`}`,
    );
  const byTalker = filled(talkers.length < 2 ? [] : shares, WIDTH - 14, "   ");
  return joined(
    [
      headed(twice(head, ""), rows, alignment, style.colors),
      hidden > 0 && `  and ${grouped(hidden)} more, which --format json lists\n`,
      ...byTalker.map((line, index) => `  ${(index === 0 ? "Talkers" : "").padEnd(12)}${line}\n`),
    ],
    "",
  );
}
