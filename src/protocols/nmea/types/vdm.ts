import { AIS_KINDS, type AisMessage } from "../../ais-message.js";
import { defineSentence } from "../definition.js";
import { COUNT, quantity } from "../quantities.js";

const FILL_BITS = quantity("", 0, 5);

export const VDM = defineSentence({
  type: "VDM",
  title: "AIS message from another station",
  sample: "!AIVDM,1,1,,A,13aGt0PP0jPN@9fMPKVDJgwfR>`<,0*55",
  minFields: 6,
  kinds: { ais: AIS_KINDS },
  read: (fields) => ({
    parts: fields.integer("sentences in the set", COUNT),
    part: fields.integer("number in the set", COUNT),
    sequenceId: fields.integer("sequence ID", COUNT),
    // A or B, or 1 or 2.
    channel: fields.text("radio channel"),
    // The six-bit alphabet has no ^, so `text` finds no escape to decode.
    payload: fields.text("payload"),
    fillBits: fields.integer("fill bits", FILL_BITS),
    // Set on the last part of a message, once the parts are joined.
    ais: null as AisMessage | null,
  }),
  topics: ["vessels"],
});

export const VDO = defineSentence({
  ...VDM,
  type: "VDO",
  // It gives the own track where no receiver does.
  topics: ["fix"],
  title: "AIS message from this vessel",
  sample: "!AIVDO,1,1,,A,K35E2b@U19PFdLbL,0*71",
});
