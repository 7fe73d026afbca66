// The registry of AIS message types.
import { Bits } from "./bits.js";
import * as exchanges from "./exchanges.js";
import * as identities from "./identities.js";
import { HEADER_BITS, type MessageLayout } from "./layout.js";
import * as management from "./management.js";
import * as positions from "./positions.js";

const BY_TYPE = {
  1: positions.classAPosition(1, "Class A position"),
  2: positions.classAPosition(2, "Class A position, on an assigned schedule"),
  3: positions.classAPosition(3, "Class A position, special or on request"),
  4: positions.timeAndPosition(4, "Base station's time and position"),
  5: identities.VOYAGE,
  6: exchanges.ADDRESSED_BINARY,
  7: exchanges.acknowledgement(7, "Acknowledgement of binary messages"),
  8: exchanges.BROADCAST_BINARY,
  9: positions.AIRCRAFT_POSITION,
  10: exchanges.TIME_REQUEST,
  11: positions.timeAndPosition(11, "Time and position, on request"),
  12: exchanges.ADDRESSED_TEXT,
  13: exchanges.acknowledgement(13, "Acknowledgement of safety texts"),
  14: exchanges.BROADCAST_TEXT,
  15: exchanges.INTERROGATION,
  16: management.ASSIGNMENT,
  17: management.CORRECTIONS,
  18: positions.CLASS_B_POSITION,
  19: positions.EXTENDED_CLASS_B_POSITION,
  20: management.RESERVATION,
  21: positions.AID_TO_NAVIGATION,
  22: management.CHANNEL_MANAGEMENT,
  23: management.GROUP_ASSIGNMENT,
  24: identities.STATIC_DATA,
  25: exchanges.SINGLE_SLOT_BINARY,
  26: exchanges.MULTIPLE_SLOT_BINARY,
  27: positions.LONG_RANGE_POSITION,
  28: positions.SINGLE_SLOT_AID,
};

/** A `switch` on `messageType` tells the kinds apart. "Not available" is null. */
export type AisMessage = ReturnType<(typeof BY_TYPE)[keyof typeof BY_TYPE]["read"]>;

export const LAYOUTS: Readonly<Record<number, MessageLayout<AisMessage> | undefined>> = BY_TYPE;

interface DecodedPayload {
  /** That of a short payload has null for the fields that are missing. */
  readonly message: AisMessage | null;
  /** With `isShort`, bits are missing. Otherwise they make no sense. */
  readonly flaw: { readonly isShort: boolean; readonly text: string } | null;
}

const bits = new Bits();

function failed(isShort: boolean, text: string): DecodedPayload {
  return { message: null, flaw: { isShort, text } };
}

export function decodePayload(payload: string, fillBits: number): DecodedPayload {
  const bad = bits.load(payload, fillBits);
  if (bad >= 0)
    return failed(false, `character ${bad + 1} of the AIS payload is not one of 0 to W or \` to w; not decoded`);
  const type = bits.unsigned(0, 6);
  const repeat = bits.unsigned(6, 2);
  const mmsi = bits.unsigned(8, 30);
  if (type === null || repeat === null || mmsi === null) {
    return failed(true, `AIS payload has ${bits.length} bits, expected at least ${HEADER_BITS}; not decoded`);
  }
  const layout = LAYOUTS[type];
  if (layout === undefined) return failed(false, `AIS message type is ${type}, expected 1 to 28; not decoded`);
  const message = layout.read(bits, repeat, mmsi);
  if (bits.length >= layout.fewestBits) return { message, flaw: null };
  const text = `AIS message of type ${type} has ${bits.length} bits, expected at least ${layout.fewestBits}; the missing fields are null`;
  return { message, flaw: { isShort: true, text } };
}
