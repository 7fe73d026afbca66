// The faults that the parser finds by itself.
import type { FaultRule } from "../../../model/fault.js";
import type { RuleDefinition } from "../rule.js";

export const FRAMING_RULES: readonly (RuleDefinition & { readonly id: FaultRule })[] = [
  {
    id: "checksum-mismatch",
    severity: "error",
    summary: "A sentence or UBX frame has a wrong checksum",
    details:
      "The sentence was changed on its way, and is not used. Look for a loose cable, interference or a wrong baud rate. With `--ignore-checksum` the sentence is used and this is a note.",
  },
  {
    id: "sentence-truncated",
    severity: "error",
    summary: "A sentence has lost its start or its end",
    details: "Bytes were dropped, as when a buffer overflows or two programs read one port. The sentence is not used.",
  },
  {
    id: "address-invalid",
    severity: "error",
    summary: "The word after $ is no talker and type",
    details: "An address is five capitals or digits, such as `GPRMC`, or `P` and a vendor's code.",
  },
  {
    id: "field-invalid",
    severity: "error",
    summary: "A field cannot be read, or is missing",
    details:
      "Examples are 61 minutes of latitude, 31 June, or a letter in a number. The value counts as missing, and the other fields are used. A sentence has one such finding at most. The time, date and position of a sentence that says it has no fix are placeholders and are not judged.",
  },
  {
    id: "limit-exceeded",
    severity: "error",
    summary: "The input is past one of nmea's own limits",
    details: "The sentence is not used. The [limits](input.md) lie far above real use, so this points to noise.",
  },
  {
    id: "checksum-missing",
    severity: "warning",
    summary: "A sentence has no checksum",
    details:
      "It is used, as early devices send none, unless it stands among sentences of its address that have one: then it is taken for damaged, up to 8 in a row.",
  },
  {
    id: "field-range",
    severity: "warning",
    summary: "A field is readable but out of range",
    details: "Examples are a course of 400° or a negative speed. The value is kept.",
  },
  {
    id: "field-padding",
    severity: "warning",
    summary: "A number without leading zeros has two readings",
    details:
      "A latitude of `523.2` is 5° 23.2' if the whole number lost its zero, and 52° 3.2' if the minutes did. The message says which was taken.",
  },
  {
    id: "ais-incomplete",
    severity: "warning",
    summary: "An AIS message has lost a part, or is too short",
    details:
      "A message with a part missing is not decoded; the finding is at the first of its parts that came. A short one gives null for the fields that it lacks, and no position for a track. See [AIS](ais.md).",
  },
  {
    id: "partial-line",
    severity: "note",
    summary: "The capture starts or ends inside a message",
    details:
      "A recording from a serial port usually does. The message may be a sentence or the parts of an AIS message.",
  },
  {
    id: "other-data",
    severity: "note",
    summary: "Headers, wrappers or binary frames",
    details:
      "Comments, text beside a sentence such as a logger's timestamp, RTCM 3 and SiRF frames, and UBX messages that are not decoded are passed over. A tag block with a right checksum is not reported.",
  },
];
