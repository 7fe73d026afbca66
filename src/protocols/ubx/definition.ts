import type { Observation, Topic } from "../../model/observation.js";
import { byteAt, type FieldValue, type MessageField, type MessageFields, type Payload } from "./fields.js";
import type { Solution } from "./solution.js";

/** Blocks that repeat at the end of a payload, such as one for each satellite. */
export interface Group {
  /** The JSON name of the list. */
  readonly name: string;
  readonly offset: number;
  readonly blockBytes: number | ((payload: Payload) => number);
  /** Offsets count from the start of a block. */
  readonly fields: MessageFields;
  count(payload: Payload): number;
}

/** Everything about one UBX message. Decoding, its columns and its docs all come from here. */
export interface MessageDefinition<Fields extends MessageFields = MessageFields> {
  /** As u-blox names it, such as UBX-NAV-PVT. */
  readonly type: string;
  /** The class in the high byte, the ID in the low. */
  readonly id: number;
  readonly title: string;
  /** Of the shortest payload that any protocol version has, without its blocks. */
  readonly minBytes: number;
  /** Where the first byte numbers layouts that differ: those that `fields` describes, each with its `minBytes`. */
  readonly versions?: Readonly<Record<number, number>>;
  /** NAV messages of one epoch have the same `timeOfWeekMs`. */
  readonly fields: Fields & { readonly timeOfWeekMs?: MessageField<number> };
  readonly group?: Group;
  /** Programs have read this `payload` in hex while it had no decoder, so that stays beside the fields. */
  keepsPayload?(payload: Payload): boolean;
  /** Whether it holds a position, so that it stands for its epoch. */
  readonly hasPosition?: boolean;
  /** Whether it is the last of its epoch. */
  readonly endsEpoch?: boolean;
  /** Adds what the message says to what is known of its epoch. */
  contribute?(fields: Fields, payload: Payload, solution: Solution): void;
  /** What it tells by itself. Called after `contribute`, once its epoch's time is known, if `topic` is asked for. */
  readonly topic?: Topic;
  observe?(fields: Fields, payload: Payload, solution: Solution | null): readonly Observation[];
}

/** Gives `contribute` and `observe` the types of the message's own fields. */
export function defineMessage<Fields extends MessageFields>(definition: MessageDefinition<Fields>): MessageDefinition {
  return definition;
}

function blockBytesOf({ blockBytes }: Group, payload: Payload): number {
  return typeof blockBytes === "number" ? blockBytes : blockBytes(payload);
}

export function blocksOf(group: Group, payload: Payload): Payload[] {
  const { offset, count } = group;
  const blockBytes = blockBytesOf(group, payload);
  const blocks: Payload[] = [];
  for (let index = 0, last = count(payload); index < last; index++) {
    blocks.push({ view: payload.view, start: payload.start + offset + index * blockBytes, length: blockBytes });
  }
  return blocks;
}

/** The fewest bytes that this payload must have, given the blocks that it declares. */
export function bytesNeeded({ minBytes, versions, group }: MessageDefinition, payload: Payload): number {
  const fewest = versions?.[byteAt(payload, 0)] ?? minBytes;
  if (group === undefined || payload.length < fewest) return fewest;
  return group.offset + group.count(payload) * blockBytesOf(group, payload);
}

export function valueOfField(field: MessageField, payload: Payload): FieldValue {
  return field.offset + field.bytes > payload.length ? null : field.read(payload);
}

type MessageValues = Record<string, FieldValue>;

function valuesOf(fields: MessageFields, payload: Payload): MessageValues {
  const values: MessageValues = {};
  for (const name in fields) values[name] = valueOfField(fields[name], payload);
  return values;
}

/** Every field by its JSON name. The payload must have the bytes needed. */
export function decodePayload(
  { fields, group }: MessageDefinition,
  payload: Payload,
): Record<string, FieldValue | MessageValues[]> {
  const values: Record<string, FieldValue | MessageValues[]> = valuesOf(fields, payload);
  if (group !== undefined) values[group.name] = blocksOf(group, payload).map((block) => valuesOf(group.fields, block));
  return values;
}
