import { SECONDS_PER_DAY } from "../../model/calendar.js";
import { secondsLater } from "../../model/time-scales.js";
import type { TimeZone } from "../../model/time-zone.js";
import { fromUnixSeconds, parseUtcTime, UtcTime } from "../../model/utc-time.js";
import type { Frame } from "./frame.js";
import { tagsOf } from "./tag-block.js";

// Year first only: 06/07/2025 could be either of two dates.
const ISO_DATE = /(?<![\d.])((?:19|20)\d\d)[-/.]?(\d\d)[-/.]?(\d\d)/;
// Date and time may stand in two cells of a spreadsheet, or run together as in 20250614101500.
const ISO_GAP = /[T _,;\t"-]{0,3}/;
const ISO_CLOCK = /(\d\d):?(\d\d):?(\d\d(?:\.\d+|,(?:\d{3}){1,3}(?!\d))?)/;
const ISO_ZONE = /( ?[+-](?:0\d|1[0-4]):?(?:00|30|45)|[+-](?:0\d|1[0-4]))?(?!\d)/;
const ISO_STAMP = new RegExp([ISO_DATE, ISO_GAP, ISO_CLOCK, ISO_ZONE].map(({ source }) => source).join(""));
const PLAIN_SECONDS = /^[0-5]\d(\.\d{1,9})?$/;
// Seconds, or milli-, micro- or nanoseconds, from 2001 to 2065.
const UNIX_STAMP = /(?<![\d.])([12]\d{9})(?:\.(\d+)|((?:\d{3}){0,3}))(?!\d)/;
// ntpd's clockstats: a Modified Julian Day, the seconds of that day, and the clock's address, or its name in NTPsec.
const CLOCKSTATS_STAMP = /(?<![\d.])([4-7]\d{4}) +(\d{1,5})(\.\d+) +(?:127\.127\.\d+\.\d+|\w+\(\d+\)) /;
const UNIX_EPOCH_MJD = 40587;
const TAGGED_TIME = /,c:(\d[\d.]*)/;

const STAMP_DISORDER_SECONDS = 1800;

/** Brings a stamp that names no zone to UTC. */
export type FromLocal = (stamp: UtcTime) => UtcTime;

/** An ISO stamp, and the text around its seconds. */
interface IsoStamp {
  readonly time: UtcTime;
  readonly hasZone: boolean;
  readonly head: string;
  readonly tail: string;
  readonly length: number;
}

// From one line to the next a logger's stamp mostly differs in its seconds alone.
let last: IsoStamp | null = null;

function isoStampIn(text: string): IsoStamp | null {
  const iso = ISO_STAMP.exec(text);
  if (iso === null) return null;
  const [whole, year, month, day, hour, minute, seconds, zone = ""] = iso;
  const time = parseUtcTime(`${year}-${month}-${day}T${hour}:${minute}:${seconds}${zone}`);
  const tail = text.slice(iso.index + whole.length - zone.length);
  const hasZone = zone !== "" || /^ ?(Z|UTC|GMT)/i.test(tail);
  return time && { time, hasZone, head: text.slice(0, -tail.length - seconds.length), tail, length: text.length };
}

/** Null unless the text is that of the stamp with other seconds. */
function inSameMinute(text: string, { time, head, tail, length }: IsoStamp): UtcTime | null {
  if (text.length !== length || !text.startsWith(head) || !text.endsWith(tail)) return null;
  const seconds = text.slice(head.length, length - tail.length);
  return PLAIN_SECONDS.test(seconds) ? new UtcTime(time.day, time.minuteOfDay, Number.parseFloat(seconds)) : null;
}

function findTimestamp(text: string, fromLocal?: FromLocal): UtcTime | null {
  let time = last && inSameMinute(text, last);
  if (time === null) {
    last = isoStampIn(text);
    time = last?.time ?? null;
  }
  if (time !== null) return fromLocal && !last?.hasZone ? fromLocal(time) : time;
  const unix = UNIX_STAMP.exec(text);
  if (unix) return fromUnixSeconds(Number(unix[1]), Number(`0.${(unix[2] ?? unix[3]).slice(0, 9)}`));
  const ntp = CLOCKSTATS_STAMP.exec(text);
  return ntp && fromUnixSeconds((Number(ntp[1]) - UNIX_EPOCH_MJD) * SECONDS_PER_DAY + Number(ntp[2]), Number(ntp[3]));
}

function timeBefore(frame: Frame, fromLocal?: FromLocal): UtcTime | null {
  const tags = tagsOf(frame);
  const tagged = tags === null ? undefined : TAGGED_TIME.exec(tags)?.[1];
  if (tagged !== undefined) return findTimestamp(tagged, fromLocal);
  const text = frame.slice(frame.contextStart, frame.start);
  // A tag block's other fields, such as a station's number, may look like a time too.
  const end = tags === null ? text.length : Math.min(text.indexOf("\\"), text.search(/[a-z]:|$/));
  return findTimestamp(text.slice(0, end), fromLocal);
}

/** The timestamp that a logger wrote before or after the sentence. */
export function receiveTimeOf(frame: Frame, fromLocal?: FromLocal): UtcTime | null {
  const shortest = 10;
  const { contextStart, start, end, contextEnd } = frame;
  const before = start - contextStart >= shortest ? timeBefore(frame, fromLocal) : null;
  const own = before ?? (contextEnd - end >= shortest ? findTimestamp(frame.slice(end, contextEnd), fromLocal) : null);
  return own ?? (frame.sharedTags === "" ? null : findTimestamp(TAGGED_TIME.exec(frame.sharedTags)?.[1] ?? ""));
}

/** For the stamps of one log. Their order tells the two passes of the hour that a zone repeats in autumn. */
export function fromZone(zone: TimeZone): FromLocal {
  let previous: UtcTime | null = null;
  return (stamp) => {
    // Stamps are not asked for strictly in order, so a short step back is no second pass.
    previous = zone.toUtc(stamp, previous && secondsLater(previous, -STAMP_DISORDER_SECONDS)) ?? stamp;
    return previous;
  };
}
