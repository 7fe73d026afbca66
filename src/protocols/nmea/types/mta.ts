import { defineSentence } from "../definition.js";
import { CELSIUS } from "../quantities.js";

export const MTA = defineSentence({
  type: "MTA",
  title: "Air temperature",
  sample: "$IIMTA,13.3,C*04",
  minFields: 1,
  read: (fields) => ({
    temperatureCelsius: fields.measured("air temperature", CELSIUS, "C"),
  }),
  readings: ({ temperatureCelsius }) => ({ airTemperatureCelsius: temperatureCelsius }),
});
