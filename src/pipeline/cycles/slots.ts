import type { Observation, PositionObservation } from "../../model/observation.js";
import type { Address, Layout, LogRecord } from "../../model/record.js";
import type { UtcTime } from "../../model/utc-time.js";

const SATELLITE_TALKERS = new Set(["GP", "GN", "GL", "GA", "GB", "BD", "GQ", "QZ", "GI"]);
/** Real logs have a few dozen. Past this, a further layout or source is not told apart. */
const MAX_SLOTS = 2000;

/** The slots of one source and talker. Only their layouts tell two receivers in a group apart. */
export interface SlotGroup {
  readonly receivers: number[];
  /** The last of them to speak, whom a slot with no owner is taken to come from. */
  latest: number | null;
}

/** One kind of record: those with one source, address and layout. */
export interface Slot {
  readonly source: string | null;
  /** Where several inputs are merged. */
  readonly file: string | undefined;
  readonly address: Address;
  readonly hasPosition: boolean;
  /** Only a position sentence has one. */
  readonly layout: Layout | null;
  readonly group: SlotGroup;

  // Kept while records are passed on. Learning does not look at these.
  /** Whether a window has held it, and the number of the receiver that it was found to come from. */
  isLearnt: boolean;
  owner: number | null;
  misfits: number;
  /** Its last position, and the number of that among the log's. */
  lastPosition: PositionObservation | null;
  usedAt: number;
  /** Nothing has shown yet which epoch its records belong to. */
  isInQuestion: boolean;
  /** What it told when that last changed enough to matter. */
  lastNews: Observation | null;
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
  readonly all: Slot[] = [];
  /** By address index. */
  private readonly slotsOf: Slot[][] = [];
  private readonly groups = new Map<string, SlotGroup>();

  slotOf(record: LogRecord, hasPosition: boolean): Slot {
    const { address, file } = record;
    const source = record.source?.() ?? null;
    const layout = hasPosition ? (record.layout?.() ?? null) : null;
    this.slotsOf[address.index] ??= [];
    const known = this.slotsOf[address.index];
    for (let index = 0; index < known.length; index++) {
      const slot = known[index];
      if (slot.layout === layout && slot.source === source && slot.hasPosition === hasPosition && slot.file === file)
        return slot;
    }
    const alike = this.all.length < MAX_SLOTS ? undefined : known.findLast((slot) => slot.hasPosition === hasPosition);
    return alike ?? this.add(source, record, hasPosition, layout);
  }

  private add(source: string | null, { address, file }: LogRecord, hasPosition: boolean, layout: Layout | null): Slot {
    const key = JSON.stringify([source, isSatelliteTalker(address.talker) || address.talker]);
    const group = this.groups.get(key) ?? { receivers: [], latest: null };
    const slot: Slot = {
      source,
      file,
      address,
      hasPosition,
      layout,
      group,
      isLearnt: false,
      owner: null,
      misfits: 0,
      lastPosition: null,
      usedAt: 0,
      isInQuestion: false,
      lastNews: null,
    };
    this.groups.set(key, group);
    this.slotsOf[address.index].push(slot);
    this.all.push(slot);
    return slot;
  }
}
