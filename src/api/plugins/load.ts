import { existsSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { RULES } from "../../analysis/validation/rules/index.js";
import type { Registry } from "../../cli/command.js";
import { causeOf, errorCode, NmeaError } from "../../errors.js";
import { FORMATS } from "../../output/registry.js";
import { adapt } from "./adapt.js";
import { checkPlugin } from "./check.js";

/** `require.resolve` cannot see a package that exports only under the `import` condition. */
function importEntry(entry: unknown): string {
  if (typeof entry === "string") return entry;
  const choice = Object.entries(entry ?? {}).find(([key]) => [".", "node", "import", "default"].includes(key));
  if (choice === undefined) throw new NmeaError('the "exports" of its package.json have no entry to import');
  return importEntry(choice[1]);
}

/** A package is looked for from the working directory, then beside nmea itself, as a global install has it. */
function locate(name: string): string {
  const isPath = /^(\.{1,2}[\\/]|[\\/]|[a-z]:[\\/])/i.test(name) || (/\.[cm]?js$/.test(name) && existsSync(name));
  for (const from of [resolve("plugin.js"), realpathSync(process.argv[1])]) {
    const finder = createRequire(from);
    try {
      return finder.resolve(isPath ? resolve(name) : name);
    } catch (error) {
      const folder = finder.resolve.paths(name)?.find((modules) => existsSync(join(modules, name, "package.json")));
      if (errorCode(error) === "ERR_PACKAGE_PATH_NOT_EXPORTED" && folder !== undefined)
        return join(folder, name, importEntry(finder(join(folder, name, "package.json")).exports));
    }
  }
  throw new NmeaError(
    isPath ? "no such file; check the path" : `no such package; install it, or name a file as ./${name}`,
  );
}

async function load(name: string): Promise<Registry> {
  try {
    const exported: unknown = (await import(pathToFileURL(locate(name)).href)).default;
    if (exported === undefined)
      throw new NmeaError("it has no default export; write export default { commands: [...] }");
    checkPlugin(exported);
    return adapt(name, exported);
  } catch (error) {
    const remedy = error instanceof SyntaxError ? "; node --check shows the line" : "";
    throw new NmeaError(`cannot load plugin ${name}: ${causeOf(error).split("\n")[0]}${remedy}`, { cause: error });
  }
}

/** A later definition takes the place of an earlier one, so a plugin outlives a release that adds the same name. */
function merged<Item>(earlier: readonly Item[], later: readonly Item[], key: keyof Item): Item[] {
  return [...new Map([...earlier, ...later].map((item) => [item[key], item])).values()];
}

export async function withPlugins(builtIn: Registry, names: readonly string[]): Promise<Registry> {
  let registry = builtIn;
  for (const name of names) {
    const plugin = await load(name);
    registry = {
      sentences: merged(registry.sentences, plugin.sentences, "type"),
      rules: merged(registry.rules ?? RULES, plugin.rules ?? [], "id"),
      formats: merged(registry.formats ?? FORMATS, plugin.formats ?? [], "name"),
      commands: merged(registry.commands, plugin.commands, "name"),
    };
  }
  return registry;
}
