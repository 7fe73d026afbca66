import type { Fault } from "../../model/fault.js";
import type { LogRecord } from "../../model/record.js";
import { counted, firstFew } from "../../text/words.js";
import type { AddressList } from "../address-list.js";
import type { BinaryFrame, FrameReader, FrameState } from "../framed-protocol.js";
import type { ReaderOptions, RecordSink } from "../protocol.js";
import { bytesNeeded, type MessageDefinition } from "./definition.js";
import { EpochCollector } from "./epochs.js";
import * as faults from "./faults.js";
import { byteAt } from "./fields.js";
import { messageIdAt } from "./frame.js";
import { type MessageAddress, MessageRecord } from "./record.js";
import { definitionOf, typeOfId } from "./registry.js";

/** Sensor and raw data may come by the hundred between the NAV messages of an epoch. */
const MAX_HELD = 1000;
const TYPES_LISTED = 4;

/** Turns frames into records. Those of an epoch wait until it is complete, since any of them may hold its time or status. */
export class UbxReader implements FrameReader {
  unselected = 0;
  private readonly byId = new Map<number, MessageAddress>();
  private readonly epochs: EpochCollector;
  private readonly isSelected: boolean;
  private held: MessageRecord[] = [];
  private view: DataView | null = null;

  constructor(
    private readonly sink: RecordSink,
    private readonly options: ReaderOptions,
    private readonly addresses: AddressList,
  ) {
    this.epochs = new EpochCollector(options);
    // UBX has no talker, like the vendors' sentences.
    this.isSelected = options.talkers?.includes("P") ?? true;
  }

  frame(frame: BinaryFrame, state: FrameState): void {
    if (!this.isSelected) {
      this.unselected++;
    } else if (state === "intact") {
      this.accept(frame);
    } else if (state === "cut") {
      this.report(faults.cutFrame(frame));
    } else {
      const isUsed = this.options.ignoreChecksum && faults.hasDeclaredLength(frame);
      this.report(faults.damagedFrame(frame, isUsed));
      if (isUsed) this.accept(frame);
    }
  }

  keep(): void {
    for (const record of this.held) record.copy();
  }

  release(next?: LogRecord): void {
    const { held, sink } = this;
    if (held.length > 0) {
      this.held = [];
      this.epochs.tell(held, next);
      for (const record of held) {
        record.address.count++;
        const fault = faults.faultOf(record);
        if (fault !== null) sink.fault(fault);
        sink.record(record);
      }
    }
    if (next !== undefined) this.epochs.sawOther(next);
  }

  diagnosis(): string | null {
    const { hasPositions, hasValidity } = this.epochs;
    const addresses = [...this.byId.values()];
    if (hasValidity || addresses.length === 0) return null;
    const remedy =
      "switch UBX-NAV-PVT on (before u-blox 7, UBX-NAV-SOL), for example with u-center or ubxtool -e BINARY";
    if (hasPositions) return `no UBX message says whether the positions are valid; ${remedy}`;
    const count = addresses.reduce((sum, address) => sum + address.count, 0);
    const types = addresses.map(({ type }) => type);
    return `there is no position in ${counted(count, "UBX frame")} (${firstFew(types, TYPES_LISTED)}); ${remedy}`;
  }

  private report(fault: Fault): void {
    this.release();
    this.sink.fault(fault);
  }

  private accept(frame: BinaryFrame): void {
    const { bytes, start } = frame;
    const id = messageIdAt(bytes, start);
    const address = this.byId.get(id) ?? this.enter(id);
    if (address === null) {
      this.report(faults.tooManyTypes(frame));
      return;
    }
    this.view ??= new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    const record = new MessageRecord(address, frame, this.view, this.options.schedule);
    // A frame with no payload is the host's poll, which u-center records too.
    if (address.definition !== null && record.length > 0) this.check(record, address.definition);
    const { definition } = record;
    const timeOfWeekMs = definition?.fields.timeOfWeekMs?.read(record);
    if (definition !== null && timeOfWeekMs !== undefined) {
      if (!this.epochs.isOfOpenEpoch(definition, timeOfWeekMs)) {
        this.release();
        this.epochs.start(timeOfWeekMs);
      }
      this.epochs.add(record, definition);
    }
    const count = this.held.push(record);
    if (definition?.endsEpoch || count >= MAX_HELD || (count === 1 && timeOfWeekMs === undefined)) this.release();
  }

  private check(record: MessageRecord, definition: MessageDefinition): void {
    const { versions } = definition;
    if (versions !== undefined && !(byteAt(record, 0) in versions)) return;
    const needed = bytesNeeded(definition, record);
    if (record.length < needed) record.problem = faults.tooShort(record.length, needed);
    else record.definition = definition;
  }

  private enter(id: number): MessageAddress | null {
    const definition = definitionOf(id);
    const type = typeOfId(id);
    const isKnown = definition !== null;
    const address = { protocol: "ubx", isKnown, text: type, talker: null, type, definition, index: -1, count: 0 };
    if (!this.addresses.enter(address)) return null;
    this.byId.set(id, address);
    return address;
  }
}
