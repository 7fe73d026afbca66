// --split: the first fix of each trip or day starts a track, which is named for it.
import type { Stage } from "../../analysis/filters/segmenter.js";
import type { StageMaker } from "../../analysis/filters/track-filter.js";
import { REST_SECONDS } from "../../analysis/stats/travel.js";
import { TripDetector } from "../../analysis/trips.js";
import { formatDay } from "../../model/calendar.js";
import type { Epoch } from "../../model/epoch.js";
import type { TimeZone } from "../../model/time-zone.js";

/** How long after a logger is switched on its fixes wait for a departure: over half an hour at 10 Hz. */
const MAX_WAITING_EPOCHS = 20_000;

type Next = (epoch: Epoch) => void;

/** @param name Of the track that starts here. The input's own tracks become segments. */
function marked(epoch: Epoch, name: string | null): Epoch {
  if (name !== null || epoch.starts !== null) epoch.starts = { trackName: name, isTrack: name !== null };
  return epoch;
}

function splitByDay(next: Next, zone: TimeZone | null | undefined): Stage {
  let day: number | null | undefined;
  return {
    push(epoch) {
      const before = day;
      const { fix, time } = epoch;
      if (fix !== null) day = (time && (zone?.localDay(time) ?? time.day)) ?? day ?? null;
      next(marked(epoch, day === before ? null : day == null ? "undated" : formatDay(day)));
    },
    end() {},
  };
}

/** Fixes at rest stay with the trip before them. After the data has stopped, they go with the trip that follows. */
function splitByTrip(next: Next): Stage {
  const waiting: Epoch[] = [];
  let trips = 0;
  let lastFix: Epoch | null = null;
  function release(name: string | null): void {
    for (const [index, epoch] of waiting.splice(0).entries()) next(marked(epoch, index === 0 ? name : null));
  }
  const detector = new TripDetector((epoch, startsTrip) => {
    const isFirst = epoch.fix !== null && lastFix === null;
    const resumes =
      epoch.fix !== null && lastFix !== null && Math.abs(epoch.elapsedSeconds - lastFix.elapsedSeconds) >= REST_SECONDS;
    if (epoch.fix !== null) lastFix = epoch;
    if (resumes) release(null);
    waiting.push(epoch);
    if (startsTrip) trips++;
    if (isFirst) release("trip 1");
    else if (startsTrip) release(trips > 1 ? `trip ${trips}` : null);
    else if ((waiting.length === 1 && !resumes) || waiting.length > MAX_WAITING_EPOCHS) release(null);
  });
  return {
    push: (epoch) => detector.epoch(epoch),
    end() {
      detector.end();
      release(null);
    },
  };
}

export function splitter(part: "trip" | "day", zone: TimeZone | null | undefined): StageMaker {
  return (next) => (part === "trip" ? splitByTrip(next) : splitByDay(next, zone));
}
