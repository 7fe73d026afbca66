// The track is cut into runs wherever it jumps. A short run is a spike if the track comes back from it,
// or if it stands at an edge (the start, the end, an outage) beside a much longer run.
import { type Epoch, type FixEpoch, hasFix } from "../../model/epoch.js";
import { distanceMeters } from "../../model/geodesy.js";
import { isLikely, isReachable, secondsApart } from "../../model/motion.js";

/** The track has really moved to a place where it stays for more fixes than this. */
const LONGEST_SPIKE = 10;
const LOOK_AHEAD_FIXES = LONGEST_SPIKE + 5;
const MAX_HELD_EPOCHS = 1000;
/** After a longer step so much is in reach that the fix before it proves nothing. */
const OUTAGE_SECONDS = 5;
const OUTAGE_INTERVALS = 3;

type Link = "continuous" | "outage" | "jump";

function impliedSpeed(from: FixEpoch, to: FixEpoch, meters = distanceMeters(from.fix, to.fix)): number {
  return meters / (secondsApart(from, to) || 1);
}

/** The lower quartile, because each bad fix spoils two steps. With under three steps there is nothing to go by. */
function usualStep(fixes: readonly FixEpoch[], measure: (from: FixEpoch, to: FixEpoch) => number): number {
  const steps = fixes.slice(1).map((fix, index) => measure(fixes[index], fix));
  return steps.length < 3 ? 0 : steps.sort((a, b) => a - b)[steps.length >> 2];
}

/** A vehicle that starts and stops goes faster than usual. So from the slowest up, accept each speed that is likely after the last. */
function fastestLikely(fixes: readonly FixEpoch[], usualMps: number): number {
  const steps = fixes.slice(1).map((to, index) => ({ from: fixes[index], to, mps: impliedSpeed(fixes[index], to) }));
  return steps
    .sort((a, b) => a.mps - b.mps)
    .reduce((fastest, { from, to, mps }) => (mps > fastest && isLikely(from, to, fastest) ? mps : fastest), usualMps);
}

/** At an edge, a run is a spike beside a longer one of at least its length squared: 1 fix beside 2, 2 beside 4, 3 beside 9. */
function isOutnumbered(length: number, by: number): boolean {
  return by > length && by >= length * length;
}

export class SpikeFilter {
  private readonly held: Epoch[] = [];
  private last: FixEpoch | null = null;
  /** Kept fixes since the last jump. */
  private keptRun = 0;
  private dropsDue = 0;
  private speedMps = 0;
  private intervalSeconds = 0;

  constructor(
    private readonly keep: (epoch: Epoch) => void,
    private readonly drop: (epoch: Epoch) => void,
  ) {}

  push(epoch: Epoch): void {
    if (epoch.starts !== null) this.end();
    this.held.push(epoch);
    this.release(this.held.length > MAX_HELD_EPOCHS);
  }

  end(): void {
    this.release(true);
    this.last = null;
    this.keptRun = 0;
    this.speedMps = 0;
  }

  private release(isFinal: boolean): void {
    while (this.held.length > 0) {
      const epoch = this.held[0];
      const isSpike = hasFix(epoch) && this.isSpike(epoch, isFinal);
      if (isSpike === null) return;
      this.held.shift();
      if (isSpike) this.drop(epoch);
      else this.keep(epoch);
    }
  }

  /** Null while more fixes are needed to tell. */
  private isSpike(epoch: FixEpoch, isFinal: boolean): boolean | null {
    if (this.dropsDue === 0) {
      if (this.acceptsContinuous(epoch)) return false;
      const ahead = this.held.filter(hasFix);
      if (ahead.length < LOOK_AHEAD_FIXES && !isFinal) return null;
      this.dropsDue = this.countSpikes(ahead);
      if (this.dropsDue === 0) return false;
    }
    this.dropsDue--;
    return true;
  }

  /** Nearly every fix follows on from the last, and need not wait. */
  private acceptsContinuous(epoch: FixEpoch): boolean {
    const { last } = this;
    if (last === null) return false;
    const meters = distanceMeters(last.fix, epoch.fix);
    if (this.link(last, epoch, this.speedMps, meters) !== "continuous") return false;
    this.speedMps = impliedSpeed(last, epoch, meters);
    this.last = epoch;
    this.keptRun++;
    return true;
  }

  private link(from: FixEpoch, to: FixEpoch, speedMps: number, meters = distanceMeters(from.fix, to.fix)): Link {
    const seconds = secondsApart(from, to);
    if (seconds > OUTAGE_SECONDS && seconds > OUTAGE_INTERVALS * this.intervalSeconds && this.intervalSeconds > 0) {
      return isReachable(from, to, speedMps, meters) ? "outage" : "jump";
    }
    return isLikely(from, to, speedMps, meters) ? "continuous" : "jump";
  }

  /** How many of the fixes ahead are a spike. If none, the first is accepted. */
  private countSpikes(ahead: readonly FixEpoch[]): number {
    const { last } = this;
    const around = last === null ? ahead : [last, ...ahead];
    this.intervalSeconds = usualStep(around, secondsApart) || this.intervalSeconds;
    const speed = fastestLikely(around, Math.max(this.speedMps, usualStep(around, impliedSpeed)));
    // The link that leads to each fix. The start of the track is an outage like any other.
    const links = ahead.map((fix, index) => {
      const before = ahead[index - 1] ?? last;
      return before === null ? "outage" : this.link(before, fix, speed);
    });
    const runs: FixEpoch[][] = [];
    for (const [index, fix] of ahead.entries()) {
      if (index === 0 || links[index] === "jump" || (runs.length === 1 && links[index] === "outage")) runs.push([]);
      runs[runs.length - 1].push(fix);
    }
    const { length } = runs[0];
    if (length <= LONGEST_SPIKE && this.isStray(runs, links[0], links[length] ?? "outage", speed)) return length;
    this.keptRun = links[0] === "jump" ? 1 : this.keptRun + 1;
    this.speedMps = speed;
    this.last = ahead[0];
    return 0;
  }

  private isStray([run, ...later]: readonly FixEpoch[][], before: Link, after: Link, speed: number): boolean {
    const { last } = this;
    const end = run[run.length - 1];
    const followsOn = ([first]: readonly FixEpoch[]): boolean => isLikely(end, first, speed);
    if (before === "outage" && after === "jump") {
      // Lone fixes that agree with nothing do not count.
      const against = later.filter((other, index) => other.length > 1 && (index === 0 || !followsOn(other)));
      return isOutnumbered([run, ...later.slice(1).filter(followsOn)].flat().length, against.flat().length);
    }
    if (before !== "jump" || last === null) return false;
    if (after === "outage") return isOutnumbered(run.length, this.keptRun);
    const jumpMps = impliedSpeed(last, run[0]);
    // A steady speed that nothing announced makes every step a jump, but none of them a detour.
    const comesBack = ([first]: readonly FixEpoch[]): boolean =>
      isLikely(last, first, speed) && impliedSpeed(last, first) < 0.7 * jumpMps;
    const next = later.find((other, index) => comesBack(other) || (index > 0 && followsOn(other)));
    if (next !== undefined) return comesBack(next) && (next === later[0] || !followsOn(next));
    // Scattered fixes that the track ends with.
    return later.every((other) => other.length === 1) && isOutnumbered(run.length + later.length, this.keptRun);
  }
}
