// When and where each input was furthest off.
import { MEASURES } from "../../../analysis/comparison/types.js";
import type { Sample } from "../../../analysis/stats/series.js";
import type { Extreme } from "../../../cli/html/markup.js";
import { nearestIndex } from "../../../cli/html/search.js";
import { MEASURE_NAMES } from "../wording.js";
import { chartTitle, type TimeCharts } from "./charts-data.js";
import type { DrawnInput } from "./drawing.js";

/** Of one input, that of each measure. Of several, the horizontal one of each. */
export function worstErrors(
  drawings: readonly DrawnInput[],
  { samples, axis, origin }: TimeCharts,
  spelled: (meters: number) => string,
): Extreme[] {
  const isAlone = drawings.length === 1;
  return drawings.flatMap(({ label, pairing }, index) =>
    MEASURES.slice(0, isAlone ? undefined : 1).flatMap((measure, channel) => {
      const sizeOf = ({ values }: Sample): number => Math.abs(values[channel] ?? 0);
      const worst = samples[index].reduce((most, sample) => (sizeOf(sample) > sizeOf(most) ? sample : most));
      const { seconds, lat, lon } = worst;
      if (sizeOf(worst) === 0 || lat === null || lon === null) return [];
      const row = nearestIndex(axis.places, axis.placeOf(seconds - origin));
      return {
        name: isAlone ? MEASURE_NAMES[measure] : label,
        value: spelled(sizeOf(worst)),
        time: String(pairing.input.scale.timeAt(seconds)),
        position: { lat, lon },
        target: { seconds: axis.places[row], chart: chartTitle(channel) },
      };
    }),
  );
}
