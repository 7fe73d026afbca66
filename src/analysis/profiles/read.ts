// Reads a profile's JSON. Users keep these files: what version 1 accepts must be accepted, and mean the same, for good.
import * as v from "valibot";
import { NmeaError } from "../../errors.js";
import { AnyObject, expected, mapOf, nameAmong, objectOf, parse, wholeNumber } from "../../text/shape.js";
import { ANY_TEXT, namedFormat, numberFormat, oneOfValues } from "./content.js";
import { EMPTY_POLICIES, type FieldTest, type Profile, type ProfileField, type SentenceProfile } from "./profile.js";

const MAX_REPEATS = 100;
const SENTENCE_TYPE = /^([A-Z\d]{3}|(P[A-Z\d]{3,4}|[A-Z][A-Z\d]{5,})(,[^,*]+)?)$/;
const NOT_A_FORMAT = expected("a format such as hhmmss.ss, ddmmyy, ddmm.mmmm, dddmm.mmmm, 000.0 or x.x");
const NOT_A_LIST = expected("a list of one or more items");

const listOf = <Item extends v.GenericSchema>(item: Item) => v.pipe(v.array(item, NOT_A_LIST), v.nonEmpty(NOT_A_LIST));

const FieldJson = objectOf({
  name: v.string(),
  format: v.optional(v.string()),
  values: v.optional(listOf(v.string())),
  min: v.optional(v.number()),
  max: v.optional(v.number()),
  empty: v.optional(nameAmong("value", EMPTY_POLICIES), "without-fix"),
  optional: v.optional(v.boolean()),
});
const Repeats = wholeNumber(0, MAX_REPEATS);
const GroupJson = objectOf({ repeat: objectOf({ min: Repeats, max: v.unknown() }), fields: listOf(FieldJson) });
const isGroup = (item: unknown) => v.is(AnyObject, item) && ("repeat" in item || "fields" in item);
const ConditionJson = v.pipe(AnyObject, v.minEntries(1, expected("at least one field with its values")));
const SentenceJson = objectOf({
  talkers: v.optional(listOf(v.pipe(v.string(), v.regex(/^[A-Z][A-Z\d]$/, expected("two capitals, such as GP"))))),
  fields: listOf(v.lazy((item) => (isGroup(item) ? GroupJson : FieldJson))),
  noFix: v.optional(ConditionJson),
  rules: v.optional(listOf(objectOf({ when: ConditionJson, expect: ConditionJson }))),
});
const Type = v.pipe(
  v.string(),
  v.regex(SENTENCE_TYPE, "expected a type with no $ or talker, such as RMC, PGRME or PUBX,00"),
);
const ProfileJson = objectOf({
  version: v.optional(v.literal(1)),
  name: v.optional(v.string(), "the profile"),
  sentences: v.pipe(mapOf(Type, SentenceJson), v.minSize(1, "expected at least one sentence type, not {}")),
});

// The rest builds the profile, and checks how its parts fit together. `at` is a part's path, for messages.

function fail(at: string, complaint: string): never {
  throw new NmeaError(`${at}: ${complaint}`);
}

function fieldOf({ name, format, values, min, max, empty }: v.InferOutput<typeof FieldJson>, at: string): ProfileField {
  if (format !== undefined && values) fail(`${at}.values`, 'a field has either "format" or "values"');
  if (min !== undefined && max !== undefined && min > max) fail(`${at}.min`, `${min} is more than "max"`);
  const number = numberFormat(format ?? "", min ?? null, max ?? null);
  if (number) return { name, empty, content: number };
  const named =
    format === undefined ? null : (namedFormat(format) ?? fail(`${at}.format`, NOT_A_FORMAT({ input: format })));
  if ((min ?? max) !== undefined)
    fail(`${at}.${min === undefined ? "max" : "min"}`, 'a range needs the "format" of a number, such as x.x');
  return { name, empty, content: named ?? (values ? oneOfValues(values) : ANY_TEXT) };
}

