/**
 * A message's parts are sent together, but a merged feed puts other stations' sentences between them. One that waited
 * longer than this might meet a part of a later message, since a station has only ten sequence IDs.
 */
const LONGEST_WAIT = { sameStation: 100, anyStation: 2000 };
/** The longest message has 178 characters. */
const LONGEST_PAYLOAD = 1000;

/** One sentence's share of a message. */
interface MessagePart {
  readonly parts: number;
  readonly part: number;
  readonly sequenceId: number | null;
  readonly channel: string | null;
  readonly payload: string;
}

/** Where a part came from. */
export interface PartOrigin<Location> {
  /** Its number among all the capture's sentences, from 1. */
  readonly ordinal: number;
  /** Such as AIVDM. */
  readonly address: string;
  /** The receiving station, as a tag block names it. Often only the first part has it. */
  station(): string | null;
  /** The ID that a tag block gives to all the parts of one message. */
  group(): string | null;
  /** For telling where the message began, long after. */
  location(): Location;
}

export interface Loss<Location> {
  /** Of the first part that came. */
  readonly location: Location;
  readonly missingPart: number;
  readonly parts: number;
  /** A recording is started and stopped at any moment, so a message that is cut by one of its ends is no damage. */
  readonly edge: "starts" | "ends" | null;
}

interface OpenMessage<Location> extends Omit<MessagePart, "part" | "payload"> {
  readonly address: string;
  readonly station: string | null;
  readonly group: string | null;
  readonly location: Location;
  nextPart: number;
  /** Null once its loss is reported. It stays open to take in the parts that follow. */
  payload: string | null;
  ordinal: number;
  waitedSameStation: number;
  waitedAnyStation: number;
}

/** Joins the payloads of messages that take several sentences, however they interleave. */
export class Joiner<Location> {
  /** Oldest first. */
  private readonly open: OpenMessage<Location>[] = [];
  private lastOrdinal = 0;
  /** The last sentence that was not the early part of a message. */
  private lastWhole = 0;
  private leadingTails = 0;

  constructor(private readonly lost: (loss: Loss<Location>) => void) {}

  /** Returns the whole payload with its last part, and otherwise null. */
  add(part: MessagePart, origin: PartOrigin<Location>): string | null {
    const { ordinal } = origin;
    if (part.part === part.parts) this.lastWhole = ordinal;
    else if (ordinal > this.lastOrdinal + 1) this.lastWhole = ordinal - 1;
    this.lastOrdinal = ordinal;
    if (part.parts === 1 && this.open.length === 0) return part.payload;
    const station = origin.station();
    const payload = part.parts === 1 ? part.payload : this.join(part, origin, station);
    this.wait(part.part === 1 ? station : undefined);
    return payload;
  }

  /** @param sentences How many the capture had in all. */
  end(sentences: number): void {
    const lastWhole = sentences > this.lastOrdinal ? sentences : this.lastWhole;
    for (const message of this.open.splice(0)) this.report(message, message.ordinal > lastWhole ? "ends" : null);
  }

  private join(part: MessagePart, origin: PartOrigin<Location>, station: string | null): string | null {
    const group = origin.group();
    let message = this.find(part, origin.address, station, group);
    if (message !== undefined && (part.part < message.nextPart || part.parts !== message.parts)) {
      this.report(message, null);
      this.close(message);
      message = undefined;
    }
    if (message === undefined) {
      message = {
        parts: part.parts,
        sequenceId: part.sequenceId,
        channel: part.channel,
        address: origin.address,
        station,
        group,
        location: origin.location(),
        nextPart: 1,
        payload: "",
        ordinal: origin.ordinal,
        waitedSameStation: 0,
        waitedAnyStation: 0,
      };
      this.open.push(message);
    }
    const isLeading = part.part > 1 && origin.ordinal === this.leadingTails + 1;
    if (isLeading) this.leadingTails++;
    if (part.part > message.nextPart) this.report(message, isLeading ? "starts" : null);
    if (message.payload !== null && message.payload.length < LONGEST_PAYLOAD) message.payload += part.payload;
    message.nextPart = part.part + 1;
    message.ordinal = origin.ordinal;
    if (part.part < part.parts) return null;
    this.close(message);
    return message.payload;
  }

  /** The open message whose slot this part takes. One that it matches in full comes before one that it may belong to. */
  private find(
    { part, sequenceId, channel }: MessagePart,
    address: string,
    station: string | null,
    group: string | null,
  ) {
    let possible: OpenMessage<Location> | undefined;
    for (const message of this.open) {
      if (message.sequenceId !== sequenceId || message.address !== address) continue;
      if (group !== null && message.group !== null && group !== message.group) continue;
      if (message.channel === channel && message.station === station) return message;
      const mayBelong =
        (channel === null || channel === message.channel) && (station === null || station === message.station);
      if (mayBelong && part === message.nextPart) possible = message;
    }
    return possible;
  }

  /** @param station That of a first part. A later part may not name its own. */
  private wait(station: string | null | undefined): void {
    for (let index = 0; index < this.open.length; index++) {
      const message = this.open[index];
      if (message.station === station) message.waitedSameStation++;
      if (
        ++message.waitedAnyStation <= LONGEST_WAIT.anyStation &&
        message.waitedSameStation <= LONGEST_WAIT.sameStation
      )
        continue;
      this.report(message, null);
      this.open.splice(index--, 1);
    }
  }

  private close(message: OpenMessage<Location>): void {
    this.open.splice(this.open.lastIndexOf(message), 1);
  }

  private report(message: OpenMessage<Location>, edge: Loss<Location>["edge"]): void {
    if (message.payload === null) return;
    message.payload = null;
    this.lost({ location: message.location, missingPart: message.nextPart, parts: message.parts, edge });
  }
}
