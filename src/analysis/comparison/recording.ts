import { SECONDS_PER_DAY } from "../../model/calendar.js";
import type { Epoch } from "../../model/epoch.js";
import { FIX_QUALITIES, type Fix } from "../../model/fix.js";
import { distanceMeters } from "../../model/geodesy.js";
import { daysBetween, type UtcTime } from "../../model/utc-time.js";
import type { LogListener } from "../../pipeline/types.js";
import { GapDetector, type LongStep } from "../gaps.js";
import { Histogram } from "../histogram.js";
import { FIELD, FixStore } from "./fix-store.js";

/** How far a standing receiver's position may wander. */
const WANDER_METERS = 25;
const RTK_WANDER_METERS = 1;

/** Keeps what a comparison needs of one receiver's epochs. */
export class Recording {
  /** What it needs of the reading. */
  static readonly NEEDS: LogListener = { topics: ["errors"], ignoresReadings: true };
  readonly fixes = new FixStore();
  /** The date that the fixes' days count from. Null if the log has none. */
  firstDay: number | null = null;
  /** The days, counted likewise, that the receiver ended with a leap second. */
  readonly leapDays = new Set<number>();
  /** The indexes of the fixes that follow a time or a place that was filtered out. */
  readonly cuts = new Set<number>();
  /** Between its epochs. */
  readonly steps = new Histogram();
  hasMoved = false;
  private readonly gaps = new GapDetector((epoch, longStep) => this.add(epoch, longStep));
  /** Reused for each fix. */
  private readonly fields: number[] = [];
  private firstFix: Fix | null = null;
  private lastTime: UtcTime | null = null;
  private day = 0;
  private isBroken = true;

  epoch(epoch: Epoch): void {
    this.gaps.epoch(epoch);
  }

  end(): void {
    this.gaps.end();
  }

  private add(epoch: Epoch, longStep: LongStep | null): void {
    const { fix, time } = epoch;
    this.isBroken ||= longStep?.isBreak || fix === null || time === null || epoch.starts !== null;
    if (epoch.cut?.isBreak) this.cuts.add(this.fixes.length);
    this.isBroken ||= epoch.cut?.isBreak === true;
    if (epoch.stepSeconds !== null && epoch.stepSeconds > 0) this.steps.add(epoch.stepSeconds);
    if (fix === null) return;
    const { fields } = this;
    const secondOfDay = time === null ? Number.NaN : this.advanceTo(time, epoch.repeatsSecond);
    fields[FIELD.day] = this.day;
    fields[FIELD.secondOfDay] = secondOfDay;
    fields[FIELD.lat] = fix.lat;
    fields[FIELD.lon] = fix.lon;
    fields[FIELD.altitude] = fix.altitudeMeters ?? Number.NaN;
    fields[FIELD.ellipsoid] = fix.ellipsoidHeightMeters ?? fields[FIELD.altitude] + (fix.geoidMeters ?? Number.NaN);
    fields[FIELD.statedHorizontal] = fix.horizontalErrorMeters ?? Number.NaN;
    fields[FIELD.statedVertical] = fix.verticalErrorMeters ?? Number.NaN;
    fields[FIELD.quality] = fix.quality === null ? -1 : FIX_QUALITIES.indexOf(fix.quality);
    fields[FIELD.line] = epoch.line;
    fields[FIELD.followsBreak] = this.isBroken ? 1 : 0;
    this.fixes.add(fields);
    this.isBroken = time === null;
    if (!this.hasMoved) this.watchMotion(fix);
  }

  /** Moves on to the time's day, and returns its second of that day. */
  private advanceTo(time: UtcTime, repeatsSecond: boolean): number {
    if (time.day !== null && this.firstDay !== null) this.day = time.day - this.firstDay;
    else if (this.lastTime !== null) this.day += daysBetween(this.lastTime, time);
    if (time.day !== null) this.firstDay ??= time.day - this.day;
    this.lastTime = time;
    // The leap second is the second pass of a repeated 23:59:59, but the first of a repeated 00:00:00.
    const isMidnight = time.minuteOfDay === 0;
    if (repeatsSecond && isMidnight && !this.leapDays.has(this.day - 1)) this.moveFirstPassToDayBefore();
    const secondOfDay = time.secondOfDay + (repeatsSecond && !isMidnight ? 1 : 0);
    if (secondOfDay >= SECONDS_PER_DAY) this.leapDays.add(this.day);
    return secondOfDay;
  }

  private moveFirstPassToDayBefore(): void {
    const { fixes, day } = this;
    this.leapDays.add(day - 1);
    for (let index = fixes.length - 1; index >= 0 && fixes.get(index, FIELD.day) === day; index--) {
      fixes.set(index, FIELD.day, day - 1);
      fixes.set(index, FIELD.secondOfDay, fixes.get(index, FIELD.secondOfDay) + SECONDS_PER_DAY);
    }
  }

  private watchMotion(fix: Fix): void {
    this.firstFix ??= fix;
    const isPrecise = fix.quality === "rtk-fixed" && this.firstFix.quality === "rtk-fixed";
    this.hasMoved = distanceMeters(this.firstFix, fix) > (isPrecise ? RTK_WANDER_METERS : WANDER_METERS);
  }
}
