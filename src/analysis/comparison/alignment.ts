// Puts two logs on one time scale, where either may lack a date.
import { SECONDS_PER_DAY } from "../../model/calendar.js";
import { distanceMeters } from "../../model/geodesy.js";
import type { LeapSchedule } from "../../model/leap-schedule.js";
import type { Recording } from "./recording.js";
import { TrackReference } from "./reference.js";
import { TimedFixes, TimeScale } from "./time-scale.js";

const SAMPLED_FIXES = 256;
const MAX_DAYS_TRIED = 400;
/** A fix that cannot be matched counts as this far off. */
const UNMATCHED_METERS = 1e5;

export function timedAlone(recording: Recording, schedule: LeapSchedule): TimedFixes {
  const firstDay = recording.firstDay ?? 0;
  return new TimedFixes(recording, new TimeScale(schedule, [[recording, firstDay]]), firstDay);
}

/**
 * The days to add to the input's for it to meet the reference. Times of day fit on each day of a long log, so the
 * positions decide.
 */
function daysApart(input: TimedFixes, reference: TrackReference, shiftSeconds: number): number {
  // Each log has a scale of its own so far, and a dated one counts the leap seconds since 1972.
  const leapSeconds = ({ scale, recording }: TimedFixes): number =>
    scale.startOf(recording.firstDay ?? 0) - (recording.firstDay ?? 0) * SECONDS_PER_DAY;
  const offset = leapSeconds(reference.track) - leapSeconds(input) - shiftSeconds;
  const sample = input.sample(SAMPLED_FIXES, Number.isFinite);
  if (sample.length === 0 || reference.from > reference.to) return 0;
  const middle = sample[sample.length >> 1].seconds + offset;
  const daysTo = (seconds: number, from: number): number => (seconds - from) / SECONDS_PER_DAY;
  const times = sample.map(({ seconds }) => seconds + offset);
  const first = Math.floor(daysTo(reference.from, Math.max(...times)));
  const last = Math.min(Math.ceil(daysTo(reference.to, Math.min(...times))), first + MAX_DAYS_TRIED);
  const costOf = (days: number): number =>
    sample.reduce((sum, fix, index) => {
      const position = reference.positionAt(times[index] + days * SECONDS_PER_DAY);
      return sum + Math.log1p(typeof position === "string" ? UNMATCHED_METERS : distanceMeters(position, fix));
    }, 0);
  let best = Math.round(daysTo((reference.from + reference.to) / 2, middle));
  let leastCost = costOf(best);
  for (let days = first; days <= last; days++) {
    const cost = costOf(days);
    if (cost < leastCost) [best, leastCost] = [days, cost];
  }
  return best;
}

export function aligned(
  input: Recording,
  reference: Recording,
  schedule: LeapSchedule,
  shiftSeconds: number,
): [input: TimedFixes, reference: TrackReference] {
  let [inputDay, referenceDay] = [input.firstDay ?? 0, reference.firstDay ?? 0];
  if (input.firstDay === null || reference.firstDay === null) {
    const track = new TrackReference(timedAlone(reference, schedule));
    const days = daysApart(timedAlone(input, schedule), track, shiftSeconds);
    if (input.firstDay === null) inputDay += days;
    else referenceDay -= days;
  }
  const scale = new TimeScale(schedule, [
    [input, inputDay],
    [reference, referenceDay],
  ]);
  return [new TimedFixes(input, scale, inputDay), new TrackReference(new TimedFixes(reference, scale, referenceDay))];
}
