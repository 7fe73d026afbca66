import { onlyLogOf } from "../input/logs.js";
import { after } from "../input/open.js";
import { type Source, stoppedEarly } from "../input/source.js";
import type { OutputQueue } from "../output/output-queue.js";
import {
  datingNotice,
  lateNotice,
  missingReceiver,
  modeNotice,
  receiversNotice,
  rolloverNotice,
  skippedNotice,
} from "../pipeline/notices.js";
import { readLog } from "../pipeline/read-log.js";
import type { LogListener, ReadSettings, ReadSummary } from "../pipeline/types.js";
import { paddingNotice } from "../protocols/nmea/faults.js";
import type { Catalog, CommandSpec } from "./catalog.js";
import type { Colors } from "./colors.js";
import { OutputClosed } from "./exit.js";
import { Inputs } from "./inputs.js";
import { IS_WORKER } from "./jobs/protocol.js";
import { Messages } from "./messages.js";
import { withNoDataWarning } from "./no-data-warning.js";
import { Outcome } from "./outcome.js";
import { ResultWriter } from "./result-writer.js";
import type { SharedValues } from "./shared-options.js";
import { stopOnSignals } from "./signals.js";

/** A pipe that gave this much and never kept the reader waiting carries a saved log. */
const BULK_BYTES = 1e6;
const TIME_IS_UP = Symbol("--duration");

/** One run of a command. It reads logs for the command, and adds to the outcome how each reading ended. */
export class Session {
  readonly outcome = new Outcome();
  readonly messages = new Messages();
  readonly inputs: Inputs;
  readonly results: ResultWriter;
  /** Results wait here until `flush`. */
  readonly out: OutputQueue;
  private readonly stopper = new AbortController();
  /** Aborted by Ctrl-C, SIGTERM or `stop`. */
  readonly signal = this.stopper.signal;
  private started: Promise<string[]> | null = null;
  private hasWarnedOfDuration = false;

  constructor(
    private readonly command: CommandSpec,
    /** The arguments as they were given. */
    readonly args: readonly string[],
    readonly options: SharedValues,
    readonly settings: ReadSettings,
    readonly registry: Catalog,
    readonly colors: Colors,
  ) {
    this.inputs = new Inputs(options, this.signal, this.outcome, this.messages);
    this.results = new ResultWriter(options.output, command.isCheck ?? false, this.outcome, this.messages);
    this.out = this.results.queue;
  }

  /** Whether results go to a terminal. */
  get isTerminal(): boolean {
    return this.results.open().isTerminal;
  }

  /** Ends the input cleanly. */
  stop(): void {
    this.stopper.abort();
  }

  /** For a command that plays a saved log: applies --duration, which a live input does by itself. */
  stopAfterDuration(): void {
    const { duration } = this.options;
    if (duration !== undefined) after(duration, () => this.stopper.abort(TIME_IS_UP));
  }

  /** Playing a saved log may be stopped at any time, except that a file of it is then unfinished. */
  get isPlayingCutShort(): boolean {
    return this.signal.aborted && this.signal.reason !== TIME_IS_UP && this.results.isFile;
  }

  /** Checks the inputs, opens the output and returns the inputs. Call it before printing, so that none is overwritten. */
  start(): Promise<string[]> {
    this.started ??= this.startOnce();
    return this.started;
  }

  private async startOnce(): Promise<string[]> {
    // The main thread has done all this for a worker.
    if (IS_WORKER) return (await import("node:worker_threads")).workerData ?? [];
    const inputs = await this.inputs.expand(this.args, this.command);
    this.results.protect(inputs);
    stopOnSignals(() => this.stop());
    const started = this.options.merge ? [await this.inputs.merge(this.args, inputs, this.settings)] : inputs;
    if (!this.command.opensOutput) this.results.open();
    return started;
  }

  /** Starts a command that takes one input. An archive must hold just one log. */
  async source(): Promise<Source> {
    const [input] = await this.start();
    return onlyLogOf(this.inputs.open(input));
  }

  /**
   * Reads one log, passing results on as it goes. Null if it failed before giving anything; that has been said.
   * @param onEnd Runs before anything is said about how it ended.
   */
  async read(
    source: Source,
    listener: LogListener,
    afterChunk?: () => void | Promise<void>,
    onEnd?: () => void,
    settings = this.settings,
  ): Promise<ReadSummary | null> {
    const summary = await readLog(this.observed(source), settings, listener, async () => {
      const pause = afterChunk?.();
      this.flush();
      // A check reads saved logs on for its verdict, but a stream may never end.
      if (this.results.isReaderGone && source.isLive !== false) throw new OutputClosed();
      await pause;
    });
    onEnd?.();
    const isStopped = this.signal.aborted;
    const wasLeft = isStopped && this.command.isLiveView && !this.isPlayingCutShort;
    // Leaving a view in the middle of a track file does not make that file cut off.
    if (wasLeft && !summary.isCapture) return { ...summary, failure: null };
    this.messages.clearStatus();
    const isSavedStream = source.isPaced || (!summary.wasLive && summary.bytes > BULK_BYTES);
    const failure = summary.failure ?? (isStopped && isSavedStream && !wasLeft ? stoppedEarly(source.name) : null);
    if (failure !== null) {
      const hasDropped = source.isLive === true && !source.isPaced && summary.sentences > 0;
      this.outcome.add(hasDropped ? "dropped" : isStopped ? "stopped" : "failed", failure.message);
      this.warn(failure.message);
      return summary.bytes === 0 ? null : { ...summary, failure };
    }
    const missing = missingReceiver(summary, settings);
    if (missing !== null) {
      this.outcome.add("receiver-missing", missing);
      this.warn(`${source.name}: ${missing}`);
    }
    this.warnOfEnd(source);
    return summary;
  }

  warnOfEnd(source: Source): void {
    const notice = source.endNotice?.();
    if (notice) this.warn(`${source.name}: ${notice}`);
  }

  /** Says what was skipped, where dates are missing or assumed, and which receiver was followed. */
  warnAbout(summary: ReadSummary, settings = this.settings): void {
    for (const notice of [
      ...(summary.notices ?? [skippedNotice(summary)]),
      paddingNotice(summary),
      lateNotice(summary),
      modeNotice(summary),
      datingNotice(summary, settings),
      rolloverNotice(summary),
      receiversNotice(summary, settings),
    ]) {
      if (notice !== null && summary.diagnosis === null) this.warn(`${summary.name}: ${notice}`);
    }
  }

  /** Text from a log must be made printable first. */
  print(text: string): void {
    this.out.text(text);
  }

  flush(): void {
    this.results.flush();
  }

  /** One line on standard error. */
  readonly warn = (message: string): void => this.messages.warn(message);

  /** The source with a progress bar, or with a watch on whether it gives sentences at all. */
  private observed(source: Source): Source {
    if (this.command.isLiveView) return source;
    if (source.isLive !== false) return withNoDataWarning(source, this.settings, this.warn);
    if (this.options.duration !== undefined && !this.hasWarnedOfDuration) {
      this.hasWarnedOfDuration = true;
      this.warn("--duration is for live input; a saved file is read whole");
    }
    return this.messages.withProgress(source);
  }
}
