import { copyOfFault, type Fault } from "../../model/fault.js";
import type { PositionObservation } from "../../model/observation.js";
import { type LogRecord, positionIn } from "../../model/record.js";
import type { UtcTime } from "../../model/utc-time.js";
import type { RecordSink } from "../../protocols/protocol.js";
import { type Installation, learn, NOTHING_LEARNT } from "./learn.js";
import { stepBetween } from "./samples.js";
import { hasPosition, type PositionSample, type Sample, type Slot, SlotTable } from "./slots.js";

/** The window is full when one position slot has come this often over this long, or else at the limit. */
const WINDOW_TURNS = 24;
const WINDOW_SECONDS = 24;
const MAX_RECORDS = 2000;
/** A live input waits this long for the meaning of a time that repeats or runs back. */
const LIVE_WAIT_SECONDS = 3;
/** A slot's first few misfits each open a window, and then ever fewer, so that a restless log stays quick to read. */
const FIRST_EXAMINED = 4;
const MOST_UNEXAMINED = 4096;
/** Noise has many slots that misfit. So past a free allowance, learning reads at most this many samples for each record. */
const SAMPLES_PER_RECORD = 4;
const FREE_SAMPLES = 50 * MAX_RECORDS;

/** Follows what has been learnt. */
export interface CycleFollower {
  follow(installation: Installation, window: readonly Sample[]): void;
  /** How a record differs from what the cycles expect. Null if it fits, and settles no open question. */
  misfitOf(slot: Slot, position: PositionObservation | null, record: LogRecord): "time" | "other" | null;
  record(record: LogRecord, slot: Slot, position: PositionObservation | null): void;
  fault(fault: Fault): void;
}

interface HeldRecord extends Sample {
  readonly record: LogRecord;
}

function heldRecord(record: LogRecord, slot: Slot, position: PositionObservation | null): HeldRecord {
  const { file, hasTwin, arrivedAt } = record;
  const receivedAt = record.receivedAt() ?? arrivedAt ?? null;
  const copy = record.copy();
  if (file !== undefined || arrivedAt !== undefined) Object.assign(copy, { file, hasTwin, arrivedAt });
  return {
    slot,
    position,
    observations: record.observations,
    receivedAt,
    record: copy,
  };
}

/**
 * Records pass straight through while they fit the cycles. At the start, and from a new slot or a misfit on, they are
 * held until there are enough to learn from. A live input cannot wait, so its last records stand in for the next.
 */
export class Window implements RecordSink {
  private readonly slots = new SlotTable();
  private installation = NOTHING_LEARNT;
  private held: (HeldRecord | Fault)[] = [];
  /** The positions that are held. */
  private readonly turns = new Map<Slot, PositionSample[]>();
  /** Null unless the input is live. */
  private recent: Sample[] | null = null;
  private waitedSeconds = 0;
  private samplesLeft = FREE_SAMPLES;

  /** When the records that it is being given came from a live input. */
  arrivedAt: UtcTime | null = null;

  constructor(private readonly follower: CycleFollower) {}

  record(record: LogRecord): void {
    if (this.arrivedAt !== null) record.arrivedAt = this.arrivedAt;
    this.samplesLeft += SAMPLES_PER_RECORD;
    const position = positionIn(record);
    const slot = this.slots.slotOf(record, position !== null);
    if (this.held.length === 0 && !this.needsLearning(record, slot, position)) this.pass(record, slot, position);
    else this.hold(heldRecord(record, slot, position));
  }

  fault(fault: Fault): void {
    if (this.held.length === 0) this.follower.fault(fault);
    else this.hold(copyOfFault(fault));
  }

  /** A live input has given all that it has for now, and kept the reader waiting. False if records are still held. */
  catchUp(seconds: number): boolean {
    this.recent ??= [];
    this.waitedSeconds += seconds;
    if (this.held.length > 0) this.release(this.waitedSeconds > LIVE_WAIT_SECONDS ? "all" : "to-surprise");
    if (this.held.length === 0) this.waitedSeconds = 0;
    return this.held.length === 0;
  }

