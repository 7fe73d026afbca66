// What the text, the page and standard error say about a result.

import type { Compared } from "../../analysis/comparison/compare.js";
import {
  type Comparison,
  MISSES,
  type Miss,
  type StatedAccuracy,
  type TimeRange,
} from "../../analysis/comparison/types.js";
import { FAR_REFERENCE_METERS } from "../../cli/stats-options.js";
import { spelledSpan } from "../../cli/stats-wording.js";
import { type Fact, joined } from "../../cli/style.js";
import { decimalsOfError, percent, type Units } from "../../cli/units.js";
import { rolloverWeeks } from "../../model/calendar.js";
import { parseUtcTime, secondsShown } from "../../model/utc-time.js";
import { counted, fixCount, grouped, listed, percentText, spelledDuration } from "../../text/words.js";
import type { Request, Result } from "./result.js";

/** Two antennas on one vehicle may be this far apart. */
const ANTENNAS_APART_METERS = 5;
/** Below this, the figures describe the lesser part of the reference. */
const LOW_COVERAGE_PERCENT = 50;
const GPS_TIME_SLACK_SECONDS = 0.25;
/** Over a longer step, a straight line cuts a car's corners by a metre or more. */
const LONG_STEP_SECONDS = 2.5;
/** A smaller geoid height cannot be told from a receiver's own vertical error. */
const TELLING_GEOID_METERS = 8;

const UNLIKE_HEIGHTS =
  "one side's are above the ellipsoid and the other's above sea level, and neither gives the geoid";

export const MEASURE_NAMES = {
  horizontalMeters: "Horizontal",
  verticalMeters: "Vertical",
  crossTrackMeters: "Cross-track",
  alongTrackMeters: "Along-track",
} as const;

const MISS_WORDS: Readonly<Record<Miss, string>> = {
  "before-reference": "before the reference starts",
  "after-reference": "after the reference ends",
  "reference-gap": "in a gap or outage of the reference",
  "no-time": "without a time",
};

export function decimalsFor(results: readonly Compared[]): number {
  const least = Math.min(...results.map(({ comparison }) => comparison.horizontalMeters?.p50 ?? Infinity));
  return decimalsOfError(least);
}

export function spelledSeconds(seconds: number): string {
  return `${seconds < 0 ? "-" : ""}${spelledDuration(Math.abs(seconds))}`;
}

function spelledMatches(comparison: Comparison): string {
  const { matched, unmatched, unmatchedReasons, interpolated, span, referenceSpan } = comparison;
  const lacksDate = referenceSpan !== null && [span, referenceSpan].some((one) => !one?.start.includes("T"));
  const reasons = MISSES.flatMap((miss) => {
    const count = unmatchedReasons[miss];
    return count === undefined ? [] : `${grouped(count)} ${MISS_WORDS[miss]}`;
  });
  return joined(
    [
      `${grouped(matched)} of ${fixCount(matched + unmatched)}${lacksDate ? ", by time of day" : ""}`,
      interpolated > 0 && `${interpolated === matched ? "all" : grouped(interpolated)} by interpolation`,
      unmatched > 0 && `not matched: ${listed(reasons, "and")}`,
    ],
    "; ",
  );
}

/** Whether the figures hold a lag that --shift would remove. */
export function hasLag({ lag, comparison }: Compared): boolean {
  return lag.kind === "found" && lag.isClear && comparison.shiftSeconds === 0;
}

function spelledAntenna(aheadMeters: number, { units }: Request): string {
  const size = Math.abs(aheadMeters);
  return `the antenna is ${units.length(size, size < 1 ? 2 : 1)} ${aheadMeters < 0 ? "behind" : "ahead of"} the reference's`;
}

function lagCause(seconds: number, meters: number | null, sides: Comparison, request: Request): string | null {
  const { span, referenceSpan } = sides;
  const day = [span, referenceSpan].map((one) => one && parseUtcTime(one.start)?.day).find((one) => one != null);
  const gpsOffset = request.schedule.gpsUtcOffset(day ?? Number.POSITIVE_INFINITY);
  if (gpsOffset > 0 && Math.abs(Math.abs(seconds) - gpsOffset) < GPS_TIME_SLACK_SECONDS) {
    return `as if ${seconds > 0 ? "the input" : "the reference"} kept GPS time instead of UTC`;
  }
  if (meters === null || meters > ANTENNAS_APART_METERS) return null;
  return `or ${spelledAntenna(seconds > 0 ? -meters : meters, request)}`;
}

