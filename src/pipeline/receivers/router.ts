import type { Fault } from "../../model/fault.js";
import type { Observation, PositionObservation } from "../../model/observation.js";
import type { LogRecord } from "../../model/record.js";
import { clockSeconds } from "../../model/time-scales.js";
import type { UtcTime } from "../../model/utc-time.js";
import { MOVING_MPS } from "../cycles/evidence.js";
import type { Installation } from "../cycles/learn.js";
import { isUntaggedTwin, MAX_RECEIVERS, type Owners } from "../cycles/owners.js";
import { hasPosition, type Sample, type Slot } from "../cycles/slots.js";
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
  /** By slot index: its receiver, the number of its last position, and what it told when that was last news. */
  private ownerOf: (Receiver | undefined)[] = [];
  private readonly usedAt: number[] = [];
  private readonly lastNews: Observation[] = [];
  /** By group: its receivers, and the last of them to speak. A slot that has no owner is taken to be that one's. */
  private readonly groups: { readonly receivers: Receiver[]; latest: Receiver }[] = [];
  private positions = 0;

  constructor(private readonly sink: RoutedSink) {}

  follow({ owners, cycles }: Installation, window: readonly Sample[]): void {
    const { receivers } = this;
    for (const [index, cycle] of cycles.entries()) {
      receivers[index] = this.sink.receiver(index);
      receivers[index].cutter.follow(cycle);
    }
    this.owners = owners;
    this.ownerOf = [];
    for (const [{ index, group, layout }, owner] of owners) {
      const receiver = receivers[owner];
      this.ownerOf[index] = receiver;
      this.groups[group] ??= { receivers: [], latest: receiver };
      if (!this.groups[group].receivers.includes(receiver)) this.groups[group].receivers.push(receiver);
      if (layout?.positionDecimals != null)
        receiver.positionDecimals = Math.max(receiver.positionDecimals ?? 0, layout.positionDecimals);
    }
    this.name(window);
  }

  misfitOf(slot: Slot, position: PositionObservation | null, { observations }: LogRecord): "time" | "other" | null {
    if (position === null) return observations.length > 0 && this.isNews(slot, observations[0]) ? "other" : null;
    const receiver = this.ownerOf[slot.index];
    if (receiver === undefined) return "other";
    if (!receiver.cutter.times.fits(slot.address, position)) return "time";
    // Two layouts that take turns may be two receivers'.
    const returnsToLayout = receiver.lastSlotOf[slot.address.index] !== slot && this.usedAt[slot.index] > 0;
    return returnsToLayout || receiver.cutter.isInDoubt ? "other" : null;
  }

  record(record: LogRecord, slot: Slot, position: PositionObservation | null): void {
    const owner = this.ownerOf[slot.index] ?? (position === null ? undefined : this.taggedTwinOf(slot));
    const group = this.groups.at(slot.group);
    if (owner === undefined && position !== null) {
      this.sink.fault(tooManyReceivers(record));
    } else if (owner === undefined) {
      const told = group !== undefined && group.receivers.length > 1 ? record.observations.at(0) : undefined;
      const isTimed = told?.kind === "time" || told?.kind === "instant";
      this.sink.routed(record, isTimed && group ? nearestClock(group, told.time) : (group?.latest ?? null), null);
    } else {
      if (group !== undefined) group.latest = owner;
      if (position !== null) {
        owner.lastSlotOf[slot.address.index] = slot;
        this.usedAt[slot.index] = ++this.positions;
      }
      this.sink.routed(record, owner, position);
    }
  }

  fault(fault: Fault): void {
    this.sink.fault(fault);
  }

  /** Whether a record whose epoch is only assumed has changed, so that the next ones may show it. */
  private isNews(slot: Slot, told: Observation): boolean {
    if (told.kind !== "velocity" && told.kind !== "solution") return false;
    const receiver = this.ownerOf[slot.index] ?? this.groups.at(slot.group)?.latest ?? this.receivers.at(0);
    const step = receiver?.cutter.stepOf(slot.address);
    if (receiver === undefined || step?.isAssumed === false) return false;
    this.lastNews[slot.index] ??= told;
    const last = this.lastNews[slot.index];
    const isNews =
      told.kind === "velocity"
        ? last.kind === "velocity" &&
          Number(told.speedMps) >= MOVING_MPS &&
          Math.abs(Number(told.speedMps) - Number(last.speedMps)) >= TELLING_CHANGE_MPS
        : last.kind === "solution" &&
          receiver.givesHdop &&
          (told.hdop !== last.hdop ||
            (step?.isRepeated === false && told.satelliteIds.length !== last.satelliteIds.length));
    if (isNews) this.lastNews[slot.index] = told;
    return isNews;
  }

  /** For a position whose tag block was lost: the receiver with a slot like it whose turn it is. */
  private taggedTwinOf(slot: Slot): Receiver | undefined {
    const twins = [...this.owners.keys()].filter((tagged) => isUntaggedTwin(slot, tagged));
    const [next] = twins.sort((a, b) => (this.usedAt[a.index] ?? 0) - (this.usedAt[b.index] ?? 0));
    if (next === undefined) return undefined;
    this.usedAt[next.index] = ++this.positions;
    return this.ownerOf[next.index];
  }

  /** Names new receivers in the order in which they spoke, after their source or the talker of their first fix. */
  private name(window: readonly Sample[]): void {
    const positions = window.filter(hasPosition);
    for (const { slot } of positions) {
      const receiver = this.ownerOf[slot.index];
      if (receiver === undefined || receiver.id !== null) continue;
      const firstFix = positions.find((one) => this.ownerOf[one.slot.index] === receiver && one.position.isValid);
      const { talker, text } = (firstFix?.slot ?? slot).address;
      const name = slot.source ?? talker ?? text.split(/[-,]/)[0];
      let id = name;
      for (let number = 2; this.receivers.some((other) => other.id === id); number++) id = `${name}-${number}`;
      receiver.id = id;
    }
  }
}

function nearestClock({ receivers, latest }: { receivers: Receiver[]; latest: Receiver }, time: UtcTime): Receiver {
  const distance = ({ cutter: { times } }: Receiver): number =>
    times.time === null ? Number.MAX_VALUE : Math.abs(clockSeconds(times.time, time));
  return receivers.reduce((best, receiver) => (distance(receiver) < distance(best) ? receiver : best), latest);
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
