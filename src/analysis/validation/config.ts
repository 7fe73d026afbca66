// The config file. Its format is a promise: what one release reads, every later one must.
import * as v from "valibot";
import { attempt, NmeaError } from "../../errors.js";
import { readJsonFile } from "../../input/json-file.js";
import { AnyObject, nameAmong, objectOf, objectWith, parse, readWith } from "../../text/shape.js";
import { readCount } from "../../text/values.js";
import { TOLERANCE_READERS, type Tolerances } from "./baseline/figures.js";
import { LIMITS, readSeverity } from "./option-readers.js";
import type { Limits, RuleDefinition, Severity } from "./rule.js";

export interface Config {
  readonly severities: Record<string, Severity | "off">;
  readonly limits: Limits;
  readonly tolerances?: Tolerances;
  readonly profile?: string;
  readonly strict?: boolean;
  readonly maxFindings?: number;
}

/** Reads a value by the rule of its option. JSON numbers and lists are taken as their text. */
function option<Value>(read: (text: string) => Value) {
  const readText = (value: unknown) => read(v.is(AnyObject, value) ? JSON.stringify(value) : String(value));
  return v.pipe(v.unknown(), readWith(readText));
}

/** Reads each member of `group` that is set, by the reader of its name. */
function readGroup<Value>(kind: string, group: object, readers: Record<string, (text: string) => Value>) {
  const Name = nameAmong(kind, Object.keys(readers));
  const entries = Object.entries(group)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => [name, parse(option(readers[parse(Name, name, `${kind}s`)]), value, `${kind}s.${name}`)]);
  return Object.fromEntries(entries);
}

const ConfigFile = objectOf({
  version: v.unknown(),
  rules: v.optional(AnyObject, {}),
  limits: v.optional(AnyObject, {}),
  tolerances: v.optional(AnyObject),
  profile: v.optional(v.string()),
  strict: v.optional(v.boolean()),
  maxFindings: v.optional(option(readCount)),
});

export function configFrom(value: unknown, definitions: readonly RuleDefinition[]): Config {
  // First, since a later version may have keys that this one does not know.
  const { version } = parse(objectWith({ version: v.optional(v.number(), 1) }), value);
  if (version !== 1) throw new NmeaError(`version is ${version}, but this release reads 1; upgrade nmea`);
  const misplaced = Object.keys(LIMITS).find((name) => name in (value as object));
  if (misplaced) throw new NmeaError(`"${misplaced}" belongs inside "limits"`);
  const { rules, limits, tolerances, profile, strict, maxFindings } = parse(ConfigFile, value);
  const severities = readGroup("rule", rules, Object.fromEntries(definitions.map(({ id }) => [id, readSeverity])));
  const limitReaders = Object.entries(LIMITS).map(([name, limit]) => [name, limit.parse]);
  return {
    severities,
    limits: readGroup<unknown>("limit", limits, Object.fromEntries(limitReaders)),
    tolerances: tolerances && readGroup("tolerance", tolerances, TOLERANCE_READERS),
    profile,
    strict,
    maxFindings,
  };
}

export function readConfig(path: string, rules: readonly RuleDefinition[]): Config {
  const json = readJsonFile(path);
  return attempt(path, () => configFrom(json, rules));
}
