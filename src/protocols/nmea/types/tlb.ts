import { defineSentence } from "../definition.js";
import { COUNT } from "../quantities.js";
import { readGroups } from "./groups.js";

export const TLB = defineSentence({
  type: "TLB",
  title: "Labels of tracked targets",
  sample: "$RATLB,1,BUOY,2,FERRY*11",
  minFields: 1,
  read: (fields) => ({
    targets: readGroups(fields, 0, 2, () => ({
      target: fields.integer("target number", COUNT),
      label: fields.text("label"),
    })),
  }),
});
