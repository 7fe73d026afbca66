import type { FilterOptions, Filters } from "../analysis/filters/options.js";
import { NmeaError } from "../errors.js";
import { FIX_QUALITIES } from "../model/fix.js";
import type { Position } from "../model/geodesy.js";
import { readCount, readNumber } from "../text/values.js";
import { choice, flag, grouped, type Option, parsed, text } from "./options.js";
import type { Session } from "./session.js";

function areas(help: string): Option<string[]> {
  return { value: "AREA", help, parse: (area, previous = []) => [...previous, area] };
}

export const FILTER_OPTIONS = grouped("Filters", {
  since: text("TIME", "keep fixes from this time on"),
  until: text("TIME", "keep fixes up to this time"),
  maxHdop: parsed("N", "drop fixes with a higher HDOP", readNumber),
  minSats: parsed("N", "drop fixes from fewer satellites", readCount),
  minQuality: choice("quality", "drop fixes of a lower quality; from the lowest", FIX_QUALITIES),
  dropSpikes: flag("drop fixes that the track jumps to and returns from"),
  within: areas("keep only what lies in LAT,LON,RADIUS or the polygons of a KML or GeoJSON file; repeatable"),
  hide: areas("leave out all that lies in this area, or tells of it; repeatable"),
});

export function asksForFilters(options: FilterOptions): boolean {
  return Object.entries(options).some(([key, value]) => key in FILTER_OPTIONS && value !== undefined);
}

/** Call it before the session starts, which opens the output. */
export async function chooseFilters(
  session: Session,
  options: FilterOptions & { readonly reference?: Position },
): Promise<Filters> {
  if (!asksForFilters(options)) return {};
  const { readFilters } = await import("../analysis/filters/options.js");
  const filters = await readFilters(options, session.settings.timeZone);
  session.results.protect([options.within, options.hide].flat());
  if (options.reference !== undefined && filters.hide?.contains(options.reference)) {
    throw new NmeaError("--reference lies inside --hide, and the result would show it; leave one of them out");
  }
  return filters;
}
