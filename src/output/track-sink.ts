import type { Fix } from "../model/fix.js";
import type { PlaceCollector } from "../model/place-collector.js";
import type { TrackWriter } from "./format.js";

/** How many points of a piped input wait, so that waypoints which come among them can be written first. */
export const POINTS_HELD_FOR_PLACES = 10_000;

export interface TrackLabel {
  readonly name: string;
  readonly file: string;
}

interface HeldPoint {
  readonly fix: Fix;
  readonly repeatsSecond: boolean;
  readonly track: TrackLabel;
  readonly startsSegment: boolean;
}

/** Drives a writer: opens the document, tracks and segments only once there is a point for them. */
export class TrackSink {
  points = 0;
  placesWritten = 0;
  /** Waypoints and routes that came too late to stand before the tracks. */
  latePlaces = 0;
  private held: HeldPoint[] | null;
  private hasAllPlaces: boolean;
  private isStarted = false;
  private track: TrackLabel | null = null;

  constructor(
    private readonly writer: TrackWriter,
    private readonly places: Pick<PlaceCollector, "take"> | null = null,
    waitsForPlaces = false,
  ) {
    this.held = waitsForPlaces ? [] : null;
    this.hasAllPlaces = !waitsForPlaces;
  }

  get takesPlaces(): boolean {
    return this.writer.places !== undefined;
  }

  point(fix: Fix, repeatsSecond: boolean, track: TrackLabel, startsSegment: boolean): void {
    if (this.held !== null) {
      if (this.held.push({ fix, repeatsSecond, track, startsSegment }) >= POINTS_HELD_FOR_PLACES) this.release();
      return;
    }
    const { writer } = this;
    if (track !== this.track) {
      if (this.track === null) this.writePlaces(this.hasAllPlaces);
      this.start();
      this.endTrack();
      this.track = track;
      writer.startTrack?.(track.name, track.file);
      writer.startSegment?.();
    } else if (startsSegment) {
      writer.endSegment?.();
      writer.startSegment?.();
    }
    this.points++;
    writer.point(fix, repeatsSecond);
  }

  /** For a live input. */
  flush(): void {
    this.release();
    this.writer.flush?.();
  }

  end(): void {
    this.hasAllPlaces = true;
    this.release();
    this.endTrack();
    const written = this.writePlaces(true);
    if (this.points > 0) this.latePlaces = written;
    if (this.isStarted) this.writer.end?.();
  }

  /** After `end`: what the format could not hold as it was. */
  notices(): Iterable<string> {
    return this.writer.notices?.() ?? [];
  }

  private release(): void {
    const held = this.held ?? [];
    this.held = null;
    for (const { fix, repeatsSecond, track, startsSegment } of held)
      this.point(fix, repeatsSecond, track, startsSegment);
  }

  private start(): void {
    if (!this.isStarted) this.writer.start?.();
    this.isStarted = true;
  }

  private endTrack(): void {
    if (this.track === null) return;
    this.writer.endSegment?.();
    this.writer.endTrack?.();
  }

  private writePlaces(inputEnded: boolean): number {
    if (this.places === null || this.writer.places === undefined) return 0;
    const places = this.places.take(inputEnded);
    const count = places.waypoints.length + places.routes.length;
    if (count === 0) return 0;
    this.start();
    this.writer.places(places);
    this.placesWritten += count;
    return count;
  }
}
