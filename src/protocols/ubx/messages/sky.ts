import {
  ANY_SYSTEM,
  CONSTELLATIONS,
  constellationOf,
  fromUbloxId,
  numberOf,
  satelliteKey,
} from "../../../model/satellites.js";
import { blocksOf, defineMessage, type Group, type MessageDefinition } from "../definition.js";
import { choice, flag, I1, I2, I4, number, type Payload, U1, when } from "../fields.js";
import type { TrackedSatellite } from "../solution.js";
import { timeOfWeek } from "./shared.js";

const GNSS_IDS = ["GPS", "SBAS", "Galileo", "BeiDou", "IMES", "QZSS", "GLONASS", "NavIC"] as const;
type Gnss = (typeof GNSS_IDS)[number];

/** A GLONASS satellite that is tracked before its slot is known. */
const UNKNOWN_SLOT = 255;

/** NMEA 4.11's signal ID for each of u-blox's. */
const SIGNAL_IDS: Readonly<Partial<Record<Gnss, Readonly<Record<number, number>>>>> = {
  GPS: { 0: 1, 3: 6, 4: 5, 6: 7, 7: 8 },
  SBAS: { 0: 1 },
  Galileo: { 0: 7, 1: 7, 3: 1, 4: 1, 5: 2, 6: 2, 8: 5, 9: 5, 10: 4 },
  BeiDou: { 0: 1, 1: 1, 2: 11, 3: 11, 4: 8, 10: 8, 5: 3, 6: 3, 7: 5, 8: 5 },
  // 12 is L1C/B, which newer satellites send in place of L1 C/A. NMEA 4.11 has no ID of its own for it.
  QZSS: { 0: 1, 1: 4, 4: 5, 5: 6, 8: 7, 9: 8, 12: 1 },
  GLONASS: { 0: 1, 2: 3 },
  NavIC: { 0: 1 },
};

const QUALITIES = [
  "no-signal",
  "searching",
  "acquired",
  "unusable",
  "code-locked",
  "carrier-locked",
  "carrier-locked",
  "carrier-locked",
] as const;
const HEALTH = ["unknown", "healthy", "unhealthy"] as const;

/** 0 for what is no satellite: IMES is an indoor beacon. NMEA counts SBAS under GPS, and tells it by its number. */
function systemOfGnss(gnss: string | null): number {
  const constellations: readonly (string | null)[] = CONSTELLATIONS;
  return Math.max(0, constellations.indexOf(gnss === "SBAS" ? "GPS" : gnss));
}

function signalIdOf(gnss: Gnss | null, sentId: number): number | null {
  return (gnss && SIGNAL_IDS[gnss]?.[sentId]) ?? null;
}

/** An elevation outside ±90° says that neither angle is known. */
function directionFields(offset: number) {
  const elevation = number(offset, I1, "elevation", "°");
  const isKnown = (block: Payload): boolean => Math.abs(elevation.read(block)) <= 90;
  return {
    elevationDeg: when(isKnown, elevation),
    azimuthDeg: when(isKnown, number(offset + 1, I2, "azimuth", "°")),
  };
}

const snr = (offset: number) => when((_, value) => value > 0, number(offset, U1, "C/N0", "dB-Hz"));

function isSatellite({ system, id }: TrackedSatellite): boolean {
  return system > 0 && id > 0 && id !== UNKNOWN_SLOT;
}

const SAT = {
  constellation: choice(0, "constellation", GNSS_IDS),
  id: number(1, U1, "satellite"),
  snrDbHz: snr(2),
  ...directionFields(3),
  residualMeters: number(6, I2, "range residual", "m", 10),
  quality: choice(8, "tracking", QUALITIES, 0, 3),
  isUsed: flag(8, 3, "used"),
  health: choice(8, "health", HEALTH, 4, 2),
};

