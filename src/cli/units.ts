import { METERS_PER_FOOT, MPS_PER_KMH, MPS_PER_KNOT } from "../model/units.js";
import { grouped, rounded, spelledDuration } from "../text/words.js";

/** A unit's symbol, and its size in SI. */
export type Unit = readonly [symbol: string, size: number];

const METER: Unit = ["m", 1];
const FOOT: Unit = ["ft", METERS_PER_FOOT];
const METERS_PER_MILE = 5280 * METERS_PER_FOOT;

const SYSTEMS = {
  metric: { short: METER, long: ["km", 1000], speed: ["km/h", MPS_PER_KMH] },
  nautical: { short: METER, long: ["NM", 1852], speed: ["kn", MPS_PER_KNOT] },
  imperial: { short: FOOT, long: ["mi", METERS_PER_MILE], speed: ["mph", METERS_PER_MILE / 3600] },
} satisfies Record<string, Record<string, Unit>>;

export type UnitSystem = keyof typeof SYSTEMS;

/** With thousands grouped, and never "-0.0". */
export function fixed(value: number, decimals: number): string {
  const [whole, fraction] = Math.abs(value).toFixed(decimals).split(".");
  return `${rounded(value, decimals) < 0 ? "-" : ""}${grouped(Number(whole))}${fraction ? `.${fraction}` : ""}`;
}

/** Without the milliseconds that a receiver's timestamps jitter by. */
export function roughDuration(seconds: number): string {
  return spelledDuration(seconds < 1 ? seconds : rounded(seconds, 1));
}

/** Enough to show an error of this size, from RTK's millimetres upwards. */
export function decimalsOfError(meters: number): number {
  return meters < 0.1 ? 3 : meters < 10 ? 2 : 1;
}

/** Rounding never gives 100% or 0%; only the exact values do. */
export function percent(value: number): string {
  return value === 0 || value === 100 ? `${value}%` : `${Math.min(Math.max(value, 0.1), 99.9).toFixed(1)}%`;
}

/** A rate above nothing never reads as 0. */
export function spelledHz(rateHz: number, decimals = 2): string {
  return rateHz > 0 && rounded(rateHz, decimals) === 0
    ? `<${fixed(10 ** -decimals, decimals)}`
    : fixed(rateHz, decimals);
}

/** Spells SI values in the reader's units. */
export class Units {
  readonly system: Record<"short" | "long" | "speed", Unit>;

  constructor(name: UnitSystem = "metric") {
    this.system = SYSTEMS[name];
  }

  /** For heights and errors. */
  length(meters: number, decimals = 1): string {
    const [symbol, size] = this.system.short;
    return `${fixed(meters / size, decimals)} ${symbol}`;
  }

  distance(meters: number): string {
    const [symbol, size] = this.system.long;
    if (meters < size / 5) return this.length(meters, meters > 0 && meters < 10 ? 1 : 0);
    return `${fixed(meters / size, meters < 100 * size ? 2 : 1)} ${symbol}`;
  }

  speed(mps: number): string {
    const [symbol, size] = this.system.speed;
    return `${fixed(mps / size, 1)} ${symbol}`;
  }
}