export function spelledLag({ lag, comparison }: Compared, request: Request): string {
  const { shiftSeconds, matched } = comparison;
  const shifted = shiftSeconds !== 0 && `${spelledSeconds(shiftSeconds)} was taken off the input's times`;
  if (lag.kind !== "found") {
    const why =
      lag.kind === "at-rest" ? "too little movement to tell a lag" : "no lag of up to a minute fits the tracks";
    return joined([matched > 0 && why, shifted], "; ");
  }
  const { seconds, aheadMeters, equalMeters, isClear } = lag;
  const stamps = `the stamps are ${spelledDuration(Math.abs(seconds))} ${seconds > 0 ? "late" : "early"}`;
  return joined(
    [
      isClear ? joined([stamps, lagCause(seconds, equalMeters, comparison, request)]) : "no clear lag",
      shifted || (isClear && "--shift auto removes that"),
      aheadMeters !== null &&
        `one part of the along-track error is the same at any speed, as if ${spelledAntenna(aheadMeters, request)}`,
    ],
    "; ",
  );
}

function spelledHeights({ comparison: { heights }, unlikeHeights }: Compared): string {
  const { ellipsoid, "sea-level": seaLevel } = heights;
  if (ellipsoid && seaLevel)
    return `${grouped(ellipsoid)} compared on the ellipsoid, ${grouped(seaLevel)} above sea level`;
  if (ellipsoid) return "compared on the WGS 84 ellipsoid";
  if (seaLevel) return "compared above sea level";
  return `not compared: ${unlikeHeights > 0 ? UNLIKE_HEIGHTS : "one side gives none"}`;
}

function spelledCoverage({ coveragePercent }: Comparison): string | null {
  return coveragePercent === null ? null : `${percent(coveragePercent)} of the reference's span`;
}

function spelledStated({ statedAccuracy: { horizontal, vertical } }: Comparison): string | null {
  const held = (way: string, stated: StatedAccuracy | null): string | null =>
    stated &&
    `${way} in ${percent(stated.withinPercent)} of ${fixCount(stated.fixes)} (${percent(stated.withinTwicePercent)} if doubled)`;
  const ways = joined([held("horizontally", horizontal), held("vertically", vertical)]);
  return ways === "" ? null : `the receiver's own error estimate held ${ways}`;
}

/** How the two sides were matched, for the text and the page. */
export function comparisonFacts(result: Compared, request: Request): Fact[] {
  const { comparison } = result;
  const { offset: arm } = request;
  return [
    ["Matched", spelledMatches(comparison)],
    ["Coverage", spelledCoverage(comparison)],
    ["Offset", arm ? `${arm.forward} m forward, ${arm.right} m right and ${arm.up} m up were taken off` : null],
    ["Clock", comparison.referenceSpan && spelledLag(result, request), hasLag(result) ? "yellow" : undefined],
    ["Heights", spelledHeights(result)],
    ["Stated", spelledStated(comparison)],
  ];
}

/** The verdict of each limit that was given. The error is in metres, as the option is. */
export function limitChecks(
  { horizontalMeters, coveragePercent }: Comparison,
  { maxError, minCoverage }: Request,
): { readonly ok: boolean; readonly words: string }[] {
  const checks = [];
  if (maxError !== undefined && horizontalMeters !== null) {
    const ok = horizontalMeters.p95 <= maxError;
    checks.push({
      ok,
      words: `the horizontal p95 of ${horizontalMeters.p95} m is ${ok ? "within" : "over"} the limit of ${maxError} m`,
    });
  }
  if (minCoverage !== undefined) {
    const ok = coveragePercent !== null && coveragePercent >= minCoverage;
    const words =
      coveragePercent === null
        ? "--min-coverage cannot be checked, because the reference spans no time"
        : `the coverage of ${percentText(coveragePercent)} ${ok ? "meets" : "is under"} the limit of ${minCoverage}%`;
    checks.push({ ok, words });
  }
  return checks;
}

/** The limits that were broken, or else all that were kept. Null without any. */
export function spelledLimit({ comparison, ok }: Result, request: Request): string | null {
  const checks = limitChecks(comparison, request).filter((check) => check.ok === ok);
  return checks.map(({ words }) => words).join("; ") || null;
}