/** A group's fields, for each number of times that it may come. */
function groupOf({ repeat: { min, max }, fields }: v.InferOutput<typeof GroupJson>, at: string): ProfileField[][] {
  const length = parse(wholeNumber(min, MAX_REPEATS), max, `${at}.repeat.max`) - min + 1;
  const group = fields.map((field, index) => {
    if (field.optional) fail(`${at}.fields[${index}]`, "a field that repeats cannot be optional");
    return fieldOf(field, `${at}.fields[${index}]`);
  });
  return Array.from({ length }, (_, more) => new Array<ProfileField[]>(min + more).fill(group).flat());
}

/** Every form that the sentence may take, and by name the fields that do not repeat. */
function layoutsOf(items: v.InferOutput<typeof SentenceJson>["fields"], listAt: string) {
  const named = new Map<string, ProfileField>();
  const layouts = new Map<number, ProfileField[]>();
  let forms: ProfileField[][] = [[]];
  let hasGroup = false;
  let hasOptional = false;
  // Where two forms are equally long, the one with fewer optional fields is meant.
  const allowEnd = (): void => {
    for (const form of forms) if (!layouts.has(form.length)) layouts.set(form.length, form);
  };
  for (const [index, item] of items.entries()) {
    const at = `${listAt}[${index}]`;
    const isOptional = "optional" in item && item.optional === true;
    if (hasOptional && !isOptional) fail(at, "only optional fields may follow an optional one");
    if (isOptional) allowEnd();
    hasOptional = isOptional;
    if ("repeat" in item) {
      if (hasGroup) fail(at, "a sentence can have only one group that repeats");
      hasGroup = true;
      forms = groupOf(item, at).map((repeated) => [...forms[0], ...repeated]);
    } else {
      const field = fieldOf(item, at);
      if (named.has(field.name)) fail(at, `another field is named "${field.name}" too`);
      named.set(field.name, field);
      forms = forms.map((form) => [...form, field]);
    }
  }
  allowEnd();
  return { layouts, named };
}

function testsOf(condition: object, named: ReadonlyMap<string, ProfileField>, at: string): FieldTest[] {
  return Object.entries(condition).map(([name, test]) => {
    const field = named.get(parse(nameAmong("field", [...named.keys()]), name, at)) as ProfileField;
    const canHold = (text: string) => text === "" || field.content.accepts(text, false);
    const Values = listOf(
      v.pipe(v.string(), v.check(canHold, expected(`what ${name} can hold (${field.content.expected})`))),
    );
    const place = `${at}.${name}`;
    if (!v.is(AnyObject, test)) return { field, values: parse(Values, test, place), isNegated: false };
    return { field, values: parse(objectOf({ not: Values }), test, place).not, isNegated: true };
  });
}

function sentenceOf(json: v.InferOutput<typeof SentenceJson>, at: string): SentenceProfile {
  const { talkers = null, fields, noFix, rules = [] } = json;
  const { layouts, named } = layoutsOf(fields, `${at}.fields`);
  const conditions = rules.map(({ when, expect }, index) => ({
    when: testsOf(when, named, `${at}.rules[${index}].when`),
    expect: testsOf(expect, named, `${at}.rules[${index}].expect`),
  }));
  return { talkers, layouts, noFix: noFix ? testsOf(noFix, named, `${at}.noFix`) : null, conditions };
}

export function readProfile(value: unknown): Profile {
  // First, since a later version may have keys that this one does not know.
  const { version } = parse(AnyObject, value);
  if (typeof version === "number" && version > 1)
    throw new NmeaError(`it is of version ${version}, and this nmea reads version 1; update nmea`);
  const { name, sentences } = parse(ProfileJson, value);
  const entries = [...sentences].map(([type, json]) => [type, sentenceOf(json, `sentences.${type}`)] as const);
  return { name, sentences: new Map(entries) };
}
