import { LogCollector } from "../../src/analysis/stats/log-collector.js";
import { log, read } from "./logs.js";

/** The stats of a made-up log or a whole document, and the collector that made them. */
export async function statsOf(lines, options = {}) {
  const collector = new LogCollector({ prefer: options.prefer }, options);
  return collector.finish(await read(typeof lines === "string" ? lines : log(lines), collector))[0];
}

export function times(count, make) {
  return Array.from({ length: count }, (_, index) => make(index));
}

/** Degrees as NMEA's four position fields. */
export function degrees(lat, lon) {
  const spell = (value, digits, signs) => {
    const whole = Math.floor(Math.abs(value));
    const minutes = ((Math.abs(value) - whole) * 60).toFixed(8).padStart(11, "0");
    return `${String(whole).padStart(digits, "0")}${minutes},${signs[value < 0 ? 1 : 0]}`;
  };
  return `${spell(lat, 2, "NS")},${spell(lon, 3, "EW")}`;
}

/** Metres from 0°N 10°E. On the equator a degree is 111,319.491 m east and 110,574.276 m north on WGS 84. */
export function meters(east, north = 0) {
  return degrees(north / 110574.276, 10 + east / 111319.491);
}

/** Seeded normal deviates, by Box and Muller. */
export function gaussian(seed) {
  let state = seed;
  const uniform = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}
