import type { Observation, SatelliteInView } from "../../../model/observation.js";
import { ANY_SYSTEM, fromQuectelId, systemOf } from "../../../model/satellites.js";
import { defineSentence } from "../definition.js";
import type { Fields } from "../fields.js";
import { BEARING, COUNT, ELEVATION, quantity, SATELLITE_ID, SIGNAL_STRENGTH } from "../quantities.js";

const PART = quantity("", 0, 99);

const HEADER_FIELDS = 3;
const SLOT = [SATELLITE_ID, ELEVATION, BEARING, SIGNAL_STRENGTH];
const HIGHEST = Int32Array.from([PART, PART, COUNT, ...SLOT, ...SLOT, ...SLOT, ...SLOT], ({ max }) =>
  Math.min(max, 999),
);

function given(value: number): number | null {
  return value < 0 ? null : value;
}

function plainSatellites(values: Int32Array, slots: number): SatelliteInView[] {
  const satellites = new Array<SatelliteInView>(slots);
  let count = 0;
  for (let at = HEADER_FIELDS; at < HEADER_FIELDS + slots * 4; at += 4) {
    if (values[at] <= 0) continue;
    satellites[count++] = {
      id: values[at],
      elevationDeg: given(values[at + 1]),
      azimuthDeg: given(values[at + 2]),
      snrDbHz: given(values[at + 3]),
    };
  }
  return count < slots ? satellites.slice(0, count) : satellites;
}

function readSatellites(fields: Fields, slots: number): SatelliteInView[] {
  const satellites: SatelliteInView[] = [];
  for (let slot = 0; slot < slots; slot++) {
    const id = fields.integer("satellite ID", SATELLITE_ID);
    const elevationDeg = fields.number("elevation", ELEVATION);
    const azimuthDeg = fields.number("azimuth", BEARING);
    const snrDbHz = fields.number("C/N0", SIGNAL_STRENGTH);
    // The last sentence of a set may be padded with empty or zero slots.
    if (id !== null && id > 0) satellites.push({ id, elevationDeg, azimuthDeg, snrDbHz });
  }
  return satellites;
}

function readSky(fields: Fields, endsWithSystemId: boolean) {
  const afterHeader = fields.count - HEADER_FIELDS;
  // A slot has four fields. One more is a signal ID; three more are a slot whose empty C/N0 was left off.
  const slots = (afterHeader + 1) >> 2;
  const extra = afterHeader - slots * 4;
  const plain = slots < 0 ? null : fields.plainIntegers(HEADER_FIELDS + slots * 4, HIGHEST);
  return {
    parts: plain === null ? fields.integer("sentences in the set", PART) : given(plain[0]),
    part: plain === null ? fields.integer("number in the set", PART) : given(plain[1]),
    satellitesInView: plain === null ? fields.integer("satellites in view", COUNT) : given(plain[2]),
    satellites: plain === null ? readSatellites(fields, slots) : plainSatellites(plain, slots),
    signalId: extra === 1 || (extra === 2 && endsWithSystemId) ? fields.hex("signal ID") : null,
    systemId: extra === 2 && endsWithSystemId ? fields.integer("system ID") : null,
  };
}

function observeSky(data: ReturnType<typeof readSky>, { talker }: { readonly talker: string | null }): Observation[] {
  const { systemId, signalId, satellitesInView, satellites } = data;
  // With signal IDs, the count is of signals.
  const declaredCount = signalId === null ? satellitesInView : null;
  return [{ kind: "sky", system: systemOf(talker, systemId), signalId, declaredCount, satellites }];
}

export const GSV = defineSentence({
  type: "GSV",
  title: "Satellites in view",
  sample: "$GPGSV,3,1,12,28,81,285,42,24,67,302,46,31,54,354,,20,51,077,46,1*6E",
  minFields: 3,
  kinds: { signalId: "integer" },
  read: (fields) => readSky(fields, false),
  topics: ["sky"],
  observe: observeSky,
});

export const PQGSV = defineSentence({
  type: "PQGSV",
  title: "Quectel: BeiDou and QZSS satellites in view",
  sample: "$PQGSV,1,1,02,11,41,270,33,14,18,095,28,0,4*63",
  minFields: 3,
  kinds: { signalId: "integer", systemId: "integer" },
  read: (fields) => readSky(fields, true),
  topics: ["sky"],
  observe(data, sentence) {
    if (systemOf(null, data.systemId) !== ANY_SYSTEM) return observeSky(data, sentence);
    const satellites = data.satellites.map((satellite) => ({ ...satellite, id: fromQuectelId(satellite.id) }));
    return observeSky({ ...data, satellites }, sentence);
  },
});
