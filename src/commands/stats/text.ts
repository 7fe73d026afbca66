import type { TrackResult } from "../../analysis/stats/log-collector.js";
import type { Total } from "../../analysis/stats/total.js";
import type { Stats } from "../../analysis/stats/types.js";
import {
  headline,
  logHeadline,
  problemStyle,
  receiverHeadline,
  spelledAvailability,
  spelledCoverage,
  spelledProblems,
  spelledSpan,
  travelFacts,
} from "../../cli/stats-wording.js";
import { facts, joined, section, type TextStyle } from "../../cli/style.js";
import { roughDuration } from "../../cli/units.js";
import { printable } from "../../text/escape.js";
import { counted } from "../../text/words.js";
import { inputTables } from "./inputs.js";
import * as sections from "./sections.js";
import { trends } from "./trends.js";

function spelledSections(bodies: Record<string, string>, style: TextStyle): string {
  return Object.entries(bodies)
    .map(([title, body]) => section(title, body, style))
    .join("");
}

function trackSections(stats: Stats, style: TextStyle): Record<string, string> {
  const { accuracy } = stats;
  return {
    "Fix quality": sections.qualities(stats, style),
    Interruptions: sections.interruptions(stats, style),
    [accuracy?.about === "mean" ? "Scatter about the mean (--reference measures accuracy)" : "Accuracy"]:
      accuracy === null ? "" : sections.accuracy(accuracy, stats, style),
    Extent: sections.extent(stats, style),
    Geometry: sections.geometry(stats, style),
    Satellites: sections.constellations(stats, style),
  };
}

function oneTrackText({ stats, collector }: TrackResult, style: TextStyle): string {
  const bodies = {
    "Over time": trends(collector, style),
    Trips: sections.trips(stats, style),
    Problems: sections.problems(stats, style),
    Receivers: sections.receivers(stats, style),
    Cycle: sections.cycles(stats, style),
    Instruments: sections.instruments(stats, style),
    ...trackSections(stats, style),
    Sentences: sections.sentences(stats, style),
  };
  return headline(stats, style) + spelledSections(bodies, style);
}

/** What belongs to the whole log comes once, before the receivers. */
function eachReceiverText(tracks: readonly TrackResult[], style: TextStyle): string {
  const [{ stats: whole }] = tracks;
  const shared = {
    Problems: sections.problems(whole, style),
    Cycle: sections.cycles(whole, style),
    Instruments: sections.instruments(whole, style),
    Sentences: sections.sentences(whole, style),
  };
  const own = tracks.map(({ stats, collector }) => {
    const details = {
      "Over time": trends(collector, style),
      Trips: sections.trips(stats, style),
      ...trackSections(stats, style),
    };
    const title = `${printable(stats.file)}, receiver ${printable(stats.receiver ?? "")}`;
    return section(title, receiverHeadline(stats, style), style) + spelledSections(details, style);
  });
  return logHeadline(whole, style) + spelledSections(shared, style) + own.join("");
}

export function statsText(tracks: readonly TrackResult[], style: TextStyle): string {
  const body = tracks.length === 1 ? oneTrackText(tracks[0], style) : eachReceiverText(tracks, style);
  return `${style.colors.bold(printable(tracks[0].stats.file))}\n${body}`;
}

export function totalText(total: Total, files: readonly Stats[], style: TextStyle): string {
  const { durationSeconds, sentences, satellitesSeen } = total;
  const summary = facts(
    [
      ["Span", spelledSpan(total)],
      ["Duration", durationSeconds === null ? null : roughDuration(durationSeconds)],
      ["Data", sentences === 0 ? null : counted(sentences, "sentence")],
      ["Fix", joined([spelledAvailability(total), spelledCoverage(total)])],
      ["Satellites", satellitesSeen === null ? null : `${satellitesSeen} seen`],
      ...travelFacts(total, style),
      ["Problems", spelledProblems(total), problemStyle(total)],
    ],
    style,
  );
  return section(`Total of ${counted(total.files, "file")}`, `${summary}\n${inputTables(files, style)}`, style);
}
