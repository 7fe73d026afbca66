import { defineSentence } from "../definition.js";
import { observeInstruments } from "../observations.js";
import { CELSIUS } from "../quantities.js";

export const MTA = defineSentence({
  type: "MTA",
  title: "Air temperature",
  sample: "$IIMTA,13.3,C*04",
  minFields: 1,
  read: (fields) => ({
    temperatureCelsius: fields.measured("air temperature", CELSIUS, "C"),
  }),
  topics: ["instruments"],
  observe: ({ temperatureCelsius }) => observeInstruments({ airTemperatureCelsius: temperatureCelsius }),
});
