import { existsSync } from "node:fs";
import type { Shift } from "../../analysis/comparison/compare.js";
import type { LeverArm } from "../../analysis/comparison/types.js";
import type { Reference } from "../../analysis/stats/types.js";
import { FILTER_OPTIONS } from "../../cli/filter-options.js";
import { TILE_OPTIONS } from "../../cli/html/tile-options.js";
import { choice, parsed, text, type ValuesOf } from "../../cli/options.js";
import { formatExtensionOf } from "../../cli/output.js";
import type { SharedValues } from "../../cli/shared-options.js";
import { readReference, UNITS_OPTION } from "../../cli/stats-options.js";
import { NmeaError } from "../../errors.js";
import { ALL_RECEIVERS } from "../../pipeline/types.js";
import { readDuration, readNumber } from "../../text/values.js";

const FORMATS = ["text", "json", "csv", "html"] as const;

/** As talkers and most tag blocks name them: GP, GP-2, GP0001. */
const RECEIVER_ID = /^([a-z][a-z\d]\d*|UBX)(-\d+)?$/i;

/** A surveyed point, or the name of a log. */
function readAgainst(given: string): Reference | string {
  return /^[\d\s.+-]+,[\d\s.,+-]*$/.test(given) ? readReference(given) : given;
}

function readShift(given: string): Shift {
  if (given === "auto") return given;
  try {
    return (given.startsWith("-") ? -1 : 1) * readDuration(given.replace(/^[+-]/, ""));
  } catch {
    throw new NmeaError(`expected auto, or a length of time such as 18s or -250ms, not "${given}"`);
  }
}

function readLeverArm(given: string): LeverArm {
  const meters = given.split(",").map((part) => (part.trim() === "" ? Number.NaN : Number(part)));
  if (meters.length === 3 && meters.every(Number.isFinite))
    return { forward: meters[0], right: meters[1], up: meters[2] };
  throw new NmeaError(`expected metres forward, right and up, such as 0.5,-0.3,1.2, not "${given}"`);
}

export const COMPARE_OPTIONS = {
  against: parsed("REFERENCE", "a log, or a surveyed point as LAT,LON[,HEIGHT above sea level]", readAgainst),
  againstReceiver: text("ID", "the receiver that is the reference: of --against's log, or else of each input"),
  shift: parsed("DURATION", "take this much off the input's times; auto takes the lag that is found", readShift),
  offset: parsed("FORWARD,RIGHT,UP", "where the input's antenna sits from the reference's, in metres", readLeverArm),
  maxError: parsed("METERS", "fail if the horizontal p95 is larger", (meters) => readNumber(meters)),
  minCoverage: parsed("PERCENT", "fail if the input is matched in less of the reference's span", (share) =>
    readNumber(share.replace(/%$/, ""), 0, 100),
  ),
  ...FILTER_OPTIONS,
  format: choice("format", "text unless -o's extension names another", FORMATS),
  units: { ...UNITS_OPTION, help: UNITS_OPTION.help.replace("text", "text and the page") },
  ...TILE_OPTIONS,
};

export type CompareValues = ValuesOf<typeof COMPARE_OPTIONS> & SharedValues;

export type Against =
  | { readonly kind: "point"; readonly point: Reference }
  | { readonly kind: "log"; readonly name: string; readonly receiver: string | undefined }
  | { readonly kind: "receiver"; readonly receiver: string };

export function againstOf({ against, againstReceiver: receiver }: CompareValues): Against {
  if (receiver === ALL_RECEIVERS)
    throw new NmeaError("--against-receiver takes one receiver; nmea stats lists a log's");
  if (typeof against === "object") {
    if (receiver === undefined) return { kind: "point", point: against };
    throw new NmeaError(
      "a surveyed point has no receivers; leave out --against-receiver, or choose the input's with --receiver",
    );
  }
  if (against === undefined) {
    if (receiver !== undefined) return { kind: "receiver", receiver };
    throw new NmeaError(
      "name the reference: --against truth.nmea, --against LAT,LON[,HEIGHT], or --against-receiver ID for one in the same log",
    );
  }
  const isReceiver = receiver === undefined && RECEIVER_ID.test(against) && !existsSync(against);
  return isReceiver ? { kind: "receiver", receiver: against } : { kind: "log", name: against, receiver };
}

export function formatOf({ format, output = "" }: Pick<CompareValues, "format" | "output">): (typeof FORMATS)[number] {
  return format ?? FORMATS.find((name) => name === formatExtensionOf(output)) ?? "text";
}
