import { choices } from "../choices.js";
import { defineSentence } from "../definition.js";
import { COUNT, quantity } from "../quantities.js";

const FIX_TYPE = choices({ 1: "none", 2: "2d", 3: "3d" });
const HAS_FIX = choices({ T: "valid", F: "void" });
const HOURS = quantity("h", 0);

export const PMGNST = defineSentence({
  type: "PMGNST",
  title: "Magellan: status",
  sample: "$PMGNST,02.12,3,T,534,05.0,+03327,00*40",
  minFields: 3,
  read(fields) {
    const firmware = fields.text("firmware version");
    const fixType = fields.choice("fix type", FIX_TYPE);
    const status = fields.choice("status", HAS_FIX);
    fields.skip("undocumented");
    const batteryHours = fields.number("battery time left", HOURS);
    fields.skip("undocumented");
    return { firmware, fixType, status, batteryHours, satelliteId: fields.integer("satellite in focus", COUNT) };
  },
});
