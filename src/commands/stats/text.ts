import type { TrackResult } from "../../analysis/stats/log-collector.js";
import type { Total } from "../../analysis/stats/total.js";
import type { Stats } from "../../analysis/stats/types.js";
import { section, type TextStyle } from "../../cli/style.js";
import { printable } from "../../text/escape.js";
import { counted } from "../../text/words.js";
import { headline, logHeadline, receiverHeadline, totalHeadline } from "./headline.js";
import { inputTables } from "./inputs.js";
import * as sections from "./sections.js";
import { trends } from "./trends.js";

/** Whether a section is about one track, the whole log, or how several receivers made one track. */
type Scope = "track" | "log" | "hand-over";

function details({ stats, collector }: TrackResult, style: TextStyle, scope?: Scope): string {
  const isScatter = stats.accuracy?.about === "mean";
  const all: [Scope, title: string, body: (stats: Stats, style: TextStyle) => string][] = [
    ["track", "Over time", () => trends(collector, style)],
    ["track", "Trips", sections.trips],
    ["log", "Problems", sections.problems],
    ["hand-over", "Receivers", sections.receivers],
    ["log", "Cycle", sections.cycles],
    ["log", "Instruments", sections.instruments],
    ["track", "Fix quality", sections.qualities],
    ["track", "Interruptions", sections.interruptions],
    ["track", isScatter ? "Scatter about the mean (--reference measures accuracy)" : "Accuracy", sections.accuracy],
    ["track", "Extent", sections.extent],
    ["track", "Geometry", sections.geometry],
    ["track", "Satellites", sections.constellations],
    ["log", "Sentences", sections.sentences],
  ];
  const wanted = all.filter(([own]) => scope === undefined || own === scope);
  return wanted.map(([, title, body]) => section(title, body(stats, style), style)).join("");
}

export function statsText(tracks: readonly TrackResult[], style: TextStyle): string {
  const [first] = tracks;
  const file = printable(first.stats.file);
  const title = `${style.colors.bold(file)}\n`;
  if (tracks.length === 1) return title + headline(first.stats, style) + details(first, style);
  // What belongs to the whole log comes once, before the receivers.
  const receivers = tracks.map((track) => {
    const name = `${file}, receiver ${printable(track.stats.receiver ?? "")}`;
    return section(name, receiverHeadline(track.stats, style), style) + details(track, style, "track");
  });
  return title + logHeadline(first.stats, style) + details(first, style, "log") + receivers.join("");
}

export function totalText(total: Total, files: readonly Stats[], style: TextStyle): string {
  const body = `${totalHeadline(total, style)}\n${inputTables(files, style)}`;
  return section(`Total of ${counted(total.files, "file")}`, body, style);
}
