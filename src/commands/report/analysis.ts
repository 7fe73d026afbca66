// Runs every analysis that the page draws on, in one reading of the log.

import { ClockAudit } from "../../analysis/clock/audit.js";
import { LogFilter } from "../../analysis/filters/log-filter.js";
import type { Filters } from "../../analysis/filters/options.js";
import { placeFilter } from "../../analysis/filters/place-filter.js";
import type { StatsCollector } from "../../analysis/stats/collector.js";
import { LogCollector } from "../../analysis/stats/log-collector.js";
import { problemsOf } from "../../analysis/stats/problems.js";
import { CHANNELS } from "../../analysis/stats/series.js";
import type { Reference } from "../../analysis/stats/types.js";
import { type Policy, Validator } from "../../analysis/validation/validator.js";
import { MAX_ROWS } from "../../cli/html/rows.js";
import { graver, STEP, Track, type TrackStep } from "../../cli/html/track.js";
import type { Units } from "../../cli/units.js";
import { PlaceCollector } from "../../model/place-collector.js";
import { combined } from "../../pipeline/read-log.js";
import type { LogListener, ReadSettings, ReadSummary } from "../../pipeline/types.js";
import { InstrumentRecorder } from "./instrument-recorder.js";
import { exactLine, RowRecorder } from "./row-recorder.js";
import { ReportTimeline } from "./timeline.js";
import { VesselRecorder } from "./vessel-recorder.js";

const SPEED = CHANNELS.indexOf("speedMps");
const MAX_FINDINGS = 500;
const MAX_SCATTER_DOTS = 3000;

export type Results = ReturnType<ReturnType<typeof startAnalysis>["finish"]>;
/** What each part of the page is made from. */
export type Report = Results & { readonly units: Units };

/** Gives `rows` the samples that `collector` is about to make, and returns their track. */
function recordTrack(collector: StatsCollector, rows: RowRecorder): Track {
  const track = new Track();
  let step: TrackStep = STEP.line;
  let part = 0;
  // Where speeds come less often than fixes, the last one colours the steps in between.
  let speedMps: number | null = null;
  collector.recorder.onSample = (sample, epoch) => {
    const { fix } = epoch;
    const isLeftOut = epoch.cut?.isBreak === true;
    const line = rows.epoch(sample, epoch, isLeftOut);
    if (sample.part !== part) step = graver(step, isLeftOut ? STEP.leftOut : STEP.gap);
    part = sample.part;
    if (sample.values[SPEED] !== undefined) speedMps = sample.values[SPEED] ?? null;
    if (fix !== null) track.add(fix, sample.seconds, line, step, speedMps);
    step = fix === null ? graver(step, STEP.outage) : STEP.line;
  };
  return track;
}

/** A thinned track takes most of the page's size, so beside one the rows get fewer as the instruments get more. */
function mostRows({ isThinned }: Track, { instruments }: InstrumentRecorder): number {
  const lines = [...instruments.values()].flat().length;
  return isThinned ? (MAX_ROWS * CHANNELS.length) / (CHANNELS.length + lines) : MAX_ROWS;
}

/** The lines of the findings that are kept so far, ascending. */
function findingLinesOf({ tallies }: Validator): () => readonly number[] {
  let lines: number[] = [];
  return () => {
    if (tallies.reduce((count, { kept }) => count + kept.length, 0) !== lines.length)
      lines = tallies.flatMap(({ kept }) => kept.map(exactLine)).sort((a, b) => a - b);
    return lines;
  };
}

export function startAnalysis(
  settings: ReadSettings,
  policy: Policy = {},
  reference?: Reference,
  filters: Filters = {},
) {
  const places = new PlaceCollector(placeFilter(filters));
  const readings = new InstrumentRecorder();
  const traffic = new VesselRecorder();
  const validator = new Validator(settings, { ...policy, maxFindings: MAX_FINDINGS });
  const findingLines = findingLinesOf(validator);
  // Records come before the first epoch shows whose track they are on.
  const recorders = [new RowRecorder(findingLines)];
  const drawn = new Map<StatsCollector, { readonly track: Track; readonly recorder: RowRecorder }>();
  const log = new LogCollector(settings, { reference, hide: filters.hide });
  log.onTrack = (collector) => {
    recorders[drawn.size] ??= new RowRecorder(findingLines, [...recorders[0].waiting]);
    const recorder = recorders[drawn.size];
    drawn.set(collector, { track: recordTrack(collector, recorder), recorder });
  };
  log.instruments.onReading = (quantity, value, record, source) => readings.add(quantity, value, record, source);
  readings.onRound = (round) => {
    for (const recorder of recorders) recorder.round(round);
  };
  // The validator runs an audit of its own, unless the clock rules are off.
  const audit = validator.audit ?? new ClockAudit(settings);
  const ownAudit = validator.audit === null ? [audit] : [];
  const filter = new LogFilter(filters, settings, combined(readings, log, validator, traffic, ...ownAudit));
  const placesListener: LogListener = { topics: ["places"], record: (record) => places.record(record) };

  function finish(whole: ReadSummary) {
    const summary = filter.finish(whole);
    readings.end();
    const checks = {
      validation: validator.finish(summary),
      /** Of each rule that found something, the gravest first. */
      tallies: validator.tallies.filter(({ count }) => count > 0),
      clock: audit.finish(summary),
      clockEvents: audit.explainedEvents(),
      /** Any line may hold a hidden position. */
      mayQuote: filters.hide === undefined,
    };
    const tracks = log
      .finish(summary, problemsOf(validator))
      .map((result) => ({ ...result, track: new Track(), recorder: recorders[0], ...drawn.get(result.collector) }))
      .sort((a, b) => b.stats.fixes - a.stats.fixes);
    const { hide } = filters;
    if (hide !== undefined) for (const { track } of tracks) track.breakAt(hide);
    const [{ stats, collector, track, recorder }, ...otherTracks] = tracks;
    const lines = checks.validation.findings.map(exactLine).sort((a, b) => a - b);
    const { rows, isThinned, placedRounds } = recorder.finish(mostRows(track, readings), lines);
    return {
      settings,
      /** Of what the filters kept. */
      summary,
      filterNotices: [...filter.notices()],
      hide,
      stats,
      isStanding: stats.accuracy !== null && !stats.movingSeconds,
      timeline: new ReportTimeline(rows, track),
      isThinned,
      placedRounds,
      hasStepSpeeds: collector.hasStepSpeeds,
      satellites: collector.sky.satellites(),
      offsets: collector.offsets(MAX_SCATTER_DOTS),
      track,
      /** With a track for each receiver, the above is of the one with the most fixes, and these are the rest. */
      otherTracks,
      readings,
      traffic,
      places: places.take(true),
      checks,
    };
  }
  return { listener: combined(filter.listener, placesListener), finish };
}
