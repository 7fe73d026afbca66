import type { Colors, Style } from "../../cli/colors.js";
import { clipped, clippedPath, filled, plainTime } from "../../cli/drawing.js";
import { spelledProblems } from "../../cli/stats-wording.js";
import { joined, type TextStyle } from "../../cli/style.js";
import { timingFacts } from "../../cli/timing-wording.js";
import { fixed, percent, spelledHz } from "../../cli/units.js";
import type { Fix } from "../../model/fix.js";
import { printable } from "../../text/escape.js";
import { capitalized, counted, spelledDuration } from "../../text/words.js";
import { fixKind, stallMessage } from "./lines.js";
import { skyBars } from "./sky-bars.js";
import type { WatchState } from "./state.js";

const LABEL_WIDTH = 10;
/** Narrower than this, the readings go in one column. */
const TWO_COLUMNS = 72;

/** Narrower than this, they go without labels; lower than this, one column leaves out the last two. */
const LABELLED_COLUMNS = 38;
const FULL_ROWS = 20;

interface Title {
  readonly name: string;
  /** At the right of the bar. */
  readonly status: string;
}

type ScreenRow = readonly [label: string, text: string, style?: Style];

function titleBar({ name, status }: Title, width: number, colors: Colors): string {
  const right = width >= status.length + 16 ? `${status} ` : "";
  const left = ` ${clippedPath(printable(name), Math.max(1, width - right.length - 3))}`;
  return colors.inverse(clipped(left.padEnd(width - right.length) + right, width));
}

function fixReading({ latest, latestFix }: WatchState): ScreenRow {
  if (latest === null) return ["Fix", "no position sentence yet", "yellow"];
  if (latest.fix === null) {
    const lost = latestFix === null ? 0 : Math.round(latest.elapsedSeconds - latestFix.elapsedSeconds);
    return ["Fix", lost > 0 ? `none for ${spelledDuration(lost)}` : "none", "red"];
  }
  const { satellitesUsed, mode } = latest.fix;
  const text = joined([fixKind(latest.fix), satellitesUsed !== null && counted(satellitesUsed, "satellite")]);
  return ["Fix", text, mode === "2d" ? "yellow" : "green"];
}

function spelledPosition({ lat, lon }: Fix): string {
  return `${Math.abs(lat).toFixed(7)}°${lat < 0 ? "S" : "N"} ${Math.abs(lon).toFixed(7)}°${lon < 0 ? "W" : "E"}`;
}

/** In pairs, the most needed first. */
function readings(state: WatchState, { units }: TextStyle): ScreenRow[] {
  const { latest, latestFix, epochs, fixes } = state;
  const fix = latest?.fix;
  const part = (value: number | null | undefined, spell: (value: number) => string): string | null =>
    value == null ? null : spell(value);
  const dop = (name: string, value?: number | null) => part(value, (known) => `${name} ${fixed(known, 2)}`);
  const error = (name: string, value?: number | null) =>
    part(value, (known) => `${name} ${units.length(known, known < 1 ? 2 : 1)}`);
  const position = latestFix ? spelledPosition(latestFix.fix) : "";
  const speed = part(fix?.speedMps, (mps) => units.speed(mps));
  const course = part(fix?.courseDeg, (deg) => `course ${fixed(deg, 0)}°`);
  return [
    ["Time", latest?.time ? `${plainTime(latest.time.toString())} UTC` : ""],
    fixReading(state),
    [fix || !latestFix ? "Position" : "Last fix", position, fix ? undefined : "dim"],
    ["Speed", joined([speed, course])],
    ["Altitude", part(fix?.altitudeMeters, (meters) => units.length(meters)) ?? ""],
    ["DOP", joined([dop("H", fix?.hdop), dop("V", fix?.vdop), dop("P", fix?.pdop)], "  ")],
    ["Epochs", epochs === 0 ? "" : `${fixed(epochs, 0)}, ${percent((100 * fixes) / epochs)} with a fix`],
    ["Error", joined([error("H", fix?.horizontalErrorMeters), error("V", fix?.verticalErrorMeters)], "  ")],
  ];
}

function readingLines(state: WatchState, width: number, height: number, style: TextStyle): string[] {
  const { colors } = style;
  const perLine = width >= TWO_COLUMNS ? 2 : 1;
  const cellWidth = Math.min(Math.floor(width / perLine), 44);
  const labelWidth = width >= LABELLED_COLUMNS ? LABEL_WIDTH : 0;
  const isStale = state.stall() !== null;
  const kept = readings(state, style).slice(0, perLine === 1 && height < FULL_ROWS ? -2 : undefined);
  const cells = kept.map(([label, text, own], index) => {
    const style = isStale ? "dim" : own;
    const shown = clipped(label.padEnd(labelWidth).slice(0, labelWidth) + (text || "-"), cellWidth);
    const value = shown.slice(labelWidth);
    const padding = perLine === 2 && index % 2 === 0 ? " ".repeat(cellWidth - shown.length) : "";
    return colors.dim(shown.slice(0, labelWidth)) + (style ? colors[style](value) : value) + padding;
  });
  return cells.flatMap((_, index) => (index % perLine === 0 ? cells.slice(index, index + perLine).join("") : []));
}

function heading(title: string, remark: string, width: number, colors: Colors): string {
  const text = clipped(`${title}  ${remark}`, width);
  return colors.bold(text.slice(0, title.length)) + colors.dim(text.slice(title.length));
}