function rolloverHint(span: TimeRange, other: TimeRange): string | null {
  const [start, otherStart] = [span, other].map(({ start }) => parseUtcTime(start));
  const weeks = start && otherStart ? Math.abs(rolloverWeeks(secondsShown(start, otherStart))) : 0;
  return weeks === 0 ? null : `the dates are ${weeks} weeks apart, which --fix-rollover corrects`;
}

export function noMatchCause(result: Compared, reference: string, request: Request): string {
  const { span, referenceSpan, unmatchedReasons } = result.comparison;
  if (span === null) return "no fix has a time, so none can be matched with the reference";
  if (referenceSpan === null) return `no fix of ${reference} has a time, so nothing can be matched with it`;
  return joined(
    [
      `no time in common: it runs from ${spelledSpan(span)}, and ${reference} from ${spelledSpan(referenceSpan)}`,
      unmatchedReasons["reference-gap"] !== undefined && "the reference has no fix where they overlap",
      rolloverHint(span, referenceSpan),
      spelledLag(result, request),
    ],
    "; ",
  );
}

function heightWarning({ comparison, loneGeoid }: Compared, units: Units): string | null {
  const { heights, verticalMeters, referenceSpan } = comparison;
  const count = heights["sea-level"];
  if (count === undefined || verticalMeters === null) return null;
  const other = loneGeoid?.side === "input" ? "the reference" : "the input";
  const lacks =
    loneGeoid === null ? "neither side gives the geoid's height" : `${other} does not give the geoid's height`;
  const compared = `${counted(count, "height")} ${count === 1 ? "is" : "are"} compared above sea level`;
  const said =
    referenceSpan === null
      ? `the height of --against is taken to be above sea level, as the log's are`
      : `${compared}, because ${lacks}; a difference of geoid models, or a height above the ellipsoid, counts as error`;
  // A height above the ellipsoid is higher by the geoid's.
  const expected = loneGeoid === null ? 0 : loneGeoid.side === "input" ? -loneGeoid.meters : loneGeoid.meters;
  const size = Math.abs(expected);
  if (size < TELLING_GEOID_METERS || Math.abs(verticalMeters.mean - expected) > size / 3) return said;
  return `${said}. They differ by ${units.length(Math.abs(verticalMeters.mean))}, about the geoid's height, so ${other} probably gives heights above the ellipsoid`;
}

/** What could make the figures mislead. */
export function warningsAbout(outcome: Compared, { units, offset: arm, minCoverage }: Request): string[] {
  const { comparison, longestStepSeconds, unusedReferenceFixes, undirectedFixes, unlikeHeights, lag } = outcome;
  const isFar = (comparison.horizontalMeters?.p50 ?? 0) > FAR_REFERENCE_METERS && lag.kind !== "found";
  const check =
    comparison.referenceSpan === null ? "it reads LAT,LON with south and west negative" : "both logs are of one trip";
  return [
    comparison.unmatched > comparison.matched &&
      `the figures leave most fixes out: matched ${spelledMatches(comparison)}`,
    minCoverage === undefined &&
      (comparison.coveragePercent ?? 100) < LOW_COVERAGE_PERCENT &&
      `the figures cover only ${spelledCoverage(comparison)}; --min-coverage sets a limit`,
    undirectedFixes > 0 &&
      arm !== undefined &&
      (arm.forward !== 0 || arm.right !== 0) &&
      `only the height of --offset was taken off ${fixCount(undirectedFixes)}, where the reference has no direction of travel`,
    unlikeHeights > 0 && `heights are not compared for ${fixCount(unlikeHeights)}: ${UNLIKE_HEIGHTS}`,
    heightWarning(outcome, units),
    isFar && `most fixes are over ${units.distance(FAR_REFERENCE_METERS)} from the reference; check that ${check}`,
    longestStepSeconds > LONG_STEP_SECONDS &&
      `the reference is interpolated in a straight line over up to ${spelledDuration(longestStepSeconds)}, so its turns and changes of speed count as error`,
    unusedReferenceFixes > 0 &&
      comparison.referenceSpan !== null &&
      `ignored ${fixCount(unusedReferenceFixes)} of the reference without a time, or with one that keeps stepping back`,
  ].flatMap((warning) => warning || []);
}
