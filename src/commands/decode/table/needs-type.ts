import type { Session } from "../../../cli/session.js";
import { NmeaError } from "../../../errors.js";
import { readInSteps } from "../../../pipeline/read-log.js";
import { typeList } from "../type-filter.js";

/** Enough to meet the types that a log usually holds, and still answer at once. */
const RECORDS_SEARCHED = 200_000;

/** Only a saved file is looked into: a live source may keep the answer waiting. */
async function typesInFirstInput(session: Session): Promise<string[]> {
  const types = new Set<string>();
  let records = 0;
  try {
    for await (const source of session.inputs.savedLogs(await session.start())) {
      const steps = readInSteps(source, session.settings, {
        record({ address }) {
          records++;
          types.add(address.type);
        },
      });
      for await (const _ of steps) if (records >= RECORDS_SEARCHED) break;
      break;
    }
  } catch (error) {
    if (!(error instanceof NmeaError)) throw error;
  }
  return [...types];
}

/** The error for a table without exactly one type. */
export async function needsOneType(session: Session, format: string, names: readonly string[]): Promise<NmeaError> {
  const rule = `--format ${format} gives a table of one type`;
  if (names.length > 1) return new NmeaError(`${rule}; run it once for each, as with --type ${names[0]}`);
  const types = await typesInFirstInput(session);
  const found = types.length > 0 ? `; the log has ${typeList(types)}` : "";
  return new NmeaError(`${rule}; name it, as in --type ${types[0] ?? "GGA"}${found}`);
}
