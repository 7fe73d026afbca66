import { expect, test } from "vitest";
import { withChecksum } from "../../../src/protocols/nmea/checksum.js";
import { sentenceOf } from "../../../src/protocols/nmea/sentence.js";
import { read } from "../../support/logs.js";

async function records(...bodies) {
  const found = [];
  const text = bodies.map((body) => `${withChecksum(body)}\r\n`).join("");
  await read(text, { topics: "all", record: (parsed) => found.push(sentenceOf(parsed)) });
  return found;
}

test("a known sentence is flat, and an unknown one keeps its raw fields", async () => {
  expect(await records("HEHDT,274.07,T", "GPXYZ,01,,^2C", "PMTK000")).toEqual([
    { line: 1, talker: "HE", type: "HDT", headingDeg: 274.07 },
    { line: 2, talker: "GP", type: "XYZ", fields: ["01", "", "^2C"] },
    { line: 3, talker: null, type: "PMTK000", fields: [] },
  ]);
});

test("raw fields are read as UTF-8, or else as ISO 8859-1", async () => {
  const found = await records("PXYZ,T\xc3\xbcri", "PXYZ,T\xfcri");
  expect(found.map(({ fields }) => fields)).toEqual([["Türi"], ["Türi"]]);
});
