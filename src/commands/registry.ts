import type { Catalog } from "../cli/catalog.js";
import type { Command, Registry } from "../cli/command.js";
import { SENTENCE_DEFINITIONS } from "../protocols/nmea/registry.js";

export const BUILT_IN: Registry = { sentences: SENTENCE_DEFINITIONS, commands: [] };

/** In the order of the help. Each is loaded on demand, which keeps start-up short. */
const COMMANDS: Readonly<Record<string, (catalog: Catalog) => Promise<Command>>> = {
  validate: async ({ rules }) => (await import("./validate/command.js")).validate(rules),
  stats: async () => (await import("./stats/command.js")).stats,
  convert: async ({ formats }) => (await import("./convert/command.js")).convert(formats),
  leap: async () => (await import("./leap/command.js")).leap,
  decode: async ({ sentences }) => (await import("./decode/command.js")).decode(sentences),
  report: async () => (await import("./report/command.js")).report,
  watch: async () => (await import("./watch/command.js")).watch,
  compare: async () => (await import("./compare/command.js")).compare,
  record: async () => (await import("./record/command.js")).record,
  replay: async () => (await import("./replay/command.js")).replay,
  completion: async () => (await import("./completion/command.js")).completion,
};

/**
 * The built-in commands come last, because their help lists what plugins have added.
 * @param first The first argument. If it names a command that needs no other, only that one is loaded.
 */
export async function withCommands(registry: Registry, first = ""): Promise<Registry> {
  const names = Object.hasOwn(COMMANDS, first) && first !== "completion" ? [first] : Object.keys(COMMANDS);
  const kept = names.filter((name) => !registry.commands.some((command) => command.name === name));
  const builtIn = await Promise.all(kept.map((name) => COMMANDS[name](registry)));
  return { ...registry, commands: [...builtIn, ...registry.commands] };
}
