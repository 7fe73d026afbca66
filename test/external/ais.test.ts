// Real AIS messages of all 27 types, against gpsd's decoding of them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { nmea, SHARED } from "../support/cli.js";
import { jsonLines } from "../support/convert.js";
import { needs } from "../support/needs.js";

needs({ data: ["real/ais"] });

const SAMPLE = join(SHARED, "real/ais/sample.aivdm");

const two = (value, missing) => String(value ?? missing).padStart(2, "0");
const mmsiAt = (index) => (ais) => (ais.acknowledged ?? ais.assignments)?.[index]?.mmsi ?? 0;
const slotAt = (index, key) => (ais) => (ais.reservations ?? ais.assignments)[index]?.[key] ?? 0;
const isLongRange = (ais) => ais.messageType === 27;

/** How each of gpsd's members follows from ours: a key, with the value that gpsd gives for "not available". */
const MEMBERS = {
  type: ["messageType"],
  repeat: ["repeat"],
  mmsi: ["mmsi"],
  status: ["navigationStatus", 15],
  accuracy: ["isAccurate"],
  lat: ["lat", 91],
  lon: ["lon", 181],
  heading: ["headingDeg", 511],
  maneuver: ["maneuver", 0],
  raim: ["usesRaim"],
  epfd: ["fixDevice", 0],
  imo: ["imo", 0],
  ais_version: ["aisVersion"],
  callsign: ["callSign", ""],
  shipname: ["name", ""],
  name: ["name", ""],
  shiptype: ["shipType", 0],
  to_bow: ["toBowMeters", 0],
  to_stern: ["toSternMeters", 0],
  to_port: ["toPortMeters", 0],
  to_starboard: ["toStarboardMeters", 0],
  draught: ["draughtMeters", 0],
  destination: ["destination", ""],
  seqno: ["sequenceNumber"],
  dest_mmsi: ["destinationMmsi", 0],
  retransmit: ["isRetransmitted"],
  dac: ["areaCode"],
  fid: ["functionId"],
  alt: ["altitudeMeters", 4095],
  regional: ["regional"],
  text: ["text", ""],
  cs: ["isCarrierSense"],
  display: ["hasDisplay"],
  dsc: ["hasDsc"],
  band: ["hasWholeBand"],
  msg22: ["takesChannelManagement"],
  assigned: ["isAssigned"],
  aid_type: ["aidType", 0],
  off_position: ["isOffPosition"],
  virtual_aid: ["isVirtual"],
  channel_a: ["channelA"],
  channel_b: ["channelB"],
  txrx: ["transmitMode"],
  ne_lon: ["eastLon", 181],
  ne_lat: ["northLat", 91],
  sw_lon: ["westLon", 181],
  sw_lat: ["southLat", 91],
  dest1: ["destinationMmsi"],
  dest2: ["secondDestinationMmsi"],
  band_a: ["isNarrowA"],
  band_b: ["isNarrowB"],
  zonesize: ["zoneSize"],
  stationtype: ["stationType"],
  interval: ["intervalCode"],
  quiet: ["quietMinutes"],
  model: ["model"],
  serial: ["serial"],
  radio: ["radioStatus"],
  speed: (ais) => ais.speedKnots ?? (isLongRange(ais) ? 63 : "nan"),
  course: (ais) => ais.courseDeg ?? (isLongRange(ais) ? 511 : 360),
  second: (ais) => ais.second ?? { manual: 61, estimated: 62, inoperative: 63 }[ais.positionMode] ?? 60,
  turn: (ais) => ais.turnDegPerMinute ?? (ais.turnDirection === null ? "n/a" : `fast${ais.turnDirection}`),
  timestamp: (ais) => `${ais.date ?? "0000-00-00"}T${ais.time ?? "24:60:60Z"}`,
  eta: (ais) => `${two(ais.etaMonth, 0)}-${two(ais.etaDay, 0)}T${two(ais.etaHour, 24)}:${two(ais.etaMinute, 60)}Z`,
  dte: (ais) => Number(ais.isTerminalReady === false),
  gnss: (ais) => !ais.isCurrent,
  power: (ais) => ais.powerCode === 1,
  addressed: (ais) => ais.destinationMmsi !== null,
  structured: (ais) => ais.areaCode !== null,
  app_id: (ais) => ais.areaCode * 64 + ais.functionId,
  data: (ais) => `${ais.dataBits}:${ais.data ?? ""}`,
};
for (const index of [0, 1, 2, 3]) {
  MEMBERS[`mmsi${index + 1}`] = mmsiAt(index);
  for (const [name, key] of Object.entries({
    offset: "slotOffset",
    number: "slots",
    timeout: "timeoutMinutes",
    increment: "increment",
  })) {
    MEMBERS[`${name}${index + 1}`] = slotAt(index, key);
  }
}

