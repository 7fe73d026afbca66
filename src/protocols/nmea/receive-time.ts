import { SECONDS_PER_DAY } from "../../model/calendar.js";
import { secondsLater } from "../../model/time-scales.js";
import type { TimeZone } from "../../model/time-zone.js";
import { fromUnixSeconds, parseUtcTime, type UtcTime } from "../../model/utc-time.js";
import type { Frame } from "./frame.js";
import { tagsOf } from "./tag-block.js";

// Year first only: 06/07/2025 could be either of two dates.
const ISO_DATE = /(?<![\d.])((?:19|20)\d\d)[-/.]?(\d\d)[-/.]?(\d\d)/;
// Date and time may stand in two cells of a spreadsheet, or run together as in 20250614101500.
const ISO_GAP = /[T _,;\t"-]{0,3}/;
const ISO_CLOCK = /(\d\d):?(\d\d):?(\d\d(?:\.\d+|,(?:\d{3}){1,3}(?!\d))?)/;
const ISO_ZONE = /( ?[+-](?:0\d|1[0-4]):?(?:00|30|45)|[+-](?:0\d|1[0-4]))?(?!\d)/;
const ISO_STAMP = new RegExp([ISO_DATE, ISO_GAP, ISO_CLOCK, ISO_ZONE].map(({ source }) => source).join(""));
// Seconds, or milli-, micro- or nanoseconds, from 2001 to 2065.
const UNIX_STAMP = /(?<![\d.])([12]\d{9})(?:\.(\d+)|((?:\d{3}){0,3}))(?!\d)/;
// ntpd's clockstats: a Modified Julian Day, the seconds of that day, and the clock's address, or its name in NTPsec.
const CLOCKSTATS_STAMP = /(?<![\d.])([4-7]\d{4}) +(\d{1,5})(\.\d+) +(?:127\.127\.\d+\.\d+|\w+\(\d+\)) /;
const UNIX_EPOCH_MJD = 40587;
const TAGGED_TIME = /,c:(\d[\d.]*)/;

const STAMP_DISORDER_SECONDS = 1800;

/** Brings a stamp that names no zone to UTC. */
export type FromLocal = (stamp: UtcTime) => UtcTime;

function findTimestamp(text: string, fromLocal?: FromLocal): UtcTime | null {
  const iso = ISO_STAMP.exec(text);
  const time = iso && parseUtcTime(`${iso[1]}-${iso[2]}-${iso[3]}T${iso[4]}:${iso[5]}:${iso[6]}${iso[7] ?? ""}`);
  if (time)
    return fromLocal && !iso[7] && !/^ ?(Z|UTC|GMT)/i.test(text.slice(iso.index + iso[0].length))
      ? fromLocal(time)
      : time;
  const unix = UNIX_STAMP.exec(text);
  if (unix) return fromUnixSeconds(Number(unix[1]), Number(`0.${(unix[2] ?? unix[3]).slice(0, 9)}`));
  const ntp = CLOCKSTATS_STAMP.exec(text);
  return ntp && fromUnixSeconds((Number(ntp[1]) - UNIX_EPOCH_MJD) * SECONDS_PER_DAY + Number(ntp[2]), Number(ntp[3]));
}

function timeBefore(frame: Frame, fromLocal?: FromLocal): UtcTime | null {
  const text = frame.slice(frame.contextStart, frame.start);
  const tags = tagsOf(frame);
  if (tags === null) return findTimestamp(text, fromLocal);
  // A tag block's other fields, such as a station's number, may look like a time too.
  const tagged = TAGGED_TIME.exec(tags)?.[1];
  return findTimestamp(tagged ?? text.slice(0, Math.min(text.indexOf("\\"), text.search(/[a-z]:|$/))), fromLocal);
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
