import { text as textOf } from "node:stream/consumers";
import { constants, gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { unpacked } from "../../src/input/content.js";
import { iterableSource } from "../../src/input/source.js";
import { chunked, datedLog, joined, outcome } from "../support/bytes.js";
import { ubx } from "../support/frames.js";
import { at, pvt } from "../support/ubx.js";

const FIRST = datedLog(3);
const SECOND = datedLog(3, 3);
const LOG = FIRST + SECOND;
const TIMES = [0, 1, 2, 3, 4, 5].map((second) => `2025-06-14T10:15:0${second}Z`);
const BOM = "\ufeff";

const utf8 = (text) => Buffer.from(text);
const le = (text) => Buffer.from(text, "utf16le");
const be = (text) => le(text).swap16();

/** With every optional part of the header in RFC 1952: extra field, name, comment and header CRC. */
function gzipWithFullHeader(text) {
  const plain = gzipSync(text);
  plain[3] = 0x1e;
  const header = joined(plain.subarray(0, 10), "\x03\0a\0b", "log.nmea\0", "a comment\0");
  // The low half of the header's CRC-32, which a gzip trailer starts with.
  return joined(header, gzipSync(header).subarray(-8, -6), plain.subarray(10));
}

describe("saved forms give the same fixes, whole or byte by byte", () => {
  test.each([
    ["UTF-8 with a mark", utf8(BOM + LOG)],
    ["two such files joined", utf8(BOM + FIRST + BOM + SECOND)],
    ["UTF-16LE", le(BOM + LOG)],
    ["UTF-16BE", be(BOM + LOG)],
    ["UTF-16LE without a mark", le(LOG)],
    ["UTF-16BE without a mark", be(LOG)],
    ["UTF-16BE with no last line end", be(LOG.trimEnd())],
    ["UTF-16 with a long header", le(`${"Журнал судна, log\r\n".repeat(150)}${LOG}`)],
    ["UTF-16 after NUL padding", joined("\0".repeat(4097), le(LOG))],
    ["UTF-16 appended to plain text", joined(FIRST, le(SECOND))],
    ["UTF-16BE appended to plain text", joined(FIRST, be(BOM + SECOND.trimEnd()))],
    ["UTF-16 appended to a plain header", joined("Boat log, day 1\r\n", le(LOG))],
    ["UTF-16 appended to UBX frames", joined(pvt(at(-1)), le(LOG)), ["2025-06-14T10:14:59Z", ...TIMES]],
    ["plain text appended to UTF-16", joined(le(BOM + FIRST), SECOND)],
    ["a DOS end-of-file mark", joined(LOG, "\x1a")],
    ["gzip", gzipSync(LOG)],
    ["gzip with a full header", gzipWithFullHeader(LOG)],
    ["gzip joined with cat", joined(gzipSync(LOG.slice(0, 100)), gzipSync(""), gzipSync(LOG.slice(100)))],
    ["gzip with padding", joined(gzipSync(FIRST), "\0\0\0", gzipSync(SECOND), "\0".repeat(512))],
    ["gzip and then a plain log", joined(gzipSync(FIRST), SECOND)],
    ["a plain log and then gzip", joined(FIRST, gzipSync(SECOND))],
    ["gzip after a line that has no end", joined(FIRST.trimEnd(), gzipWithFullHeader(`\r\n${SECOND}`))],
    [
      "gzip and plain in turn",
      joined(...LOG.split(/(?<=\n)/).map((line, index) => (index % 3 ? gzipSync(line) : line))),
    ],
    ["a member for each line", joined(...LOG.split(/(?<=\n)/).map((line) => gzipSync(line)))],
    ["gzip twice over", gzipSync(gzipSync(LOG))],
    ["UTF-16 in gzip", gzipSync(le(BOM + LOG))],
  ])("%s", async (_, bytes, expected = TIMES) => {
    for (const input of [bytes, chunked(bytes, 1), chunked(bytes, 7)]) {
      const { times, damage, summary } = await outcome(input);
      expect({ times, damage, failure: summary.failure }).toEqual({ times: expected, damage: [], failure: null });
    }
  });
});

test.each([le, be])("a character of two UTF-16 units is whole wherever a chunk ends", async (encode) => {
  const text = `${FIRST}⚓ 🛥\r\n`;
  const chunks = await unpacked("test", iterableSource("test", chunked(encode(BOM + text), 1)).chunks());
  expect(await textOf(chunks)).toBe(text);
});

test("gzip that unpacks to many blocks loses none", async () => {
  expect((await outcome(gzipSync(datedLog(5000)))).times).toHaveLength(5000);
});

test.each([
  ["gzip's mark", "\x03\0"],
  ["gzip's mark and a block that unpacks", "\x4b\x04\0"],
])("a frame that holds %s by chance is left whole", async (_, block) => {
  const frame = ubx(`\x1f\x8b\x08\0\0\0\0\0\0\x03${block}${"\0".repeat(12)}`);
  const { times, summary } = await outcome(joined(FIRST, frame, SECOND));
  expect([times, summary.failure, summary.lost.size]).toEqual([TIMES, null, 0]);
});

test.each([
  ["zstd", "\x28\xb5\x2f\xfd"],
  ["xz", "\xfd7zXZ\0"],
  ["bzip2", "BZh91AY&SY"],
])("%s joined on after a plain log is named and fails, once the rest is read", async (kind, mark) => {
  const bytes = joined(FIRST, mark, "\x80\x01\xfe\n", SECOND);
  for (const input of [bytes, chunked(bytes, 1), chunked(bytes, 7), chunked(bytes, FIRST.length)]) {
    const { times, summary } = await outcome(input);
    expect([times, summary.failure?.message]).toEqual([TIMES, expect.stringContaining(`holds ${kind} data after`)]);
  }
});

test("a torn line that looks like a short mark is no compression", async () => {
  const { times, summary } = await outcome(joined(FIRST, "]\0\0\0\0\xff\n", SECOND));
  expect([times, summary.failure]).toEqual([TIMES, null]);
});

describe("broken gzip gives what could be unpacked, and then fails", () => {
  const whole = gzipSync(LOG);
  test.each([
    ["cut in the data", gzipSync(LOG, { finishFlush: constants.Z_SYNC_FLUSH }), "is cut short"],
    ["cut in the trailer", whole.subarray(0, -3), "is cut short"],
    ["cut in the next header", joined(whole, whole.subarray(0, 5)), "is cut short"],
    ["a wrong length", joined(whole.subarray(0, -4), "abcd"), "is damaged (its checksum is wrong)"],
    ["cut after a plain log", joined(FIRST, gzipSync(SECOND).subarray(0, -3)), "is cut short"],
    [
      "a wrong length among members",
      joined(gzipSync(FIRST), gzipSync(SECOND).subarray(0, -4), "abcd", whole, whole),
      "is damaged (its checksum is wrong)",
    ],
    ["a bad block", joined(whole, whole.subarray(0, 10), "\x07abcdefgh"), "is damaged (invalid block type)"],
  ])("%s", async (_, bytes, cause) => {
    const { times, summary } = await outcome(bytes);
    expect(times).toEqual(TIMES);
    expect(summary.failure.message).toBe(
      `the gzip data in test ${cause}; what could be unpacked was read. Copy the file again`,
    );
  });
});