/** gpsd gives an interrogation fixed slots. */
function requestsOf({ mmsi1, type1_1, offset1_1, type1_2, offset1_2, mmsi2, type2_1, offset2_1 }) {
  const all = [
    [mmsi1, type1_1, offset1_1],
    [mmsi1, type1_2, offset1_2],
    [mmsi2, type2_1, offset2_1],
  ];
  return all
    .filter(([, type]) => type > 0)
    .map(([mmsi, messageType, slotOffset]) => ({ mmsi, messageType, slotOffset }));
}

/** Its own words and scalings, spare bits, and the old seven-letter reading of the vendor's ID. */
const NOT_COMPARED = /_text$|^(class|device|scaled|reserved|vendorid)$/;
/** Of 6 and 8, gpsd decodes some of the data that we leave as it is. */
const BINARY_HEADER = /^(type|repeat|mmsi|seqno|dest_mmsi|retransmit|dac|fid|data)$/;

/** gpsd gives the two parts of type 24 as one message at part B, and drops a B that has no A. */
function withPartsMerged(messages) {
  const names = new Map();
  return messages.flatMap((ais) => {
    if (ais.part === "A") names.set(ais.mmsi, ais.name);
    if (ais.part !== "B") return ais.part === "A" ? [] : ais;
    const name = names.get(ais.mmsi);
    return names.delete(ais.mmsi) ? { ...ais, name } : [];
  });
}

/** Of types 25 and 26, gpsd takes the spare bits of ITU-R M.1371 for data: 2 after a destination, and 4 at the end of 26. */
function withoutSpareBits({ type, addressed, structured, app_id, data }) {
  const [count, hex] = data.split(":");
  const digits = (value, width) => value.toString(2).padStart(width, "0");
  const sent =
    (structured ? digits(app_id, 16) : "") + digits(BigInt(`0x${hex}`), hex.length * 4).slice(0, Number(count));
  const bits = sent.slice(addressed ? 2 : 0, type === 26 ? -4 : undefined);
  const rest = bits.slice(structured ? 16 : 0);
  const bytes = rest.match(/.{1,8}/g).map((byte) => Number.parseInt(byte.padEnd(8, "0"), 2));
  return {
    app_id: structured ? Number.parseInt(bits.slice(0, 16), 2) : 0,
    data: `${rest.length}:${Buffer.from(bytes).toString("hex")}`,
  };
}

/** Where gpsd gives a value that the message does not hold. */
const GPSD_FAULTS = [
  // The payload ends inside the field, and gpsd reads on.
  "14: type 7 mmsi3 is 0, not 836359488",
  "15: type 7 mmsi3 is 0, not 76161024",
  // No calendar has the date, and the globe has no such place.
  "72: type 4 timestamp is 0000-00-00T09:57:37Z, not 10196-00-24T09:57:37Z",
  "72: type 4 lon is 181, not 205.1168867",
  "72: type 4 lat is 91, not 109.3320517",
  // As the first two.
  "96: type 1 radio is undefined, not 1076",
];

test("every field agrees with gpsd", () => {
  const records = jsonLines(nmea(["decode", "--format", "jsonl", SAMPLE]));
  const ours = withPartsMerged(records.flatMap(({ ais }) => ais ?? []));
  const theirs = jsonLines({ stdout: readFileSync(`${SAMPLE}.gpsd.jsonl`, "utf8") });
  expect(new Set(theirs.map(({ type }) => type)).size).toBe(27);
  const differences = [];
  for (const [index, gpsd] of theirs.entries()) {
    const ais = ours[index];
    if (gpsd.type === 25 || gpsd.type === 26) Object.assign(gpsd, withoutSpareBits(gpsd));
    if (gpsd.type === 15) expect(ais.requests).toEqual(requestsOf(gpsd));
    for (const [name, expected] of Object.entries(gpsd)) {
      if (NOT_COMPARED.test(name) || (gpsd.type === 15 && /\d/.test(name))) continue;
      if ([6, 8].includes(gpsd.type) && !BINARY_HEADER.test(name)) continue;
      // gpsd leaves the radio status of type 26 at zero.
      if (gpsd.type === 26 && name === "radio") continue;
      const member = MEMBERS[name];
      const found = Array.isArray(member) ? (ais[member[0]] ?? member[1]) : member(ais);
      // gpsd rounds the coarse positions of type 17 to one decimal, and of type 27 to four.
      const tolerance = { 17: 0.05, 27: 5e-5 }[gpsd.type] ?? (name === "turn" ? 0.01 : 1e-6);
      const isSame = typeof found === "number" ? Math.abs(found - Number(expected)) <= tolerance : found === expected;
      if (!isSame) differences.push(`${index + 1}: type ${gpsd.type} ${name} is ${found}, not ${expected}`);
    }
  }
  expect(differences).toEqual(GPSD_FAULTS);
  expect(ours).toHaveLength(theirs.length);
});
