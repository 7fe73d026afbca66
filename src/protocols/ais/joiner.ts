import type { Excerpt } from "../../model/excerpt.js";
import type { Fault, FaultRule } from "../../model/fault.js";
import type { UtcTime } from "../../model/utc-time.js";

/**
 * A message's parts are sent together, but a merged feed puts other stations' sentences between them. One that waited
 * longer than this might meet a part of a later message, since a station has only ten sequence IDs.
 */
const LONGEST_WAIT = { sameStation: 100, anyStation: 2000 };
/** The longest message has 178 characters. */
const LONGEST_PAYLOAD = 1000;

export interface SentenceLocation {
  readonly line: number;
  readonly column: number;
  readonly excerpt: Excerpt;
}

export function faultAt(at: SentenceLocation, rule: FaultRule, loss: Fault["loss"], text: string): Fault {
  return { rule, line: at.line, column: at.column, loss, describe: () => text, excerpt: () => at.excerpt };
}

/** One sentence's share of a message that takes several. */
interface MessagePart {
  readonly parts: number;
  readonly part: number;
  readonly sequenceId: number | null;
  readonly channel: string | null;
  readonly payload: string;
  /** Its number among all the capture's sentences, from 1. */
  readonly ordinal: number;
  /** Such as AIVDM. */
  readonly address: string;
  /** The receiving station, as a tag block names it. Often only the first part has it, and the receive time. */
  readonly station: string | null;
  readonly receivedAt: UtcTime | null;
  /** The ID that a tag block gives to all the parts of one message. */
  readonly group: string | null;
  readonly location: SentenceLocation;
}

interface JoinedMessage {
  /** The first part that came, and the ordinal of the latest. */
  readonly first: MessagePart;
  ordinal: number;
  nextPart: number;
  /** Null once its loss is reported. It stays open to take in the parts that follow. */
  payload: string | null;
  waitedSameStation: number;
  waitedAnyStation: number;
}

/** Joins the payloads of messages that take several sentences, however they interleave. */
export class Joiner {
  /** Oldest first. */
  private readonly open: JoinedMessage[] = [];
  /** The ordinals of the latest unbroken run of sentences that do not end their messages. */
  private earlyParts = { from: 0, to: -1 };
  private leadingTails = 0;

  constructor(private readonly onFault: (fault: Fault) => void) {}

  get isWaiting(): boolean {
    return this.open.length > 0;
  }

  /** Returns the message with its last part, and otherwise null. */
  add(part: MessagePart): JoinedMessage | null {
    const { ordinal } = part;
    const message = this.messageOf(part);
    const isLeading = part.part > 1 && ordinal === this.leadingTails + 1;
    if (isLeading) this.leadingTails++;
    if (part.part > message.nextPart) this.report(message, isLeading ? "starts" : null);
    if (message.payload !== null && message.payload.length < LONGEST_PAYLOAD) message.payload += part.payload;
    message.nextPart = part.part + 1;
    message.ordinal = ordinal;
    const isLast = part.part === part.parts;
    if (isLast) this.close(message);
    else this.earlyParts = { from: ordinal === this.earlyParts.to + 1 ? this.earlyParts.from : ordinal, to: ordinal };
    this.wait(part.part === 1 ? part.station : undefined);
    return isLast ? message : null;
  }

  /** Counts a sentence against the open messages. @param station That of a first part; a later one may not name its own. */
  wait(station: string | null | undefined): void {
    for (let index = 0; index < this.open.length; index++) {
      const message = this.open[index];
      if (message.first.station === station) message.waitedSameStation++;
      message.waitedAnyStation++;
      if (message.waitedAnyStation > LONGEST_WAIT.anyStation || message.waitedSameStation > LONGEST_WAIT.sameStation) {
        this.report(message, null);
        this.open.splice(index--, 1);
      }
    }
  }

  /** @param sentences How many the capture had in all. */
  end(sentences: number): void {
    const { from, to } = this.earlyParts;
    for (const message of this.open.splice(0)) {
      this.report(message, to === sentences && message.ordinal >= from ? "ends" : null);
    }
  }

  /** The open message that the part continues, or else a new one. */
  private messageOf(part: MessagePart): JoinedMessage {
    const found = this.find(part);
    if (found !== undefined) {
      if (part.part >= found.nextPart && part.parts === found.first.parts) return found;
      this.report(found, null);
      this.close(found);
    }
    const message = { first: part, ordinal: 0, nextPart: 1, payload: "", waitedSameStation: 0, waitedAnyStation: 0 };
    this.open.push(message);
    return message;
  }

  /** The open message whose slot this part takes. One that it matches in full comes before one that it may belong to. */
  private find({ part, sequenceId, channel, address, station, group }: MessagePart): JoinedMessage | undefined {
    let possible: JoinedMessage | undefined;
    for (const message of this.open) {
      const { first } = message;
      if (first.sequenceId !== sequenceId || first.address !== address) continue;
      if (group !== null && first.group !== null && group !== first.group) continue;
      if (first.channel === channel && first.station === station) return message;
      const mayBelong =
        (channel === null || channel === first.channel) && (station === null || station === first.station);
      if (mayBelong && part === message.nextPart) possible = message;
    }
    return possible;
  }

  private close(message: JoinedMessage): void {
    this.open.splice(this.open.lastIndexOf(message), 1);
  }

  /** @param edge A recording is started and stopped at any moment, so a message that one of its ends cuts is no damage. */
  private report(message: JoinedMessage, edge: "starts" | "ends" | null): void {
    if (message.payload === null) return;
    message.payload = null;
    const { location, parts } = message.first;
    const lack = `AIS message lacks part ${message.nextPart} of ${parts}; not decoded`;
    this.onFault(
      edge === null
        ? faultAt(location, "ais-incomplete", "message", lack)
        : faultAt(location, "partial-line", "none", `the capture ${edge} inside an AIS message`),
    );
  }
}
