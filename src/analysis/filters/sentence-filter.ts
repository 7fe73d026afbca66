// Which sentences may be copied under --hide. A sentence is left out unless it is known not to tell the place.
import type { Position } from "../../model/geodesy.js";
import type { Topic } from "../../model/observation.js";
import type { LogRecord } from "../../model/record.js";
import { NO_CHECKSUM } from "../../protocols/nmea/frame.js";
import { dataOf, isSentenceRecord, type SentenceRecord } from "../../protocols/nmea/record.js";
import type { Area } from "./area.js";

/** A sentence on these topics alone holds no position but its `lat` and `lon`. */
const PLAIN_TOPICS: readonly Topic[] = ["fix", "sky", "errors", "instruments", "water", "clock", "health"];
/** Further types with no position, no bearing to one and no free text. */
const PLAIN_TYPES = new Set(
  "ACK ALM GBS GRS HBT MSS RPM STN VLW VPW PGRMT PGRMV PGRMZ PMGNST PMTK001 PSRFEPE".split(" "),
);
/** A DSC call's position is rounded to a minute of arc, so it may lie outside the area that it was sent from. */
const ROUNDED_TYPES = ["DSC"];
/** The first character of the AIS messages with a vessel's name and size: types 5 and 24. */
const AIS_STATIC = /^[5H]/;
const WRITTEN_POSITION = /\d{3,4}\.\d+,[NS],\d+\.\d+,[EW]|\d{4}\.\d{3,},[NSEW]\b/g;
const MAX_NAMES = 10_000;

/** Each `lat` and `lon`, `destinationLat` and `destinationLon` and so on. Null for half of one. */
function positionsIn(data: object): (Position | null)[] {
  const values = data as Readonly<Record<string, unknown>>;
  return Object.keys(values).flatMap((key) => {
    if (key !== "lat" && !key.endsWith("Lat")) return [];
    const [lat, lon] = [values[key], values[`${key.slice(0, -2)}on`]];
    if (typeof lat === "number" && typeof lon === "number") return { lat, lon };
    return lat == null && lon == null ? [] : null;
  });
}

/** Whether its fields spell a position that is in the area, or one that was not decoded, as where two sentences ran together. */
export function showsPlace({ address, data, frame }: SentenceRecord, hide: Area): boolean {
  const positions = data === null ? [] : positionsIn(data);
  if (positions.some((position) => position === null || hide.contains(position))) return true;
  // VLW's miles look like a latitude.
  return address.type !== "VLW" && (frame.text.match(WRITTEN_POSITION)?.length ?? 0) > positions.length;
}

class SentenceFilter {
  /** Of the waypoints in the area. A sentence about the leg from one points back at it. */
  private readonly hiddenNames = new Set<unknown>();
  /** The AIS message whose next part may be copied. */
  private continued: string | null = null;

  constructor(private readonly hide: Area) {}

  admits(record: SentenceRecord): boolean {
    const { address, data, frame } = record;
    const { definition, type } = address;
    const { name, destination, origin } = (data ?? {}) as Readonly<Record<string, unknown>>;
    if (showsPlace(record, this.hide)) {
      if ((name ?? destination) != null && this.hiddenNames.size < MAX_NAMES) this.hiddenNames.add(name ?? destination);
      return false;
    }
    const isDamaged = record.isFlawed || (frame.sentChecksum !== NO_CHECKSUM && !frame.hasRightChecksum);
    if (definition === null || data === null || isDamaged || ROUNDED_TYPES.includes(type)) return false;
    if (type === "VDM" || type === "VDO") return this.admitsAis(record);
    if (positionsIn(data).length > 0) return !this.hiddenNames.has(origin);
    // A type with no topic, such as TXT or APB, is not known to be plain.
    const { topics = [] } = definition;
    return PLAIN_TYPES.has(type) || (topics.length > 0 && topics.every((topic) => PLAIN_TOPICS.includes(topic)));
  }

  /** Only the last part of a message is decoded, so those in several parts pass by their type alone. */
  private admitsAis(record: SentenceRecord): boolean {
    const data = dataOf(record, "VDM") ?? dataOf(record, "VDO");
    if (data === null) return false;
    const { parts, part, sequenceId, channel, payload } = data;
    const partOf = (number: number): string => `${record.address.text},${parts},${number},${sequenceId},${channel}`;
    const position = record.observations.find((observation) => observation.kind === "vessel")?.position;
    const isAdmitted =
      part !== 1
        ? this.continued === partOf(part ?? 0)
        : position != null
          ? !this.hide.contains(position)
          : record.address.type === "VDM" && AIS_STATIC.test(payload ?? "");
    if (parts !== 1) this.continued = isAdmitted ? partOf((part ?? 0) + 1) : null;
    return isAdmitted;
  }
}

/** Whether a record may be copied. It needs every topic decoded. */
export function sentenceFilter(hide: Area): (record: LogRecord) => boolean {
  const filter = new SentenceFilter(hide);
  return (record) => isSentenceRecord(record) && filter.admits(record);
}
