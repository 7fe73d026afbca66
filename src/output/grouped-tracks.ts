import { Scratch } from "../input/scratch.js";
import { createEpoch, type Epoch } from "../model/epoch.js";
import { createFix, type Fix } from "../model/fix.js";
import { UtcTime } from "../model/utc-time.js";

const EPOCHS_IN_MEMORY = 20_000;
/** Among many tracks a block holds an epoch or two, and passing on the output of each by itself would be slow. */
const SHORTEST_RUN = 1000;
const NO_BLOCK = -1;

type Held<AnyFix> = readonly [fix: AnyFix | null, details: ReturnType<typeof detailsOf>];

interface WaitingTrack {
  held: Held<Fix>[];
  /** The cell at which its last block starts. */
  lastBlock: number;
}

/** The fix's keys and values that are not null, with a time as its three numbers. */
function packedFix(fix: Fix): unknown[] {
  const items: unknown[] = [];
  for (const key in fix) {
    const value = fix[key as keyof Fix];
    if (value != null) items.push(key, value instanceof UtcTime ? [value.day, value.minuteOfDay, value.second] : value);
  }
  return items;
}

function unpackedFix(items: readonly unknown[]): Fix {
  const fix = createFix(0, 0);
  for (let index = 0; index < items.length; index += 2) {
    const value = items[index + 1];
    Reflect.set(fix, String(items[index]), Array.isArray(value) ? new UtcTime(value[0], value[1], value[2]) : value);
  }
  return fix;
}

/** What the filters and the writers need of an epoch besides its fix, whose time is the epoch's. */
function detailsOf({ elapsedSeconds, stepSeconds, isClockTrusted, repeatsSecond, hasUnknownHdop, file }: Epoch) {
  return [elapsedSeconds, stepSeconds, +isClockTrusted, +repeatsSecond, +hasUnknownHdop, file ?? null] as const;
}

function epochOf([fix, [elapsed, step, isTrusted, repeats, hasUnknownHdop, file]]: Held<Fix>): Epoch {
  const epoch = createEpoch(0, 1, "");
  epoch.fix = fix;
  epoch.time = fix?.time ?? null;
  epoch.elapsedSeconds = elapsed;
  epoch.stepSeconds = step;
  epoch.isClockTrusted = isTrusted === 1;
  epoch.repeatsSecond = repeats === 1;
  epoch.hasUnknownHdop = hasUnknownHdop === 1;
  epoch.file = file ?? undefined;
  return epoch;
}

/**
 * Sorts interleaved epochs into a track for each key. Past a limit they are spilled in blocks, each of which
 * starts with the cell of its track's block before it, so that memory grows with the tracks and not with their length.
 */
export class GroupedTracks<Key> {
  private readonly tracks = new Map<Key, WaitingTrack>();
  private readonly scratch = new Scratch();
  private heldEpochs = 0;

  constructor(private readonly epochsInMemory = EPOCHS_IN_MEMORY) {}

  add(key: Key, epoch: Epoch): void {
    let track = this.tracks.get(key);
    if (track === undefined) {
      track = { held: [], lastBlock: NO_BLOCK };
      this.tracks.set(key, track);
    }
    track.held.push([epoch.fix, detailsOf(epoch)]);
    if (++this.heldEpochs >= this.epochsInMemory) this.spill();
  }

  /** Every epoch, a run at a time. Tracks come in the order of their first epochs. */
  *drain(): Generator<[Key, Epoch[]]> {
    try {
      for (const [key, { held, lastBlock }] of this.tracks) {
        const blocks: number[] = [];
        for (let cell = lastBlock; cell !== NO_BLOCK; cell = this.scratch.at(cell)) blocks.push(cell);
        const run: Epoch[] = [];
        for (const cell of blocks.reverse()) {
          const [text] = this.scratch.texts(cell + 1);
          const block: Held<unknown[]>[] = JSON.parse(text);
          for (const [fix, details] of block) run.push(epochOf([fix && unpackedFix(fix), details]));
          if (run.length >= SHORTEST_RUN) yield [key, run.splice(0)];
        }
        yield [key, [...run, ...held.map(epochOf)]];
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
      scratch.addText(JSON.stringify(track.held.map(([fix, details]) => [fix && packedFix(fix), details])));
      track.lastBlock = cell;
      track.held = [];
    }
    this.heldEpochs = 0;
  }
}
