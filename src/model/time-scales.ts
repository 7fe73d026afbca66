// Clocks that are off UTC: the other times that a sentence type may be set to, and reckoning between them.
import { onDay, secondsShown, toMicroseconds, UtcTime } from "./utc-time.js";

const ZONE_SECONDS = 900;
/** GPS-UTC from 1999 on. */
const GPS_AHEAD_SECONDS = [13, 14, 15, 16, 17, 18];

export function timeScaleOf(aheadSeconds: number): "local time" | "GPS time" | null {
  if (aheadSeconds !== 0 && aheadSeconds % ZONE_SECONDS === 0) return "local time";
  return GPS_AHEAD_SECONDS.includes(aheadSeconds) ? "GPS time" : null;
}

/** Which offset is meant, where a record may belong to the epoch before it or to the one after. */
export function likeliestOffset(candidates: readonly number[]): number {
  const rank = (seconds: number): number => {
    if (timeScaleOf(seconds) === "local time" || seconds === GPS_AHEAD_SECONDS.at(-1)) return 2;
    return timeScaleOf(seconds) === null ? 0 : 1;
  };
  return candidates.toSorted((a, b) => rank(b) - rank(a))[0];
}

/** The difference between two times of day, the short way round, whatever their dates. */
export function clockSeconds(from: UtcTime, to: UtcTime): number {
  return secondsShown(from, to.day === null ? to : onDay(to, null));
}

/** What a clock shows that many seconds later, if no leap second comes between. */
export function secondsLater(time: UtcTime, seconds: number): UtcTime {
  // Whole minutes leave a second 60 as it is.
  const second = seconds % 60 === 0 ? time.second : toMicroseconds(time.second + (seconds % 60));
  const carry = second === time.second ? 0 : Math.floor(second / 60);
  const minutes = time.minuteOfDay + Math.trunc(seconds / 60) + carry;
  const days = Math.floor(minutes / 1440);
  return new UtcTime(
    time.day === null ? null : time.day + days,
    minutes - days * 1440,
    toMicroseconds(second - carry * 60),
  );
}
