import { isUtf8 } from "node:buffer";
import type { Frame } from "./frame.js";
import { keepsRawFields } from "./raw-fields.js";
import type { SentenceRecord } from "./record.js";
import type { DataOf, SentenceType } from "./registry.js";

interface Header<Type> {
  /** From 1. */
  readonly line: number;
  /** Null for a vendor's sentence. */
  readonly talker: string | null;
  readonly type: Type;
}

/** A sentence of a built-in type, with its decoded fields. */
export type KnownSentence<Type extends SentenceType = SentenceType> = { [T in Type]: Header<T> & DataOf<T> }[Type];

// A plain `string` here would match every case of a `switch`, so that none could narrow. An enum's member matches none.
declare enum UnknownType {
  Any = "",
}

/** A sentence that has no definition. To compare its `type` with a name, take it as `String(sentence.type)`. */
export interface UnknownSentence extends Header<UnknownType> {
  /** The text of each field after the address. */
  readonly fields: string[];
}

/** A `switch` on `type` tells the kinds apart. */
export type Sentence = KnownSentence | UnknownSentence;

export function rawFields({ bytes, start, bodyEnd }: Frame): string[] {
  const body = bytes.subarray(start, bodyEnd);
  const [, ...fields] = body.toString(isUtf8(body) ? "utf8" : "latin1").split(",");
  return fields;
}

/** Whether the text of its fields stands in place of the decoded ones, or beside them. */
export function hasRawFields({ address, data }: SentenceRecord): boolean {
  return data === null || (address.definition !== null && keepsRawFields(address.definition));
}

/** Repeats share their decoded fields, but a caller may change those that it is given. */
function withOwnLists(data: object): object {
  const copy: Record<string, unknown> = { ...data };
  for (const key in copy) if (Array.isArray(copy[key])) copy[key] = copy[key].slice();
  return copy;
}

/** A flat copy that outlives the parser's buffers. The listener must have asked for the type to be decoded. */
export function sentenceOf(record: SentenceRecord): Sentence {
  const { frame, address } = record;
  const data = record.data !== null && address.definition?.isOftenRepeated ? withOwnLists(record.data) : record.data;
  const raw = hasRawFields(record) ? { fields: rawFields(frame) } : null;
  // The address chose the definition, so its type and the data belong together.
  return { line: frame.line, talker: address.talker, type: address.type, ...data, ...raw } as Sentence;
}
