// The track itself: one set of lines for each colour, so that 20,000 points make a dozen layers.
import { circleMarker, type LatLngTuple, type Layer, type LayerGroup, layerGroup, polyline } from "leaflet";
import type { OtherTrack, TrackData } from "../page-data.js";
import { decimalsOf, roundStep } from "../steps.js";
import { color, element } from "./dom.js";

const VALUE_BANDS = 7;

/** A way to colour the track. Tones name colours of the theme. */
interface Colouring {
  toneAt(index: number): string;
  readonly keys: readonly HTMLElement[];
}

export function key(tone: string, label: string): HTMLElement {
  return element("span", "key", element("i", `swatch ${tone}`), label);
}

export function byQuality({ quality, qualities }: TrackData): Colouring {
  return {
    toneAt: (index) => qualities[quality[index]].tone,
    keys: qualities.filter((_, rank) => quality.includes(rank)).map(({ tone, label }) => key(tone, label)),
  };
}

export function byValue({ values, valueScale: { name, unit, decimals } }: TrackData): Colouring {
  const known = values.filter((value) => value !== null).sort((a, b) => a - b);
  // One wild value must not push all the others into the lowest band.
  const top = known[Math.floor(known.length * 0.99)] ?? 0;
  const step = roundStep(Math.max(top, 5 * 10 ** -decimals) / VALUE_BANDS);
  const bands = Math.min(VALUE_BANDS, Math.max(2, Math.ceil(top / step)));
  const toneOf = (band: number): string => `speed-${Math.round((band * (VALUE_BANDS - 1)) / (bands - 1))}`;
  const ramp = Array.from({ length: bands }, (_, band) =>
    key(toneOf(band), `${(band * step).toFixed(decimalsOf(step))}${band === bands - 1 ? "+" : ""}`),
  );
  return {
    toneAt(index) {
      const value = values[index];
      return value === null ? "unstated" : toneOf(Math.min(bands - 1, Math.max(0, Math.floor(value / step))));
    },
    keys: [element("span", "ramp", ...ramp, unit), ...(values.includes(null) ? [key("unstated", `no ${name}`)] : [])],
  };
}

export function otherTrackLayer({ lines, tone, width }: OtherTrack): LayerGroup {
  const style = { color: color(tone), weight: width, interactive: false };
  const dots = lines.filter(({ length }) => length === 1).map(([at]) => circleMarker(at, { ...style, radius: 1.5 }));
  return layerGroup([polyline(lines, { ...style, smoothFactor: 0.8 }), ...dots]);
}

export function trackLayer(track: TrackData, { toneAt }: Colouring): LayerGroup {
  const at = (index: number): LatLngTuple => [track.lat[index], track.lon[index]];
  const breaks = new Set(track.breaks);
  const runs = new Map<string, LatLngTuple[][]>();
  const dots: Layer[] = [];
  let run: LatLngTuple[] = [];
  for (let index = 0; index < track.lat.length; index++) {
    const tone = toneAt(index);
    const startsLine = (from: number): boolean => from === 0 || from === track.lat.length || breaks.has(from);
    if (startsLine(index)) {
      // A fix between two breaks is part of no line.
      if (startsLine(index + 1))
        dots.push(circleMarker(at(index), { radius: 1.5, color: color(tone), interactive: false }));
      continue;
    }
    if (startsLine(index - 1) || tone !== toneAt(index - 1)) {
      run = [at(index - 1)];
      if (!runs.get(tone)?.push(run)) runs.set(tone, [run]);
    }
    run.push(at(index));
  }
  const line = { interactive: false, smoothFactor: 0.8 };
  const weight = track.isStanding || track.isThinned ? 2 : 3.5;
  const length = (lines: LatLngTuple[][]): number => lines.reduce((sum, points) => sum + points.length, 0);
  return layerGroup([
    polyline(
      track.dotted.map((index) => [at(index - 1), at(index)]),
      { ...line, color: color("muted"), weight: 1.5, dashArray: "2 5" },
    ),
    polyline([...runs.values()].flat(), { ...line, color: color("card"), weight: weight * 1.8 }),
    // The rarest colour goes on top, where a way that is travelled twice cannot hide it.
    ...[...runs]
      .sort(([, a], [, b]) => length(b) - length(a))
      .map(([tone, lines]) => polyline(lines, { ...line, color: color(tone), weight })),
    ...dots,
  ]);
}
