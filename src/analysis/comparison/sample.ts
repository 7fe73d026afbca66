import type { Position } from "../../model/geodesy.js";
import { sampledIndexes } from "../random.js";
import { FIELD } from "./fix-store.js";
import type { TimedFixes } from "./time-scale.js";

export interface TimedPosition extends Position {
  readonly seconds: number;
}

/** At most `limit` of the fixes whose time is wanted, in order and spread over the log. */
export function sampleOf(input: TimedFixes, limit: number, isWanted: (seconds: number) => boolean): TimedPosition[] {
  const { fixes } = input;
  let total = 0;
  for (let index = 0; index < fixes.length; index++) if (isWanted(input.secondsOf(index))) total++;
  const chosen = sampledIndexes(total, limit);
  const sample: TimedPosition[] = [];
  for (let index = 0, wanted = 0; sample.length < chosen.length; index++) {
    const seconds = input.secondsOf(index);
    if (!isWanted(seconds) || wanted++ !== chosen[sample.length]) continue;
    sample.push({ seconds, lat: fixes.get(index, FIELD.lat), lon: fixes.get(index, FIELD.lon) });
  }
  return sample;
}
