import { isTableHead } from "../../text/table-head.js";
import type { Protocol } from "../protocol.js";

export const CSV_PROTOCOL: Protocol<"csv"> = {
  name: "csv",
  isCapture: false,
  placeMarks: ["\nW,"],
  recognizes: isTableHead,
  open: async (sink, options) => new (await import("./reader.js")).CsvReader(sink, options),
};
