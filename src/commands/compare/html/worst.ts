// When and where each input was furthest off.
import { MEASURES } from "../../../analysis/comparison/types.js";
import type { Sample } from "../../../analysis/stats/series.js";
import { plainTime } from "../../../cli/drawing.js";
import { spelledPosition } from "../../../cli/html/degrees.js";
import { type Content, card, linkTo, type Markup, table } from "../../../cli/html/markup.js";
import type { Target } from "../../../cli/html/page-data.js";
import { nearestIndex } from "../../../cli/html/search.js";
import type { Units } from "../../../cli/units.js";
import { MEASURE_NAMES } from "../wording.js";
import { chartTitle, type TimeCharts } from "./charts-data.js";
import type { DrawnInput } from "./drawing.js";

export interface Worst {
  readonly name: string;
  readonly meters: number;
  readonly time: string;
  readonly place: string;
  readonly target: Target;
}

/** Of one input, that of each measure, the horizontal first. Of several, the horizontal one of each. */
export function worstErrors(drawings: readonly DrawnInput[], { samples, axis, origin }: TimeCharts): Worst[] {
  const isAlone = drawings.length === 1;
  return drawings.flatMap(({ label, pairing }, index) =>
    MEASURES.slice(0, isAlone ? undefined : 1).flatMap((measure, channel) => {
      const sizeOf = ({ values }: Sample): number => Math.abs(values[channel] ?? 0);
      const worst = samples[index].reduce((most, sample) => (sizeOf(sample) > sizeOf(most) ? sample : most));
      const { seconds, lat, lon } = worst;
      if (sizeOf(worst) === 0 || lat === null || lon === null) return [];
      const place = axis.places[nearestIndex(axis.places, axis.placeOf(seconds - origin))];
      return {
        name: isAlone ? MEASURE_NAMES[measure] : label,
        meters: sizeOf(worst),
        time: plainTime(String(pairing.input.scale.timeAt(seconds))),
        place: spelledPosition(lat, lon, 5),
        target: { seconds: place, chart: chartTitle(channel) },
      };
    }),
  );
}

export function worstSection(worst: readonly Worst[], units: Units, decimals: number): Markup | null {
  const rows = worst.map(({ name, meters, time, place, target }): Content[] => [
    name,
    units.length(meters, decimals),
    linkTo(target, time),
    place,
  ]);
  return rows.length === 0 ? null : card("worst", "Worst errors", table(["", "", "Time, UTC", "Place"], rows, true));
}
