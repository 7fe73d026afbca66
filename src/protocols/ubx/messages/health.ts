import type { Alarm, Observation } from "../../../model/observation.js";
import { blocksOf, defineMessage, type Group, type MessageDefinition } from "../definition.js";
import { byteAt, choice, flag, type MessageField, number, type Payload, text, U1, U2, U4, when } from "../fields.js";

const JAMMING_STATES = ["unknown", "ok", "warning", "critical"] as const;
export const SPOOFING_STATES = ["unknown", "ok", "indicated", "affirmed"] as const;
const ANTENNA_STATES = ["starting", "unknown", "ok", "short", "open"] as const;
const ANTENNA_POWER = ["off", "on", "unknown"] as const;

/** What each state of a monitor means, the gravest first. In any other state, the receiver does not know. */
const CONDITIONS: Readonly<Record<Alarm, Readonly<Record<string, string | null>>>> = {
  interference: { critical: "jamming that has cost the fix", warning: "jamming", ok: null },
  spoofing: { affirmed: "several signs of spoofing", indicated: "a sign of spoofing", ok: null },
  "antenna-fault": { short: "a short circuit at the antenna", open: "an open circuit at the antenna", ok: null },
};

/** Tells the gravest of the states. */
export function observeAlarm(alarm: Alarm, ...states: (string | null)[]): Observation[] {
  const gravest = Object.keys(CONDITIONS[alarm]).find((state) => states.includes(state));
  return gravest === undefined ? [] : [{ kind: "alarm", alarm, condition: CONDITIONS[alarm][gravest] }];
}

/** A field that has moved between versions of a message. */
function either<Value extends number | string | boolean | null>(
  isOld: (payload: Payload) => boolean,
  old: MessageField<Value>,
  current: MessageField<Value>,
): MessageField<Value> {
  return { ...current, read: (payload) => (isOld(payload) ? old : current).read(payload) };
}

/** Some ZED-F9R firmware sends these. They lack the jamming state, and their other offsets are not published. */
const SHORT_BLOCK_BYTES = 20;
const isShort = ({ length }: Payload): boolean => length === SHORT_BLOCK_BYTES;
const isFull = (block: Payload): boolean => !isShort(block);

const RF = {
  block: number(0, U1, "RF block"),
  jamming: when(isFull, choice(1, "jamming", JAMMING_STATES, 0, 2)),
  antenna: either(isShort, choice(1, "", ANTENNA_STATES), choice(2, "antenna", ANTENNA_STATES)),
  antennaPower: either(isShort, choice(2, "", ANTENNA_POWER), choice(3, "antenna power", ANTENNA_POWER)),
  noiseLevel: when(isFull, number(12, U2, "noise level")),
  agcCount: when(isFull, number(14, U2, "AGC, 0 to 8191")),
  jammingIndicator: when(isFull, number(16, U1, "CW jamming, 0 to 255")),
};

const blockCount = number(1, U1, "RF blocks");
const hasShortBlocks = (payload: Payload): boolean =>
  payload.length > 4 && payload.length === 4 + blockCount.read(payload) * SHORT_BLOCK_BYTES;
const RF_GROUP: Group = {
  name: "blocks",
  offset: 4,
  blockBytes: (payload) => (hasShortBlocks(payload) ? SHORT_BLOCK_BYTES : 24),
  fields: RF,
  count: blockCount.read,
};

/** Its MON-HW lists eight more pins before the jamming indicator. */
const isUblox6 = ({ length }: Payload): boolean => length === 68;
const isFirstVersion = (payload: Payload): boolean => byteAt(payload, 0) === 1;
const frequency = number(0, U4, "centre frequency", "kHz");

export const healthMessages = (): MessageDefinition[] => [
  defineMessage({
    type: "UBX-MON-RF",
    id: 0x0a38,
    title: "Jamming and antenna state of each band",
    minBytes: 4,
    versions: { 0: 4 },
    fields: { blockCount },
    group: RF_GROUP,
    keepsPayload: hasShortBlocks,
    topic: "health",
    observe(_, payload) {
      const blocks = blocksOf(RF_GROUP, payload);
      return [
        ...observeAlarm("interference", ...blocks.map(RF.jamming.read)),
        ...observeAlarm("antenna-fault", ...blocks.map(RF.antenna.read)),
      ];
    },
  }),
  defineMessage({
    type: "UBX-MON-HW",
    id: 0x0a09,
    title: "Jamming and antenna state",
    minBytes: 56,
    fields: {
      noiseLevel: number(16, U2, "noise level"),
      agcCount: number(18, U2, "AGC, 0 to 8191"),
      antenna: choice(20, "antenna", ANTENNA_STATES),
      antennaPower: choice(21, "antenna power", ANTENNA_POWER),
      jamming: choice(22, "jamming", JAMMING_STATES, 2, 2),
      jammingIndicator: either(isUblox6, number(53, U1, ""), number(45, U1, "CW jamming, 0 to 255")),
    },
    topic: "health",
    observe: (fields, payload) => [
      ...observeAlarm("interference", fields.jamming.read(payload)),
      ...observeAlarm("antenna-fault", fields.antenna.read(payload)),
    ],
  }),
  defineMessage({
    type: "UBX-MON-VER",
    id: 0x0a04,
    title: "Firmware and hardware versions",
    minBytes: 40,
    fields: { software: text(0, 30, "software version"), hardware: text(30, 10, "hardware version") },
    group: {
      name: "extensions",
      offset: 40,
      blockBytes: 30,
      fields: { text: text(0, 30, "extension") },
      count: ({ length }) => Math.floor((length - 40) / 30),
    },
  }),
  defineMessage({
    type: "UBX-SEC-SIG",
    id: 0x2709,
    title: "Jamming and spoofing state",
    minBytes: 4,
    versions: { 1: 12, 2: 4, 3: 4 },
    keepsPayload: (payload) => byteAt(payload, 0) === 3,
    fields: {
      version: number(0, U1, "version"),
      jamming: either(isFirstVersion, choice(4, "", JAMMING_STATES, 1, 2), choice(1, "jamming", JAMMING_STATES, 1, 2)),
      spoofing: either(
        isFirstVersion,
        choice(8, "", SPOOFING_STATES, 1, 3),
        choice(1, "spoofing", SPOOFING_STATES, 4, 3),
      ),
    },
    group: {
      name: "frequencies",
      offset: 4,
      blockBytes: 4,
      fields: {
        centreKhz: { ...frequency, bytes: 3, read: (block) => frequency.read(block) & 0xffffff },
        isJammed: flag(3, 0, "jammed"),
      },
      count: (payload) => (isFirstVersion(payload) ? 0 : byteAt(payload, 3)),
    },
    topic: "health",
    observe: (fields, payload) => [
      ...observeAlarm("interference", fields.jamming.read(payload)),
      ...observeAlarm("spoofing", fields.spoofing.read(payload)),
    ],
  }),
];
