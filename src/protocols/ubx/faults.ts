import type { Fault, FaultRule } from "../../model/fault.js";
import { counted, grouped } from "../../text/words.js";
import { MAX_ADDRESSES } from "../address-list.js";
import { type BinaryFrame, MAX_BINARY_FRAME_BYTES } from "../framed-protocol.js";
import { checksumOf, HEADER_BYTES, messageIdAt, OVERHEAD_BYTES } from "./frame.js";
import { hexBytes, type MessageRecord } from "./record.js";
import { typeOfId } from "./registry.js";

const EXCERPT_BYTES = 16;

function frameFault(frame: BinaryFrame, rule: FaultRule, loss: Fault["loss"], what: () => string): Fault {
  const { bytes, start, end, line, column, offset } = frame;
  const name = (): string => (end - start < 4 ? "UBX frame" : typeOfId(messageIdAt(bytes, start)));
  const head = (): string => hexBytes(bytes.subarray(start, Math.min(end, start + EXCERPT_BYTES)));
  const excerpt = () => ({ text: `${name()}: ${head()}${end - start > EXCERPT_BYTES ? " ..." : ""}`, column });
  const byteLength = loss === "record" ? end - start : 0;
  const describe = (): string => `${name()} at byte ${offset} ${what()}`;
  return { rule, line, column, offset, loss, byteLength, describe, excerpt };
}

function declaredBytes({ bytes, start, end }: BinaryFrame): number | null {
  return end - start < HEADER_BYTES ? null : bytes.readUInt16LE(start + 4) + OVERHEAD_BYTES;
}

/** Whether a damaged frame is as long as it says, so that its fields are at least in their places. */
export function hasDeclaredLength(frame: BinaryFrame): boolean {
  return declaredBytes(frame) === frame.end - frame.start;
}

function damageOf(frame: BinaryFrame): string {
  const { bytes, start, end } = frame;
  const declared = declaredBytes(frame);
  if (declared === null) return "breaks off in its header";
  if (declared > MAX_BINARY_FRAME_BYTES) return `claims ${grouped(declared)} bytes, which no frame has`;
  if (declared > end - start) return `claims ${grouped(declared)} bytes, but breaks off after ${grouped(end - start)}`;
  const expected = checksumOf(bytes, start, end);
  if (expected === bytes.readUInt16BE(end - 2))
    return `starts with ${hexBytes(bytes.subarray(start, start + 2))}, expected B5 62`;
  return `has the checksum ${hexBytes(bytes.subarray(end - 2, end))}, expected ${hexBytes(Uint8Array.of(expected >> 8, expected))}`;
}

export function damagedFrame(frame: BinaryFrame, isUsed: boolean): Fault {
  const outcome = isUsed ? "used all the same" : "not used";
  return frameFault(frame, "checksum-mismatch", isUsed ? "none" : "record", () => `${damageOf(frame)}; ${outcome}`);
}

export function cutFrame(frame: BinaryFrame): Fault {
  return frameFault(frame, "partial-line", "none", () => "is cut off by the end of the capture");
}

export function tooManyTypes(frame: BinaryFrame): Fault {
  const what = (): string => `comes after ${grouped(MAX_ADDRESSES)} other types of message; not used`;
  return frameFault(frame, "limit-exceeded", "record", what);
}

export function tooShort(length: number, needed: number): string {
  return `payload has ${counted(length, "byte")}, expected at least ${needed}; not used`;
}

/** What is to be said of a valid frame, if anything. */
export function faultOf(record: MessageRecord): Fault | null {
  if (record.problem === null && record.definition !== null) return null;
  const { address, line, column, offset, problem } = record;
  const undecoded =
    record.length === 0 ? " is a poll, with no payload" : " is not decoded, so its fields are not checked";
  const describe = (): string => `${address.type} at byte ${offset}${problem === null ? undecoded : `: ${problem}`}`;
  const excerpt = () => record.excerpt();
  return problem === null
    ? { rule: "other-data", line, column, offset, loss: "none", describe, excerpt }
    : { rule: "field-invalid", line, column, offset, loss: "field", describe, excerpt };
}
