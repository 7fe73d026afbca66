// Receivers number satellites in several ways. Here each gets one key: its constellation and its number in it.

export const CONSTELLATIONS = ["Unknown", "GPS", "GLONASS", "Galileo", "BeiDou", "QZSS", "NavIC", "SBAS"] as const;
export type Constellation = (typeof CONSTELLATIONS)[number];

// 1 to 6 are NMEA's system IDs.
const UNKNOWN = 0;
const GPS = 1;
const GLONASS = 2;
const GALILEO = 3;
const BEIDOU = 4;
const QZSS = 5;
const NAVIC = 6;
const SBAS = 7;
const NUMBERS_PER_SYSTEM = 1024;
export const SATELLITE_KEYS = CONSTELLATIONS.length * NUMBERS_PER_SYSTEM;

const SYSTEM_OF_TALKER = new Map<string | null, number>(
  Object.entries({ GP: GPS, GL: GLONASS, GA: GALILEO, GB: BEIDOU, BD: BEIDOU, GQ: QZSS, QZ: QZSS, GI: NAVIC }),
);

/** The constellation that a GSA or GSV claims to be about, for `satelliteKey`. */
export function systemOf(talker: string | null, systemId: number | null): number {
  if (systemId !== null && systemId >= GPS && systemId <= NAVIC) return systemId;
  return SYSTEM_OF_TALKER.get(talker) ?? UNKNOWN;
}

function key(system: number, number: number): number {
  return system * NUMBERS_PER_SYSTEM + Math.min(number, NUMBERS_PER_SYSTEM - 1);
}

/** For GP and GN sentences, where the range of the ID tells the constellation. */
function keyByRange(id: number): number {
  if (id <= 64) return key(SBAS, id + 87);
  if (id <= 96) return key(GLONASS, id - 64);
  // Quectel's Galileo range runs to 136, but without a Galileo talker the overlap is more often SBAS.
  if (id > 100 && id < 120) return key(GALILEO, id - 100);
  if (id >= 120 && id <= 158) return key(SBAS, id);
  // ST's BeiDou range starts at 141, where SBAS is more common.
  if (id > 158 && id < 193) return key(BEIDOU, id - 140);
  if (id >= 193 && id <= 200) return key(QZSS, id - 192);
  if (id > 200 && id <= 264) return key(BEIDOU, id - 200);
  if (id > 300 && id <= 336) return key(GALILEO, id - 300);
  if (id > 400 && id <= 464) return key(BEIDOU, id - 400);
  return key(UNKNOWN, id);
}

/** Numbers up to 32 mean the same in every scheme. */
export function satelliteKey(system: number, id: number): number {
  return id <= 32 ? (system || GPS) * NUMBERS_PER_SYSTEM + id : keyOfHighId(system, id);
}

function keyOfHighId(system: number, id: number): number {
  switch (system) {
    case GLONASS:
      return key(GLONASS, id > 64 && id <= 96 ? id - 64 : id);
    case GALILEO:
    case BEIDOU:
      // ST adds 140 for BeiDou. Other vendors add 100, 200, 300 or 400.
      if (system === BEIDOU && id > 140 && id <= 200) return key(BEIDOU, id - 140);
      return key(system, id > 100 ? id % 100 : id);
    case QZSS:
      return key(QZSS, id > 192 ? id - 192 : id);
    case NAVIC:
      return key(NAVIC, id);
    default:
      return keyByRange(id);
  }
}

/** For IDs whose range alone tells the constellation. */
export const ANY_SYSTEM = UNKNOWN;

/** An ID for `ANY_SYSTEM` from Quectel's own sentences, which never list GPS or SBAS: low numbers are BeiDou. */
export function fromQuectelId(id: number): number {
  return id <= 64 ? id + 400 : id;
}

/** An ID for `ANY_SYSTEM` from u-blox's one-byte numbering. Null for a GLONASS satellite whose slot is not known yet. */
export function fromUbloxId(id: number): number | null {
  if (id >= 33 && id <= 64) return id - 33 + 406;
  if (id >= 159 && id <= 163) return id - 159 + 401;
  if (id >= 211 && id <= 246) return id - 211 + 301;
  // 173 to 182 are IMES, which are indoor transmitters.
  return id === 0 || id === 255 || (id >= 173 && id <= 182) ? null : id;
}

export function constellationOf(satellite: number): Constellation {
  return CONSTELLATIONS[Math.floor(satellite / NUMBERS_PER_SYSTEM)];
}

/** Its number within its constellation. */
export function numberOf(satellite: number): number {
  return satellite % NUMBERS_PER_SYSTEM;
}

/** As RINEX names it, G07 or E24, but SBAS by its whole PRN. */
export function satelliteName(satellite: number): string {
  const letter = "?GRECJIS"[Math.floor(satellite / NUMBERS_PER_SYSTEM)];
  return letter + String(numberOf(satellite)).padStart(2, "0");
}

const GPS_MODERN = ["L2C-M", "L2C-L", "L5-I", "L5-Q"];
const SIGNALS: Partial<Record<Constellation, readonly string[]>> = {
  GPS: ["L1 C/A", "L1 P(Y)", "L1 M", "L2 P(Y)", ...GPS_MODERN],
  SBAS: ["L1 C/A"],
  GLONASS: ["L1 C/A", "L1 P", "L2 C/A", "L2 P"],
  Galileo: ["E5a", "E5b", "E5a+b", "E6-A", "E6-BC", "L1-A", "L1-BC"],
  BeiDou: ["B1I", "B1Q", "B1C", "B1A", "B2a", "B2b", "B2a+b", "B3I", "B3Q", "B3A", "B2I", "B2Q"],
  QZSS: ["L1 C/A", "L1C(D)", "L1C(P)", "L1S", ...GPS_MODERN, "L6D", "L6E"],
  NavIC: ["L5-SPS", "S-SPS", "L5-RS", "S-RS", "L1-SPS"],
};

/** Null for ID 0, which stands for all signals. */
export function signalName(constellation: Constellation, signalId: number): string | null {
  return signalId === 0 ? null : (SIGNALS[constellation]?.[signalId - 1] ?? `signal ${signalId}`);
}

/** A set of satellites that is emptied for each epoch at no cost. */
export class SatelliteSet {
  size = 0;
  private generation = 1;
  private readonly addedIn = new Int32Array(SATELLITE_KEYS);

  add(satellite: number): void {
    if (this.addedIn[satellite] === this.generation) return;
    this.addedIn[satellite] = this.generation;
    this.size++;
  }

  has(satellite: number): boolean {
    return this.addedIn[satellite] === this.generation;
  }

  clear(): void {
    this.generation = (this.generation + 1) | 0;
    this.size = 0;
  }
}