function readTracked(
  fields: Pick<typeof SAT, "elevationDeg" | "azimuthDeg" | "snrDbHz" | "isUsed">,
  block: Payload,
  gnss: Gnss | null,
  id: number,
): TrackedSatellite {
  return {
    system: systemOfGnss(gnss),
    id,
    // By u-blox's manuals, a message that names no signal is about the first of each constellation.
    signalId: signalIdOf(gnss, 0),
    elevationDeg: fields.elevationDeg.read(block),
    azimuthDeg: fields.azimuthDeg.read(block),
    snrDbHz: fields.snrDbHz.read(block),
    isUsed: fields.isUsed.read(block),
  };
}

const satelliteCount = number(5, U1, "satellites");
const SAT_GROUP: Group = { name: "satellites", offset: 8, blockBytes: 12, fields: SAT, count: satelliteCount.read };

const SVINFO = {
  channel: number(0, U1, "channel"),
  id: number(1, U1, "satellite"),
  isUsed: flag(2, 0, "used"),
  isUnhealthy: flag(2, 4, "unhealthy"),
  quality: choice(3, "tracking", QUALITIES, 0, 4),
  snrDbHz: snr(4),
  ...directionFields(5),
  residualMeters: number(8, I4, "range residual", "m", 100),
};

const channelCount = number(4, U1, "channels");
const SVINFO_GROUP: Group = { name: "satellites", offset: 8, blockBytes: 12, fields: SVINFO, count: channelCount.read };

function readChannels(payload: Payload): TrackedSatellite[] {
  return blocksOf(SVINFO_GROUP, payload).flatMap((block) => {
    const id = fromUbloxId(SVINFO.id.read(block));
    if (id === null) return [];
    const key = satelliteKey(ANY_SYSTEM, id);
    const constellation = constellationOf(key);
    return constellation === "Unknown" ? [] : readTracked(SVINFO, block, constellation, numberOf(key));
  });
}

const SIG = {
  constellation: SAT.constellation,
  id: SAT.id,
  signalId: number(2, U1, "signal, in u-blox's numbers"),
  residualMeters: number(4, I2, "range residual", "m", 10),
  snrDbHz: snr(6),
  quality: choice(7, "tracking", QUALITIES),
  health: choice(10, "health", HEALTH, 0, 2),
  isUsed: flag(10, 3, "used"),
};

const signalCount = number(5, U1, "signals");
const SIG_GROUP: Group = { name: "signals", offset: 8, blockBytes: 16, fields: SIG, count: signalCount.read };

function readSignal(block: Payload): TrackedSatellite {
  const gnss = SIG.constellation.read(block);
  return {
    system: systemOfGnss(gnss),
    id: SIG.id.read(block),
    signalId: signalIdOf(gnss, SIG.signalId.read(block)),
    elevationDeg: null,
    azimuthDeg: null,
    snrDbHz: SIG.snrDbHz.read(block),
    isUsed: SIG.isUsed.read(block),
  };
}

export const skyMessages = (): MessageDefinition[] => [
  defineMessage({
    type: "UBX-NAV-SAT",
    id: 0x0135,
    title: "Satellites in view",
    minBytes: 8,
    fields: { timeOfWeekMs: timeOfWeek(), satelliteCount },
    group: SAT_GROUP,
    contribute(_, payload, solution) {
      solution.satellites = () =>
        blocksOf(SAT_GROUP, payload)
          .map((block) => readTracked(SAT, block, SAT.constellation.read(block), SAT.id.read(block)))
          .filter(isSatellite);
    },
  }),
  defineMessage({
    type: "UBX-NAV-SVINFO",
    id: 0x0130,
    title: "Satellites in view, up to u-blox 8",
    minBytes: 8,
    fields: { timeOfWeekMs: timeOfWeek(), channelCount },
    group: SVINFO_GROUP,
    contribute(_, payload, solution) {
      solution.satellites ??= () => readChannels(payload);
    },
  }),
  defineMessage({
    type: "UBX-NAV-SIG",
    id: 0x0143,
    title: "Signals of each satellite",
    minBytes: 8,
    fields: { timeOfWeekMs: timeOfWeek(), signalCount },
    group: SIG_GROUP,
    contribute(_, payload, solution) {
      solution.signals = () => blocksOf(SIG_GROUP, payload).map(readSignal).filter(isSatellite);
    },
  }),
];
