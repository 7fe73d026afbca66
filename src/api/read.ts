import { LogFilter } from "../analysis/filters/log-filter.js";
import { type FilterOptions, readFilters } from "../analysis/filters/options.js";
import { NmeaError } from "../errors.js";
import { logsOf } from "../input/logs.js";
import type { Fault } from "../model/fault.js";
import type { Fix } from "../model/fix.js";
import { readInSteps } from "../pipeline/read-log.js";
import { type ReadOptions, readSettings } from "../pipeline/settings.js";
import type { LogListener } from "../pipeline/types.js";
import { Parser } from "../protocols/nmea/parser.js";
import { Scanner } from "../protocols/nmea/scanner.js";
import { type Sentence, sentenceOf } from "../protocols/nmea/sentence.js";
import { type Input, sourceOf, throwIfFailed } from "./input.js";
import { plainListener } from "./plain-listener.js";

/** A sentence or a field that could not be used. */
export interface Damage {
  /** The id of the `validate` rule that reports it. */
  readonly rule: string;
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

/** How to read sentences or fixes. */
export interface StreamOptions extends ReadOptions {
  /** Called for each sentence or field that is skipped. Reading goes on. */
  readonly onDamage?: (damage: Damage) => void;
}

/** How to read fixes, and which to keep. */
export interface FixOptions extends StreamOptions, FilterOptions {}

/**
 * Decodes one sentence. Text around it, such as a timestamp, is passed over.
 * @throws NmeaError if there is not exactly one, or if its checksum or a field is wrong.
 */
export function parseSentence(text: string, { ignoreChecksum }: Pick<ReadOptions, "ignoreChecksum"> = {}): Sentence {
  const sentences: Sentence[] = [];
  const problems: string[] = [];
  const parser = new Parser(
    {
      record: (record) => sentences.push(sentenceOf(record)),
      fault(fault) {
        if (fault.loss !== "none") problems.push(fault.describe());
        else if (fault.rule === "partial-line") problems.push("the sentence is cut short");
      },
    },
    { ignoreChecksum },
  );
  const scanner = new Scanner(parser);
  scanner.push(Buffer.from(`${text}\n`));
  scanner.end();
  parser.end();
  if (problems.length > 0) throw new NmeaError(problems.join("; "));
  if (sentences.length === 1) return sentences[0];
  throw new NmeaError(
    sentences.length === 0 ? "no sentence found; one starts with $ or !" : "more than one sentence; use readSentences",
  );
}

async function* stream<Item>(
  input: Input,
  options: StreamOptions,
  listenerFor: (take: (item: Item) => void) => LogListener,
  filterOptions: FilterOptions = {},
): AsyncGenerator<Item, void> {
  const whole = sourceOf(input);
  const items: Item[] = [];
  const { onDamage } = options;
  const fault = ({ rule, line, column, loss, describe }: Fault): void => {
    if (loss !== "none") onDamage?.({ rule, line, column, message: describe() });
  };
  const listener = { ...listenerFor((item) => items.push(item)), fault };
  const settings = await readSettings(options);
  const filters = await readFilters(filterOptions, settings.timeZone);
  async function* steps(): AsyncGenerator<void, void> {
    for await (const source of logsOf(whole)) {
      const filter = new LogFilter(filters, settings, listener);
      const summary = yield* readInSteps(source, settings, filter.listener);
      filter.end();
      // The last items are given before any failure.
      yield;
      throwIfFailed(summary, settings);
    }
  }
  for await (const _ of steps()) yield* items.splice(0);
}

/** Each valid sentence of a log, decoded. If the input breaks off, all that came before is given, then an NmeaError. */
export function readSentences(input: Input, options: StreamOptions = {}): AsyncGenerator<Sentence, void> {
  return stream(input, options, (sentence) => plainListener({ sentence }));
}

/**
 * Each fix of an NMEA log, or each track point of a GPX or KML file; of an archive, those of each log in turn.
 * It fails as `readSentences` does.
 */
export function readFixes(input: Input, options: FixOptions = {}): AsyncGenerator<Fix, void> {
  return stream(input, options, (fix) => plainListener({ fix }), options);
}
