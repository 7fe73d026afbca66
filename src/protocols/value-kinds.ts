export type ValueKind = "integer" | "number" | "boolean" | "text" | "time" | "clock" | "date";

/** What each key of a decoded record holds: a value, an object, or a list of objects. `clock` is a time of day. */
export interface Kinds {
  readonly [key: string]: ValueKind | Kinds | [Kinds];
}