  end(): void {
    // A long window may hold a change that needs one of its own.
    while ([...this.turns.values()].some(({ length }) => length > WINDOW_TURNS)) this.release("to-misfit");
    if (this.held.length > 0) this.release("all");
  }

  private needsLearning(record: LogRecord, slot: Slot, position: PositionObservation | null): boolean {
    if (!slot.isLearnt) return true;
    if (this.follower.misfitOf(slot, position, record) === null || this.samplesLeft < 0) return false;
    const count = ++slot.misfits;
    if (count % MOST_UNEXAMINED === 0) return true;
    // A changed value opens a long window, so it is examined the 1st, 8th and 64th time.
    return position === null ? Math.log2(count) % 3 === 0 : count <= FIRST_EXAMINED || Math.log2(count) % 1 === 0;
  }

  private hold(item: HeldRecord | Fault): void {
    if (this.held.push(item) >= MAX_RECORDS || ("slot" in item && hasPosition(item) && this.fillsWindow(item)))
      this.release("to-misfit");
  }

  private fillsWindow(sample: PositionSample): boolean {
    const turns = this.turns.get(sample.slot) ?? [];
    this.turns.set(sample.slot, turns);
    if (turns.push(sample) < WINDOW_TURNS) return false;
    // A value that has changed may change seldom, and each change is evidence.
    const [first] = this.held;
    if ("slot" in first && first.position === null && first.slot.isLearnt) return false;
    return Math.abs(stepBetween(turns[0], sample) ?? Number.POSITIVE_INFINITY) >= WINDOW_SECONDS;
  }

  /** Learns from what is held, and passes it on, up to a record that needs a longer look-ahead. */
  private release(until: "all" | "to-surprise" | "to-misfit"): void {
    const { held } = this;
    const samples = held.filter((item) => "slot" in item);
    // A slot that first comes late in a full window has too few samples there, and waits for the next.
    const early = until === "to-misfit" ? held.slice(0, held.length / 2 + 1) : held;
    const slots = new Set(early.flatMap((item) => ("slot" in item ? item.slot : [])));
    // A record that opens the window, such as the first GSA to change, needs the positions before it too.
    const before = [...(samples[0]?.position === null ? slots : [])]
      .sort((a, b) => a.usedAt - b.usedAt)
      .flatMap((slot) =>
        slot.lastPosition === null ? [] : { slot, position: slot.lastPosition, observations: [], receivedAt: null },
      );
    const window = [...(this.recent ?? before), ...samples.filter(({ slot }) => slots.has(slot) || slot.isLearnt)];
    this.samplesLeft -= window.length;
    this.installation = learn(window, this.installation);
    for (const slot of slots) slot.isLearnt = true;
    for (const slot of this.slots.all) slot.owner = this.installation.owners.get(slot) ?? null;
    this.follower.follow(this.installation, window);
    const stops = ({ record, slot, position }: HeldRecord, index: number): boolean =>
      until === "to-misfit"
        ? index > 0 && this.needsLearning(record, slot, position)
        : until === "to-surprise" && this.follower.misfitOf(slot, position, record) === "time";
    this.held = [];
    this.turns.clear();
    for (const [index, item] of held.entries()) {
      if (this.held.length > 0 || ("slot" in item && stops(item, index))) this.hold(item);
      else if ("slot" in item) this.pass(item.record, item.slot, item.position);
      else this.follower.fault(item);
    }
  }

  private pass(record: LogRecord, slot: Slot, position: PositionObservation | null): void {
    if (position !== null) slot.lastPosition = position;
    if (this.recent !== null && this.recent.push(heldRecord(record, slot, position)) > MAX_RECORDS)
      this.recent = this.recent.slice(MAX_RECORDS / 2);
    this.follower.record(record, slot, position);
  }
}
