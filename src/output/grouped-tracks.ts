import { Scratch } from "../input/scratch.js";
import { createFix, type Fix } from "../model/fix.js";
import { UtcTime } from "../model/utc-time.js";

const POINTS_IN_MEMORY = 20_000;
const NO_BLOCK = -1;

interface GroupedPoint {
  readonly fix: Fix;
  readonly repeatsSecond: boolean;
  readonly startsSegment: boolean;
}

interface WaitingTrack {
  held: GroupedPoint[];
  /** The cell at which its last block starts. */
  lastBlock: number;
}

/** The values that are not null, with a time as its three numbers. */
function packed({ fix, repeatsSecond, startsSegment }: GroupedPoint): unknown[] {
  const items: unknown[] = [Number(repeatsSecond), Number(startsSegment)];
  for (const key in fix) {
    const value = fix[key as keyof Fix];
    if (value !== null)
      items.push(key, value instanceof UtcTime ? [value.day, value.minuteOfDay, value.second] : value);
  }
  return items;
}

function unpacked(items: readonly unknown[]): GroupedPoint {
  const fix = createFix(0, 0);
  for (let index = 2; index < items.length; index += 2) {
    const value = items[index + 1];
    Reflect.set(fix, String(items[index]), Array.isArray(value) ? new UtcTime(value[0], value[1], value[2]) : value);
  }
  return { fix, repeatsSecond: items[0] === 1, startsSegment: items[1] === 1 };
}

/**
 * Sorts interleaved fixes into a track for each key. Past a limit they are spilled in blocks, each of which
 * starts with the cell of its track's block before it, so that memory grows with the tracks and not with their length.
 */
export class GroupedTracks<Key> {
  private readonly tracks = new Map<Key, WaitingTrack>();
  private readonly scratch = new Scratch();
  private heldPoints = 0;

  constructor(private readonly pointsInMemory = POINTS_IN_MEMORY) {}

  add(key: Key, point: GroupedPoint): void {
    let track = this.tracks.get(key);
    if (track === undefined) {
      track = { held: [], lastBlock: NO_BLOCK };
      this.tracks.set(key, track);
    }
    track.held.push(point);
    if (++this.heldPoints >= this.pointsInMemory) this.spill();
  }

  /** Every point, a run at a time. Tracks come in the order of their first points. */
  *drain(): Generator<[Key, GroupedPoint[]]> {
    try {
      for (const [key, { held, lastBlock }] of this.tracks) {
        const blocks: number[] = [];
        for (let cell = lastBlock; cell !== NO_BLOCK; cell = this.scratch.at(cell)) blocks.push(cell);
        for (const cell of blocks.reverse()) {
          const [text] = this.scratch.texts(cell + 1);
          yield [key, JSON.parse(text).map(unpacked)];
        }
        if (held.length > 0) yield [key, held];
      }
    } finally {
      this.scratch.close();
      this.tracks.clear();
    }
  }

  private spill(): void {
    const { scratch } = this;
    for (const track of this.tracks.values()) {
      if (track.held.length === 0) continue;
      const cell = scratch.length;
      scratch.add(track.lastBlock);
      scratch.addText(JSON.stringify(track.held.map(packed)));
      track.lastBlock = cell;
      track.held = [];
    }
    this.heldPoints = 0;
  }
}
