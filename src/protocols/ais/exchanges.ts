// Text and binary messages between stations, with their requests and acknowledgements.
import type { Bits } from "./bits.js";
import { layout } from "./layout.js";
import * as value from "./values.js";

export const ADDRESSED_BINARY = layout("Binary message to one station", 88, (bits, repeat, mmsi) => ({
  messageType: 6 as const,
  repeat,
  mmsi,
  sequenceNumber: bits.unsigned(38, 2),
  destinationMmsi: bits.unsigned(40, 30),
  isRetransmitted: bits.flag(70),
  areaCode: bits.unsigned(72, 10),
  functionId: bits.unsigned(82, 6),
  ...value.binary(bits, 88),
}));

export const BROADCAST_BINARY = layout("Binary broadcast", 56, (bits, repeat, mmsi) => ({
  messageType: 8 as const,
  repeat,
  mmsi,
  areaCode: bits.unsigned(40, 10),
  functionId: bits.unsigned(50, 6),
  ...value.binary(bits, 56),
}));

export function acknowledgement<const Type extends number>(messageType: Type, title: string) {
  return layout(title, 72, (bits, repeat, mmsi) => ({
    messageType,
    repeat,
    mmsi,
    acknowledged: value.groups(bits, 40, 32, 4, (at) => ({
      mmsi: bits.unsigned(at, 30),
      sequenceNumber: bits.unsigned(at + 30, 2),
    })),
  }));
}

export const TIME_REQUEST = layout("Request for the time", 70, (bits, repeat, mmsi) => ({
  messageType: 10 as const,
  repeat,
  mmsi,
  destinationMmsi: bits.unsigned(40, 30),
}));

export const ADDRESSED_TEXT = layout("Safety text to one station", 72, (bits, repeat, mmsi) => ({
  messageType: 12 as const,
  repeat,
  mmsi,
  sequenceNumber: bits.unsigned(38, 2),
  destinationMmsi: bits.unsigned(40, 30),
  isRetransmitted: bits.flag(70),
  text: bits.text(72, bits.charactersFrom(72)),
}));

export const BROADCAST_TEXT = layout("Safety text broadcast", 40, (bits, repeat, mmsi) => ({
  messageType: 14 as const,
  repeat,
  mmsi,
  text: bits.text(40, bits.charactersFrom(40)),
}));

/** The offsets of a station's MMSI and of what it is asked for: two messages of the first, and one of the second. */
const REQUESTS = [
  [40, 70],
  [40, 90],
  [110, 140],
];

export const INTERROGATION = layout("Request for messages", 88, (bits, repeat, mmsi) => ({
  messageType: 15 as const,
  repeat,
  mmsi,
  requests: REQUESTS.map(([station, at]) => ({
    mmsi: bits.unsigned(station, 30),
    messageType: bits.nonZero(at, 6),
    slotOffset: bits.unsigned(at + 6, 12),
  })).filter(({ messageType }) => messageType !== null),
}));

/** Two flags say whether a destination and an application ID come before the data. Two spare bits follow a destination. */
function slotData(bits: Bits, trailing: number) {
  const isAddressed = bits.flag(38);
  const isStructured = bits.flag(39);
  const at = isAddressed ? 72 : 40;
  return {
    destinationMmsi: isAddressed ? bits.unsigned(40, 30) : null,
    areaCode: isStructured ? bits.unsigned(at, 10) : null,
    functionId: isStructured ? bits.unsigned(at + 10, 6) : null,
    ...value.binary(bits, isStructured ? at + 16 : at, trailing),
  };
}

export const SINGLE_SLOT_BINARY = layout("Binary message in one slot", 40, (bits, repeat, mmsi) => ({
  messageType: 25 as const,
  repeat,
  mmsi,
  ...slotData(bits, 0),
}));

export const MULTIPLE_SLOT_BINARY = layout("Binary message in several slots", 60, (bits, repeat, mmsi) => ({
  messageType: 26 as const,
  repeat,
  mmsi,
  // Four spare bits stand before the radio's state.
  ...slotData(bits, 24),
  radioStatus: bits.length < 60 ? null : bits.unsigned(bits.length - 20, 20),
}));
