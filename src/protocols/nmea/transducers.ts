// What XDR's readings measure. The standard leaves their names open, so only those in wide use are recognised: a
// temperature or a pressure of another name may be the engine's.
import type { InstrumentQuantity, Readings } from "../../model/readings.js";

/** The letters stay as sent: vendors add their own, and what a unit letter means depends on the kind. */
export interface TransducerReading {
  kind: string | null;
  value: number | null;
  unit: string | null;
  name: string | null;
}

/** By transducer type. */
const NAMES = new Map<string | null, readonly (readonly [RegExp, InstrumentQuantity])[]>([
  [
    "A",
    [
      [/^(ROLL|HEEL)$/i, "rollDeg"],
      [/^(PTCH|PITCH|TRIM)$/i, "pitchDeg"],
      [/^RUDDER$/i, "rudderAngleDeg"],
    ],
  ],
  [
    "C",
    [
      [/^(AIR|AIR_?TEMP|TEMP_?AIR|ENV_OUT(AIR|SIDE)_T)$/i, "airTemperatureCelsius"],
      [/^(WATER_?TEMP|TEMP_?WATER|ENV_WATER_T|WTHI)$/i, "waterTemperatureCelsius"],
    ],
  ],
  ["P", [[/^(BARO|BAROMETER|ENV_ATMOS_P)$/i, "airPressureHpa"]]],
  ["H", [[/^(RH|HUMIDITY|ENV_OUTSIDE_H)$/i, "humidityPercent"]]],
]);

/** By transducer type and unit, what turns a value into the quantity's unit. */
const FACTORS = new Map([
  ["A,D", 1],
  ["C,C", 1],
  ["H,P", 1],
  ["P,B", 1000],
  ["P,P", 0.01],
]);

export function transducerReadings(transducers: readonly TransducerReading[]): Readings {
  const readings: Readings = {};
  for (const { kind, value, unit, name } of transducers) {
    const quantity = NAMES.get(kind)?.find(([pattern]) => pattern.test(name ?? ""))?.[1];
    const factor = FACTORS.get(`${kind},${unit}`);
    if (quantity !== undefined && factor !== undefined && value !== null) readings[quantity] ??= value * factor;
  }
  return readings;
}
