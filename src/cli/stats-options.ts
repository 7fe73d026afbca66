import type { Reference } from "../analysis/stats/types.js";
import { NmeaError } from "../errors.js";
import { choice, parsed } from "./options.js";

/** No receiver is this far off, so an error of this size means that the reference is wrong. */
export const FAR_REFERENCE_METERS = 1000;

export function readReference(text: string): Reference {
  const parts = text
    .split(",")
    .map((part) => (/^[+-]?(\d+\.?\d*|\.\d+)$/.test(part.trim()) ? Number(part) : Number.NaN));
  const [lat, lon, altitudeMeters = null] = parts;
  if (parts.length < 2 || parts.length > 3 || !parts.every(Number.isFinite)) {
    throw new NmeaError(
      `expected LAT,LON or LAT,LON,ALT in decimal degrees and metres, such as 59.4187,-24.7428,31.4, not "${text}"`,
    );
  }
  if (Math.abs(lat) > 90 || Math.abs(lon) > 180) {
    throw new NmeaError(`"${text}" is not on Earth; give the latitude (-90 to 90), then the longitude (-180 to 180)`);
  }
  return { lat, lon, altitudeMeters };
}

export const REFERENCE_OPTION = parsed(
  "LAT,LON[,ALT]",
  "the antenna's true position, in degrees and metres above sea level",
  readReference,
);

export const UNITS_OPTION = choice("units", "the units of the text", ["metric", "nautical", "imperial"]);
