import { existsSync } from "node:fs";
import { NmeaError } from "../errors.js";
import { expandInputs } from "../input/expand.js";
import { logsOf, pathInArchive } from "../input/logs.js";
import { isStdin, isUrl, openSource } from "../input/open.js";
import { failedSource, iterableSource, type Reconnection, type Source, stoppedEarly } from "../input/source.js";
import { readLog } from "../pipeline/read-log.js";
import { readSettings } from "../pipeline/settings.js";
import type { ReadSettings } from "../pipeline/types.js";
import { isSentenceRecord } from "../protocols/nmea/record.js";
import { counted, firstFew } from "../text/words.js";
import type { CommandSpec } from "./catalog.js";
import type { Messages } from "./messages.js";
import type { Outcome } from "./outcome.js";
import { isTerminal } from "./output.js";
import type { SharedValues } from "./shared-options.js";

async function holdsRightChecksum(bytes: Uint8Array): Promise<boolean> {
  let isFound = false;
  await readLog(iterableSource("port", [bytes]), await readSettings({}), {
    record(record) {
      isFound ||= !isSentenceRecord(record) || record.frame.hasRightChecksum;
    },
  });
  return isFound;
}

/** Turns the arguments of a run into inputs, and those into logs to read. */
export class Inputs {
  /** The rate of a serial input. A command that gives --baud to its output clears it before it starts. */
  baud: SharedValues["baud"];
  private failures: ReadonlyMap<string, string> = new Map();
  /** With --merge: the one input that stands for all. */
  private merged: Source | null = null;

  constructor(
    private readonly options: SharedValues,
    private readonly signal: AbortSignal,
    private readonly outcome: Outcome,
    private readonly messages: Messages,
  ) {
    this.baud = options.baud;
  }

  /** Expands patterns and folders, and refuses what the command cannot take. */
  async expand(args: readonly string[], { name, takes }: CommandSpec): Promise<string[]> {
    const { follow, merge = false } = this.options;
    if (args.length === 0 && isTerminal(0)) {
      throw new NmeaError(`no input; name one (nmea ${name} log.nmea) or pipe it in (cat log.nmea | nmea ${name})`);
    }
    const { inputs, skipped, hidden, failures } = await expandInputs(
      args.length > 0 ? args : ["-"],
      takes === "logs" || merge,
    );
    this.warnOfSkipped(skipped);
    this.warnOfSkipped(hidden, "hidden file or folder", "hidden files or folders");
    if (inputs.every((input) => failures.has(input))) throw new NmeaError([...failures.values()].join("; "));
    this.failures = failures;
    if (inputs.length > 1 && ((takes === "input" && !merge) || follow)) {
      const limited = follow ? "--follow" : `nmea ${name}`;
      throw new NmeaError(
        `${limited} takes one input, not ${inputs.length}; name one${follow ? "" : ", or add --merge"}`,
      );
    }
    if (this.baud !== undefined && inputs.some((input) => isStdin(input) || isUrl(input))) {
      throw new NmeaError("--baud is for a serial port; name one, such as /dev/ttyUSB0 or COM3, or leave it out");
    }
    return inputs;
  }

  /** Returns the name under which `open` gives these inputs as one log: that of their folder or archive, if any. */
  async merge(args: readonly string[], inputs: readonly string[], settings: ReadSettings): Promise<string> {
    const names: string[] = [];
    for (const input of inputs) {
      const source = this.open(input);
      if (source.isLive)
        throw new NmeaError(`cannot merge ${input}, which is live; save it first, with nmea record --stamp`);
      // The logs of an archive are read side by side, so each is opened by its own name.
      if (source.size === null) names.push(input);
      else for await (const log of logsOf(source, (skipped) => this.warnOfSkipped(skipped))) names.push(log.name);
    }
    const size = inputs.every((input) => this.isSaved(input))
      ? inputs.reduce((sum, input) => sum + (this.open(input).size ?? 0), 0)
      : null;
    const name = args.length === 1 && existsSync(args[0]) ? args[0].replace(/(?<=.)[\\/]$/, "") : "merged";
    if (names.length < 2) return inputs[0];
    const { mergedSource } = await import("../pipeline/merge.js");
    this.merged = mergedSource({ name, size }, () => names.map((one) => this.openOne(one)), settings);
    return name;
  }

  /** Its --duration counts from when it is read. */
  open(input: string): Source {
    return input === this.merged?.name ? this.merged : this.openOne(input);
  }

  private openOne(input: string): Source {
    const failure = this.failures.get(input);
    if (failure !== undefined) return failedSource(input, new NmeaError(failure));
    const { follow, duration, reconnect } = this.options;
    const reconnection: Reconnection = {
      notify: (message) => this.messages.warn(message),
      separatorAfter: async (tail) => (await import("../protocols/nmea/separator.js")).separatorAfter(tail),
    };
    return openSource(input, {
      baud: this.baud === "auto" ? { isReadable: holdsRightChecksum, notify: reconnection.notify } : this.baud,
      follow,
      reconnection: reconnect ? reconnection : undefined,
      durationSeconds: duration,
      signal: this.signal,
    });
  }

  /** Whether an input can be read more than once. */
  isSaved(input: string): boolean {
    return pathInArchive(input) !== null || this.open(input).size !== null;
  }

  /** Each input in turn, and of an archive each log, until the run is stopped. Read one before asking for the next. */
  async *logs(inputs: readonly string[]): AsyncGenerator<Source> {
    let isFirst = true;
    for (const input of inputs) {
      if (!isFirst && this.signal.aborted) return yield* this.unread(input);
      for await (const log of logsOf(this.open(input), (names) => this.warnOfSkipped(names))) {
        if (!isFirst && this.signal.aborted) return yield* this.unread(log.name);
        isFirst = false;
        yield log;
      }
    }
  }

  /** Those of `logs` that can be read more than once, for a look ahead. Nothing is said about them. */
  async *savedLogs(inputs: readonly string[]): AsyncGenerator<Source> {
    for (const input of inputs) if (this.isSaved(input)) yield* logsOf(this.open(input));
  }

  /** A stop between two logs makes the next one fail, so that every command reports it as it does a stop within one. */
  unread(name: string): Source[] {
    return this.outcome.wasStopped ? [] : [failedSource(name, stoppedEarly(name))];
  }

  private warnOfSkipped(names: readonly string[], one = "file that is no log", many = "files that are no logs"): void {
    if (names.length > 0) this.messages.warn(`passed over ${counted(names.length, one, many)}: ${firstFew(names)}`);
  }
}
