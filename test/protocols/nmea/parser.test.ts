import { describe, expect, test } from "vitest";
import { MAX_ADDRESSES } from "../../../src/protocols/address-list.js";
import { withChecksum } from "../../../src/protocols/nmea/checksum.js";
import { parse } from "../../support/parse.js";

const GGA = "$GPGGA,123519,4807.038,N,01131.000,E,1,08,0.9,545.4,M,46.9,M,,*47";
const BARE = GGA.slice(0, -3);

const changed = (from, to) => withChecksum(BARE.slice(1).replace(from, to));
const said = ({ faults }) => faults.map(({ line, column, rule, message }) => `${line}:${column} ${rule} ${message}`);
const lines = ({ sentences }) => sentences.map(({ line }) => line);
const between = (line, options) => parse(`${GGA}\r\n${line}\r\n${GGA}\r\n`, options);

describe("a damaged line is named, and costs only itself", () => {
  const CUT = "expected * and two hex digits; not used";
  test.each([
    [`${BARE}*48`, "2:64 checksum-mismatch GGA checksum is 48, expected 47; not used"],
    [`${BARE}*4G`, '2:64 checksum-mismatch GGA checksum is "4G", expected 47; not used'],
    [GGA.replace("GPGGA", "GP?GA"), "2:64 checksum-mismatch sentence checksum is 47, expected 3F; not used"],
    [GGA.replace("4807", "$807"), "2:64 checksum-mismatch GGA checksum is 47, expected 57; not used"],
    [GGA.replace("4807", "\xb4807"), "2:64 checksum-mismatch GGA checksum is 47, expected C7; not used"],
    [`${BARE}*4`, `2:65 sentence-truncated GGA breaks off in its checksum, ${CUT}`],
    [`${BARE}*`, `2:64 sentence-truncated GGA breaks off in its checksum, ${CUT}`],
    ["$GPGGA,123519,48", `2:17 sentence-truncated GGA breaks off after 2 fields, ${CUT}`],
    ["$GPGGA", `2:7 sentence-truncated GGA breaks off after 0 fields, ${CUT}`],
    ["$GPG", `2:5 sentence-truncated sentence breaks off after 0 fields, ${CUT}`],
    [
      GGA.slice(20),
      "2:1 sentence-truncated the end of a sentence whose start was lost; expected $ or ! and an address",
    ],
    [BARE, "2:63 checksum-missing GGA has no checksum, though earlier ones had; not used (--ignore-checksum uses it)"],
    [
      changed("GPGGA", "gpgga"),
      `2:2 address-invalid address is "gpgga", expected a talker and type such as GPRMC, or P and a vendor's code`,
    ],
    [
      changed("GPGGA", "GP\x1bGA"),
      `2:2 address-invalid address is "GP\\x1BGA", expected a talker and type such as GPRMC, or P and a vendor's code`,
    ],
    [`$GPGGA,${"1".repeat(5000)}`, "2:1 limit-exceeded sentence runs past 4,096 bytes with no end; not used"],
  ])("%#", (line, fault) => {
    const result = between(line);
    expect(said(result)[0]).toBe(fault);
    expect(result.faults.filter(({ rule }) => rule !== "other-data")).toHaveLength(1);
    expect(lines(result)).toEqual([1, 3]);
  });

  test("the scanner starts again at a new $", () => {
    const result = between(`$GPGGA,1235${GGA}`);
    expect(said(result)).toEqual([
      "2:12 sentence-truncated GGA breaks off after 1 field, where another sentence starts; not used",
    ]);
    expect(lines(result)).toEqual([1, 2, 3]);
  });
});

describe("a bad field is named, and the sentence is kept", () => {
  test.each([
    ["123519", "126519", '2:8 field-invalid GGA time is "126519", expected a time of day as hhmmss'],
    [
      "4807.038",
      "4867.038",
      '2:15 field-invalid GGA latitude is "4867.038", expected ddmm.mm with minutes below 60 and at most 90 degrees',
    ],
    [",N,", ",X,", '2:24 field-invalid GGA hemisphere of latitude is "X", expected N or S'],
    ["545.4", "5x5.4", '2:47 field-invalid GGA altitude above sea level is "5x5.4", expected a number'],
    ["545.4,M", "545.4,F", '2:53 field-invalid GGA unit of altitude above sea level is "F", expected M'],
  ])("%s as %s", (from, to, fault) => {
    const result = between(changed(from, to));
    expect(said(result)).toEqual([fault]);
    expect(lines(result)).toEqual([1, 2, 3]);
  });
});

test("a cut at the very start or end is no damage", () => {
  expect(said(parse(`${GGA.slice(30)}\r\n${GGA}\r\n${GGA.slice(0, 30)}`))).toEqual([
    "1:1 partial-line the capture starts inside a sentence",
    "3:31 partial-line the capture ends inside a sentence",
  ]);
});

test("a log without checksums is used, to its last line", () => {
  const result = parse(`${BARE}\n${BARE}`);
  expect(lines(result)).toEqual([1, 2]);
  expect(said(result)[0]).toBe("1:63 checksum-missing GGA has no checksum, so damage to it would go unseen");
});

test("--ignore-checksum uses a sentence, and still reports it", () => {
  const result = between(`${BARE}*48`, { ignoreChecksum: true });
  expect(lines(result)).toEqual([1, 2, 3]);
  expect(said(result)).toEqual(["2:64 checksum-mismatch GGA checksum is 48, expected 47; used all the same"]);
});

test("damage to a talker that was not asked for is not reported", () => {
  const result = between("$GNGGA,1,2*00", { talkers: ["GP"] });
  expect([lines(result), said(result)]).toEqual([[1, 3], []]);
});

test("past the limit of addresses, known types are still read", () => {
  const unknown = Array.from({ length: MAX_ADDRESSES + 1 }, (_, index) => `${withChecksum(`PXYZ${index},1`)}\n`);
  const result = parse(`${unknown.join("")}${GGA}\n`);
  expect(said(result)).toEqual(["2001:2 limit-exceeded more than 2,000 different sentence addresses; not used"]);
  expect(result.sentences.at(-1).type).toBe("GGA");
});

describe("a sentence without a checksum is refused only among its sender's that have one", () => {
  const times = (count, line) => Array(count).fill(line);
  test.each([
    ["one checksum among none", [...times(3, BARE), GGA, ...times(20, BARE)], 24],
    ["another talker's checksums", times(5, [GGA, BARE.replace("GP", "II")]).flat(), 10],
    ["a log without them after one with", [GGA, GGA, ...times(20, BARE)], 14],
    ["a shorter sentence without them after one with", [GGA, GGA, ...times(20, BARE.slice(0, -1))], 14],
    ["three of every four cut off before theirs", [GGA, ...times(10, [GGA, BARE, BARE, BARE]).flat()], 11],
  ])("%s", (_, sentences, used) => {
    expect(lines(parse(`${sentences.join("\n")}\n`))).toHaveLength(used);
  });
});
