import type { Rows } from "../page-data.js";
import { indexAt, nearestIndex } from "../search.js";

/** A value that any view can set and all of them follow. */
class Shared<Value> {
  private readonly followers: ((value: Value) => void)[] = [];

  constructor(public value: Value) {}

  set(value: Value): void {
    this.value = value;
    for (const follower of this.followers) follower(value);
  }

  follow(follower: (value: Value) => void): void {
    this.followers.push(follower);
  }
}

export type Range = readonly [from: number, to: number];

/** What the charts and the map on one axis show. */
export class PageView {
  /** The moment that the reader points at. */
  readonly cursor = new Shared<number | null>(null);
  /** The cursor stays where it is, wherever the pointer goes. */
  readonly isHeld = new Shared(false);
  /** The time that the reader has zoomed in on. */
  readonly range = new Shared<Range | null>(null);

  constructor(readonly rows: Rows) {}

  get whole(): Range {
    const { seconds } = this.rows;
    return [seconds[0], seconds[seconds.length - 1]];
  }

  get shown(): Range {
    return this.range.value ?? this.whole;
  }

  /** The cursor's row. Null also where a link has led to a moment that was thinned out. */
  get row(): number | null {
    const { seconds } = this.rows;
    const time = this.cursor.value;
    const row = time === null ? null : nearestIndex(seconds, time);
    return row !== null && seconds[row] === time ? row : null;
  }

  /** The time of the row that is `steps` from the nearest one, within what is shown. */
  rowNear(time: number, steps = 0): number {
    const { seconds } = this.rows;
    const [from, to] = this.shown;
    const before = indexAt(seconds, from);
    const first = seconds[before] < from ? before + 1 : before;
    return seconds[Math.min(indexAt(seconds, to), Math.max(first, nearestIndex(seconds, time) + steps))];
  }

  point(time: number | null): void {
    this.cursor.set(this.isHeld.value ? this.cursor.value : time);
  }

  /** Null releases it. */
  hold(time: number | null): void {
    this.isHeld.set(time !== null);
    this.cursor.set(time);
  }

  /** Moved to lie within the log, and widened to hold a step between two rows. */
  show(from: number, to: number): void {
    const { seconds } = this.rows;
    const [start, end] = this.whole;
    const length = Math.max(to - from, (end - start) / seconds.length);
    const left = Math.max(start, Math.min((from + to - length) / 2, end - length));
    const row = Math.min(indexAt(seconds, left + length / 2), seconds.length - 2);
    const range: Range = [Math.min(left, seconds[row]), Math.max(left + length, seconds[row + 1])];
    this.range.set(range[1] - range[0] >= end - start ? null : range);
  }

  /** About the cursor, if that is in view. A factor above 1 zooms in. */
  zoom(factor: number): void {
    const [from, to] = this.shown;
    const { value: time } = this.cursor;
    const centre = time !== null && time >= from && time <= to ? time : (from + to) / 2;
    this.show(centre - (centre - from) / factor, centre + (to - centre) / factor);
  }

  /** By a share of what is shown. */
  pan(share: number): void {
    const [from, to] = this.shown;
    this.show(from + share * (to - from), to + share * (to - from));
  }
}
