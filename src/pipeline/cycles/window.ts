import { copyOfFault, type Fault } from "../../model/fault.js";
import type { PositionObservation } from "../../model/observation.js";
import { type LogRecord, positionIn } from "../../model/record.js";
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
/** A log that never stops misfitting is examined for a few windows, and from then on for one record in this many. */
const MAX_ALLOWANCE = 4 * MAX_RECORDS;
const RECORDS_PER_EXAMINED = 32;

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

function sampleOf(record: LogRecord, slot: Slot, position: PositionObservation | null): Sample {
  return { slot, position, observations: record.observations, receivedAt: record.receivedAt() };
}

/**
 * Records pass straight through while they fit the cycles. At the start, and from a new slot or a misfit on, they are
 * held until there are enough to learn from. A live input cannot wait, so its last records stand in for the next.
 */
export class Window implements RecordSink {
  private readonly slots = new SlotTable();
  private installation = NOTHING_LEARNT;
  /** By slot index: whether a window has held it. */
  private readonly isLearnt: boolean[] = [];
  private held: (HeldRecord | Fault)[] = [];
  /** By slot index: its first position that is held, and how many are. */
  private turns: { readonly first: PositionSample; count: number }[] = [];
  /** Null unless the input is live. */
  private recent: Sample[] | null = null;
  /** By slot index. They are the neighbours of a record that opens a window, such as the first GSA to change. */
  private readonly lastPositions: PositionObservation[] = [];
  private waitedSeconds = 0;
  /** How many more records may be held for a misfit. */
  private allowance = MAX_ALLOWANCE;

  constructor(private readonly follower: CycleFollower) {}

  record(record: LogRecord): void {
    const position = positionIn(record);
    const slot = this.slots.slotOf(record, position !== null);
    if (this.held.length === 0 && !this.needsLearning(record, slot, position)) this.pass(record, slot, position);
    else this.hold({ ...sampleOf(record, slot, position), record: record.copy() });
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
    if (this.held.length > 0) this.release("all");
  }

  private needsLearning(record: LogRecord, slot: Slot, position: PositionObservation | null): boolean {
    if (this.isLearnt[slot.index] !== true) return true;
    return this.allowance > 0 && this.follower.misfitOf(slot, position, record) !== null;
  }

  private hold(item: HeldRecord | Fault): void {
    if (this.held.push(item) >= MAX_RECORDS || ("slot" in item && hasPosition(item) && this.fillsWindow(item)))
      this.release("to-misfit");
  }

  private fillsWindow(sample: PositionSample): boolean {
    this.turns[sample.slot.index] ??= { first: sample, count: 0 };
    const turns = this.turns[sample.slot.index];
    return (
      ++turns.count >= WINDOW_TURNS && Math.abs(stepBetween(turns.first, sample) ?? WINDOW_SECONDS) >= WINDOW_SECONDS
    );
  }

  /** Learns from what is held, and passes it on, up to a record that needs a longer look-ahead. */
  private release(until: "all" | "to-surprise" | "to-misfit"): void {
    const { held } = this;
    const samples = held.filter((item) => "slot" in item);
    // A slot that first comes late in a full window has too few samples there, and waits for the next.
    const early = until === "to-misfit" ? held.slice(0, held.length / 2 + 1) : held;
    const slots = new Set(early.flatMap((item) => ("slot" in item ? item.slot : [])));
    const neighbours = [...this.installation.owners.keys()].flatMap((slot): Sample[] => {
      const position = samples[0]?.position === null && slots.has(slot) ? this.lastPositions[slot.index] : undefined;
      return position === undefined ? [] : [{ slot, position, observations: [position], receivedAt: null }];
    });
    this.learn([
      ...(this.recent ?? neighbours),
      ...samples.filter(({ slot }) => slots.has(slot) || this.isLearnt[slot.index]),
    ]);
    // A misfit early in a full window has been learnt from already.
    const stops = ({ record, slot, position }: HeldRecord, index: number): boolean =>
      until === "to-misfit"
        ? index >= held.length / 4 && this.needsLearning(record, slot, position)
        : until === "to-surprise" && this.follower.misfitOf(slot, position, record) === "time";
    this.held = [];
    this.turns = [];
    for (const [index, item] of held.entries()) {
      if (this.held.length > 0 || ("slot" in item && stops(item, index))) this.hold(item);
      else if ("slot" in item) this.pass(item.record, item.slot, item.position);
      else this.follower.fault(item);
    }
  }

  private learn(window: readonly Sample[]): void {
    this.installation = learn(window, this.installation);
    this.follower.follow(this.installation, window);
    for (const { slot } of window) this.isLearnt[slot.index] = true;
    this.allowance = Math.max(this.allowance - window.length, -MAX_RECORDS);
  }

  private pass(record: LogRecord, slot: Slot, position: PositionObservation | null): void {
    if (this.allowance < MAX_ALLOWANCE) this.allowance += 1 / RECORDS_PER_EXAMINED;
    if (position !== null) this.lastPositions[slot.index] = position;
    if (this.recent !== null && this.recent.push(sampleOf(record, slot, position)) > MAX_RECORDS)
      this.recent = this.recent.slice(MAX_RECORDS / 2);
    this.follower.record(record, slot, position);
  }
}
