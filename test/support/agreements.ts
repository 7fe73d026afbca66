// What must hold among the figures of stats, and between them and validate's counts, whatever the log.

const sum = (items, pick) => items.reduce((total, item) => total + pick(item), 0);
/** A missing figure contradicts nothing. */
const rising = (...values) =>
  values.filter((value) => value != null).every((value, at, all) => at === 0 || all[at - 1] <= value);
const turn = (degrees) => (degrees + 360) % 360;
const ANGLES = /^(.*Heading|heading|.*[wW]ind(Angle|Direction)|currentSet)Deg$/;

function broken(claims) {
  return Object.keys(claims).filter((claim) => !claims[claim]);
}

/** For the figures of a log, or for a total. */
export function travelDisagreements(figures) {
  const { movingSpeedMps, movingDistanceMeters, movingSeconds, fixes, epochs, fixRatePercent } = figures;
  return broken({
    "the average speed is at most the maximum": rising(movingSpeedMps, figures.maxSpeedMps),
    "moving distance is part of the distance": rising(0, movingDistanceMeters, figures.distanceMeters),
    "moving time is part of the duration": rising(0, movingSeconds, figures.durationSeconds),
    "the average speed is distance over time":
      !movingSeconds || Math.abs(movingSpeedMps - movingDistanceMeters / movingSeconds) < 0.002 + movingSpeedMps / 500,
    "fixes are among the epochs": rising(0, fixes, epochs),
    "the fix rate is their share": fixRatePercent === null || Math.abs(fixRatePercent - (100 * fixes) / epochs) < 1e-5,
  });
}

function interruptionsAgree({ count, totalSeconds, longest }) {
  return count === 0 ? !totalSeconds && longest === null : rising(0, longest?.seconds, totalSeconds);
}

/** @param counts Of validate, for the same log and options. */
/** A habit is one finding, whose message has its count. */
export function disagreements(stats, counts, findings = []) {
  const habit = findings.flatMap(({ message }) => /is skipped ([\d,]+) times/.exec(message)?.[1] ?? []);
  const gapFindings = (counts["time-gap"] ?? 0) + Number(habit[0]?.replaceAll(",", "") ?? 1) - 1;
  const { fixes, epochs, outages, gaps, altitude, bounds, accuracy, problems, receivers, constellations } = stats;
  const isOneReceiver = receivers.length === 1;
  const runsBack = "time-backwards" in counts || "week-rollover" in counts;
  return [
    ...travelDisagreements(stats),
    ...broken({
      "outages are the fix-lost findings": !isOneReceiver || outages.count === (counts["fix-lost"] ?? 0),
      "gaps are the time-gap findings": !isOneReceiver || gaps.count === gapFindings,
      "an outage takes an epoch": outages.count <= epochs - fixes,
      "the longest outage is one of them": interruptionsAgree(outages),
      "the longest gap is one of them": interruptionsAgree(gaps),
      "gaps lie within the duration": runsBack || rising(gaps.totalSeconds, stats.durationSeconds),
      "each fix has one quality": sum(stats.qualities, (share) => share.fixes) === fixes,
      "2D fixes are fixes": rising(stats.fixes2d, fixes),
      "a first fix is a fix": fixes > 0 || stats.timeToFirstFixSeconds === null,
      "percentiles are in order": [stats.hdop, stats.vdop, stats.pdop, stats.satellitesUsed].every((values) =>
        rising(values?.min, values?.median, values?.p95, values?.max),
      ),
      "extents are in order": rising(altitude?.minMeters, altitude?.maxMeters) && rising(bounds?.south, bounds?.north),
      "radii are in order":
        rising(accuracy?.cep50Meters, accuracy?.cep95Meters) && rising(accuracy?.sampledFixes, fixes),
      "the constellations hold the satellites":
        sum(constellations, ({ satellites }) => satellites.length) === (stats.satellitesSeen ?? 0),
      "used and tracked satellites were seen": constellations.every(({ satellites, satellitesUsed, signals }) =>
        [satellitesUsed, ...signals.map((signal) => signal.satellitesTracked)].every((n) =>
          rising(n, satellites.length),
        ),
      ),
      "a fix needs a satellite": !(stats.satellitesSeen === 0 && stats.satellitesUsed?.max > 0),
      "types and talkers hold the sentences": [stats.sentenceTypes, stats.talkers].every(
        (rows) => sum(rows, ({ count }) => count) === stats.sentences,
      ),
      "problems are validate's":
        problems === null ||
        (problems.rules.every(({ rule, count }) => counts[rule] === count) &&
          sum(problems.rules, ({ count }) => count) === problems.errors + problems.warnings),
      "the track's fixes are the receivers'":
        receivers.length === 0 ||
        fixes === sum(receivers, ({ id, trackFixes }) => ((stats.receiver ?? id) === id ? trackFixes : 0)),
      "a receiver's counts are in order": receivers.every((own) => rising(own.trackFixes, own.fixes, own.epochs)),
      "a median lies between its ends": Object.entries(stats.instruments ?? {}).every(([name, { min, median, max }]) =>
        ANGLES.test(name) ? turn(median - min) <= turn(max - min) : rising(min, median, max),
      ),
      "a vessel sent a message": !stats.ais || stats.ais.vessels + stats.ais.otherStations <= stats.ais.messages,
    }),
  ];
}
