import type { Epoch } from "../../model/epoch.js";
import type { Fault } from "../../model/fault.js";
import { OBSERVED_TOPICS, type Topic } from "../../model/observation.js";
import type { Address, LogRecord } from "../../model/record.js";
import { ALL_RECEIVERS, type LogListener, type ReadSettings, type ReadSummary } from "../../pipeline/types.js";
import { isSentenceRecord } from "../../protocols/nmea/record.js";
import { ClockAudit } from "../clock/audit.js";
import { PerReceiver } from "../per-receiver.js";
import { ResendFilter } from "../resend-filter.js";
import type { Tolerances } from "./baseline/figures.js";
import { DEFAULT_MAX_FINDINGS, shareOut, Tally } from "./findings.js";
import {
  type BaselineCheck,
  type Finding,
  type Limits,
  type Place,
  type ProfileCheck,
  type Report,
  type RuleDefinition,
  SEVERITIES,
  type Severity,
  type ShownFinding,
  type Watcher,
} from "./rule.js";
import { RULES } from "./rules/index.js";

/** What a log is held to. */
export interface Policy {
  readonly rules?: readonly RuleDefinition[];
  readonly severities?: Readonly<Record<string, Severity | "off">>;
  readonly limits?: Limits;
  readonly profile?: ProfileCheck | null;
  readonly tolerances?: Tolerances;
  readonly baseline?: BaselineCheck | null;
  readonly strict?: boolean;
  readonly maxFindings?: number;
}

/** The verdict on one log. */
export interface Validation<Item extends Finding = Finding> {
  readonly file: string;
  readonly ok: boolean;
  /** Valid sentences. */
  readonly sentences: number;
  /** By rule. Exact, even where `findings` is capped. */
  readonly counts: Readonly<Record<string, number>>;
  /** In order of their lines. */
  readonly findings: readonly Item[];
  /** Only with a baseline: the file in it that the log was compared with, and its counts. Null if it has none for this log. */
  readonly baseline?: { readonly file: string; readonly counts: Readonly<Record<string, number>> } | null;
  /** Why the input could not be read to its end. */
  readonly error?: string;
}

/** Without what only the text views show. */
export function plainValidation(validation: Validation<ShownFinding>): Validation {
  return { ...validation, findings: validation.findings.map(({ excerpt: _, ...finding }) => finding) };
}

export function baselineOf(check: Policy["baseline"]): Pick<Validation, "baseline"> {
  return check === undefined
    ? {}
    : { baseline: check && { file: check.file, counts: Object.fromEntries(check.counts) } };
}

export function fails(severity: Severity, isStrict = false): boolean {
  return severity === "error" || (isStrict && severity === "warning");
}

function watches({ sentence, types }: Watcher, { type, isKnown }: Address): boolean {
  return sentence !== undefined && (types === "unknown" ? !isKnown : (types?.includes(type) ?? true));
}

function showEpoch(watchers: readonly Watcher[], epoch: Epoch): void {
  for (let index = 0; index < watchers.length; index++) watchers[index].epoch?.(epoch);
}

/** Holds one log to the rules. */
export class Validator implements LogListener {
  readonly topics: "all" | readonly Topic[];
  readonly keepsExcerpts = true;
  readonly ignoresReadings: boolean;
  /** Of each rule that is at work, the gravest first. */
  readonly tallies: Tally[] = [];
  /** Called for every finding as it is made, also past the cap. */
  onFinding: ((finding: ShownFinding, tally: Tally) => void) | null = null;
  /** The audit that the clock rules run, if they are on. */
  audit: ClockAudit | null = null;
  private readonly byRule = new Map<string, Tally>();
  private readonly watchers: Watcher[] = [];
  private readonly trackWatchers: readonly Watcher[];
  private readonly receiverRules: ((named: (report: Report) => Report) => Watcher)[] = [];
  private readonly receiverWatchers: PerReceiver<ResendFilter> = new PerReceiver(() => this.watchReceiver());
  private isLive = false;
  /** By address index. */
  private readonly sentenceWatchers: (readonly Watcher[])[] = [];

