import { TimingMeter } from "../../analysis/latency.js";
import { LogPace, UNTIMED_RECORD_SECONDS } from "../../analysis/log-pace.js";
import { problemsOf } from "../../analysis/stats/problems.js";
import type { Problems } from "../../analysis/stats/types.js";
import type { Finding } from "../../analysis/validation/rule.js";
import type { Validator } from "../../analysis/validation/validator.js";
import type { Pacer } from "../../cli/pacer.js";
import { type Epoch, type FixEpoch, hasFix } from "../../model/epoch.js";
import type { LogRecord } from "../../model/record.js";
import type { LogListener } from "../../pipeline/types.js";
import { EpochPace, type ReceiverNow, ReceiversHeard } from "./receivers.js";
import { Recent } from "./recent.js";

const KEPT_FINDINGS = 5;

/** Why nothing new is shown, and for how long. */
export interface Stall {
  readonly kind: "never" | "stopped" | "noise";
  readonly seconds: number;
}

function liveMeter(): TimingMeter {
  const meter = new TimingMeter();
  meter.live();
  return meter;
}

/** What a live view knows now. */
export class WatchState implements LogListener {
  readonly topics = ["sky", "errors"] as const;
  readonly recent = new Recent();
  readonly heard = new ReceiversHeard();
  /** The latest errors and warnings, the newest last. */
  readonly findings: Finding[] = [];
  timing = liveMeter();
  latest: Epoch | null = null;
  latestFix: FixEpoch | null = null;
  epochs = 0;
  fixes = 0;
  private readonly logPace = new LogPace();
  private seconds = 0;
  private readonly pace = new EpochPace();
  private dataAt: number | null = null;
  private sentenceAt: number;

  /**
   * @param now Seconds on a steady clock.
   * @param pacer Told how the log's time moves on, if it is being played.
   * @param hasTrackPerReceiver Then the readings are those of the first receiver to have a fix.
   */
  constructor(
    private readonly validator: Validator,
    private readonly now: () => number,
    private readonly pacer: Pick<Pacer, "advance"> | null = null,
    readonly hasTrackPerReceiver = false,
  ) {
    this.sentenceAt = now();
    validator.onFinding = (finding) => {
      if (finding.severity !== "note" && this.findings.push(finding) > KEPT_FINDINGS) this.findings.shift();
    };
  }

  get problems(): Problems {
    return problemsOf(this.validator);
  }

  /** Bytes have come, whatever they are. */
  data(): void {
    this.dataAt = this.now();
  }

  record(record: LogRecord): void {
    const at = this.dataAt ?? this.sentenceAt;
    const step = this.logPace.stepTo(record) ?? (this.pacer === null ? at - this.sentenceAt : UNTIMED_RECORD_SECONDS);
    this.sentenceAt = at;
    this.seconds += step;
    this.pacer?.advance(step);
    this.recent.record(record, this.seconds);
    this.heard.record(record, this.seconds);
  }

  receivers(): ReceiverNow[] {
    return this.heard.at(this.seconds);
  }

  receiverEpoch(epoch: Epoch): void {
    this.heard.epoch(epoch);
  }

  epoch(epoch: Epoch): void {
    if (this.hasTrackPerReceiver && this.latest !== null && epoch.receiver !== this.latest.receiver) {
      if (this.latestFix !== null || epoch.fix === null) return;
      this.epochs = 0;
      this.timing = liveMeter();
    }
    this.epochs++;
    if (epoch.fix !== null) this.fixes++;
    this.pace.epoch(epoch);
    this.timing.epoch(epoch);
    this.latest = epoch;
    if (hasFix(epoch)) this.latestFix = epoch;
  }

  stall(): Stall | null {
    const now = this.now();
    const limit = this.pace.silenceSeconds;
    const seconds = now - this.sentenceAt;
    if (this.pacer !== null || seconds < limit) return null;
    if (this.dataAt === null) return { kind: "never", seconds };
    return now - this.dataAt < limit ? { kind: "noise", seconds } : { kind: "stopped", seconds: now - this.dataAt };
  }
}
