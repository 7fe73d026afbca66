import type { Excerpt } from "../../model/excerpt.js";
import type { Fault, FaultRule } from "../../model/fault.js";
import { hexByte, printableBytes } from "../../text/escape.js";
import { counted, grouped, listed } from "../../text/words.js";
import { MAX_ADDRESSES } from "../address-list.js";
import type { ReaderTotals } from "../protocol.js";
import type { SentenceAddress } from "./addresses.js";
import type { FieldProblem } from "./fields.js";
import { type Frame, MAX_SENTENCE_BYTES, type Span, UNREADABLE_CHECKSUM } from "./frame.js";

export function excerptOf(span: Span): Excerpt {
  return {
    text: span.slice(span.contextStart, span.contextEnd),
    column: span.column - (span.start - span.contextStart),
  };
}

export function quoted(bytes: string): string {
  return `"${printableBytes(bytes.slice(0, 40))}${bytes.length > 40 ? "..." : ""}"`;
}

function faultAt(
  span: Span,
  index: number,
  rule: FaultRule,
  loss: Fault["loss"],
  describe: () => string,
  // With its line end.
  byteLength = loss === "record" ? span.end - span.start + 2 : 0,
): Fault {
  const column = span.column + index - span.start;
  return { rule, line: span.line, column, loss, byteLength, describe, excerpt: () => excerptOf(span) };
}

export function checksumMismatch(frame: Frame, address: SentenceAddress | null, isUsed: boolean): Fault {
  return faultAt(frame, frame.bodyEnd + 1, "checksum-mismatch", isUsed ? "none" : "record", () => {
    const text = frame.slice(frame.bodyEnd + 1, frame.end);
    const sent = frame.sentChecksum === UNREADABLE_CHECKSUM ? quoted(text) : text;
    const outcome = isUsed ? "used all the same" : "not used";
    return `${address?.type ?? "sentence"} checksum is ${sent}, expected ${hexByte(frame.computedChecksum)}; ${outcome}`;
  });
}

export function checksumMissing(frame: Frame, address: SentenceAddress, isUsed: boolean): Fault {
  return faultAt(frame, frame.bodyEnd, "checksum-missing", isUsed ? "none" : "record", () =>
    isUsed
      ? `${address.type} has no checksum, so damage to it would go unseen`
      : `${address.type} has no checksum, though earlier ones had; not used (--ignore-checksum uses it)`,
  );
}

export function cutShort(frame: Frame, address: SentenceAddress | null): Fault {
  return faultAt(frame, frame.end, "sentence-truncated", "record", () => {
    const where = frame.end > frame.bodyEnd ? "in its checksum" : `after ${counted(frame.fieldCount, "field")}`;
    const how = frame.ending === "next" ? "where another sentence starts" : "expected * and two hex digits";
    return `${address?.type ?? "sentence"} breaks off ${where}, ${how}; not used`;
  });
}

export function startLost(span: Span): Fault {
  const describe = (): string => "the end of a sentence whose start was lost; expected $ or ! and an address";
  return faultAt(span, span.start, "sentence-truncated", "record", describe);
}

/** A recording is started and stopped at any byte, so a cut at either end of it is no damage. */
export function atEdge(fault: Fault, edge: "starts" | "ends"): Fault {
  return { ...fault, rule: "partial-line", loss: "none", describe: () => `the capture ${edge} inside a sentence` };
}

export function addressInvalid(frame: Frame): Fault {
  return faultAt(frame, frame.start + 1, "address-invalid", "record", () => {
    const address = frame.slice(frame.start + 1, frame.bodyEnd).split(",", 1)[0];
    return `address is ${quoted(address)}, expected a talker and type such as GPRMC, or P and a vendor's code`;
  });
}

export function tooFewFields(frame: Frame, type: string, minFields: number): Fault {
  const describe = (): string => `${type} has ${counted(frame.fieldCount, "field")}, expected at least ${minFields}`;
  return faultAt(frame, frame.bodyEnd, "field-invalid", "field", describe);
}

function describeField(type: string, { name, value, expected }: FieldProblem): string {
  return `${type} ${name} is ${value === "" ? "empty" : quoted(value)}, expected ${expected}`;
}

/** One fault for all the malformed fields of a sentence, at the first. */
export function badFields(frame: Frame, type: string, [first, ...others]: readonly FieldProblem[]): Fault {
  return faultAt(frame, frame.start + first.offset, "field-invalid", "field", () => {
    const names = others.length > 3 ? [counted(others.length, "more field")] : others.map(({ name }) => name);
    return describeField(type, first) + (others.length > 0 ? `; ${listed(names, "and")} cannot be read either` : "");
  });
}

/** A field whose value is used, though it is out of range or can be read in two ways. */
export function suspectField(frame: Frame, type: string, problem: FieldProblem): Fault {
  const rule = problem.kind === "padding" ? "field-padding" : "field-range";
  return faultAt(frame, frame.start + problem.offset, rule, "none", () => describeField(type, problem));
}

/** For commands that list no findings. */
export function paddingNotice({ ambiguous }: ReaderTotals): string | null {
  if (ambiguous === undefined) return null;
  const { count, firstLine, firstMessage } = ambiguous;
  return `${counted(count, "field")} without leading zeros can be read in two ways (first at line ${firstLine}: ${firstMessage})`;
}

export function tooLong(frame: Frame): Fault {
  const describe = (): string => `sentence runs past ${grouped(MAX_SENTENCE_BYTES)} bytes with no end; not used`;
  return faultAt(frame, frame.start, "limit-exceeded", "record", describe);
}

export function tooManyAddresses(frame: Frame): Fault {
  const describe = (): string => `more than ${grouped(MAX_ADDRESSES)} different sentence addresses; not used`;
  return faultAt(frame, frame.bodyStart, "limit-exceeded", "record", describe);
}

export function otherData(span: Span, what: string, byteLength: number): Fault {
  return faultAt(span, span.start, "other-data", "none", () => `${what}, passed over`, byteLength);
}
