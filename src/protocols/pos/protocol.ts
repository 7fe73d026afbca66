import { isSolutionHead } from "../../text/table-head.js";
import type { Protocol } from "../protocol.js";

export const POS_PROTOCOL: Protocol<"pos"> = {
  name: "pos",
  isCapture: false,
  placeMarks: [],
  recognizes: isSolutionHead,
  open: async (sink, options) => new (await import("./reader.js")).PosReader(sink, options),
};
