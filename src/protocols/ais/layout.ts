import type { Bits } from "./bits.js";

/** What every message starts with. */
export const HEADER_BITS = 38;

/** One message type of ITU-R M.1371. */
export interface MessageLayout<Message extends object = object> {
  readonly title: string;
  /** A shorter payload has lost something that matters. Senders often drop spare bits and the radio's state. */
  readonly fewestBits: number;
  /** Spells out the header too, since an object made in one piece is several times faster than one that is merged. */
  read(bits: Bits, repeat: number, mmsi: number): Message;
}

export function layout<Message extends { messageType: number }>(
  title: string,
  fewestBits: number,
  read: MessageLayout<Message>["read"],
): MessageLayout<Message> {
  return { title, fewestBits, read };
}
