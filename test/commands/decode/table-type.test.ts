import fc from "fast-check";
import { expect, test } from "vitest";
import { layoutOf } from "../../../src/commands/decode/table/columns.js";
import { Shape } from "../../../src/commands/decode/table/shape.js";
import { tableTypeOf } from "../../../src/commands/decode/table/table-type.js";
import { decodePayload, LAYOUTS } from "../../../src/protocols/ais/messages.js";
import { findAddressEnd } from "../../../src/protocols/nmea/addresses.js";
import { FieldReader } from "../../../src/protocols/nmea/field-reader.js";
import { Frame, LOOK_AHEAD } from "../../../src/protocols/nmea/frame.js";
import { SENTENCE_DEFINITIONS } from "../../../src/protocols/nmea/registry.js";
import { encode } from "../../support/ais.js";

const kindsOf = (shape) => new Map(layoutOf(shape, []).columns.map(({ name, kind }) => [name, kind]));

/** The columns that these decoded values need, and that the type lacks or has of another kind. */
function misfits(type, records) {
  const { shape } = tableTypeOf(type.toUpperCase(), SENTENCE_DEFINITIONS);
  const declared = kindsOf(shape);
  const seen = new Shape();
  for (const record of records) {
    seen.add(record);
    shape.add(record);
  }
  // A column of text takes any value, so it would hide a number whose kind the definition does not give.
  const notText = [...kindsOf(seen)].filter(([name, kind]) => kind !== "text" && declared.get(name) === "text");
  return [...notText, ...[...kindsOf(shape)].filter(([name, kind]) => declared.get(name) !== kind)];
}

function fieldsOf(sentence) {
  const frame = new Frame(Buffer.from(sentence + "\n".repeat(LOOK_AHEAD), "latin1"));
  frame.measure(0, frame.bytes.length, true);
  const reader = new FieldReader();
  reader.open(frame, findAddressEnd(frame));
  return reader;
}

test.each(SENTENCE_DEFINITIONS)("the columns of $type hold its samples, also with more fields", (definition) => {
  const samples = [definition.sample, ...(definition.otherSamples ?? [])].map((sample) => sample.slice(0, -3));
  const sentences = samples.flatMap((sample) => [sample, `${sample},1`, `${sample},1,1`]);
  const records = sentences.map((sentence) => definition.read(fieldsOf(sentence)));
  expect(misfits(definition.type, records)).toEqual([]);
});

test("the columns of VDM hold AIS messages of every type", () => {
  const bytes = fc.sample(fc.array(fc.nat(255), { minLength: 50, maxLength: 50 }), { numRuns: 64, seed: 1 });
  const records = Object.keys(LAYOUTS).flatMap((type) =>
    bytes.map((body, index) => {
      // Only a craft whose MMSI starts with 98 names a mother ship.
      const mmsi = index % 2 === 0 ? 982_760_001 : 276_000_001;
      return { ais: decodePayload(...encode(Number(type), mmsi, ...body.map((byte) => [8, byte]))).message };
    }),
  );
  expect(misfits("VDM", records)).toEqual([]);
});
