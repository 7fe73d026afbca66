// What each quantity's column is called in a table.
import { type InstrumentQuantity, QUANTITIES } from "./readings.js";

/** The words that a column spells another way. */
const SHORT_WORDS: Readonly<Record<string, string>> = {
  meters: "m",
  celsius: "c",
  percent: "pct",
  minute: "min",
  temperature: "temp",
  direction: "dir",
};

/** `waterTemperatureCelsius` is `water_temp_c`. */
export function columnNameOf(quantity: InstrumentQuantity): string {
  const words = quantity.replace("airPressure", "pressure").split(/(?=[A-Z])/);
  return words.map((word) => SHORT_WORDS[word.toLowerCase()] ?? word.toLowerCase()).join("_");
}

/** A speed has a second column, in knots. Null for any other quantity. */
export function knotsColumnOf(quantity: InstrumentQuantity): string | null {
  return QUANTITIES[quantity].dimension === "speed" ? columnNameOf(quantity).replace(/mps$/, "kn") : null;
}
