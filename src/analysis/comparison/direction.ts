// Which way the reference is going, for splitting an error into along and across its track.
import { distanceMeters, type Position } from "../../model/geodesy.js";
import { dot, lengthOf, type Vector } from "./geometry.js";
import { MOVING_MPS, type ReferencePosition, type ReferenceSource } from "./reference.js";

/** Pulling away and coming to a halt are slower than MOVING_MPS, but lie this near to it and in its direction. */
const ROLLING_MPS = 0.1;
const ROLLING_SECONDS = 1;
const ROLLING_COSINE = Math.cos(Math.PI / 6);
/** A reference that drifts farther than this is not at one stop. */
const STOP_METERS = 5;

/** At a stop, a vehicle points the way that it came, or else the way that it leaves. */
export class DirectionOfTravel {
  private direction: Vector | null = null;
  private position: Position = { lat: 0, lon: 0 };
  private searchedUntil = Number.NEGATIVE_INFINITY;

  constructor(private readonly reference: ReferenceSource) {}

  /** A vector of any length. Null where no direction can be told. */
  at(seconds: number, position: ReferencePosition): Vector | null {
    if (!this.reference.hasMoved) return null;
    const velocity = this.travelAt(seconds, position);
    if (velocity === null && this.direction !== null && distanceMeters(this.position, position) <= STOP_METERS) {
      return this.direction;
    }
    this.direction = velocity ?? this.departure(seconds, position);
    this.position = position;
    return this.direction;
  }

  /** The velocity, unless it is only noise. */
  private travelAt(seconds: number, position: ReferencePosition): Vector | null {
    const { reference } = this;
    const velocity = reference.velocityAt(seconds, position);
    const speed = lengthOf(velocity);
    if (speed >= MOVING_MPS) return velocity;
    if (speed < ROLLING_MPS) return null;
    const isRolling = [seconds - ROLLING_SECONDS, seconds + ROLLING_SECONDS].some((near) => {
      const there = reference.positionAt(near);
      if (typeof there === "string") return false;
      const other = reference.velocityAt(near, there);
      return lengthOf(other) >= MOVING_MPS && dot(velocity, other) >= ROLLING_COSINE * speed * lengthOf(other);
    });
    return isRolling ? velocity : null;
  }

  private departure(seconds: number, stop: ReferencePosition): Vector | null {
    if (seconds < this.searchedUntil) return null;
    for (this.searchedUntil = seconds + 1; ; this.searchedUntil++) {
      const position = this.reference.positionAt(this.searchedUntil);
      if (typeof position === "string") return null;
      const velocity = this.travelAt(this.searchedUntil, position);
      if (velocity !== null || distanceMeters(stop, position) > STOP_METERS) return velocity;
    }
  }
}
