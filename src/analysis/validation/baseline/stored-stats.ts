// What a baseline needs of stats' JSON. That is a stored format: whatever any release wrote must be read.
import * as v from "valibot";
import { causeOf, NmeaError } from "../../../errors.js";
import { readJsonFile } from "../../../input/json-file.js";
import { objectWith, parse } from "../../../text/shape.js";

const Figure = v.nullish(v.number());
const Median = v.nullish(objectWith({ median: v.number() }));
const Signal = objectWith({ satellitesTracked: v.number(), meanSnrDbHz: v.number() });
const Reference = objectWith({ lat: v.number(), lon: v.number() });

function listOf<Item extends v.GenericSchema>(item: Item) {
  return v.pipe(v.array(item), v.readonly());
}

const Entry = objectWith({
  file: v.string(),
  receiver: v.optional(v.string()),
  epochs: v.number(),
  fixes: v.number(),
  fixRatePercent: Figure,
  coveragePercent: Figure,
  timeToFirstFixSeconds: Figure,
  satellitesUsed: Median,
  hdop: Median,
  constellations: v.optional(listOf(objectWith({ signals: listOf(Signal) })), []),
  accuracy: v.nullish(objectWith({ cep95Meters: v.number(), reference: v.nullish(Reference) })),
  timing: v.nullish(objectWith({ latencySeconds: v.nullish(objectWith({ p95: v.number() })) })),
  problems: v.nullish(objectWith({ rules: listOf(objectWith({ rule: v.string(), count: v.number() })) })),
});

export type StoredStats = v.InferOutput<typeof Entry>;

const StatsFile = objectWith({ files: v.pipe(v.array(Entry), v.nonEmpty("the list is empty")) });

export function readStoredStats(path: string): StoredStats[] {
  const remedy = "make one with nmea stats --format json -o FILE";
  try {
    return parse(StatsFile, readJsonFile(path, "it")).files;
  } catch (error) {
    throw new NmeaError(`${path} cannot be used as a baseline (${causeOf(error)}); ${remedy}`);
  }
}
