import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { withChecksum } from "../../../src/protocols/nmea/checksum.js";
import { chunked } from "../../support/bytes.js";
import { nmea } from "../../support/cli.js";
import { parse } from "../../support/parse.js";

const HDT = "$HEHDT,274.07,T*19";
const VDM = "!AIVDM,1,1,,B,177KQJ5000G?tO`K>RA1wUbN0TKH,0*5C";
const FLARM = "$PFLAA,0,310,120,15,1,3D11AB!DEABC,90,,24,0.4,8*7B";
// The text from its third $ on has the same checksum.
const VLW = withChecksum("SDVLW,,N,$SDVLW,,N,$SDVLW,,N,$SDVLW,7.5,N");
const NUMERIC = "$02MWV,327.6,R,1.89,N*62";

const texts = ({ sentences }) => sentences.map(({ text }) => text);
const rules = ({ faults }) => faults.map(({ rule }) => rule);

/** `text` and two more characters, such that all of it and the mark add nothing to a checksum. */
function cancelling(text, mark) {
  const sum = Number.parseInt(withChecksum(text.slice(1) + mark).slice(-2), 16);
  for (let first = 0x30; first < 0x7f; first++) {
    if ((first ^ sum) >= 0x30 && (first ^ sum) < 0x7f) return text + String.fromCharCode(first, first ^ sum);
  }
  throw new Error(`nothing cancels ${text}`);
}

describe("a mark in a field", () => {
  test.each([FLARM, VLW, withChecksum("GPTXT,01,01,02,SEND $PMTK605 !NOW")])("%s is whole", (sentence) => {
    const result = parse(`${HDT}\n${sentence}\n${HDT}\n`);
    expect(texts(result)).toEqual([HDT, sentence, HDT]);
    expect(rules(result).filter((rule) => rule !== "field-invalid")).toEqual([]);
  });

  test.each([HDT, VDM, FLARM, NUMERIC])("a cut before %s is still a cut", (next) => {
    for (const cut of ["$GPGGA,1235", cancelling("$GPGGA,1235", next[0])]) {
      const result = parse(`${cut}${next}\n${HDT}\n`);
      expect([texts(result), rules(result)]).toEqual([[next, HDT], ["sentence-truncated"]]);
    }
  });

  test("an aircraft's name that fits the checksum by chance starts no sentence", () => {
    const sentence = withChecksum(`${cancelling("$PFLAA,0,310,120,15,1,3D11", "!").slice(1)}!DEABC,90,,24,0.4,8`);
    expect(texts(parse(`${sentence}\n`))).toEqual([sentence]);
  });

  test("a wrong checksum makes nothing whole", () => {
    expect(texts(parse(`${HDT}\n${FLARM.replace("310", "311")}\n`))).toEqual([HDT]);
  });
});

describe("a sentence without its mark", () => {
  test.each(["", "  ", "1749896100123", "2025-06-14T10:15:00Z ", "NMEA,", "\\c:1749896100*54\\", "\x10\x03"])(
    "is read behind %j",
    (prefix) => {
      for (const sentence of [HDT, VDM, FLARM, NUMERIC]) {
        const { sentences, faults } = parse(`${prefix}${sentence.slice(1)}\r\n`);
        expect(sentences).toEqual([
          { ...parse(sentence).sentences[0], text: sentence.slice(1), column: prefix.length + 1 },
        ]);
        expect(faults.filter(({ rule }) => rule === "other-data")).toHaveLength(/^(\s*|\\.*\\)$/.test(prefix) ? 0 : 1);
      }
    },
  );

  test.each([`# ${HDT.slice(1)}`, HDT.slice(1).replace("274", "275"), HDT.slice(1, -3), HDT.slice(2)])(
    "%j is not one",
    (line) => expect(texts(parse(`${line}\n`))).toEqual([]),
  );

  test("nor is the end of a tag block", () => {
    const tag = withChecksum(`${cancelling("$s:Ax", ":").slice(1)}:GPABC,c:1749896100`).slice(1);
    expect(texts(parse(`\\${tag}\\${HDT}\n`))).toEqual([HDT]);
  });
});

describe("digits for a talker", () => {
  test.each(["02", "1F", "A7"])("%s", (talker) => {
    const input = `${withChecksum(`${talker}HDT,274.07,T`)}\n${HDT}\n`;
    expect(parse(input, { talkers: [talker] })).toMatchObject({ sentences: [{ talker, type: "HDT" }], faults: [] });
  });

  test("a price is no address", () => {
    expect(rules(parse("It costs $10USD,or less\n"))).toEqual(["other-data"]);
  });
});

test("several malformed fields are one finding", () => {
  expect(parse(`${withChecksum("GPRMC,1015x0,A,5925.1234,N,02444.5678,E,fast,87.5,310625,,,A")}\n`).faults).toEqual([
    {
      rule: "field-invalid",
      line: 1,
      column: 8,
      message:
        'RMC time is "1015x0", expected a time of day as hhmmss; speed over ground and date cannot be read either',
    },
  ]);
});

test("the notice of malformed fields counts their sentences", () => {
  const input = `${withChecksum("GPRMC,101500,A,5925.1234,N,02444.5678,E,fast,east,140625,,,A")}\n`;
  expect(nmea(["convert", "--to", "csv"], { input }).stderr).toContain("skipped malformed fields in 1 sentence ");
});

test("the result does not depend on where chunks end", () => {
  const sentence = fc.constantFrom(HDT, VDM, FLARM, VLW, NUMERIC);
  const piece = fc.oneof(
    sentence,
    sentence.map((text) => text.slice(1)),
    fc.tuple(sentence, fc.nat(50), fc.nat(50)).map(([text, from, to]) => text.slice(from >> 3, to)),
    fc.constantFrom(
      "\n",
      "\r\n",
      "*",
      "$",
      "!",
      " ",
      "\0",
      "\\c:1749896100*54\\",
      "$GPAAM,".repeat(600),
      "x".repeat(1000),
    ),
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 12 }), fc.integer({ min: 1, max: 90 }), (pieces, size) => {
      const input = pieces.join("");
      expect(parse(chunked(input, size))).toEqual(parse(input));
    }),
    { seed: 13, numRuns: 150 },
  );
});