  constructor(
    settings: ReadSettings,
    private readonly policy: Policy = {},
  ) {
    const { rules = RULES, severities = {}, limits = {}, profile = null, baseline = null, maxFindings } = policy;
    // A plugin's rule may look at any part of a fix, and at what comes before it.
    const hasPlugins = rules.some((rule) => !RULES.includes(rule));
    // Most of a log may be about the sky, which at most fills in a missing count of satellites.
    const needsSky = hasPlugins || limits.minSats !== undefined;
    this.topics = needsSky ? "all" : ["faults", ...OBSERVED_TOPICS.filter((topic) => topic !== "sky")];
    this.ignoresReadings = !hasPlugins;
    const clockAudit = (): ClockAudit => {
      this.audit ??= new ClockAudit(settings);
      return this.audit;
    };
    for (const rule of rules) {
      const isWaived = settings.ignoreChecksum && rule.id === "checksum-mismatch";
      const severity = severities[rule.id] ?? (isWaived ? "note" : rule.severity);
      if (severity === "off") continue;
      // A baseline counts no notes.
      const isCounted = baseline !== null && !rule.isLimit && !isWaived && rule.severity !== "note";
      const tally = new Tally(rule.id, severity, maxFindings, isCounted ? (baseline.counts.get(rule.id) ?? 0) : null);
      const report = (place: Place | null, describe: () => string): void => this.report(tally, place, describe);
      const context = {
        report,
        limits,
        profile,
        baseline,
        clockAudit,
        hasTrackPerReceiver: settings.receiver === ALL_RECEIVERS,
      };
      if (rule.isPerReceiver)
        this.receiverRules.push((named) => rule.watch?.({ ...context, report: named(report) }) ?? {});
      const watcher = rule.isPerReceiver ? undefined : rule.watch?.(context);
      if (watcher === null) continue;
      if (watcher !== undefined) this.watchers.push(watcher);
      this.tallies.push(tally);
      this.byRule.set(rule.id, tally);
    }
    this.tallies.sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));
    this.trackWatchers = this.watchers.filter(({ epoch }) => epoch);
  }

  record(record: LogRecord): void {
    const { address, observations } = record;
    this.audit?.record(record);
    for (let index = 0; index < observations.length; index++) {
      const observation = observations[index];
      const { kind } = observation;
      if (kind === "alarm" || kind === "datum")
        for (const watcher of this.watchers) watcher.observation?.(observation, record);
    }
    if (!isSentenceRecord(record)) return;
    const watchers = this.sentenceWatchers[address.index] ?? this.watchAddress(address);
    for (let index = 0; index < watchers.length; index++) watchers[index].sentence?.(record);
  }

  fault(fault: Fault): void {
    this.audit?.fault(fault);
    const tally = this.byRule.get(fault.rule);
    if (tally !== undefined) this.report(tally, fault, fault.describe);
  }

  epoch(epoch: Epoch): void {
    showEpoch(this.trackWatchers, epoch);
    if (this.isLive) for (const watcher of this.watchers) watcher.catchUp?.();
  }

  receiverEpoch(epoch: Epoch): void {
    this.audit?.receiverEpoch(epoch);
    this.receiverWatchers.of(epoch.receiver).epoch(epoch);
  }

  live(): void {
    this.isLive = true;
    for (const watcher of this.watchers) watcher.live?.();
  }

  finish(summary: ReadSummary): Validation<ShownFinding> {
    this.audit?.finish(summary);
    for (const watcher of this.watchers) watcher.end?.(summary);
    const found = this.tallies.filter(({ count }) => count > 0);
    return {
      file: summary.name,
      ok: summary.failure === null && !found.some(({ severity }) => fails(severity, this.policy.strict)),
      sentences: summary.sentences,
      counts: Object.fromEntries(found.map(({ rule, count }) => [rule, count])),
      findings: shareOut(found, this.policy.maxFindings ?? DEFAULT_MAX_FINDINGS),
      ...baselineOf(this.policy.baseline),
      ...(summary.failure && { error: summary.failure.message }),
    };
  }

  private watchReceiver(): ResendFilter {
    const { entries } = this.receiverWatchers;
    const index = entries.length;
    const whose = (): string => (entries.length > 1 ? `receiver ${entries[index].id}: ` : "");
    const named =
      (report: Report): Report =>
      (place, describe) =>
        report(place, () => whose() + describe());
    const watchers = this.receiverRules.map((watch) => watch(named));
    const resends = new ResendFilter((epoch) => showEpoch(watchers, epoch));
    this.watchers.push({ end: () => resends.end() }, ...watchers);
    if (this.isLive) for (const watcher of watchers) watcher.live?.();
    return resends;
  }

  private watchAddress(address: Address): readonly Watcher[] {
    this.sentenceWatchers[address.index] = this.watchers.filter((watcher) => watches(watcher, address));
    return this.sentenceWatchers[address.index];
  }

  private report(tally: Tally, place: Place | null, describe: () => string): void {
    tally.add();
    if (tally.isFull && this.onFinding === null) return;
    const finding = tally.findingAt(place, describe());
    if (!tally.isFull) tally.kept.push(finding);
    this.onFinding?.(tally.compared(finding), tally);
  }
}
