// A multiplexer may send an old sentence again. Time then seems to run back, but goes on from where it was.
import type { Epoch } from "../model/epoch.js";
import { isSameInstant } from "../model/instant.js";
import { secondsShown } from "../model/utc-time.js";

const REMEMBERED_EPOCHS = 128;
/** More old epochs in a row are a clock that was set back. */
const MOST_IN_A_ROW = 3;
/** Two sentence types may round one position differently, to a thousandth of a minute. */
const SAME_PLACE_DEGREES = 2e-5;

function secondsBetween({ time: from }: Epoch, { time: to }: Epoch): number {
  return from === null || to === null ? Number.NaN : secondsShown(from, to);
}

function isSamePlace({ fix: one }: Epoch, { fix: other }: Epoch): boolean {
  if (one === null || other === null) return one === other;
  return Math.abs(one.lat - other.lat) < SAME_PLACE_DEGREES && Math.abs(one.lon - other.lon) < SAME_PLACE_DEGREES;
}

/** Passes on one receiver's epochs, without those that old sentences made. Telling one takes the next epoch. */
export class ResendFilter {
  private readonly recent: Epoch[] = [];
  private count = 0;
  private last: Epoch | null = null;
  private held: Epoch[] = [];

  constructor(
    private readonly emit: (epoch: Epoch) => void,
    private readonly onResent?: (epoch: Epoch) => void,
  ) {}

  epoch(epoch: Epoch): void {
    const { last, held } = this;
    if (last === null || (held.length === 0 && (epoch.stepSeconds ?? 0) >= 0)) this.pass(epoch);
    else if (held.length < MOST_IN_A_ROW && this.isOld(epoch, last)) held.push(epoch);
    else if (held.length > 0 && this.resumes(epoch, last)) this.resume(epoch, last);
    else for (const one of [...held.splice(0), epoch]) this.pass(one);
  }

  end(): void {
    for (const epoch of this.held.splice(0)) {
      if (epoch.leader === this.last?.leader) this.pass(epoch);
      else this.onResent?.(epoch);
    }
  }

  private pass(epoch: Epoch): void {
    this.last = epoch;
    this.recent[this.count++ % REMEMBERED_EPOCHS] = epoch;
    this.emit(epoch);
  }

  /** It has come before, or is part of an epoch from too long ago to tell. */
  private isOld(epoch: Epoch, last: Epoch): boolean {
    if (epoch.starts !== null || !epoch.isClockTrusted || !(secondsBetween(last, epoch) < 0)) return false;
    const isOriginal = (one: Epoch): boolean =>
      isSameInstant(secondsBetween(one, epoch), "types") && isSamePlace(one, epoch);
    const { recent } = this;
    return recent.some(isOriginal) || (this.isPart(epoch) && recent.every((one) => secondsBetween(one, epoch) < 0));
  }

  /** It has fewer sentences than the receiver sends for an instant. */
  private isPart({ positionRecords }: Epoch): boolean {
    return this.recent.filter((one) => one.positionRecords > positionRecords).length > this.recent.length / 2;
  }

  private resumes(next: Epoch, last: Epoch): boolean {
    const seconds = secondsBetween(last, next);
    // The old sentence cut an epoch in two, unless the clock has just come round to that time again.
    if (isSameInstant(seconds, "types")) return next.leader !== last.leader;
    // At rest, a whole epoch that takes the place of the one that was due shows a wrong time.
    const displaces = seconds > 1.5 * (last.stepSeconds ?? seconds);
    return seconds > 0 && (!displaces || this.held.every((old) => this.isPart(old) || !isSamePlace(old, last)));
  }

  private resume(next: Epoch, last: Epoch): void {
    for (const old of this.held.splice(0)) this.onResent?.(old);
    const stepSeconds = next.elapsedSeconds - last.elapsedSeconds;
    if (!isSameInstant(stepSeconds, "types")) this.pass({ ...next, stepSeconds });
  }
}
