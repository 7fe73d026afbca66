import type { Fault } from "../../model/fault.js";
import type { Observation, PositionObservation } from "../../model/observation.js";
import type { LogRecord } from "../../model/record.js";
import { timeIn } from "../../model/record-time.js";
import { clockSeconds } from "../../model/time-scales.js";
import { MOVING_MPS } from "../cycles/evidence.js";
import type { Installation } from "../cycles/learn.js";
import { isUntaggedTwin, MAX_RECEIVERS, type Owners } from "../cycles/owners.js";
import { hasPosition, type Sample, type Slot, type SlotGroup } from "../cycles/slots.js";
import type { CycleFollower } from "../cycles/window.js";
import type { Receiver } from "./receiver.js";

/** A change of speed that may show which position a velocity goes with. */
const TELLING_CHANGE_MPS = 0.3;

export interface RoutedSink {
  /** The receiver with this number, which is made if it is new. */
  receiver(index: number): Receiver;
  /** @param sender Null for what no receiver sent, such as a sounder's depth. */
  routed(record: LogRecord, sender: Receiver | null, position: PositionObservation | null): void;
  fault(fault: Fault): void;
}

/** Gives each record to the receiver that sent it, and tells when the cycles have to be learnt again. */
export class Router implements CycleFollower {
  private readonly receivers: Receiver[] = [];
  private owners: Owners = new Map();
  private positions = 0;

  constructor(private readonly sink: RoutedSink) {}

  follow({ owners, cycles }: Installation, window: readonly Sample[]): void {
    const { receivers } = this;
    for (const [index, cycle] of cycles.entries()) {
      receivers[index] = this.sink.receiver(index);
      receivers[index].cutter.follow(cycle);
    }
    this.owners = owners;
    for (const [{ group, layout }, owner] of owners) {
      const receiver = receivers[owner];
      group.latest ??= owner;
      if (!group.receivers.includes(owner)) group.receivers.push(owner);
      if (layout?.positionDecimals != null)
        receiver.positionDecimals = Math.max(receiver.positionDecimals ?? 0, layout.positionDecimals);
    }
    for (const { slot } of window) {
      const step = this.senderOf(slot).cutter.stepOf(slot.address);
      slot.isInQuestion = step?.isAssumed !== false;
    }
    this.name(window);
  }

  misfitOf(slot: Slot, position: PositionObservation | null, { observations }: LogRecord): "time" | "other" | null {
    if (position === null)
      return slot.isInQuestion && observations.length > 0 && this.isNews(slot, observations[0]) ? "other" : null;
    if (slot.owner === null) return "other";
    const receiver = this.receivers[slot.owner];
    if (!receiver.cutter.times.fits(slot.address, position)) return "time";
    // Two layouts that take turns may be two receivers'.
    const returnsToLayout = receiver.lastSlotOf[slot.address.index] !== slot && slot.usedAt > 0;
    return returnsToLayout || receiver.cutter.isInDoubt ? "other" : null;
  }

  record(record: LogRecord, slot: Slot, position: PositionObservation | null): void {
    const { group } = slot;
    if (position === null) {
      if (slot.owner !== null) group.latest = slot.owner;
      const sender =
        slot.owner === null && group.receivers.length > 1 ? this.nearestClock(record, group) : group.latest;
      this.sink.routed(record, sender === null ? null : this.receivers[sender], null);
      return;
    }
    const owned = slot.owner === null ? this.taggedTwinOf(slot) : slot;
    if (owned?.owner == null) {
      this.sink.fault(tooManyReceivers(record));
      return;
    }
    const receiver = this.receivers[owned.owner];
    owned.group.latest = owned.owner;
    owned.usedAt = ++this.positions;
    receiver.lastSlotOf[slot.address.index] = owned;
    this.sink.routed(record, receiver, position);
  }

  fault(fault: Fault): void {
    this.sink.fault(fault);
  }

  private senderOf({ owner, group }: Slot): Receiver {
    return this.sink.receiver(owner ?? group.latest ?? 0);
  }

  /** Whether a record whose epoch is only assumed has changed, so that the next ones may show it. */
  private isNews(slot: Slot, told: Observation): boolean {
    if (told.kind !== "velocity" && told.kind !== "solution") return false;
    const receiver = this.senderOf(slot);
    const step = receiver.cutter.stepOf(slot.address);
    slot.lastNews ??= told;
    const last = slot.lastNews;
    const isNews =
      told.kind === "velocity"
        ? last.kind === "velocity" &&
          Number(told.speedMps) >= MOVING_MPS &&
          Math.abs(Number(told.speedMps) - Number(last.speedMps)) >= TELLING_CHANGE_MPS
        : last.kind === "solution" &&
          receiver.givesHdop &&
          (told.hdop !== last.hdop ||
            (step?.isRepeated === false && told.satelliteIds.length !== last.satelliteIds.length));
    if (isNews) slot.lastNews = told;
    return isNews;
  }

  /** For a position whose tag block was lost: the slot like it whose turn it is. */
  private taggedTwinOf(slot: Slot): Slot | undefined {
    return [...this.owners.keys()]
      .filter((tagged) => isUntaggedTwin(slot, tagged))
      .sort((a, b) => a.usedAt - b.usedAt)[0];
  }

  /** For a record that several receivers of a group send: the one whose time it shows, or else the last to speak. */
  private nearestClock(record: LogRecord, { receivers, latest }: SlotGroup): number | null {
    const shown = timeIn(record);
    const distance = (index: number): number => {
      const { time } = this.receivers[index].cutter.times;
      return time === null || shown === null ? Number.MAX_VALUE : Math.abs(clockSeconds(time, shown));
    };
    return receivers.reduce((best, index) => (distance(index) < distance(best) ? index : best), latest ?? receivers[0]);
  }

  /** Names new receivers in the order in which they spoke, after their source or the talker of their first fix. */
  private name(window: readonly Sample[]): void {
    const positions = window.filter(hasPosition);
    for (const { slot } of positions) {
      if (slot.owner === null || this.receivers[slot.owner].id !== null) continue;
      const firstFix = positions.find((one) => one.slot.owner === slot.owner && one.position.isValid);
      const { talker, text } = (firstFix?.slot ?? slot).address;
      const name = slot.source ?? talker ?? text.split(/[-,]/)[0];
      let id = name;
      for (let number = 2; this.receivers.some((other) => other.id === id); number++) id = `${name}-${number}`;
      this.receivers[slot.owner].id = id;
    }
  }
}

function tooManyReceivers(record: LogRecord): Fault {
  return {
    rule: "limit-exceeded",
    line: record.line,
    column: record.column,
    loss: "record",
    describe: () => `more than ${MAX_RECEIVERS} receivers; not used. Split the log by source, or choose with --talker`,
    excerpt: () => record.excerpt() ?? { text: "", column: 1 },
  };
}
