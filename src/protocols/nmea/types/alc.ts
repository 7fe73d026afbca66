import { defineSentence } from "../definition.js";
import { COUNT } from "../quantities.js";
import { readAlertName } from "./alerts.js";
import { readGroups } from "./groups.js";

export const ALC = defineSentence({
  type: "ALC",
  title: "List of active alerts",
  sample: "$FBALC,01,01,03,2,FEB,01,02,03,,3008,1,1*31",
  minFields: 3,
  read: (fields) => ({
    parts: fields.integer("sentences in the set", COUNT),
    part: fields.integer("number in the set", COUNT),
    sequenceId: fields.integer("sequence ID", COUNT),
    alertCount: fields.integer("alerts in this sentence", COUNT),
    alerts: readGroups(fields, 4, 4, () => ({ ...readAlertName(fields), revision: fields.integer("revision", COUNT) })),
  }),
});
