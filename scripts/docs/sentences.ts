import type { SentenceDefinition } from "../../src/protocols/nmea/definition.js";
import { keepsRawFields } from "../../src/protocols/nmea/raw-fields.js";
import { SENTENCE_DEFINITIONS } from "../../src/protocols/nmea/registry.js";
import { listed } from "../../src/text/words.js";
import { markdownTable } from "./markdown-table.js";
import { type FieldEntry, fieldsOf } from "./sentence-fields.js";

const INTRODUCTION = `# Sentences

<!-- Made from the sentence registry by scripts/docs/sentences.ts. -->

nmea decodes these ${SENTENCE_DEFINITIONS.length} types, the standard ones from any talker. Any other sentence is checked and counted, and
[decode](decode.md) shows its raw fields. A [plugin](plugins.md) can add a type.

The messages inside VDM and VDO are described under [AIS](ais.md).

Fields are numbered from 1 after the address, as they stand in each example. The JSON keys are those of
\`nmea decode --format jsonl\` and of the [library](library.md). An empty, absent or malformed field gives \`null\`, a letter
gives the word shown beside it, and a position gives degrees with north and east positive.

A type marked † also has \`fields\`, the text of each field, as an unknown sentence has. Devices differ widely in these
types, so an unknown code or unit letter in one is a \`field-range\` warning rather than an error. Of PSXN and PTNL, a
layout that is not listed gives its \`messageId\` and \`fields\` alone.
`;

function asCode(keys: readonly string[]): string[] {
  return keys.map((key) => `\`${key}\``);
}

function tableOf(entries: readonly FieldEntry[]): string {
  const rows = entries.map(({ places, name, holds, keys }) => [
    places.length > 4 ? `${places[0]}, ${places[1]} ... ${places.at(-1)}` : places.join(", "),
    name,
    holds,
    asCode(keys).join(", "),
  ]);
  return markdownTable(["Field", "Name", "Holds", "JSON key"], rows);
}

function sectionOf(definition: SentenceDefinition): string {
  const forms = [definition.sample, ...(definition.otherSamples ?? [])].map((sample) => ({
    sample,
    ...fieldsOf({ ...definition, sample }),
  }));
  const otherKeys = forms[0].otherKeys.filter((key) => forms.every((form) => form.otherKeys.includes(key)));
  const nullKeys = otherKeys.filter((key) => key !== "ais");
  return [
    `## ${definition.type}\n`,
    `${definition.title}.\n`,
    ...forms.flatMap(({ sample, entries }) => [`    ${sample}\n`, tableOf(entries)]),
    ...(nullKeys.length > 0 ? [`This form leaves ${listed(asCode(nullKeys), "and")} null.\n`] : []),
    ...(otherKeys.includes("ais")
      ? ["`ais` holds the [message](ais.md) in its last sentence, and is null in the others.\n"]
      : []),
  ].join("\n");
}

/** The text of docs/sentences.md. */
export function sentencesPage(): string {
  const definitions = SENTENCE_DEFINITIONS.toSorted((a, b) => (a.type < b.type ? -1 : 1));
  const index = definitions.map((definition) => [
    `[${definition.type}](#${definition.type.replace(",", "").toLowerCase()})${keepsRawFields(definition) ? " †" : ""}`,
    definition.title,
  ]);
  return [INTRODUCTION, markdownTable(["Type", "What it says"], index), ...definitions.map(sectionOf)].join("\n");
}
