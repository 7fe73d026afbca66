import { FieldKinds } from "../field-kinds.js";
import type { Fields } from "../fields.js";

type Form = (fields: Fields) => object;
type Merged<Union> = (Union extends unknown ? (member: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;
type AnyForm<Forms extends Record<string, Form>> = { messageId: string | null } & Merged<
  ReturnType<Forms[keyof Forms]>
>;

/** The same keys, each null. */
export function nullsFor<Data extends object>(data: Data): Record<keyof Data, null> {
  return Object.fromEntries(Object.keys(data).map((key) => [key, null])) as Record<keyof Data, null>;
}

/**
 * Reads a vendor's sentence whose first field chooses the layout. It stays one type with one set of keys, so that
 * its name is the address whichever layouts are known. Keys that a layout lacks are null.
 */
export function byMessageId<Forms extends Record<string, Form>>(forms: Forms): (fields: Fields) => AnyForm<Forms> {
  const everyKey: object = Object.assign({}, ...Object.values(forms).map((form) => form(new FieldKinds())));
  const blank = { messageId: null, ...nullsFor(everyKey) };
  return (fields) => {
    const id = fields.peek().trim();
    const messageId = fields.text("message ID");
    const values = fields instanceof FieldKinds ? everyKey : Object.hasOwn(forms, id) ? forms[id](fields) : null;
    return Object.assign({ ...blank }, { messageId }, values) as AnyForm<Forms>;
  };
}
