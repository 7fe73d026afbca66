import type { Observation } from "../../../model/observation.js";
import { ANY_SYSTEM, fromQuectelId, systemOf } from "../../../model/satellites.js";
import { choices } from "../choices.js";
import { defineSentence } from "../definition.js";
import type { Fields } from "../fields.js";
import { DOP, SATELLITE_ID } from "../quantities.js";

const SELECTION = choices({ M: "manual", A: "automatic" });
// Some receivers send 0 before their first fix.
const FIX_TYPE = choices({ 0: "none", 1: "none", 2: "2d", 3: "3d" });
const STANDARD_SLOTS = 12;
const HIGHEST_IDS = new Int32Array(STANDARD_SLOTS).fill(SATELLITE_ID.max);
const FIELDS_BESIDE_SLOTS = 5;

/** Twelve slots are standard, but there may be fewer or 24, and then only the look of the end tells an ID from a DOP. */
function endsWithSystemId(fields: Fields): boolean {
  const slotsWithout = fields.count - FIELDS_BESIDE_SLOTS;
  if (slotsWithout === STANDARD_SLOTS || slotsWithout === STANDARD_SLOTS + 1) return slotsWithout > STANDARD_SLOTS;
  return slotsWithout > 0 && fields.peek(fields.count - 4).includes(".");
}

function readIds(fields: Fields, slots: number): number[] {
  const plain = fields.plainIntegers(slots, HIGHEST_IDS);
  const ids: number[] = [];
  for (let slot = 0; slot < slots; slot++) {
    const id = plain === null ? fields.integer("satellite ID", SATELLITE_ID) : plain[slot];
    if (id !== null && id > 0) ids.push(id);
  }
  return ids;
}

function readActiveSatellites(fields: Fields) {
  const hasSystemId = endsWithSystemId(fields);
  const selection = fields.choice("2D or 3D selection", SELECTION);
  const fixType = fields.choice("fix type", FIX_TYPE);
  const satelliteIds = readIds(fields, fields.count - FIELDS_BESIDE_SLOTS - (hasSystemId ? 1 : 0));
  const pdop = fields.number("PDOP", DOP);
  const hdop = fields.number("HDOP", DOP);
  const vdop = fields.number("VDOP", DOP);
  // Some BeiDou modules put a decimal here.
  const last = fields.number("system ID");
  const systemId = Number.isInteger(last) ? last : null;
  return { selection, fixType, satelliteIds, pdop, hdop, vdop, systemId };
}

function observeSolution(
  { fixType, systemId, satelliteIds, hdop, vdop, pdop }: ReturnType<typeof readActiveSatellites>,
  { talker }: { readonly talker: string | null },
): Observation[] {
  return [{ kind: "solution", mode: fixType, system: systemOf(talker, systemId), satelliteIds, hdop, vdop, pdop }];
}

export const GSA = defineSentence({
  type: "GSA",
  title: "Satellites used and dilution of precision",
  sample: "$GNGSA,A,3,01,02,03,04,05,06,07,08,,,,,1.8,0.9,1.5,1*3D",
  minFields: FIELDS_BESIDE_SLOTS,
  kinds: { systemId: "integer" },
  read: readActiveSatellites,
  isVoid: ({ fixType }) => fixType === "none",
  topics: ["fix"],
  observe: observeSolution,
  isOftenRepeated: true,
});

export const PQGSA = defineSentence({
  ...GSA,
  type: "PQGSA",
  title: "Quectel: BeiDou and QZSS satellites used",
  sample: "$PQGSA,A,3,11,14,,,,,,,,,,,1.4,0.8,1.1,4*34",
  observe(data, sentence) {
    if (systemOf(null, data.systemId) !== ANY_SYSTEM) return observeSolution(data, sentence);
    return observeSolution({ ...data, satelliteIds: data.satelliteIds.map(fromQuectelId) }, sentence);
  },
});
