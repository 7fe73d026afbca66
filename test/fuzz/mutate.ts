// Makes new inputs from old ones. Text is one character a byte.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { withChecksum } from "../../src/protocols/nmea/checksum.js";
import { SENTENCE_DEFINITIONS } from "../../src/protocols/nmea/registry.js";
import { aisSeeds, encode, positionReport, sentences, tagBlock } from "../support/ais.js";
import { rtcm, sirf, ubx } from "../support/frames.js";
import { log, rmc } from "../support/logs.js";
import { tar } from "../support/tar.js";
import { changeCell, tableSeeds } from "./tables.js";
import { changeFrame, ubxSeeds } from "./ubx.js";

const SENTENCES = SENTENCE_DEFINITIONS.flatMap(({ sample, otherSamples = [] }) => [sample, ...otherSamples]).map(
  (sample) => `${sample}\r\n`,
);

const VDM = sentences(positionReport())[0].trim();
const QUIRKS = log(
  "PGHP,1,2025,6,14,10,15,7,240,999,0,9990001,1,4F",
  VDM,
  tagBlock("1G2:77,s:A,c:1749896107"),
  tagBlock("2G2:77") + VDM,
  tagBlock("c:1749896108"),
  VDM,
  sentences(encode(28, 999000001, [130, 12345]))[0].trim(),
  "$command,GNRMC 1,response: OK*1A",
  "$CONFIG,COM1,CONFIG COM1 115200*23",
  "$PSRFTXTWK: 1412*4F",
  rmc("0101500.00", { at: "5660.0000,N,-10415.000,E" }),
  "IIMTW,68.0,F",
);
const GPX = `<gpx><trk><name>Fish & chips</name><trkseg>\n${["<ele>31</ele>", "<ele>65535</ele>", "<fix>none</fix>", ""]
  .map((more, second) => `<trkpt lat="59.4" lon="24.7"><time>2025-06-14T10:15:0${second}Z</time>${more}</trkpt>\n`)
  .join("")}</trkseg></trk></gpx>\n`;

const VALUES = [
  "",
  " ",
  "0",
  "-0",
  "-1",
  ".",
  "1.",
  "+5",
  "1e14",
  "1e-320",
  "1e999",
  "999999999",
  "4294967296",
  "9".repeat(30),
  `0.${"0".repeat(400)}1`,
  "99.99",
  "000000",
  "235959.9999999999",
  "235960",
  "125960",
  "240000",
  "290200",
  "311279",
  "010180",
  "01010001",
  "31129999",
  "9999",
  "9000.0000",
  "18000.0000",
  "17959.99999999999",
  "0000.0000",
  "A",
  "V",
  "N",
  "S",
  "E",
  "W",
  "F",
  "R",
  "^00^1B",
  "<&\"'>",
  "]]>",
  "=1+1",
  "\xff",
  "\xed\xa0\x80",
  "__proto__",
];
const MARKS = [
  "$",
  "!",
  "*",
  ",",
  "#",
  "\r",
  "\n",
  "\0",
  "\t",
  '"',
  "\\",
  "\x1b[0m",
  "\xef\xbb\xbf",
  "\xff\xfe",
  "\xb5b",
  "\xd3\0",
  "\xa0\xa2",
  "2025-06-14T23:59:60+14:00 ",
  "1749896100123;",
  "\\c:2999999999*00\\",
  "<gpx>",
  "x".repeat(1020),
];

/** Stretches of the sample logs, one sentence of every type, UBX and AIS alone and among sentences, GPX, and tables. */
export function seedInputs() {
  const logs = ["trip", "damaged", "leap-second", "standing"].flatMap((name) => {
    const lines = readFileSync(new URL(`../../samples/${name}.nmea`, import.meta.url), "latin1").split(/(?<=\n)/);
    return [0, 0.4, 0.8].map((share) => lines.slice(lines.length * share, lines.length * share + 35).join(""));
  });
  return [...logs, SENTENCES.join(""), QUIRKS, GPX, ...ubxSeeds(), ...aisSeeds(), ...tableSeeds()];
}

/** @param random Gives a whole number below its argument. */
export function mutate(input, random) {
  const pick = (items) => items[random(items.length)];
  const splice = (text, removed, added) => {
    const at = random(text.length + 1);
    return text.slice(0, at) + added + text.slice(at + removed);
  };
  const inLine = (change) => (text) => {
    const lines = text.split(/(?<=\n)/);
    const index = random(lines.length);
    return lines.with(index, change(lines[index], lines)).join("");
  };
  // With the checksum put right, so that the change reaches the decoders.
  const inFields = (change) =>
    inLine((line) =>
      line.replace(/\$([^*]*)\*../, (_, body) => {
        const fields = body.split(",");
        change(fields, random(fields.length));
        return withChecksum(fields.join(","));
      }),
    );
  const structured = [
    inFields((fields, index) => fields.splice(index, 1, pick(VALUES))),
    inFields((fields, index) =>
      fields.splice(
        index,
        1,
        fields[index].replace(/\d/g, () => random(10)),
      ),
    ),
    inFields((fields, index) => fields.splice(index, 1, splice(fields[index], 1, String(random(10))))),
    inFields((fields, index) => fields.splice(index, random(3), ...Array(pick([0, 0, 1, 50])).fill(pick(VALUES)))),
    inFields((fields) => fields.splice(0, 1, pick(SENTENCES).slice(1).split(",")[0])),
    inLine((line) => line + pick(SENTENCES)),
    inLine((line, lines) => pick(["", line + line, line + pick(lines)])),
  ];
  const raw = [
    (text) => splice(text, 1, String.fromCharCode(random(256))),
    (text) => splice(text, random(2), pick(MARKS)),
    (text) => splice(text, random(100), ""),
    (text) => text.slice(random(60), text.length - random(60)),
    (text) => text.replace(/\*../g, ""),
    inLine((line) => pick(MARKS) + line),
    inLine((line) => pick([ubx, rtcm, sirf])(line.slice(0, 200)).slice(0, 300 - random(300) * random(2))),
    inLine((line) => Buffer.from(line, "utf16le").toString("latin1")),
  ];
  if (input.includes("\xb5b\x01")) structured.push(...structured.map(() => (text) => changeFrame(text, random)));
  // A sentence would make a log of a table.
  if (/lat|x-ecef/i.test(input) && !input.includes("$")) {
    structured.fill(
      inLine((line) => changeCell(line, pick(VALUES), random)),
      0,
      -1,
    );
  }
  let text = input;
  for (let count = 1 + random(8); count > 0; count--) text = pick(random(3) === 0 ? raw : structured)(text);
  const packed = (pack) => pack(Buffer.from(text, "latin1")).toString("latin1");
  if (random(20) === 0) {
    text = packed((bytes) => tar({ "notes.txt": "Fine weather", "day/a.nmea": bytes }));
    if (random(2) === 0) text = pick(raw)(text);
  }
  return random(50) === 0 ? packed(gzipSync) : text;
}
