// Turns a plugin's definitions into built-in ones: plain values go in, and a failure names the plugin.

import { type Place, placeIn, type RuleDefinition } from "../../analysis/validation/rule.js";
import type { Command, Registry } from "../../cli/command.js";
import { EXIT, OutputClosed } from "../../cli/exit.js";
import { causeOf, NmeaError } from "../../errors.js";
import type { Format, FormatDefinition } from "../../output/format.js";
import type { SentenceDefinition } from "../../protocols/nmea/definition.js";
import { SENTENCE_DEFINITIONS } from "../../protocols/nmea/registry.js";
import { printable } from "../../text/escape.js";
import { plainListener } from "../plain-listener.js";
import type { Plugin, PluginCommand, PluginRule, PluginSentence } from "./plugin.js";

/** Not an NmeaError, which reading would take for a fault of the input. */
class PluginFailure extends Error {
  override readonly name = "NmeaError";
}

function rethrow(what: string, error: unknown): never {
  if (error instanceof OutputClosed || error instanceof PluginFailure || error instanceof NmeaError) throw error;
  throw new PluginFailure(`${what} failed: ${causeOf(error)}`, { cause: error });
}

/** The same object, with each of its methods naming `what` if it throws. */
function guarded<Target extends object>(what: string, target: Target): Target {
  if (typeof target !== "object" || target === null)
    throw new PluginFailure(`${what} gave ${target}, expected an object`);
  const guard =
    (method: (...args: unknown[]) => unknown) =>
    (...args: unknown[]): unknown => {
      try {
        const result = method.apply(target, args);
        return result instanceof Promise ? result.catch((error) => rethrow(what, error)) : result;
      } catch (error) {
        return rethrow(what, error);
      }
    };
  return new Proxy({} as Target, {
    get(_, key) {
      const member = Reflect.get(target, key);
      return typeof member === "function" ? guard(member as () => unknown) : member;
    },
  });
}

function adaptSentence(what: string, definition: PluginSentence): SentenceDefinition {
  const { type, title, minFields, read } = guarded(what, definition);
  const { topics, observe } = SENTENCE_DEFINITIONS.find((builtIn) => builtIn.type === type) ?? {};
  return {
    // In place of a built-in type, it still feeds the fix through the members that have the built-in's names.
    topics,
    observe:
      observe &&
      ((data, sentence) =>
        observe(new Proxy(data, { get: (given, key) => Reflect.get(given, key) ?? null }), sentence)),
    type,
    title,
    sample: "",
    minFields,
    read(fields) {
      const data = read(fields);
      if (typeof data === "object" && data !== null) return data;
      throw new PluginFailure(`${what} gave ${data}, expected an object of its fields`);
    },
  };
}

function adaptRule(what: string, rule: PluginRule): RuleDefinition {
  const { id, severity, summary, watch } = guarded(what, rule);
  return {
    id,
    severity,
    summary,
    watch({ report }) {
      let current: Place | null = null;
      const placeOf = (line: number | null | undefined): Place | null =>
        line === current?.line ? current : line ? { line, column: 1, excerpt: null } : null;
      const watcher = guarded(
        what,
        watch({ report: (about, message) => report(placeOf(about?.line), () => String(message)) }),
      );
      const listener = plainListener(watcher);
      return {
        types: watcher.types,
        sentence(parsed) {
          current = placeIn(parsed);
          listener.record?.(parsed);
          current = null;
        },
        epoch(epoch) {
          current = epoch;
          listener.epoch?.(epoch);
        },
        end: () => watcher.end?.(),
      };
    },
  };
}

function adaptFormat(what: string, format: FormatDefinition): Format {
  const { name, description, extensions, decodes, create } = guarded(what, format);
  return {
    name,
    description,
    extensions,
    topics: (options) => (decodes?.(options).length ? "all" : []),
    create: async (output, options) => guarded(what, await create({ text: (text) => void output.text(text) }, options)),
  };
}

function adaptCommand(what: string, command: PluginCommand): Command {
  const { name, summary, description, options, examples, run } = guarded(what, command);
  return {
    name,
    summary,
    description,
    options,
    examples,
    async run(session, values) {
      const code = await run(
        {
          async read(listenerFor) {
            for await (const source of session.inputs.logs(await session.start())) {
              const summary = await session.read(source, plainListener(guarded(what, listenerFor(source.name))));
              if (summary !== null) session.warnAbout(summary);
              if (summary?.diagnosis) session.warn(`${summary.name}: no NMEA sentences: ${summary.diagnosis}`);
            }
          },
          print: (text) => session.print(String(text).replace(/[^\t\n]+/g, printable)),
          warn: (message) => session.warn(String(message)),
        },
        values,
      );
      return code === EXIT.checkFailed || code === EXIT.error ? code : EXIT.ok;
    },
  };
}

export function adapt(name: string, { sentences = [], rules = [], formats = [], commands = [] }: Plugin): Registry {
  return {
    sentences: sentences.map((sentence) => adaptSentence(`plugin ${name}: sentence ${sentence.type}`, sentence)),
    rules: rules.map((rule) => adaptRule(`plugin ${name}: rule ${rule.id}`, rule)),
    formats: formats.map((format) => adaptFormat(`plugin ${name}: format ${format.name}`, format)),
    commands: commands.map((command) => adaptCommand(`plugin ${name}: command ${command.name}`, command)),
  };
}
