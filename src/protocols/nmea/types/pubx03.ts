import { ANY_SYSTEM, fromUbloxId } from "../../../model/satellites.js";
import { choices } from "../choices.js";
import { defineSentence } from "../definition.js";
import type { Fields } from "../fields.js";
import { BEARING, COUNT, ELEVATION, SECONDS, SIGNAL_STRENGTH } from "../quantities.js";

const USE = choices({ U: "used", e: "has-ephemeris", "-": "unused" });
const FIELDS_BEFORE_SLOTS = 2;
const FIELDS_IN_SLOT = 6;

function readSatellites(fields: Fields) {
  const satellites = [];
  for (let end = FIELDS_BEFORE_SLOTS + FIELDS_IN_SLOT; end <= fields.count; end += FIELDS_IN_SLOT) {
    const id = fields.integer("satellite ID", COUNT);
    const use = fields.choice("satellite status", USE);
    const azimuthDeg = fields.number("azimuth", BEARING);
    const elevationDeg = fields.number("elevation", ELEVATION);
    const snrDbHz = fields.number("C/N0", SIGNAL_STRENGTH);
    const lockSeconds = fields.number("carrier lock time", SECONDS);
    if (id !== null) satellites.push({ id, use, azimuthDeg, elevationDeg, snrDbHz, lockSeconds });
  }
  return satellites;
}

export const PUBX03 = defineSentence({
  type: "PUBX,03",
  title: "u-blox: satellite status",
  sample: "$PUBX,03,02,23,-,,,45,010,08,U,067,31,42,025*5D",
  // The host's request for this sentence is the message ID alone.
  minFields: 1,
  read(fields) {
    fields.skip("message ID");
    return { satellitesTracked: fields.integer("satellites tracked", COUNT), satellites: readSatellites(fields) };
  },
  topics: ["sky"],
  observe(data) {
    // The host's request.
    if (data.satellitesTracked === null) return [];
    const satellites = data.satellites.flatMap((satellite) => {
      const id = fromUbloxId(satellite.id);
      return id === null ? [] : { ...satellite, id };
    });
    const satelliteIds = satellites.filter(({ use }) => use === "used").map(({ id }) => id);
    const shared = { system: ANY_SYSTEM, isSupplement: true };
    return [
      { kind: "sky", signalId: null, declaredCount: null, satellites, ...shared },
      { kind: "solution", mode: null, satelliteIds, hdop: null, vdop: null, pdop: null, ...shared },
    ];
  },
});
