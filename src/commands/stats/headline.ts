// The first screen: the answer, before the details.
import type { Total } from "../../analysis/stats/total.js";
import type { Accuracy, Stats } from "../../analysis/stats/types.js";
import * as words from "../../cli/stats-wording.js";
import { type Fact, facts, joined, type TextStyle } from "../../cli/style.js";
import { timingFacts } from "../../cli/timing-wording.js";
import { percent, roughDuration } from "../../cli/units.js";
import { parseUtcTime, secondsShown } from "../../model/utc-time.js";
import { counted, grouped, spelledRate } from "../../text/words.js";

type Figures = Stats | Total;

/** No two leap seconds are closer. */
const HALF_YEAR_SECONDS = 181 * 86_400;

function problemStyle({ problems }: Figures): "red" | "yellow" | "green" {
  return problems?.errors ? "red" : problems?.warnings ? "yellow" : "green";
}

function spelledAvailability({ fixes, epochs, fixRatePercent }: Figures): string | null {
  if (fixRatePercent === null) return null;
  return fixes === 0 ? "none" : `${percent(fixRatePercent)} (${grouped(fixes)} of ${counted(epochs, "epoch")})`;
}

/** Such as "coverage 80.0%". Nothing where no fix leaves anything to cover. */
function spelledCoverage({ coveragePercent }: Figures): string | null {
  return coveragePercent ? `coverage\u00a0${percent(coveragePercent)}` : null;
}

function travelFacts(figures: Figures, { units }: TextStyle): Fact[] {
  const { distanceMeters, movingDistanceMeters, movingSeconds, movingSpeedMps, maxSpeedMps, fixes } = figures;
  let distance = distanceMeters === null || fixes < 2 ? null : units.distance(distanceMeters);
  if (distance !== null && movingDistanceMeters !== null && movingSeconds !== null) {
    const moving = units.distance(movingDistanceMeters);
    if (movingSeconds === 0) distance = distanceMeters ? `no travel; ${distance} from fix to fix` : "no travel";
    else
      distance = `${moving} in ${roughDuration(movingSeconds)} of moving${moving === distance ? "" : `; ${distance} from fix to fix`}`;
  }
  const speed = joined([
    movingSpeedMps !== null && `${units.speed(movingSpeedMps)} on average while moving`,
    maxSpeedMps !== null && `${units.speed(maxSpeedMps)} at most`,
  ]);
  return [
    ["Distance", distance],
    ["Speed", speed],
  ];
}

function spanOf(stats: Stats): string | null {
  const { start, end, durationSeconds, fixes } = stats;
  if (start === null) return null;
  const isDated = start.includes("T");
  const [from, to] = [start, end].map((time) => parseUtcTime(time ?? ""));
  const shown = isDated && from !== null && to !== null ? secondsShown(from, to) : null;
  const runsBack = shown !== null && (shown < 0 || (durationSeconds ?? 0) > shown + 1 + shown / HALF_YEAR_SECONDS);
  const doubt =
    fixes === 0 ? "by a clock that no fix has set" : runsBack ? "the clock runs back" : !isDated && "no date";
  const remarks = joined([!!durationSeconds && roughDuration(durationSeconds).replaceAll(" ", "\u00a0"), doubt]);
  return `${words.spelledSpan(stats)}${remarks && ` (${remarks})`}`;
}

function fixOf(stats: Stats): Fact {
  const { kind, epochs, fixes, timeToFirstFixSeconds: wait, receiverTimeToFirstFixSeconds: stated } = stats;
  if (kind !== "nmea") return ["Fix", stats.coveragePercent === 100 ? null : spelledCoverage(stats)];
  if (epochs === 0)
    return ["Fix", "none: there is no usable RMC, GGA, GNS or GLL", words.lacksFix(stats) ? "yellow" : undefined];
  if (fixes === 0) return ["Fix", `none in ${counted(epochs, "epoch")}`, "red"];
  const first = wait !== null && (wait === 0 ? "from the start" : `the first after ${roughDuration(wait)}`);
  const own = stated === null ? "" : `; the receiver counted ${roughDuration(stated)} from its start to its first fix`;
  return ["Fix", joined([spelledAvailability(stats), spelledCoverage(stats), first]) + own];
}

function accuracyOf(accuracy: Accuracy, { units }: TextStyle): Fact {
  const [half, most] = [accuracy.cep50Meters, accuracy.cep95Meters].map((meters) =>
    units.length(meters, words.errorDecimals(accuracy)),
  );
  if (words.holdsOnePosition(accuracy)) return ["Scatter", `none: ${words.NO_SCATTER_CAUSE}`];
  const label = accuracy.about === "mean" ? "Scatter" : "Accuracy";
  return [label, `50% of fixes within ${half} of the ${accuracy.about}, 95% within ${most}`];
}

function trackFacts(stats: Stats, style: TextStyle): Fact[] {
  const { satellitesSeen, satellitesUsed, accuracy } = stats;
  const satellites = joined([
    satellitesSeen !== null && `${satellitesSeen} seen`,
    satellitesUsed !== null && `typically ${satellitesUsed.median} in use`,
  ]);
  return [
    fixOf(stats),
    ["Satellites", satellites],
    ...travelFacts(stats, style),
    ...(accuracy === null ? [] : [accuracyOf(accuracy, style)]),
    ...timingFacts(stats.timing),
  ];
}

function logFacts(stats: Stats): Fact[] {
  const { receivers, ais, problems } = stats;
  const hint = problems?.rules.length ? " (see nmea validate)" : "";
  return [
    [
      "Receivers",
      receivers.length < 2 ? null : joined([String(receivers.length), words.spelledTrackSource(stats)], "; "),
    ],
    ["AIS", ais && words.spelledAis(ais)],
    ["Problems", problems && `${words.spelledProblems(stats)}${hint}`, problemStyle(stats)],
  ];
}

function rateOf({ intervalSeconds }: Stats): string | null {
  return intervalSeconds === null ? null : spelledRate(intervalSeconds);
}

export function headline(stats: Stats, style: TextStyle): string {
  const rate = rateOf(stats);
  const data = joined([
    words.contentOf(stats),
    stats.kind === "nmea" && rate?.endsWith("Hz") ? `epochs at ${rate}` : rate,
  ]);
  return facts([["Span", spanOf(stats)], ["Data", data], ...trackFacts(stats, style), ...logFacts(stats)], style);
}

/** What holds for a log whose receivers each have a headline of their own. */
export function logHeadline(stats: Stats, style: TextStyle): string {
  return facts([["Data", words.contentOf(stats)], ...logFacts(stats)], style);
}

export function receiverHeadline(stats: Stats, style: TextStyle): string {
  return facts([["Span", spanOf(stats)], ["Rate", rateOf(stats)], ...trackFacts(stats, style)], style);
}

export function totalHeadline(total: Total, style: TextStyle): string {
  const { durationSeconds, sentences, satellitesSeen } = total;
  const rows: Fact[] = [
    ["Span", words.spelledSpan(total)],
    ["Duration", durationSeconds === null ? null : roughDuration(durationSeconds)],
    ["Data", sentences === 0 ? null : counted(sentences, "sentence")],
    ["Fix", joined([spelledAvailability(total), spelledCoverage(total)])],
    ["Satellites", satellitesSeen === null ? null : `${satellitesSeen} seen`],
    ...travelFacts(total, style),
    ["Problems", words.spelledProblems(total), problemStyle(total)],
  ];
  return facts(rows, style);
}
