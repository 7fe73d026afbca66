import { compare, paired } from "../../analysis/comparison/compare.js";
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
import { type CompareView, nameOf, type Request, type Result } from "./result.js";
import { hasLag, limitChecks, noMatchCause, spelledLag, spelledLimit, warningsAbout } from "./wording.js";

async function viewOf(session: Session, request: Request): Promise<CompareView> {
  const format = formatOf(request);
  if (format === "text") return (await import("./text.js")).textView(session, request);
  if (format === "json") return (await import("./json.js")).jsonView(session);
  if (format === "csv") return (await import("./csv.js")).csvView(session);
  if (session.isTerminal) {
    throw new NmeaError("an HTML page is too long for a terminal; name a file for it with -o compare.html");
  }
  return (await import("./html/view.js")).htmlView(session, request);
}

function datumWarning(input: Log, reference: Log | SurveyedPoint): string[] {
  const [own, other] = [input, reference].map((side) => ("summary" in side && side.summary.foreignDatum) || "WGS 84");
  if (own === other) return [];
  return [
    `its datum is ${own} and the reference's is ${other}; nothing is transformed, so their difference counts as error`,
  ];
}

function resultOf(input: Log, reference: Log | SurveyedPoint, view: CompareView, request: Request): Result {
  const { schedule, shift, offset, filters } = request;
  const isLog = "recording" in reference;
  const pairing = paired(input.recording, isLog ? reference.recording : reference, schedule, shift, offset);
  const compared = compare(pairing, view.follow?.(pairing, input), filters);
  const { horizontalMeters } = compared.comparison;
  const file = isLog
    ? reference.file
    : joined([reference.lat, reference.lon, reference.altitudeMeters ?? ""].map(String), ",");
  const isShiftMissed = shift === "auto" && compared.lag.kind !== "found" && horizontalMeters !== null;
  const side = { file, receiver: isLog ? reference.receiver : null };
  return {
    ...compared,
    failure: horizontalMeters === null ? (whyNoFix(input) ?? noMatchCause(compared, nameOf(side), request)) : null,
    input: { file: input.file, receiver: input.receiver },
    reference: side,
    ok: horizontalMeters !== null && limitChecks(compared.comparison, request).every(({ ok }) => ok),
    notices: [
      ...input.notices.map((notice) => `the input: ${notice}`),
      ...(isLog ? reference.notices : []).map((notice) => `the reference: ${notice}`),
    ],
    warnings: [
      ...datumWarning(input, reference),
      ...warningsAbout(compared, request),
      ...(isShiftMissed ? [`--shift auto moved nothing: ${spelledLag(compared, request)}`] : []),
    ],
  };
}

function warnAbout(session: Session, result: Result, request: Request): void {
  // The text names a lag and a failed limit itself.
  const shownByText =
    formatOf(request) === "text"
      ? []
      : [hasLag(result) && spelledLag(result, request), !result.ok && spelledLimit(result, request)];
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
  const request = { ...options, units: new Units(options.units), filters, schedule: session.settings.schedule };
  const view = await viewOf(session, request);
  const results: Result[] = [];
  let ok = true;
  for await (const pair of readPairs(session, against, filters)) {
    const result = pair && resultOf(...pair, view, request);
    ok &&= result?.ok ?? false;
    if (result === null) continue;
    warnAbout(session, result, request);
    results.push(result);
  }
  view.end(results, ok && session.outcome.exitCode === EXIT.ok);
  return ok ? EXIT.ok : EXIT.checkFailed;
}
