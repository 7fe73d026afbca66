import { MPS_PER_KMH, MPS_PER_KNOT } from "../../model/units.js";

/** What a numeric field measures. A value outside `min` to `max` is readable but suspect. */
export interface Quantity {
  readonly unit: string;
  readonly min: number;
  readonly max: number;
}

export function quantity(unit: string, min = Number.NEGATIVE_INFINITY, max = Number.POSITIVE_INFINITY): Quantity {
  return { unit, min, max };
}

export const NUMBER = quantity("");
export const COUNT = quantity("", 0);
/** No numbering scheme comes near the end of this range. */
export const SATELLITE_ID = quantity("", 0, 1023);
export const DOP = quantity("", 0);
export const BEARING = quantity("°", 0, 360);
export const VARIATION = quantity("°", 0, 180);
export const METERS = quantity("m");
export const LENGTH = quantity("m", 0);
export const GEOID_SEPARATION = quantity("m", -200, 200);
export const KNOTS = quantity("kn", 0);
export const SIGNED_KNOTS = quantity("kn");
export const KMH = quantity("km/h", 0);
export const SECONDS = quantity("s", 0);
export const MPS = quantity("m/s", 0);
export const SIGNED_MPS = quantity("m/s");
export const NAUTICAL_MILES = quantity("NM", 0);
export const MICROSECONDS = quantity("µs");
export const DEGREES = quantity("°");
export const FEET = quantity("ft");
export const CELSIUS = quantity("°C", -273.15);
export const TIME_OF_WEEK = quantity("s", 0, 604800);
export const GPS_UTC = quantity("s", -128, 127);
export const ELEVATION = quantity("°", -90, 90);
export const SIGNAL_STRENGTH = quantity("dB-Hz", 0, 99);
export const ANGLE_ERROR = quantity("°", 0);
export const DEGREES_PER_SECOND = quantity("°/s");
export const KILOMETERS = quantity("km", 0);

export const HPA_PER_BAR = 1000;
export const HPA_PER_INCH_OF_MERCURY = 33.8639;

/** A unit's letter and its name in a `Quantity`. A value in it, less `zero` and times `size`, is in its family's base unit. */
type Unit = readonly [letter: string, name: string, size: number, zero?: number];

const UNIT_FAMILIES: readonly (readonly Unit[])[] = [
  [
    ["C", "°C", 1],
    ["F", "°F", 5 / 9, 32],
    ["K", "K", 1, 273.15],
  ],
  [
    ["B", "bar", HPA_PER_BAR],
    ["I", "inHg", HPA_PER_INCH_OF_MERCURY],
    ["P", "Pa", 0.01],
  ],
  [
    ["N", "NM", 1852],
    ["K", "km", 1000],
    ["S", "mi", 1609.344],
  ],
  [
    ["N", "kn", MPS_PER_KNOT],
    ["K", "km/h", MPS_PER_KMH],
    ["M", "m/s", 1],
  ],
];

/** A value that came with the letter of another unit than its field's. Null if that is no unit of the quantity. */
export function converted(value: number, letter: string, { unit }: Quantity): number | null {
  const family = UNIT_FAMILIES.find((units) => units.some(([, name]) => name === unit));
  const from = family?.find(([own]) => own === letter.toUpperCase());
  const to = family?.find(([, name]) => name === unit);
  if (from === undefined || to === undefined) return null;
  return Math.round((((value - (from[3] ?? 0)) * from[2]) / to[2] + (to[3] ?? 0)) * 1e6) / 1e6;
}