/** A line for each, where there are several. The one whose readings stand above is marked. */
function receiverLines(state: WatchState, width: number, most: number, { colors, units }: TextStyle): string[] {
  const receivers = state.receivers();
  if (receivers.length < 2 || most < 1) return [];
  const idWidth = Math.max(...receivers.map(({ id }) => printable(id).length));
  const lines = receivers.slice(0, most).map(({ id, latest: { time, fix }, silentSeconds }) => {
    const name = `${id === state.latest?.receiver ? "*" : " "}${printable(id).padEnd(idWidth)}  `;
    if (silentSeconds !== null)
      return colors.red(clipped(`${name}silent for ${spelledDuration(Math.floor(silentSeconds))}`, width));
    const cells = [
      (time === null ? "-" : plainTime(time.toString().replace(/.*T/, ""))).padEnd(12),
      fix === null ? "no fix" : fixKind(fix).padEnd(12),
      fix && spelledPosition(fix),
      fix?.speedMps != null && units.speed(fix.speedMps),
    ];
    return clipped(name + joined(cells, "  "), width);
  });
  const remark = joined([
    lines.length < receivers.length && `${lines.length} of ${receivers.length}`,
    state.hasTrackPerReceiver ? "shown above (*)" : "followed (*)",
  ]);
  return [heading("Receivers", remark, width, colors), ...lines];
}

/** Since the start. The warnings come first where there is little room. */
function timingLines({ timing }: WatchState, width: number, most: number, colors: Colors): string[] {
  const facts = timingFacts(timing.soFar());
  const lines = facts.flatMap(([label, text, style]) =>
    filled(text?.split(" ") ?? [], width - LABEL_WIDTH).map((line, index) => {
      const shown = clipped(line, width - LABEL_WIDTH);
      return {
        style,
        text: colors.dim((index === 0 ? label : "").padEnd(LABEL_WIDTH)) + (style ? colors[style](shown) : shown),
      };
    }),
  );
  const kept = lines.length > most ? lines.filter(({ style }) => style !== undefined) : lines;
  return (kept.length > 0 ? kept : lines).slice(0, most).map(({ text }) => text);
}

function rateLines({ recent }: WatchState, width: number, most: number, colors: Colors): string[] {
  const rates = recent
    .rates()
    .map(({ address, rateHz }) => `${address} ${rateHz === null ? "-" : spelledHz(rateHz, 1)}`);
  if (rates.length === 0) return [];
  const lines = filled(rates, width, "  ");
  if (lines.length > most) lines[most - 1] += " …";
  return [
    heading("Sentences", "per second", width, colors),
    ...lines.slice(0, most).map((line) => clipped(line, width)),
  ];
}

function findingLines(state: WatchState, width: number, most: number, colors: Colors): string[] {
  const latest = state.findings.slice(-most).map(({ line, severity, rule, message }) => {
    const start = `line ${line}: ${severity}`;
    const text = clipped(`${start} ${rule} ${printable(message)}`, width);
    return colors[severity === "error" ? "red" : "yellow"](text.slice(0, start.length)) + text.slice(start.length);
  });
  return [heading("Findings", spelledProblems(state) ?? "", width, colors), ...latest];
}

function skyLines({ recent }: WatchState, width: number, height: number, colors: Colors): string[] {
  const satellites = recent.satellites();
  if (height < 2) return [];
  if (satellites.length === 0) return [heading("Satellites", "none reported", width, colors)];
  const bars = skyBars(satellites, width, height - 1, colors);
  const legend = `${bars.some((line) => line.includes("°")) ? "elevation, azimuth, " : ""}C/N0 in dB-Hz`;
  const used = satellites.filter(({ isUsed }) => isUsed).length;
  const remark = joined([
    recent.sky.lastViewAt > 0 && `${satellites.length} in view`,
    recent.sky.lastUseAt > 0 && `${used} used (*)`,
    recent.sky.lastViewAt > 0 ? legend : "no GSV to give C/N0",
  ]);
  return [heading("Satellites", remark, width, colors), ...bars];
}

/** At most `height` lines of at most `width` characters. A small terminal loses the findings and rates first. */
export function screen(state: WatchState, title: Title, width: number, height: number, style: TextStyle): string[] {
  const { colors } = style;
  const stall = state.stall();
  const warning = stall === null ? [] : filled(capitalized(stallMessage(stall)).split(" "), width);
  const space = height >= FULL_ROWS ? [""] : [];
  const receivers = receiverLines(state, width, Math.floor((height - 8) / 3), style);
  const top = [
    titleBar(title, width, colors),
    ...(stall === null ? space : warning.map((line) => colors.bold(colors.red(clipped(line, width))))),
    ...readingLines(state, width, height, style),
    ...(width < LABELLED_COLUMNS || height < FULL_ROWS
      ? []
      : timingLines(state, width, Math.floor(height / 4), colors)),
    ...space,
    ...(receivers.length === 0 ? [] : [...receivers, ...space]),
  ];
  const room = height - top.length;
  // What a sky in four columns would leave.
  const spare = room - Math.ceil(state.recent.satellites().length / 4);
  const rates = room < 8 ? [] : [...space, ...rateLines(state, width, room < 14 ? 1 : spare < 12 ? 2 : 4, colors)];
  const findings =
    room < 6 ? [] : [...space, ...findingLines(state, width, spare < 12 ? 1 : spare < 16 ? 2 : 5, colors)];
  const sky = skyLines(state, width, room - rates.length - findings.length, colors);
  return [...top, ...sky, ...rates, ...findings].slice(0, height);
}
