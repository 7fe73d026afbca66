// The one definition of a trip: travel that leads somewhere, until ten minutes at rest or without data.
import { type Epoch, type FixEpoch, hasFix } from "../model/epoch.js";
import { distanceMeters } from "../model/geodesy.js";
import { secondsApart } from "../model/motion.js";
import { rounded } from "../text/words.js";
import { lineOf } from "./stats/extent.js";
import { type Leg, REST_SECONDS, speedFigures, Travel } from "./stats/travel.js";
import type { Trip } from "./stats/types.js";

/** A boat that swings at anchor moves too. A departure gets this far away within REST_SECONDS, or covers this path. */
const DEPARTURE_METERS = 100;
const DEPARTURE_PATH_METERS = 500;
/** After a longer stop, a departure starts again. */
const PAUSE_SECONDS = 60;
/** Over REST_SECONDS at 100 Hz; only a clock that stands still gets there. */
const MAX_WAITING_EPOCHS = 65_536;

function joined(first: Leg | null, next: Leg): Leg {
  if (first === null) return next;
  const [meters, seconds] = [first.meters + next.meters, first.seconds + next.seconds];
  return { from: first.from, to: next.to, meters, seconds, topMps: Math.max(first.topMps, next.topMps) };
}

function described({ from, to, meters, seconds, topMps }: Leg): Trip {
  const { movingMeters, averageMps, fastestMps } = speedFigures(meters, seconds, topMps);
  const place = (at: FixEpoch): Trip["from"] => ({
    lat: rounded(at.fix.lat, 9),
    lon: rounded(at.fix.lon, 9),
    ...lineOf(at),
  });
  return {
    start: String(from.time),
    end: String(to.time),
    durationSeconds: rounded(Math.max(secondsApart(from, to), seconds), 3),
    distanceMeters: rounded(movingMeters, 3),
    movingSeconds: rounded(seconds, 3),
    movingSpeedMps: rounded(averageMps, 3),
    maxSpeedMps: rounded(fastestMps, 3),
    from: place(from),
    to: place(to),
  };
}

/** Joins the legs of a `Travel` into trips. */
export class Trips {
  private readonly ended: Trip[] = [];
  private trip: Leg | null = null;
  /** All travel since the trip last stopped, and the part of it that may turn out to be a departure. */
  private sinceStop: Leg | null = null;
  private departure: Leg | null = null;

  /** @param onStart Called with the first fix of each trip, some fixes after it. */
  constructor(private readonly onStart?: (first: FixEpoch) => void) {}

  leg(leg: Leg): void {
    const { trip } = this;
    if (trip?.to === leg.from) {
      this.trip = joined(trip, leg);
      return;
    }
    const departure = joined(this.departureAt(leg.from), leg);
    this.departure = departure;
    this.sinceStop = joined(this.sinceStop, leg);
    if (departure.meters < DEPARTURE_PATH_METERS && distanceMeters(departure.from.fix, leg.to.fix) < DEPARTURE_METERS)
      return;
    if (trip !== null && secondsApart(trip.to, departure.from) < REST_SECONDS) {
      this.trip = joined(trip, this.sinceStop);
    } else {
      if (trip !== null) this.ended.push(described(trip));
      this.trip = departure;
      this.onStart?.(departure.from);
    }
    this.departure = this.sinceStop = null;
  }

  /** The departure that a leg from this fix would continue. */
  departureAt(fix: FixEpoch): Leg | null {
    const { departure } = this;
    const isOpen =
      departure !== null &&
      secondsApart(departure.to, fix) < PAUSE_SECONDS &&
      secondsApart(departure.from, fix) < REST_SECONDS;
    return isOpen ? departure : null;
  }

  result(): Trip[] {
    return this.trip === null ? [] : [...this.ended, described(this.trip)];
  }
}

/** Passes epochs on in order, saying which is the first of a trip. Telling that takes up to REST_SECONDS of epochs. */
export class TripDetector {
  private readonly waiting: Epoch[] = [];
  private readonly firsts = new WeakSet<Epoch>();
  private readonly trips = new Trips((first) => this.firsts.add(first));
  private readonly travel = new Travel((leg) => this.trips.leg(leg));

  constructor(private readonly emit: (epoch: Epoch, startsTrip: boolean) => void) {}

  epoch(epoch: Epoch): void {
    const { waiting, travel } = this;
    waiting.push(epoch);
    if (hasFix(epoch)) travel.fix(epoch);
    const undecided = travel.legStart && (this.trips.departureAt(travel.legStart)?.from ?? travel.legStart);
    const index = undecided === null || waiting.length > MAX_WAITING_EPOCHS ? -1 : waiting.indexOf(undecided);
    this.release(index < 0 ? waiting.length : index);
  }

  end(): void {
    this.travel.end();
    this.release(this.waiting.length);
  }

  private release(count: number): void {
    for (const epoch of this.waiting.splice(0, count)) this.emit(epoch, this.firsts.has(epoch));
  }
}
