// What a vessel's instruments measure.

/** What a quantity is measured in. A `direction` is from north, a `bow-angle` clockwise from the bow; both wrap at 360°. */
export type Dimension =
  "length" | "speed" | "direction" | "bow-angle" | "tilt" | "turn-rate" | "temperature" | "pressure" | "percent";

interface QuantityDefinition {
  readonly title: string;
  readonly dimension: Dimension;
  /** A value outside these is no measurement, but a stand-in such as 655.35 or a sounder's 0 for "no echo". */
  readonly least: number;
  readonly most: number;
}

function define(title: string, dimension: Dimension, least = -360, most = 360): QuantityDefinition {
  return { title, dimension, least, most };
}

const LEAST_ECHO_METERS = 0.001;
const DEEPEST_METERS = 11_500;
const STRONGEST_WIND_MPS = 120;

/** In the order that they are shown. Those that `Fix` has too go by the same name there. */
export const QUANTITIES = {
  depthMeters: define("Depth below transducer", "length", LEAST_ECHO_METERS, DEEPEST_METERS),
  depthBelowSurfaceMeters: define("Depth below surface", "length", LEAST_ECHO_METERS, DEEPEST_METERS),
  depthBelowKeelMeters: define("Depth below keel", "length", -30, DEEPEST_METERS),
  waterSpeedMps: define("Speed through water", "speed", -50, 150),
  headingDeg: define("True heading", "direction"),
  magneticHeadingDeg: define("Magnetic heading", "direction"),
  windSpeedMps: define("Apparent wind speed", "speed", 0, STRONGEST_WIND_MPS),
  windAngleDeg: define("Apparent wind angle", "bow-angle"),
  trueWindSpeedMps: define("True wind speed", "speed", 0, STRONGEST_WIND_MPS),
  trueWindAngleDeg: define("True wind angle", "bow-angle"),
  trueWindDirectionDeg: define("Wind direction, true", "direction"),
  magneticWindDirectionDeg: define("Wind direction, magnetic", "direction"),
  currentDriftMps: define("Current drift", "speed", 0, 25),
  currentSetDeg: define("Current set, true", "direction"),
  waterTemperatureCelsius: define("Water temperature", "temperature", -10, 60),
  airTemperatureCelsius: define("Air temperature", "temperature", -90, 70),
  dewPointCelsius: define("Dew point", "temperature", -90, 70),
  airPressureHpa: define("Air pressure", "pressure", 1, 1200),
  humidityPercent: define("Relative humidity", "percent", 0, 110),
  turnRateDegPerMinute: define("Rate of turn", "turn-rate", -9000, 9000),
  rudderAngleDeg: define("Rudder angle", "tilt", -90, 90),
  portRudderAngleDeg: define("Port rudder angle", "tilt", -90, 90),
  rollDeg: define("Roll", "tilt", -180, 180),
  pitchDeg: define("Pitch", "tilt", -90, 90),
  heaveMeters: define("Heave", "length", -50, 50),
};

/** Something that a vessel's instruments measure, with its unit last. */
export type InstrumentQuantity = keyof typeof QUANTITIES;

export type Readings = { [Name in InstrumentQuantity]?: number | null };

/** An instrument is named by its address, and by its tag block's source or its merged file where it has one: `HEHDT@gyro2`. */
export function instrumentName(address: string, origin: string | null | undefined): string {
  return origin == null ? address : `${address}@${origin}`;
}

/** Whether a user means this instrument: by its whole name, its address or its origin. */
export function isNamed(instrument: string, name: string): boolean {
  return [instrument, ...instrument.split(/@(.*)/)].some((part) => part.toUpperCase() === name.toUpperCase());
}

export function isPlausible(quantity: InstrumentQuantity, value: number): boolean {
  const { least, most } = QUANTITIES[quantity];
  return value >= least && value <= most;
}

export function isCircular(quantity: InstrumentQuantity): boolean {
  const { dimension } = QUANTITIES[quantity];
  return dimension === "direction" || dimension === "bow-angle";
}

/** The same angle, from `least` up to but not including a turn more. */
export function wrappedDegrees(degrees: number, least = 0): number {
  return degrees - 360 * Math.floor((degrees - least) / 360);
}

/** The members of a table by quantity, in the order that they are shown. */
export function byQuantity<Value>(
  table: { readonly [Name in InstrumentQuantity]?: Value },
): [InstrumentQuantity, Value][] {
  return (Object.keys(QUANTITIES) as InstrumentQuantity[]).flatMap((quantity): [InstrumentQuantity, Value][] => {
    const value = table[quantity];
    return value === undefined ? [] : [[quantity, value]];
  });
}
