import type { Epoch } from "../../model/epoch.js";
import type { Excerpt } from "../../model/excerpt.js";
import type { FixQuality } from "../../model/fix.js";
import type { AlarmObservation, DatumObservation } from "../../model/observation.js";
import type { LogRecord } from "../../model/record.js";
import type { LogListener, ReadSummary } from "../../pipeline/types.js";
import { excerptOf } from "../../protocols/nmea/faults.js";
import type { SentenceRecord } from "../../protocols/nmea/record.js";
import type { ClockAudit } from "../clock/audit.js";

export const SEVERITIES = ["error", "warning", "note"] as const;

/** Errors fail a run, warnings fail a strict one, and notes never do. */
export type Severity = (typeof SEVERITIES)[number];

/** One thing that validation found, and where. */
export interface Finding {
  readonly rule: string;
  readonly severity: Severity;
  /** Where several inputs are read as one log: the one that `line` is in. */
  readonly file?: string;
  /** From 1. A finding about the whole log stands at line 1, column 1. */
  readonly line: number;
  /** In bytes, from 1. */
  readonly column: number;
  /** In a binary frame: where that starts in the input, in bytes from 0. */
  readonly offset?: number;
  readonly message: string;
  /** The baseline has at least as many of this rule, so the finding is a note. */
  readonly known?: true;
}

export interface ShownFinding extends Finding {
  readonly excerpt: Excerpt | null;
}

/** An epoch is a place too. */
export interface Place {
  readonly file?: string | undefined;
  readonly line: number;
  readonly column: number;
  readonly offset?: number | undefined;
  readonly excerpt: Excerpt | null | (() => Excerpt | null);
}

/** The message is made on demand, since most findings in a bad log are only counted. */
export type Report = (place: Place | null, describe: () => string) => void;

/** Bounds that the user sets. Each is the `validate` option of the same name, with times in seconds. */
export interface Limits {
  readonly minFixRate?: number;
  readonly minCoverage?: number;
  /** Such as `rtk-fixed:95`: the least quality, and the percentage of the epochs that must have it, 100 by default. */
  readonly minQuality?: FixQuality | `${FixQuality}:${number}`;
  readonly minDuration?: number;
  readonly maxGap?: number;
  readonly maxOutage?: number;
  readonly maxHdop?: number;
  readonly minSats?: number;
  readonly maxTtff?: number;
  readonly maxLatency?: number;
  readonly require?: readonly string[];
}

/** A rule at work on one log. */
export interface Watcher {
  /** The sentence types that `sentence` is called for; all by default. */
  readonly types?: readonly string[] | "unknown";
  sentence?(parsed: SentenceRecord): void;
  observation?(observation: AlarmObservation | DatumObservation, record: LogRecord): void;
  epoch?(epoch: Epoch): void;
  /** The input has turned out to be live. */
  live?(): void;
  /** Called after each epoch of a live input, to report what would otherwise wait for the end. */
  catchUp?(): void;
  end?(summary: ReadSummary): void;
}

/** Holds a sentence to a receiver's manual. `offset` counts bytes from the start mark. */
export interface ProfileCheck {
  readonly types: readonly string[];
  check(parsed: SentenceRecord, violation: (offset: number, describe: () => string) => void): void;
}

/** Holds one log to its file in a baseline. */
export interface BaselineCheck {
  readonly file: string;
  /** The findings that it had, by rule. */
  readonly counts: ReadonlyMap<string, number>;
  /** Collects the figures, so it must be given the log too. */
  readonly listener: LogListener;
  regressions(summary: ReadSummary): string[];
}

export interface RuleContext {
  readonly report: Report;
  readonly limits: Limits;
  readonly profile: ProfileCheck | null;
  readonly baseline: BaselineCheck | null;
  /** The track's epochs are every receiver's, each on its own clock. */
  readonly hasTrackPerReceiver: boolean;
  /** Shared by the rules that need it, and made only if one does. */
  clockAudit(): ClockAudit;
}

export interface RuleDefinition {
  readonly id: string;
  readonly severity: Severity;
  /** A few words, for `--list-rules`. */
  readonly summary: string;
  /** When exactly it fires and what to do about it, for the rules page. */
  readonly details?: string;
  /** It is about one receiver's own clock or fixes, so each receiver gets a watcher. Others see the track. */
  readonly isPerReceiver?: boolean;
  /** It holds the log to a bound that the user set. stats does not count such findings, so no baseline knows them. */
  readonly isLimit?: boolean;
  /** Absent where the parser itself finds the fault. Null if there is nothing to watch for. */
  watch?(context: RuleContext): Watcher | null;
}

export function placeOf(record: LogRecord): Place {
  const { file, line, column, offset } = record;
  return { file, line, column, offset, excerpt: () => record.excerpt() };
}

/** @param offset Bytes from the sentence's start mark. */
export function placeIn({ file, frame }: SentenceRecord & Pick<LogRecord, "file">, offset = 0): Place {
  return { file, line: frame.line, column: frame.column + offset, excerpt: () => excerptOf(frame) };
}
