import type { SentenceDefinition } from "../../../protocols/nmea/definition.js";
import { FieldKinds } from "../../../protocols/nmea/field-kinds.js";
import { SENTENCE_DEFINITIONS } from "../../../protocols/nmea/registry.js";
import type { MessageFields } from "../../../protocols/ubx/fields.js";
import { messageDefinitions } from "../../../protocols/ubx/registry.js";
import type { Kinds } from "../../../protocols/value-kinds.js";
import { Shape } from "./shape.js";

/** What is known of a table's type before the log is read. */
export interface TableType {
  readonly shape: Shape;
  /** Whether the shape has every key that a record can have. */
  readonly isComplete: boolean;
  /** Whether the name stands for several types, as PUBX does. */
  readonly isFamily: boolean;
}

function kindsOf(fields: MessageFields): Kinds {
  return Object.fromEntries(Object.entries(fields).map(([name, { kind }]) => [name, kind]));
}

/** Any type may come in a version that is not decoded, so each has a `payload`. */
function messageType(name: string): TableType {
  const named = messageDefinitions().filter(({ type }) => type === name || type.startsWith(`${name}-`));
  const shape = new Shape();
  for (const { fields, group } of named.length === 0 ? [{ fields: {}, group: undefined }] : named) {
    const groups: Kinds = group ? { [group.name]: [kindsOf(group.fields)] } : {};
    shape.declare({ offset: "integer", ...kindsOf(fields), ...groups, payload: "text" });
  }
  return { shape, isComplete: true, isFamily: name.split("-").length < 3 };
}

/** @param name As `TypeFilter` has it: RMC, GPRMC, PUBX, PUBX,04, UBX-NAV-PVT or UBX-NAV. */
export function tableTypeOf(name: string, definitions: readonly SentenceDefinition[]): TableType {
  if (/^UBX(-|$)/.test(name)) return messageType(name);
  const bare = /^[^P]\w{4}$/.test(name) ? name.slice(2) : name;
  const named = definitions.filter(({ type }) => type.toUpperCase() === bare || type.startsWith(`${bare},`));
  const isFamily = named.some(({ type }) => type.length > bare.length);
  const shape = new Shape();
  for (const definition of named) {
    try {
      shape.add(definition.read(new FieldKinds()));
    } catch {
      // A plugin may refuse anything but a real sentence. The log's first sentences then give its columns.
    }
    shape.declare(definition.kinds ?? {});
  }
  return { shape, isComplete: !isFamily && SENTENCE_DEFINITIONS.includes(named[0]), isFamily };
}
