import { choices } from "../choices.js";
import { defineSentence } from "../definition.js";
import { COUNT } from "../quantities.js";
import { readCode } from "./dsc.js";
import { readGroups } from "./groups.js";

const PURPOSE = choices({ Q: "query", R: "reply", A: "automatic" });

export const DSE = defineSentence({
  type: "DSE",
  title: "Expansion of a digital selective call",
  sample: "$CDDSE,1,1,A,3380400790,00,45894494*1B",
  minFields: 4,
  read: (fields) => ({
    parts: fields.integer("sentences in the set", COUNT),
    part: fields.integer("number in the set", COUNT),
    purpose: fields.choice("purpose", PURPOSE),
    address: readCode(fields, "MMSI and a zero"),
    // Code 00 holds four more decimals of the latitude's minutes, then of the longitude's.
    items: readGroups(fields, 4, 2, () => ({ code: readCode(fields, "code"), data: readCode(fields, "data") })),
  }),
});
