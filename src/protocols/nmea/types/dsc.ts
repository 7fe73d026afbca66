import { choices } from "../choices.js";
import { defineSentence } from "../definition.js";
import type { Fields } from "../fields.js";

const ACKNOWLEDGEMENT = choices({ R: "requested", B: "given", S: "none" });
const EXPANSION = choices({ E: "follows" });
const DISTRESS = "12";
/** The first telecommand of a reply to a position request. */
const SHIP_POSITION = "21";
/** A quadrant, then degrees and whole minutes of latitude and longitude. All nines when unknown. */
const POSITION = /^([0-3])([0-8]\d)([0-5]\d)(0\d\d|1[0-7]\d)([0-5]\d)$/;

/** Radios pad empty fields with spaces. The codes stay text, since their leading zeros count. */
export function readCode(fields: Fields, name: string): string | null {
  return fields.text(name)?.trim() || null;
}

function positionOf(digits: string | null) {
  const parts = POSITION.exec(digits ?? "");
  if (parts === null) return { vesselLat: null, vesselLon: null };
  const [quadrant, lat, latMinutes, lon, lonMinutes] = parts.slice(1).map(Number);
  return {
    vesselLat: (quadrant < 2 ? 1 : -1) * (lat + latMinutes / 60),
    vesselLon: (quadrant % 2 === 0 ? 1 : -1) * (lon + lonMinutes / 60),
  };
}

export const DSC = defineSentence({
  type: "DSC",
  title: "Digital selective call",
  sample: "$CDDSC,12,3380400790,12,06,00,1423108312,2019,,,S,E*6A",
  minFields: 2,
  kinds: { vesselLat: "number", vesselLon: "number" },
  read(fields) {
    const call = {
      format: readCode(fields, "format specifier"),
      address: readCode(fields, "MMSI and a zero, or an area"),
      category: readCode(fields, "category"),
      firstCommand: readCode(fields, "nature of distress, or first telecommand"),
      secondCommand: readCode(fields, "type of communication, or second telecommand"),
      positionOrChannel: readCode(fields, "position or channel"),
      timeOrNumber: readCode(fields, "time as hhmm, or telephone number"),
      distressAddress: readCode(fields, "MMSI of the ship in distress"),
      distressNature: readCode(fields, "nature of its distress"),
      acknowledgement: fields.choice("acknowledgement", ACKNOWLEDGEMENT),
      expansion: fields.choice("expansion in DSE", EXPANSION),
    };
    const hasPosition = call.format === DISTRESS || call.category === DISTRESS || call.firstCommand === SHIP_POSITION;
    return { ...call, ...positionOf(hasPosition ? call.positionOrChannel : null) };
  },
});
