// The fixes of one log, for reading again in any order. A pipe can be read only once, but its lag is known only at its end.
import { Scratch } from "../../input/scratch.js";

/** Where each of a fix's numbers stands. A missing one is NaN. */
export const FIELD = {
  /** Since the log's first day. */
  day: 0,
  /** 86400 or more in a leap second, however the receiver showed it. */
  secondOfDay: 1,
  lat: 2,
  lon: 3,
  altitude: 4,
  /** The height above the ellipsoid. */
  ellipsoid: 5,
  statedHorizontal: 6,
  statedVertical: 7,
  /** An index into FIX_QUALITIES, or -1. */
  quality: 8,
  line: 9,
  /** 1 if a gap, an outage or the start of a segment lies between it and the fix before. */
  followsBreak: 10,
} as const;

export type StoredField = (typeof FIELD)[keyof typeof FIELD];

const FIELDS = 11;

export class FixStore {
  length = 0;
  private readonly cells = new Scratch();

  /** @param fields In the order of FIELD. */
  add(fields: readonly number[]): void {
    for (let field = 0; field < FIELDS; field++) this.cells.add(fields[field]);
    this.length++;
  }

  get(index: number, field: StoredField): number {
    return this.cells.at(index * FIELDS + field);
  }

  set(index: number, field: StoredField, value: number): void {
    this.cells.set(index * FIELDS + field, value);
  }

  close(): void {
    this.cells.close();
    this.length = 0;
  }
}
