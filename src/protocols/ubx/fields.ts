// The kinds of field that UBX payloads hold. All numbers are little-endian.

import type { LeapSchedule } from "../../model/leap-schedule.js";
import type { UtcTime } from "../../model/utc-time.js";

/** A message's payload, or one block of a repeated group in it. */
export interface Payload {
  readonly view: DataView;
  readonly start: number;
  readonly length: number;
  /** For a field that gives GPS time as UTC. A block has none. */
  readonly schedule?: LeapSchedule;
}

export type FieldValue = number | boolean | string | UtcTime | null;

export interface MessageField<Value extends FieldValue = FieldValue> {
  readonly label: string;
  readonly kind: "integer" | "number" | "boolean" | "text" | "time";
  readonly unit: string;
  /** Where it lies in the payload. A field that ends past a payload came with a later protocol version. */
  readonly offset: number;
  readonly bytes: number;
  read(payload: Payload): Value;
}

/** By JSON name. */
export type MessageFields = Readonly<Record<string, MessageField>>;

interface NumberEncoding {
  readonly bytes: number;
  get(view: DataView, index: number): number;
}

export const U1: NumberEncoding = { bytes: 1, get: (view, index) => view.getUint8(index) };
export const I1: NumberEncoding = { bytes: 1, get: (view, index) => view.getInt8(index) };
export const U2: NumberEncoding = { bytes: 2, get: (view, index) => view.getUint16(index, true) };
export const I2: NumberEncoding = { bytes: 2, get: (view, index) => view.getInt16(index, true) };
export const U4: NumberEncoding = { bytes: 4, get: (view, index) => view.getUint32(index, true) };
export const I4: NumberEncoding = { bytes: 4, get: (view, index) => view.getInt32(index, true) };

export function byteAt({ view, start }: Payload, offset: number): number {
  return view.getUint8(start + offset);
}

/** @param steps How many steps of the sent number make one `unit`. Dividing by it gives the shortest decimal. */
export function number(
  offset: number,
  { bytes, get }: NumberEncoding,
  label: string,
  unit = "",
  steps = 1,
): MessageField<number> {
  const kind = steps === 1 ? "integer" : "number";
  return { label, kind, unit, offset, bytes, read: ({ view, start }) => get(view, start + offset) / steps };
}

/** A 32-bit number with a signed byte elsewhere that adds `finer` times the resolution. */
export function precise(
  coarse: MessageField<number>,
  remainderOffset: number,
  steps: number,
  finer: number,
): MessageField<number> {
  const read = ({ view, start }: Payload): number =>
    (view.getInt32(start + coarse.offset, true) * finer + view.getInt8(start + remainderOffset)) / (steps * finer);
  return { ...coarse, read };
}

export function flag(offset: number, bit: number, label: string): MessageField<boolean> {
  const read = (payload: Payload): boolean => ((byteAt(payload, offset) >> bit) & 1) === 1;
  return { label, kind: "boolean", unit: "", offset, bytes: 1, read };
}

/** A code in `bits` bits of a byte, from bit `shift`. One without a meaning gives null. */
export function choice<const Meaning extends string>(
  offset: number,
  label: string,
  meanings: readonly (Meaning | null)[],
  shift = 0,
  bits = 8,
): MessageField<Meaning | null> {
  const read = (payload: Payload): Meaning | null =>
    meanings[(byteAt(payload, offset) >> shift) & ((1 << bits) - 1)] ?? null;
  return { label, kind: "text", unit: "", offset, bytes: 1, read };
}

/** Padded with zero bytes. */
export function text(offset: number, bytes: number, label: string): MessageField<string | null> {
  const read = ({ view, start }: Payload): string | null =>
    Buffer.from(view.buffer, view.byteOffset + start + offset, bytes)
      .toString("latin1")
      .split("\0")[0] || null;
  return { label, kind: "text", unit: "", offset, bytes, read };
}

/** The field, but null where the payload says that it holds no value. */
export function when<Value extends FieldValue>(
  holds: (payload: Payload, value: Value) => boolean,
  field: MessageField<Value>,
): MessageField<Value | null> {
  const read = (payload: Payload): Value | null => {
    const value = field.read(payload);
    return holds(payload, value) ? value : null;
  };
  return { ...field, read };
}
