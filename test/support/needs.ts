import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { beforeAll, beforeEach } from "vitest";
import { SHARED } from "./cli.js";

/** The path of the first of these programs that is installed. Each is a name on PATH, or a path. */
export function findTool(...names) {
  const folders = process.env.PATH.split(delimiter);
  return names.flatMap((name) => folders.map((folder) => resolve(folder, name))).find((path) => existsSync(path));
}

/** Chromium's path, or its name if it is missing, so that `needs` can report it. */
export const CHROMIUM = process.env.CHROMIUM ?? findTool("chromium", "chromium-browser", "google-chrome") ?? "chromium";

/** What is missing. The shared folder is not part of the repository, so to be without it is no fault. */
export function lackOf({ tools = [], data = [] }, shared) {
  const reasons = tools.filter((name) => !findTool(name)).map((name) => `${name} is not installed`);
  const missing = data.filter((path) => !existsSync(join(shared, path))).join(", ");
  const hasFolder = existsSync(shared);
  const isFault = reasons.length > 0 || (missing !== "" && hasFolder);
  if (missing !== "")
    reasons.push(`${hasFolder ? `${shared} lacks` : `there is no folder ${shared} with`} ${missing} (NMEA_SHARED)`);
  return { reason: reasons.join("; "), isFault };
}

/**
 * Skips the tests of the enclosing file or `describe`, saying why, unless these programs are installed and these paths
 * are in the shared folder. With NMEA_NO_SKIP=1, as in .ci/run, they fail instead, unless all that they lack is data
 * and there is no shared folder at all.
 *
 *     const isReady = needs({ tools: ["xmllint"], data: ["schemas"] });
 *
 * Returns whether all is there, for code that runs outside a test: `beforeAll`, or the list of a `test.each`.
 */
export function needs(wanted) {
  const { reason, isFault } = lackOf(wanted, SHARED);
  if (reason === "") return true;
  // biome-ignore lint/correctness/noEmptyPattern: vitest wants the first parameter destructured
  beforeAll(({}, suite) => {
    if (isFault && process.env.NMEA_NO_SKIP) throw new Error(`${reason}, and NMEA_NO_SKIP allows no skip`);
    // The default reporter counts skips, but does not show their reasons.
    process.stderr.write(`Skipped ${suite.fullName}: ${reason}\n`);
  });
  beforeEach(({ skip }) => skip(reason));
  return false;
}
