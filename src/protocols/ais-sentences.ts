// AIS travels inside NMEA's VDM and VDO sentences. This is where the two protocols meet.

import type { Fault } from "../model/fault.js";
import type { LogRecord } from "../model/record.js";
import type { UtcTime } from "../model/utc-time.js";
import { faultAt, Joiner, type SentenceLocation } from "./ais/joiner.js";
import { decodePayload } from "./ais/messages.js";
import { OwnPositions, vesselOf } from "./ais/observations.js";
import { ReportClock } from "./ais/report-clock.js";
import { isSentenceRecord, type SentenceRecord } from "./nmea/record.js";
import type { DataOf } from "./nmea/registry.js";
import { groupIn, sourceOf, tagsOf } from "./nmea/tag-block.js";
import { VDM, VDO } from "./nmea/types/vdm.js";
import type { Protocol, ReaderOptions, RecordSink } from "./protocol.js";

const MOST_PARTS = 9;

function locationOf(record: SentenceRecord): SentenceLocation {
  return { line: record.line, column: record.column, excerpt: record.excerpt() };
}

/** Gives the last part of each message its `ais` and its observations. */
class AisSink implements RecordSink {
  private readonly joiner = new Joiner((fault) => this.sink.fault(fault));
  private readonly clock = new ReportClock();
  private readonly ownPositions = new OwnPositions();
  private records = 0;
  /** Finding a stamp is costly, so the own receiver's are looked for at its first date and after stamped AIS. */
  private needsOwnStamp = true;

  /** @param wantsFieldsAlone The records are only shown, so they need no observations. */
  constructor(
    private readonly sink: RecordSink,
    private readonly wantsFieldsAlone: boolean,
  ) {}

  record(record: LogRecord): void {
    this.records++;
    if (record.observations.length > 0) this.noteOwnTime(record);
    else if (isSentenceRecord(record) && record.data !== null) {
      const { definition } = record.address;
      if (definition === VDM || definition === VDO) this.addPart(record, record.data as DataOf<"VDM">);
    }
    this.sink.record(record);
  }

  fault(fault: Fault): void {
    this.sink.fault(fault);
  }

  end(): void {
    this.joiner.end(this.records);
  }

  private noteOwnTime(record: LogRecord): void {
    const first = record.observations[0];
    const isTimed = first.kind === "time" || (first.kind === "position" && first.isValid !== false);
    if (!isTimed || first.time === null) return;
    const day = first.time.day ?? (first.kind === "position" ? first.day : null);
    const readsStamp = this.needsOwnStamp && day !== null;
    this.clock.ownTime(first.time, day, readsStamp ? record.receivedAt() : null);
    if (readsStamp) this.needsOwnStamp = false;
  }

  private addPart(record: SentenceRecord, data: DataOf<"VDM">): void {
    const { parts, part, sequenceId, channel, payload } = data;
    // A transponder with nothing to report may send an empty sentence, and a malformed one has its fault already.
    if (record.isFlawed || (payload === null && (parts ?? 1) === 1)) return;
    if (parts === null || part === null || part < 1 || part > parts || parts > MOST_PARTS) {
      const text = `AIS sentence is part ${part ?? "(empty)"} of ${parts ?? "(empty)"}, expected 1 to ${MOST_PARTS} parts; not decoded`;
      this.sink.fault(faultAt(locationOf(record), "ais-incomplete", "message", text));
      return;
    }
    const { frame, address } = record;
    if (parts === 1) {
      if (this.joiner.isWaiting) this.joiner.wait(sourceOf(frame));
      this.decode(record, data, payload ?? "", null);
      return;
    }
    const message = this.joiner.add({
      parts,
      part,
      sequenceId,
      channel,
      payload: payload ?? "",
      ordinal: this.records,
      address: address.text,
      station: sourceOf(frame),
      receivedAt: part === 1 ? record.receivedAt() : null,
      group: groupIn(tagsOf(frame) ?? "")?.id ?? null,
      location: locationOf(record),
    });
    if (message?.payload != null) this.decode(record, data, message.payload, message.first.receivedAt);
  }

  private decode(record: SentenceRecord, data: DataOf<"VDM">, payload: string, firstPartStamp: UtcTime | null): void {
    const { message, flaw } = decodePayload(payload, Math.min(Math.max(data.fillBits ?? 0, 0), 5));
    if (flaw !== null)
      this.sink.fault(faultAt(locationOf(record), flaw.isShort ? "ais-incomplete" : "field-range", "none", flaw.text));
    data.ais = message;
    if (message === null || this.wantsFieldsAlone) return;
    const isOwn = record.address.definition === VDO;
    const vessel = vesselOf(message, flaw === null, isOwn, (second) => {
      const stamp = record.receivedAt() ?? firstPartStamp;
      this.needsOwnStamp ||= stamp !== null;
      return this.clock.timeOf(second, stamp);
    });
    const own = isOwn ? this.ownPositions.of(message, vessel) : null;
    record.observations = own === null ? [vessel] : [own, vessel];
  }
}

/** The same protocol, with the AIS in its sentences decoded. */
export function withAis<Name extends string, Options extends ReaderOptions>(
  protocol: Protocol<Name, Options>,
): Protocol<Name, Options> {
  return {
    ...protocol,
    async open(sink, options) {
      const aisSink = new AisSink(sink, options.topics !== "all" && options.topics.includes("fields"));
      const reader = await protocol.open(aisSink, options);
      return {
        ...reader,
        end() {
          reader.end();
          aisSink.end();
        },
      };
    },
  };
}
