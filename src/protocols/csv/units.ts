// The units that a heading or a cell may name.
import type { Dimension } from "../../model/readings.js";
import { METERS_PER_FOOT, MPS_PER_KMH, MPS_PER_KNOT } from "../../model/units.js";
import { wordsOf } from "../../text/table-head.js";

export type UnitKind = Dimension | "coordinate" | "seconds" | "plain";

/** Brings a value to the model's unit. */
export interface Unit {
  readonly factor: number;
  readonly offset: number;
}

export const AS_IT_IS: Unit = { factor: 1, offset: 0 };

function units(...groups: [names: string, factor: number, offset?: number][]): ReadonlyMap<string, Unit> {
  return new Map(
    groups.flatMap(([names, factor, offset = 0]) =>
      names.split(" ").map((name) => [name, factor === 1 && offset === 0 ? AS_IT_IS : { factor, offset }] as const),
    ),
  );
}

const DEGREES = "deg degs degree degrees";
const RADIANS: [string, number] = ["rad radians", 180 / Math.PI];
const ANGLES = units([`${DEGREES} degt degtrue true t`, 1], RADIANS);

/** By their letters alone, so m/s is `ms`. */
const UNITS: Readonly<Record<UnitKind, ReadonlyMap<string, Unit>>> = {
  coordinate: units(
    ["deg degree degrees dd decimal decimaldegrees wgs84 n degn degreesnorth e dege degreeseast ns ew", 1],
    ["e7 dege7", 1e-7],
    ["semicircles", 180 / 2 ** 31],
    RADIANS,
  ),
  length: units(
    ["m meter meters metre metres mmsl masl", 1],
    ["ft feet foot ftmsl", METERS_PER_FOOT],
    ["km", 1000],
    ["cm", 0.01],
    ["mm", 0.001],
    ["fathoms", 6 * METERS_PER_FOOT],
  ),
  speed: units(
    ["mps ms msec meterspersecond meterssecond", 1],
    ["kmh kph kmph kmhr", MPS_PER_KMH],
    ["kn kt kts knot knots", MPS_PER_KNOT],
    ["mph mih", (5280 * METERS_PER_FOOT) / 3600],
    ["fts fps", METERS_PER_FOOT],
    ["cms", 0.01],
    ["mms", 0.001],
  ),
  direction: ANGLES,
  "bow-angle": ANGLES,
  tilt: ANGLES,
  "turn-rate": units(["degpermin degperminute degmin", 1], ["degs degsec", 60]),
  temperature: units(["c degc celsius", 1], ["f degf fahrenheit", 5 / 9, -160 / 9], ["k kelvin", 1, -273.15]),
  pressure: units(["hpa mbar mb", 1], ["pa", 0.01], ["kpa", 10], ["bar", 1000], ["inhg", 33.8639]),
  percent: units(["pct percent", 1]),
  seconds: units(["s sec seconds", 1]),
  plain: units(["dbhz", 1]),
};

export function lettersOf(text: string): string {
  return wordsOf(text).join("");
}

export function unitNamed(measure: UnitKind, letters: string): Unit | undefined {
  return UNITS[measure].get(letters);
}

/** Whether a bare number could be in several units. */
export function needsUnit(measure: UnitKind): boolean {
  return ["length", "speed", "turn-rate", "temperature", "pressure"].includes(measure);
}
