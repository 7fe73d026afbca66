import { defineSentence } from "../definition.js";
import { CELSIUS } from "../quantities.js";

export const MTW = defineSentence({
  type: "MTW",
  title: "Water temperature",
  sample: "$IIMTW,14.3,C*15",
  minFields: 2,
  read: (fields) => ({
    temperatureCelsius: fields.measured("water temperature", CELSIUS, "C"),
  }),
  topics: ["water"],
  readings: ({ temperatureCelsius }) => ({ waterTemperatureCelsius: temperatureCelsius }),
});
