import { MPS_PER_KNOT, scaled } from "../../../model/units.js";
import { defineSentence } from "../definition.js";
import { BEARING, CELSIUS, HPA_PER_BAR, HPA_PER_INCH_OF_MERCURY, KNOTS, MPS, quantity } from "../quantities.js";

export const INCHES_OF_MERCURY = quantity("inHg", 0);
export const BAR = quantity("bar", 0);
// A wet sensor reads a little over 100.
const HUMIDITY = quantity("%", 0, 110);

export function pressureOf(data: Record<"pressureBar" | "pressureInHg", number | null>): number | null {
  return scaled(data.pressureBar, HPA_PER_BAR) ?? scaled(data.pressureInHg, HPA_PER_INCH_OF_MERCURY);
}

export const MDA = defineSentence({
  type: "MDA",
  title: "Weather",
  sample: "$WIMDA,29.92,I,1.013,B,18.4,C,14.3,C,62.0,,11.0,C,245.0,T,236.5,M,14.2,N,7.3,M*3A",
  minFields: 20,
  read: (fields) => ({
    pressureInHg: fields.measured("pressure in inches of mercury", INCHES_OF_MERCURY, "I"),
    pressureBar: fields.measured("pressure in bars", BAR, "B"),
    airTemperatureCelsius: fields.measured("air temperature", CELSIUS, "C"),
    waterTemperatureCelsius: fields.measured("water temperature", CELSIUS, "C"),
    relativeHumidityPercent: fields.number("relative humidity", HUMIDITY),
    absoluteHumidityPercent: fields.number("absolute humidity", HUMIDITY),
    dewPointCelsius: fields.measured("dew point", CELSIUS, "C"),
    windDirectionDeg: fields.measured("true wind direction", BEARING, "T"),
    magneticWindDirectionDeg: fields.measured("magnetic wind direction", BEARING, "M"),
    windSpeedKnots: fields.measured("wind speed in knots", KNOTS, "N"),
    windSpeedMps: fields.measured("wind speed in m/s", MPS, "M"),
  }),
  topics: ["water"],
  readings: (data) => ({
    airPressureHpa: pressureOf(data),
    airTemperatureCelsius: data.airTemperatureCelsius,
    waterTemperatureCelsius: data.waterTemperatureCelsius,
    humidityPercent: data.relativeHumidityPercent,
    dewPointCelsius: data.dewPointCelsius,
    trueWindDirectionDeg: data.windDirectionDeg,
    magneticWindDirectionDeg: data.magneticWindDirectionDeg,
    trueWindSpeedMps: scaled(data.windSpeedKnots, MPS_PER_KNOT) ?? data.windSpeedMps,
  }),
});
