// The field reader has short cuts for plain numbers. FieldRecorder takes none through satellite slots.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { FieldRecorder } from "../../../src/commands/decode/field-recorder.js";
import { readSentences } from "../../../src/index.js";
import { withChecksum } from "../../../src/protocols/nmea/checksum.js";
import { Frame } from "../../../src/protocols/nmea/frame.js";
import { SCAN_BUFFER } from "../../../src/protocols/nmea/scan-buffer.js";
import { GSA, GSV } from "../../../src/protocols/nmea/types/index.js";
import { log } from "../../support/logs.js";
import { decode, parse } from "../../support/parse.js";

const RUNS = { seed: 183, numRuns: 500 };
const plain = fc.oneof(fc.constant(""), fc.nat(90).map(String), fc.constantFrom("00", "007"));
const field = fc.oneof({ arbitrary: plain, weight: 20 }, fc.constantFrom("-5", "1.5", "361", "1000", " 7", "x"));

test("satellite slots read the same at once as one by one", () => {
  fc.assert(
    fc.property(fc.constantFrom(GSV, GSA), fc.array(field, { minLength: 5, maxLength: 26 }), (definition, fields) => {
      const body = `GP${definition.type},${fields}`;
      const frame = new Frame(Buffer.from(`${withChecksum(body)}\n\n\n\n`));
      frame.measure(0, frame.bytes.length, true);
      expect(decode(body).data).toEqual(definition.read(new FieldRecorder(frame, null)));
    }),
    RUNS,
  );
});

test("a number of any length reads as JavaScript reads it", () => {
  fc.assert(
    fc.property(fc.stringMatching(/^-?\d{1,11}(\.\d{0,9})?$/), (text) => {
      expect(decode(`GPROT,${text},A`).data).toMatchObject({ rateDegPerMinute: Number(text) + 0 });
    }),
    RUNS,
  );
});

test("addresses that differ in their first letter alone stay apart", () => {
  const { sentences } = parse(log("GPHDT,1,T", "HPHDT,2,T", "GPHDT,3,T", "HPHDT,4,T", "GPHDTX,5"));
  expect(sentences.map(({ talker }) => talker)).toEqual(["GP", "HP", "GP", "HP", null]);
});

test("a satellite number past the limit is a finding", () => {
  expect(decode("GPGSV,1,1,01,1024,40,100,30").faults).toMatchObject([
    { rule: "field-range", message: expect.stringContaining("0 to 1023") },
  ]);
});

test("a sentence measures the same by the short cut as byte by byte", () => {
  const measured = (text, isWhole) => {
    const frame = new Frame(SCAN_BUFFER);
    frame.measure(0, SCAN_BUFFER.write(`${text}\r\n\n\n\n\n`, "latin1"), true, isWhole);
    return { ...frame, bytes: null };
  };
  const body = fc.string({ unit: fc.constantFrom(...",,,,,,09.+-Az~\x7f"), maxLength: 300, size: "max" });
  fc.assert(
    fc.property(
      fc.oneof(
        body,
        fc.nat(300).map((count) => ",".repeat(count)),
      ),
      (fields) => {
        const text = withChecksum(`GPXXX,${fields}`);
        expect(measured(text, false)).toEqual(measured(text, true));
        expect(measured(text, false).fieldCount).toBe(fields.split(",").length);
      },
    ),
    RUNS,
  );
});

describe("a repeated GSA", () => {
  const gsa = (ids, hdop = "0.9") => `GPGSA,A,3,${ids},,,,,,,,,,,1.8,${hdop},1.5`;

  test("is not taken for another of the same length and checksum", () => {
    const { sentences } = parse(log(gsa("12,03"), gsa("21,03"), gsa("12,03"), gsa("12,03")));
    expect(sentences.map(({ data }) => data.satelliteIds[0])).toEqual([12, 21, 12, 12]);
  });

  test("has its fault each time", () => {
    const { faults } = parse(log(gsa("12,03", "x"), gsa("12,03", "x"), gsa("12,03", "-1"), gsa("12,03", "-1")));
    expect(faults.map(({ line }) => line)).toEqual([1, 2, 3, 4]);
  });

  test("is the caller's to change", async () => {
    const lists = [];
    for await (const { satelliteIds } of readSentences([log(gsa("12,03"), gsa("12,03"))]))
      lists.push(satelliteIds.splice(0));
    expect(lists).toEqual([
      [12, 3],
      [12, 3],
    ]);
  });
});

test("two logs that are read by turns, a few bytes at a time, give what each gives alone", async () => {
  const logs = [log("GPGLL,5925.1,N,02444.5,E,101500,A", "SDDPT,4.2,0").repeat(9), log("HEHDT,12.5,T").repeat(18)];
  const linesOf = async (input) => {
    const sentences = [];
    for await (const sentence of readSentences(input)) sentences.push(sentence);
    return sentences;
  };
  async function* trickled(text) {
    for (let at = 0; at < text.length; at += 7) yield Buffer.from(text.slice(at, at + 7));
  }
  const alone = [await linesOf([logs[0]]), await linesOf([logs[1]])];
  expect(alone.map(({ length }) => length)).toEqual([18, 18]);
  expect(await Promise.all(logs.map((text) => linesOf(trickled(text))))).toEqual(alone);
});
