// Directories, and patterns that the shell left alone, as Windows always does.
import { existsSync, lstatSync, readdirSync, realpathSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import type { FileSystemAdapter } from "tinyglobby";
import { pathInArchive } from "./logs.js";
import { isUrl } from "./open.js";

export interface Expansion {
  readonly inputs: string[];
  /** Files in a directory that are not logs. */
  readonly skipped: string[];
  /** Files and folders in a directory whose names start with a dot. */
  readonly hidden: string[];
  /** Why an input gives nothing. It stays among the inputs, to fail in its turn like a missing file. */
  readonly failures: Map<string, string>;
}

/** tinyglobby drops a link that it cannot resolve. With these it keeps the link, which then fails in its turn. */
const KEEPING_BROKEN_LINKS = {
  realpathSync: (path: string) => (existsSync(path) ? realpathSync(path) : path),
  statSync: lstatSync,
} as FileSystemAdapter;

/** Whether the folder in which a pattern starts finds its entries under another letter case. */
function ignoresCase(pattern: string): boolean {
  const folder = dirname(`${pattern.split(/[*?[{]/)[0]}x`);
  const swapped = (name: string): string => (name === name.toUpperCase() ? name.toLowerCase() : name.toUpperCase());
  try {
    const names = readdirSync(folder);
    const name = names.find((one) => /[a-z]/i.test(one));
    return name !== undefined && !names.includes(swapped(name)) && existsSync(join(folder, swapped(name)));
  } catch {
    return false;
  }
}

async function match(pattern: string): Promise<string[]> {
  const { globSync, convertPathToPattern } = await import("tinyglobby");
  const portable =
    process.platform === "win32"
      ? pattern
          .split("\\")
          .map((part) => (/[*?[{]/.test(part) ? part : convertPathToPattern(part)))
          .join("/")
      : pattern;
  const absolute = /^([a-z]:)?\//i.test(portable);
  // Copies are named like "log (2).nmea", so parentheses are no syntax.
  const literal = portable.replace(/(?<!\\)[()]/g, "\\$&");
  const caseSensitiveMatch = !ignoresCase(pattern);
  return globSync(literal, { absolute, caseSensitiveMatch, expandDirectories: false, fs: KEEPING_BROKEN_LINKS }).sort();
}

function kindOf(input: string): "directory" | "pattern" | "other" {
  if (input === "-" || isUrl(input)) return "other";
  try {
    return statSync(input).isDirectory() ? "directory" : "other";
  } catch {
    return /[*?[{]/.test(input) && pathInArchive(input) === null ? "pattern" : "other";
  }
}

export async function expandInputs(named: readonly string[], takesDirectories: boolean): Promise<Expansion> {
  const { inputs, skipped, hidden, failures }: Expansion = { inputs: [], skipped: [], hidden: [], failures: new Map() };
  for (const input of named) {
    const kind = kindOf(input);
    const before = inputs.length;
    if (kind === "pattern") {
      for (const path of await match(input)) inputs.push(path);
      if (inputs.length === before) failures.set(input, `no file matches ${input}; check the pattern`);
    } else if (kind === "directory" && takesDirectories) {
      for (const entry of await (await import("./folder.js")).folderEntries(input)) {
        ({ log: inputs, other: skipped, hidden })[entry.kind].push(entry.path);
        if (entry.failure !== undefined) failures.set(entry.path, entry.failure);
      }
      if (inputs.length === before) failures.set(input, `the directory ${input} holds no logs; check the path`);
    }
    if (inputs.length === before) inputs.push(input);
  }
  return { inputs, skipped, hidden, failures };
}
