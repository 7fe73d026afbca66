import { readFileSync } from "node:fs";
import type { Session } from "../../cli/session.js";
import { attempt } from "../../errors.js";
import { unpacked } from "../../input/content.js";
import { iterableSource } from "../../input/source.js";
import { readTimeList } from "../../protocols/csv/time-list.js";
import type { GivenTime } from "./given-times.js";

/** The times of --at. */
export async function readTimeFile(session: Session, path: string): Promise<readonly GivenTime[]> {
  session.results.protect([path]);
  const packed = attempt(`cannot read ${path}`, () => readFileSync(path));
  const chunks: Buffer[] = [];
  for await (const chunk of await unpacked(path, iterableSource(path, [packed]).chunks()))
    chunks.push(Buffer.from(chunk));
  const { entries, notices } = readTimeList(path, Buffer.concat(chunks), session.settings.timeZone ?? null);
  for (const notice of notices) session.warn(`${path}: ${notice}`);
  return entries;
}
