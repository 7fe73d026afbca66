// Runs every analysis that the page draws on, in one reading of the log.

import { ClockAudit } from "../../analysis/clock/audit.js";
import type { StatsCollector } from "../../analysis/stats/collector.js";
import { LogCollector } from "../../analysis/stats/log-collector.js";
import { problemsOf } from "../../analysis/stats/problems.js";
import type { Reference } from "../../analysis/stats/types.js";
import { type Policy, Validator } from "../../analysis/validation/validator.js";
import { Track } from "../../cli/html/track.js";
import { PlaceCollector } from "../../model/place-collector.js";
import { combined } from "../../pipeline/read-log.js";
import type { LogListener, ReadSettings, ReadSummary } from "../../pipeline/types.js";
import { InstrumentRecorder } from "./instrument-recorder.js";
import { VesselRecorder } from "./vessel-recorder.js";

const MAX_FINDINGS = 500;
const MAX_SCATTER_DOTS = 3000;

export type Results = ReturnType<ReturnType<typeof startAnalysis>["finish"]>;
export type Checks = Results["checks"];

/** The track that `collector` is about to be given, on the axis of its charts and broken at its gaps. */
function recordTrack(collector: StatsCollector): Track {
  const track = new Track();
  let hasLostFix = false;
  let hasGap = false;
  collector.onEpoch = ({ fix, line, starts }, followsGap) => {
    hasGap ||= followsGap;
    if (fix !== null) {
      track.add(fix, collector.seconds, line, hasLostFix || starts !== null, fix.speedMps, hasGap);
      hasGap = false;
    }
    hasLostFix = fix === null;
  };
  return track;
}

export function startAnalysis(settings: ReadSettings, policy: Policy = {}, reference?: Reference) {
  const tracks = new Map<StatsCollector, Track>();
  const places = new PlaceCollector();
  const readings = new InstrumentRecorder();
  const traffic = new VesselRecorder();
  const log = new LogCollector(settings, { reference });
  log.onTrack = (collector) => tracks.set(collector, recordTrack(collector));
  log.instruments.onReading = (quantity, value, record) => readings.add(quantity, value, record);
  const validator = new Validator(settings, { ...policy, maxFindings: MAX_FINDINGS });
  // The validator runs an audit of its own, unless the clock rules are off.
  const audit = validator.audit ?? new ClockAudit(settings);
  const ownAudit = validator.audit === null ? [audit] : [];
  const placesListener: LogListener = { topics: ["places"], record: (record) => places.record(record) };

  function finish(summary: ReadSummary) {
    const checks = {
      validation: validator.finish(summary),
      /** Of each rule that found something, the gravest first. */
      tallies: validator.tallies.filter(({ count }) => count > 0),
      clock: audit.finish(summary),
      clockEvents: audit.explainedEvents(),
    };
    const [{ stats, collector, track }, ...otherTracks] = log
      .finish(summary, problemsOf(validator))
      .map((result) => ({ ...result, track: tracks.get(result.collector) ?? new Track() }))
      .sort((a, b) => b.stats.fixes - a.stats.fixes);
    return {
      summary,
      stats,
      series: collector.series(),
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
  return { listener: combined(log, validator, placesListener, readings, traffic, ...ownAudit), finish };
}

export function holdsData({ summary, places }: Results): boolean {
  return summary.sentences + summary.fixes + places.waypoints.length + places.routes.length > 0;
}
