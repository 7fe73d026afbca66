import { choices } from "../choices.js";
import { defineSentence } from "../definition.js";
import type { Fields } from "../fields.js";
import { METERS } from "../quantities.js";

const RESIDUAL_KIND = choices({ 0: "used-in-fix", 1: "recomputed" });
const STANDARD_SLOTS = 12;
const FIELDS_BEFORE_SLOTS = 2;

/** In the order of the satellites in GSA, so a gap stays null. Unused slots at the end are dropped. */
function readResiduals(fields: Fields): (number | null)[] {
  const rest = fields.count - FIELDS_BEFORE_SLOTS;
  // NMEA 4.10 puts two IDs after the twelve slots.
  const endsWithIds = rest === STANDARD_SLOTS + 2 && !fields.peek(STANDARD_SLOTS).includes(".");
  const residuals: (number | null)[] = [];
  for (let slots = endsWithIds ? STANDARD_SLOTS : rest; slots > 0; slots--) {
    residuals.push(fields.number("range residual", METERS));
  }
  while (residuals.at(-1) === null) residuals.pop();
  return residuals;
}

export const GRS = defineSentence({
  type: "GRS",
  title: "Range residuals",
  sample: "$GPGRS,024603.00,1,-1.8,-2.7,0.3,,,,,,,,,*6C",
  minFields: FIELDS_BEFORE_SLOTS,
  kinds: { systemId: "integer", signalId: "integer" },
  read: (fields) => ({
    time: fields.time("time"),
    residualKind: fields.choice("kind of residuals", RESIDUAL_KIND),
    residualsMeters: readResiduals(fields),
    systemId: fields.hex("system ID"),
    signalId: fields.hex("signal ID"),
  }),
});
