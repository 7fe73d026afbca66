import type { Observation, PositionObservation } from "../../model/observation.js";
import type { Address, Layout, LogRecord } from "../../model/record.js";
import type { UtcTime } from "../../model/utc-time.js";

const SATELLITE_TALKERS = new Set(["GP", "GN", "GL", "GA", "GB", "BD", "GQ", "QZ", "GI"]);
/** Real logs have a few dozen. Past this, a further layout or source is not told apart. */
const MAX_SLOTS = 2000;

/** One kind of record: those with one source, address and layout. */
export interface Slot {
  readonly index: number;
  readonly source: string | null;
  readonly address: Address;
  readonly hasPosition: boolean;
  /** Only a position sentence has one. */
  readonly layout: Layout | null;
  /** The slots of one source and talker share this number. Only their layouts tell two receivers in a group apart. */
  readonly group: number;
}

/** What learning needs to know of a record. */
export interface Sample {
  readonly slot: Slot;
  readonly position: PositionObservation | null;
  readonly observations: readonly Observation[];
  readonly receivedAt: UtcTime | null;
}

export interface PositionSample extends Sample {
  readonly position: PositionObservation;
}

export function hasPosition<Any extends Sample>(sample: Any): sample is Any & PositionSample {
  return sample.position !== null;
}

/** One receiver may use all the satellite talkers, its vendor's sentences and a binary protocol. */
export function isSatelliteTalker(talker: string | null): boolean {
  return talker === null || SATELLITE_TALKERS.has(talker);
}

/** The slots of one log. */
export class SlotTable {
  private count = 0;
  /** By address index. */
  private readonly slotsOf: Slot[][] = [];
  private readonly groups = new Map<string, number>();

  slotOf(record: LogRecord, hasPosition: boolean): Slot {
    const { address } = record;
    const source = record.source?.() ?? null;
    const layout = hasPosition ? (record.layout?.() ?? null) : null;
    this.slotsOf[address.index] ??= [];
    const known = this.slotsOf[address.index];
    for (let index = 0; index < known.length; index++) {
      const slot = known[index];
      if (slot.layout === layout && slot.source === source && slot.hasPosition === hasPosition) return slot;
    }
    const alike = this.count < MAX_SLOTS ? undefined : known.findLast((slot) => slot.hasPosition === hasPosition);
    if (alike !== undefined) return alike;
    const key = JSON.stringify([source, isSatelliteTalker(address.talker) || address.talker]);
    const group = this.groups.get(key) ?? this.groups.size;
    this.groups.set(key, group);
    const slot = { index: this.count++, source, address, hasPosition, layout, group };
    known.push(slot);
    return slot;
  }
}
