import { UtcDate } from "../../../model/calendar.js";
import { UtcTime } from "../../../model/utc-time.js";
import { isCoordinateKey } from "../../../output/json-writer.js";
import type { CellKind } from "../../../output/table.js";
import type { Kinds, ValueKind } from "../../../protocols/value-kinds.js";

/** Objects may hold themselves, and a plugin may take its keys from the log. */
const MAX_DEPTH = 8;
const MAX_MEMBERS = 1000;

function isPlain(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === "object" && value?.constructor === Object;
}

function kindOf(value: unknown): ValueKind {
  if (typeof value === "number") return Number.isInteger(value) ? "integer" : "number";
  if (value instanceof UtcTime) return value.day === null ? "clock" : "time";
  if (value instanceof UtcDate) return "date";
  return typeof value === "boolean" ? "boolean" : "text";
}

/** The kind that holds the values of both. */
function widened(one: CellKind, other: CellKind): CellKind {
  if (one === other) return one;
  const both = [one, other].sort().join();
  return both === "exact,integer" ? "exact" : both === "clock,time" ? "time" : "text";
}

/** What some decoded values have in common: the kind of a value, or the members of an object, or a list of either. */
export class Shape {
  /** Null for an object, and while every value has been null. */
  kind: CellKind | null = null;
  isList = false;
  readonly members = new Map<string, Shape>();

  constructor(private readonly key = "") {}

  get isObject(): boolean {
    return this.kind === null && this.members.size > 0;
  }

  add(value: unknown, depth = 0): void {
    if (value === null || value === undefined) return;
    if (Array.isArray(value)) {
      this.isList = true;
      for (const item of value) this.add(Array.isArray(item) ? "" : item, depth);
    } else if (isPlain(value) && depth < MAX_DEPTH) {
      for (const key in value) this.member(key)?.add(value[key], depth + 1);
    } else this.declare(kindOf(value));
  }

  /** As `add`, for what a definition says of its values. */
  declare(kinds: Kinds[string]): void {
    if (Array.isArray(kinds)) {
      this.isList = true;
      this.declare(kinds[0]);
    } else if (typeof kinds === "object") {
      for (const key in kinds) this.member(key)?.declare(kinds[key]);
    } else {
      const isCoordinate = (kinds === "number" || kinds === "integer") && isCoordinateKey(this.key);
      const kind = isCoordinate ? "degrees" : kinds === "number" ? "exact" : kinds;
      this.kind = widened(this.kind ?? kind, kind);
    }
  }

  /** Notes the names of the values that have no place in this shape. */
  findStrays(value: unknown, strays: Set<string>): void {
    if (!this.isObject || value === null || value === undefined || strays.size >= MAX_MEMBERS) return;
    if (Array.isArray(value) && this.isList) {
      for (const item of value) this.findStrays(item, strays);
    } else if (isPlain(value)) {
      for (const key in value) {
        const member = this.members.get(key);
        if (member !== undefined) member.findStrays(value[key], strays);
        else if (value[key] !== null && value[key] !== undefined) strays.add(key);
      }
    } else strays.add(this.key);
  }

  private member(key: string): Shape | undefined {
    if (!this.members.has(key) && this.members.size < MAX_MEMBERS) this.members.set(key, new Shape(key));
    return this.members.get(key);
  }
}
