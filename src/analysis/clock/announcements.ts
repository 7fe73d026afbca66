import type { LeapSecond } from "../../model/leap-schedule.js";
import type { AnnouncementObservation } from "../../model/observation.js";
import type { LogRecord } from "../../model/record.js";
import { type Reading, readingOf } from "./events.js";

const MAX_ANNOUNCEMENTS = 100;

export interface Announcement {
  readonly kind: "announcement";
  readonly at: Reading;
  readonly type: string;
  readonly leap: LeapSecond;
}

/** A receiver repeats each announcement for months, so only its first is kept. */
export function addAnnouncement(
  found: Announcement[],
  { leap, time }: AnnouncementObservation,
  record: LogRecord,
): void {
  const isKnown = found.some((known) => known.leap.day === leap.day && known.leap.step === leap.step);
  if (isKnown || found.length >= MAX_ANNOUNCEMENTS) return;
  found.push({ kind: "announcement", at: readingOf(record, time), type: record.address.type, leap });
}
