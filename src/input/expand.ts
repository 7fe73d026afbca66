// Directories, and patterns that the shell left alone, as Windows always does.

import { statOf } from "./file.js";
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

function kindOf(input: string): "directory" | "pattern" | "other" {
  if (input === "-" || isUrl(input)) return "other";
  const stats = statOf(input);
  if (stats !== null) return stats.isDirectory() ? "directory" : "other";
  return /[*?[{]/.test(input) && pathInArchive(input) === null ? "pattern" : "other";
}

export async function expandInputs(named: readonly string[], takesDirectories: boolean): Promise<Expansion> {
  const { inputs, skipped, hidden, failures }: Expansion = { inputs: [], skipped: [], hidden: [], failures: new Map() };
  for (const input of named) {
    const kind = kindOf(input);
    const before = inputs.length;
    if (kind === "pattern") {
      for (const path of (await import("./pattern.js")).matchingPaths(input)) inputs.push(path);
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
