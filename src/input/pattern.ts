import { existsSync, lstatSync, readdirSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { convertPathToPattern, type FileSystemAdapter, globSync } from "tinyglobby";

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

export function matchingPaths(pattern: string): string[] {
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
