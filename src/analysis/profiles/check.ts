import { quoted } from "../../protocols/nmea/faults.js";
import { counted, listed } from "../../text/words.js";
import type { ProfileCheck } from "../validation/rule.js";
import type { FieldTest, Profile, ProfileField, SentenceProfile } from "./profile.js";

/** @param index Of the field at fault; the address is -1. */
type Complain = (index: number, describe: () => string) => void;

function shown(text: string): string {
  return text === "" ? "empty" : quoted(text);
}

function isAcceptable({ empty, content }: ProfileField, text: string, hasFix: boolean): boolean {
  if (text === "") return empty === "without-fix" ? !hasFix : empty !== "never";
  return empty !== "always" && content.accepts(text, hasFix);
}

function describeTest({ values, isNegated }: FieldTest): string {
  const choices = listed(values.map((value) => (value === "" ? "an empty field" : value)));
  return isNegated ? `anything but ${choices}` : choices;
}

function checkFields(sentence: SentenceProfile, texts: readonly string[], complain: Complain): void {
  const layout = sentence.layouts.get(texts.length);
  if (layout === undefined) {
    // A lost or added field shifts those after it, so what they seem to hold is not worth reporting.
    complain(texts.length, () => {
      const counts = [...sentence.layouts.keys()].sort((a, b) => a - b).map(String);
      return `has ${counted(texts.length, "field")}, expected ${listed(counts)}`;
    });
    return;
  }
  const textOf = (field: ProfileField): string => texts[layout.indexOf(field)] ?? "";
  const holds = (test: FieldTest): boolean => test.values.includes(textOf(test.field)) !== test.isNegated;
  const hasFix = !sentence.noFix?.every(holds);
  const faulty: ProfileField[] = [];
  layout.forEach((field, index) => {
    if (isAcceptable(field, texts[index], hasFix)) return;
    faulty.push(field);
    const expected = field.empty === "always" ? "an empty field" : field.content.expected;
    complain(index, () => `${field.name} is ${shown(texts[index])}, expected ${expected}`);
  });
  for (const { when, expect } of sentence.conditions) {
    if (!when.every((test) => holds(test) && !faulty.includes(test.field))) continue;
    for (const test of expect) {
      if (holds(test) || faulty.includes(test.field)) continue;
      complain(layout.includes(test.field) ? layout.indexOf(test.field) : texts.length, () => {
        const causes = when.map(({ field }) => `${field.name} is ${shown(textOf(field))}`);
        const found = `${test.field.name} is ${shown(textOf(test.field))}`;
        return `${found}, expected ${describeTest(test)} when ${listed(causes, "and")}`;
      });
    }
  }
}

export function checkAgainst({ name, sentences }: Profile): ProfileCheck {
  // The parser calls `$PFEC,GPatt` a PFEC, unless it has a definition for that variant.
  const types = new Set([...sentences.keys()].flatMap((type) => [type, type.split(",")[0]]));
  return {
    types: [...types],
    check({ frame, address: { type, talker } }, violation) {
      const [start, ...texts] = frame.slice(frame.start, frame.bodyEnd).split(",");
      const sentence = sentences.get(type) ?? sentences.get(`${type},${texts[0]}`);
      if (sentence === undefined) return;
      const complain: Complain = (index, describe) => {
        const afterComma = index < 0 ? 1 : [start, ...texts.slice(0, index), ""].join(",").length;
        violation(Math.min(afterComma, frame.bodyEnd - frame.start), () => `${type} ${describe()} (${name})`);
      };
      const { talkers } = sentence;
      if (talker !== null && talkers?.includes(talker) === false) {
        complain(-1, () => `talker is "${talker}", expected ${listed(talkers)}`);
      }
      checkFields(sentence, texts, complain);
    },
  };
}
