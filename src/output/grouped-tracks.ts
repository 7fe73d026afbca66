import { Scratch } from "../input/scratch.js";
import { createEpoch, type Epoch } from "../model/epoch.js";
import { createFix, type Fix } from "../model/fix.js";
import { UtcTime } from "../model/utc-time.js";

const EPOCHS_IN_MEMORY = 20_000;
const NO_BLOCK = -1;

/** What the filters and the writers need of an epoch, besides its fix. */
const EPOCH_KEYS = [
  ...(["time", "elapsedSeconds", "stepSeconds", "isClockTrusted", "repeatsSecond"] as const),
  ...(["hasUnknownHdop", "starts", "line", "file", "receiver"] as const),
];

interface WaitingTrack {
  held: Epoch[];
  /** The cell at which its last block starts. */
  lastBlock: number;
}

/** The keys and values that are not null, with a time as its three numbers. */
function packed<Item>(item: Item, keys: readonly (keyof Item)[]): unknown[] {
  const items: unknown[] = [];
  for (const key of keys) {
    const value = item[key];
    if (value != null) items.push(key, value instanceof UtcTime ? [value.day, value.minuteOfDay, value.second] : value);
  }
  return items;
}

function unpacked<Item extends object>(item: Item, items: readonly unknown[]): Item {
  for (let index = 0; index < items.length; index += 2) {
    const value = items[index + 1];
    Reflect.set(item, String(items[index]), Array.isArray(value) ? new UtcTime(value[0], value[1], value[2]) : value);
  }
  return item;
}

type PackedEpoch = [epoch: unknown[], fix: unknown[] | null];

function packedEpoch(epoch: Epoch): PackedEpoch {
  const { fix } = epoch;
  return [packed(epoch, EPOCH_KEYS), fix && packed(fix, Object.keys(fix) as (keyof Fix)[])];
}

function unpackedEpoch([items, fixItems]: PackedEpoch): Epoch {
  const epoch = unpacked(createEpoch(0, 1, ""), items);
  epoch.fix = fixItems && unpacked(createFix(0, 0), fixItems);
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
    track.held.push(epoch);
    if (++this.heldEpochs >= this.epochsInMemory) this.spill();
  }

  /** Every epoch, a run at a time. Tracks come in the order of their first epochs. */
  *drain(): Generator<[Key, Epoch[]]> {
    try {
      for (const [key, { held, lastBlock }] of this.tracks) {
        const blocks: number[] = [];
        for (let cell = lastBlock; cell !== NO_BLOCK; cell = this.scratch.at(cell)) blocks.push(cell);
        for (const cell of blocks.reverse()) {
          const [text] = this.scratch.texts(cell + 1);
          yield [key, JSON.parse(text).map(unpackedEpoch)];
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
      scratch.addText(JSON.stringify(track.held.map(packedEpoch)));
      track.lastBlock = cell;
      track.held = [];
    }
    this.heldEpochs = 0;
  }
}
