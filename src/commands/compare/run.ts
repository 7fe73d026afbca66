import { compare, paired } from "../../analysis/comparison/compare.js";
import type { Filters } from "../../analysis/filters/options.js";
import type { Reference as SurveyedPoint } from "../../analysis/stats/types.js";
import { EXIT, type ExitCode } from "../../cli/exit.js";
import { chooseFilters } from "../../cli/filter-options.js";
import type { Session } from "../../cli/session.js";
import { joined } from "../../cli/style.js";
import { Units } from "../../cli/units.js";
import { NmeaError } from "../../errors.js";
import { isStdin } from "../../input/open.js";
import { againstOf, type CompareValues, formatOf } from "./options.js";
import { type Log, readPairs, whyNoFix } from "./read.js";
import { type CompareView, nameOf, type Result } from "./result.js";
import { hasLag, limitChecks, noMatchCause, spelledLag, spelledLimit, type Terms, warningsAbout } from "./wording.js";

async function viewOf(session: Session, options: CompareValues, terms: Terms, { hide }: Filters): Promise<CompareView> {
  const format = formatOf(options);
  if (format === "text") return (await import("./text.js")).textView(session, terms);
  if (format === "json") return (await import("./json.js")).jsonView(session);
  if (format === "csv") return (await import("./csv.js")).csvView(session);
  if (session.isTerminal) {
    throw new NmeaError("an HTML page is too long for a terminal; name a file for it with -o compare.html");
  }
  return (await import("./html/view.js")).htmlView(session, terms, options, hide);
}

function datumWarning(input: Log, reference: Log | SurveyedPoint): string[] {
  const [own, other] = [input, reference].map((side) => ("summary" in side && side.summary.foreignDatum) || "WGS 84");
  if (own === other) return [];
  return [
    `its datum is ${own} and the reference's is ${other}; nothing is transformed, so their difference counts as error`,
  ];
}

function resultOf(
  input: Log,
  reference: Log | SurveyedPoint,
  view: CompareView,
  { shift }: CompareValues,
  terms: Terms,
  filters: Filters,
): Result {
  const isLog = "recording" in reference;
  const pairing = paired(input.recording, isLog ? reference.recording : reference, terms.schedule, shift, terms.arm);
  const compared = compare(pairing, view.follow?.(pairing, input), filters);
  const { horizontalMeters } = compared.comparison;
  const file = isLog
    ? reference.file
    : joined([reference.lat, reference.lon, reference.altitudeMeters ?? ""].map(String), ",");
  const isShiftMissed = shift === "auto" && compared.lag.kind !== "found" && horizontalMeters !== null;
  const side = { file, receiver: isLog ? reference.receiver : null };
  return {
    ...compared,
    failure: horizontalMeters === null ? (whyNoFix(input) ?? noMatchCause(compared, nameOf(side), terms)) : null,
    input: { file: input.file, receiver: input.receiver },
    reference: side,
    ok: horizontalMeters !== null && limitChecks(compared.comparison, terms).every(({ ok }) => ok),
    notices: [
      ...input.notices.map((notice) => `the input: ${notice}`),
      ...(isLog ? reference.notices : []).map((notice) => `the reference: ${notice}`),
    ],
    warnings: [
      ...datumWarning(input, reference),
      ...warningsAbout(compared, terms),
      ...(isShiftMissed ? [`--shift auto moved nothing: ${spelledLag(compared, terms)}`] : []),
    ],
  };
}

/** @param isText The text names a lag and a failed limit itself. */
function warnAbout(session: Session, result: Result, terms: Terms, isText: boolean): void {
  const shownByText = isText
    ? []
    : [hasLag(result) && spelledLag(result, terms), !result.ok && spelledLimit(result, terms)];
  const messages = result.failure !== null ? [result.failure] : [...result.warnings, ...shownByText];
  for (const message of messages) if (message) session.warn(`${nameOf(result.input)}: ${message}`);
}

function checkReference({ args, results }: Session, name: string): void {
  if (isStdin(name) && (args.length === 0 || args.some(isStdin))) {
    throw new NmeaError("the reference and the input cannot both be standard input; name a file for one of them");
  }
  results.protect([name]);
}

export async function runComparison(session: Session, options: CompareValues): Promise<ExitCode> {
  const against = againstOf(options);
  if (against.kind === "log") checkReference(session, against.name);
  const filters = await chooseFilters(session, options);
  if (against.kind === "point" && filters.hide?.contains(against.point)) {
    throw new NmeaError("--against lies inside --hide, and the result would show it; leave --hide out");
  }
  await session.start();
  const terms = {
    units: new Units(options.units),
    schedule: session.settings.schedule,
    maxErrorMeters: options.maxError,
    minCoveragePercent: options.minCoverage,
    arm: options.offset,
  };
  const view = await viewOf(session, options, terms, filters);
  const results: Result[] = [];
  let ok = true;
  for await (const pair of readPairs(session, against, filters)) {
    const result = pair && resultOf(...pair, view, options, terms, filters);
    ok &&= result?.ok ?? false;
    if (result === null) continue;
    warnAbout(session, result, terms, formatOf(options) === "text");
    results.push(result);
  }
  view.end(results, ok && session.outcome.exitCode === EXIT.ok);
  return ok ? EXIT.ok : EXIT.checkFailed;
}
