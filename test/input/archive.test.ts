import { constants, deflateRawSync, gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { readFixes, summarize } from "../../src/index.js";
import { logsOf } from "../../src/input/logs.js";
import { iterableSource } from "../../src/input/source.js";
import { chunked, datedLog } from "../support/bytes.js";
import { folderWith, nmea } from "../support/cli.js";
import { rows } from "../support/convert.js";
import { tar, tarEntry } from "../support/tar.js";
import { kml, line } from "../support/tracks.js";
import { streamedZip, zip } from "../support/zip.js";

const [A, B] = [datedLog(3), datedLog(2, 3)];
const PICTURE = Buffer.from("\x89PNG\r\n PK\x07\x08 and more bytes than a descriptor has", "latin1");
const FILES = {
  "a.nmea": A,
  "files/icon.png": PICTURE,
  "__MACOSX/._a.nmea": A,
  "day 2/ü": B,
  "notes.txt": "Fine weather",
};
const KMZ = zip({ "doc.kml": kml(line("2,1 4,3")), "files/icon.png": PICTURE });

/** Each log's text, with its failure after it. */
async function contents(bytes, chunkBytes = bytes.length) {
  const logs = {};
  for await (const log of logsOf(iterableSource("z", chunked(bytes, chunkBytes)))) {
    logs[log.name] = "";
    try {
      for await (const chunk of log.chunks()) logs[log.name] += Buffer.from(chunk).toString("latin1", 0, 1000);
    } catch (error) {
      logs[log.name] += `!${error.message}`;
    }
  }
  return logs;
}

/** Rewrites the first entry as APPNOTE 4.5.3 and 4.3.9 have it: sizes of eight bytes, in an extra field or a descriptor. */
function asZip64(archive, hasDescriptor) {
  const nameEnd = 30 + archive.readUInt16LE(26);
  const [packed, size] = [archive.readUInt32LE(18), archive.readUInt32LE(22)];
  const eight = (...sizes) => Buffer.from(BigUint64Array.from(sizes, BigInt).buffer);
  const header = Buffer.from(archive.subarray(0, nameEnd)).fill(0xff, 18, 26);
  header.writeUInt16LE(20, 28);
  if (hasDescriptor) header[6] |= 8;
  const extra = [Buffer.from([1, 0, 16, 0]), hasDescriptor ? eight(0, 0) : eight(size, packed)];
  const descriptor = hasDescriptor ? [Buffer.from("PK\x07\x08"), archive.subarray(14, 18), eight(packed, size)] : [];
  return Buffer.concat([
    header,
    ...extra,
    archive.subarray(nameEnd, nameEnd + packed),
    ...descriptor,
    archive.subarray(nameEnd + packed),
  ]);
}

function patched(archive, offset, byte) {
  return Buffer.from(archive).fill(byte, offset, offset + 1);
}

const FORMS = [
  ["deflated", zip(FILES)],
  ["stored", zip(FILES, 0)],
  ["deflated, with descriptors", streamedZip(FILES)],
  ["stored, with descriptors", streamedZip(FILES, true)],
  ["zip64", asZip64(zip(FILES), false)],
  ["zip64 with a descriptor", asZip64(zip(FILES), true)],
  ["gzip inside", zip({ ...FILES, "a.nmea": gzipSync(A) })],
];

test.each(FORMS)("%s: each log comes under its name, whole or byte by byte", async (_name, bytes) => {
  for (const size of [1, 13, undefined]) expect(await contents(bytes, size)).toEqual({ "z/a.nmea": A, "z/day 2/ü": B });
});

test.each(FORMS)(
  "%s: a cut anywhere is told once, and nothing is invented",
  async (_name, bytes) => {
    for (let length = 6; length < bytes.length; length += 3) {
      const logs = await contents(bytes.subarray(0, length));
      expect([
        length,
        Object.values(logs)
          .join()
          .match(/!the zip archive z is cut short/g)?.length,
      ]).toEqual([length, 1]);
      expect(A.startsWith(/^[$][^!]*/.exec(logs["z/a.nmea"] ?? "")?.[0] ?? "")).toBe(true);
    }
  },
  60_000,
);

test.each([
  ["a wrong checksum", patched(zip(FILES), 14, 0), "is damaged (its checksum is wrong) in a.nmea"],
  ["a false size", patched(zip(FILES), 22, 1), "is damaged (it is larger than it says)"],
  ["bad data", patched(zip(FILES), 36, 0xff), "is damaged (invalid block type)"],
  ["encryption", patched(zip(FILES), 6, 1), "z/a.nmea is encrypted"],
  ["encryption and a descriptor", patched(streamedZip(FILES), 6, 9), "z/a.nmea is encrypted"],
  ["another method", patched(zip(FILES), 8, 14), "z/a.nmea is packed with LZMA"],
])("an entry with %s fails, and the next is read", async (_name, bytes, cause) => {
  expect(await contents(bytes)).toEqual({ "z/a.nmea": expect.stringContaining(cause), "z/day 2/ü": B });
});

test("archives that were joined with cat are all read, from a pipe or a file", async () => {
  const z = Buffer.concat([zip({ "a.nmea": A }), zip({}), streamedZip({ "b.nmea": B })]);
  for (const size of [1, undefined]) expect(await contents(z, size)).toEqual({ "z/a.nmea": A, "z/b.nmea": B });
  expect(rows(nmea(["convert", "--to", "csv", "z"], { cwd: folderWith({ z }) }))).toHaveLength(5);
});

test("a log that was joined on to a zip does not pass unread, though padding does", () => {
  const validated = (trailing) => {
    const z = Buffer.concat([zip({ "a.nmea": A }), Buffer.from(trailing)]);
    return [nmea(["validate"], { input: z }), nmea(["validate", "z"], { cwd: folderWith({ z }) })];
  };
  for (const run of validated(B)) expect([run.code, run.stderr]).toEqual([2, expect.stringContaining("other data")]);
  for (const run of validated("\0\0\r\n")) expect(run.code).toBe(0);
});

test("an archive in an archive is read, to a limit", async () => {
  const nested = (depth) => (depth === 0 ? A : zip({ n: nested(depth - 1) }));
  expect(await contents(nested(3))).toEqual({ "z/n/n/n": A });
  expect(await contents(nested(4))).toEqual({ "z/n/n/n": expect.stringContaining("inside 3 others") });
});

test("a bomb is refused", async () => {
  const megabyte = deflateRawSync(Buffer.alloc(1e6), { finishFlush: constants.Z_FULL_FLUSH });
  const bomb = Buffer.concat([streamedZip({ a: "" }).subarray(0, 31), ...Array(1000).fill(megabyte)]);
  expect(await contents(bomb)).toEqual({ z: expect.stringContaining("as a zip bomb does") });
}, 60_000);

describe("tar", () => {
  const LONG = `${"deep/".repeat(30)}b.nmea`;
  const OTHERS = [tarEntry("./", "", "5"), tarEntry("./latest.nmea", "", "2", "a.nmea")];

  test.each([
    ["plain", tar(FILES)],
    ["in gzip", gzipSync(tar(FILES))],
    ["with gzip inside", tar({ ...FILES, "a.nmea": gzipSync(A) })],
    ["with a folder and a link", tar({ "./a.nmea": A, "./day 2/ü": B }, ...OTHERS)],
    ["two joined", Buffer.concat([tar({ "a.nmea": A }), tar({ "day 2/ü": B })])],
  ])("%s: each log comes under its name", async (_name, bytes) => {
    for (const size of [1, 700, undefined])
      expect(await contents(bytes, size)).toEqual({ "z/a.nmea": A, "z/day 2/ü": B });
  });

  test("GNU's long names are read", async () => {
    expect(await contents(tar({ short: B }, tarEntry("././@LongLink", LONG, "L")))).toEqual({ [`z/${LONG}`]: B });
  });

  test("a cut anywhere, also between two files, is told once", async () => {
    const bytes = tar(FILES);
    for (let length = 320; length < bytes.length - 512; length += 64) {
      const all = Object.values(await contents(bytes.subarray(0, length))).join();
      expect([length, all.match(/!the tar archive z is cut short/g)?.length]).toEqual([length, 1]);
      expect(all).toContain(A.slice(0, Math.max(0, length - 512)));
    }
  });

  test("what precedes a damaged header is read", async () => {
    const bytes = patched(tar({ "a.nmea": A, "b.nmea": B }), tarEntry("a.nmea", A).length, 0x63);
    expect(await contents(bytes)).toEqual({ "z/a.nmea": A, z: expect.stringContaining("is damaged") });
  });

  test("it shares the limits of zip", async () => {
    const nested = (depth) =>
      depth === 0 ? A : depth % 2 ? gzipSync(tar({ n: nested(depth - 1) })) : zip({ n: nested(depth - 1) });
    expect(await contents(nested(3))).toEqual({ "z/n/n/n": A });
    expect(await contents(nested(4))).toEqual({ "z/n/n/n": expect.stringContaining("inside 3 others") });
    const zeros = gzipSync(tarEntry("a.png", Buffer.alloc(1e7)));
    expect(await contents(Buffer.concat(Array(30).fill(zeros)))).toEqual({ z: expect.stringContaining("bomb") });
  }, 60_000);

  test("it is found in a folder, and a path leads into it", () => {
    const cwd = folderWith({ "t.tgz": gzipSync(tar(FILES, ...OTHERS)), u: tar({ a: B }, tarEntry("a", A)) });
    const { files } = JSON.parse(nmea(["stats", "--format", "json", "."], { cwd }).stdout);
    expect(files.map(({ file }) => file)).toEqual(["t.tgz/a.nmea", "t.tgz/day 2/ü", "u/a", "u/a"]);
    const convert = (path) => nmea(["convert", "--to", "csv", path], { cwd });
    expect(rows(convert("t.tgz/day 2/ü"))).toHaveLength(2);
    expect(convert("t.tgz/latest.nmea")).toMatchObject({ code: 2, stderr: expect.stringContaining("is a link") });
    expect(convert("u/a")).toMatchObject({ code: 2, stderr: expect.stringContaining("holds a twice") });
  });
});

test.each([
  ["zstd", "28b52ffd"],
  ["xz", "fd377a585a00"],
  ["bzip2", "425a6839314159265359"],
  ["LZ4", "04224d18"],
  ["7z", "377abcaf271c"],
])("%s is named and fails, also in a folder or an archive", (kind, mark) => {
  const packed = Buffer.concat([Buffer.from(mark, "hex"), Buffer.from(`\x01${A}`)]);
  const cwd = folderWith({ p: packed, t: tar({ p: packed }), z: zip({ p: packed }) });
  const { code, stderr } = nmea(["validate", "."], { cwd });
  expect([code, stderr.match(new RegExp(`\\S+(?= is (a )?${kind} )`, "g"))]).toEqual([2, ["p", "t/p", "z/p"]]);
});

describe("a zip file is read by its central directory", () => {
  /** Puts other bytes in place of all before the directory of an archive whose one entry then starts at `offset`. */
  function withBody(archive, body, offset = 0) {
    const directory = Buffer.from(archive.subarray(archive.indexOf("PK\x01\x02")));
    directory.writeUInt32LE(offset, 42);
    directory.writeUInt32LE(body.length, directory.length - 6);
    return Buffer.concat([body, directory]);
  }
  const bodyOf = (archive) => archive.subarray(0, archive.indexOf("PK\x01\x02"));
  const [one, old, stored] = [zip({ "a.nmea": A }), bodyOf(zip({ "old.nmea": B })), streamedZip({ "a.nmea": A }, true)];
  const deleted = withBody(one, Buffer.concat([old, bodyOf(one)]), old.length);
  const replaced = (bytes, from, to) => Buffer.from(bytes.toString("latin1").replaceAll(from, to), "latin1");

  test.each([
    ["a deleted entry", deleted],
    ["padding", withBody(one, Buffer.concat([bodyOf(one), Buffer.alloc(99, 0xee)]))],
    ["a descriptor without a signature", withBody(stored, replaced(bodyOf(stored), "PK\x07\x08", ""))],
    ["a name in code page 437", replaced(one, "a.nmea", "\x94.nmea"), "ö.nmea"],
  ])("%s", (_name, z, name = "a.nmea") => {
    const { code, stdout } = nmea(["stats", "--format", "json", "z"], { cwd: folderWith({ z }) });
    expect([code, JSON.parse(stdout).files]).toMatchObject([0, [{ file: `z/${name}`, fixes: 3 }]]);
  });

  test("in a pipe, a deleted entry is reported", async () => {
    expect((await contents(deleted)).z).toContain("lists 1 of the 2 entries");
  });
});

describe("commands", () => {
  const run = (...args) =>
    nmea(args, {
      cwd: folderWith({
        "z.zip": zip(FILES),
        "m.kmz": KMZ,
        "p.zip": zip({ "a.png": PICTURE }),
        "n.zip": zip({ "m.kmz": KMZ }),
      }),
    });

  test.each(["validate", "stats", "leap"])("%s takes each log as an input", (command) => {
    const { code, stdout, stderr } = run(command, "--format", "json", "z.zip");
    expect([code, JSON.parse(stdout).files.map(({ file }) => file)]).toEqual([0, ["z.zip/a.nmea", "z.zip/day 2/ü"]]);
    expect(stderr).toBe("nmea: passed over 2 files that are no logs: z.zip/files/icon.png, z.zip/notes.txt\n");
  });

  test("convert and decode read them from a pipe", () => {
    expect(rows(nmea(["convert", "--to", "csv"], { input: streamedZip(FILES) }))).toHaveLength(5);
    expect(nmea(["decode"], { input: zip(FILES) }).stdout).toContain("stdin/day 2/ü:1: ");
  });

  test.each(["report", "watch"])("%s takes the only log, or says how to pick one", (command) => {
    expect(run(command, "z.zip")).toMatchObject({
      code: 2,
      stdout: "",
      stderr: expect.stringContaining("name one, as in z.zip/a.nmea"),
    });
    expect(nmea([command], { input: zip(FILES) })).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("several logs"),
    });
    expect([run(command, "z.zip/day 2/ü").code, run(command, "m.kmz").code]).toEqual([0, 0]);
  });

  test("replay sends the log that is named", () => {
    expect(run("replay", "--speed", "max", "z.zip/a.nmea")).toMatchObject({ code: 0, stdout: A });
    expect(run("replay", "--speed", "max", "z.zip")).toMatchObject({ code: 2, stdout: "" });
  });

  test("a path may lead through two archives, and one that leads nowhere names what there is", () => {
    expect(rows(run("convert", "--to", "csv", "n.zip/m.kmz/doc.kml"))).toHaveLength(2);
    expect(run("stats", "m.kmz/a")).toMatchObject({
      code: 2,
      stderr: "nmea: m.kmz holds no file a; it has doc.kml, files/icon.png\n",
    });
  });

  test("an archive with no log says what it holds", () => {
    expect(run("convert", "--to", "csv", "p.zip")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("holds no log, only a.png"),
    });
  });

  test("the archive that is being read is not overwritten", () => {
    expect(run("convert", "--to", "csv", "z.zip/a.nmea", "-o", "z.zip").code).toBe(2);
  });

  test("a folder gives its archives that hold logs", () => {
    const { files } = JSON.parse(run("stats", "--format", "json", ".").stdout);
    expect(files.map(({ file }) => file)).toEqual([
      "m.kmz/doc.kml",
      "n.zip/m.kmz/doc.kml",
      "z.zip/a.nmea",
      "z.zip/day 2/ü",
    ]);
  });
});

test("the library streams every log, and sums up one", async () => {
  const fixes = [];
  for await (const fix of readFixes(zip(FILES))) fixes.push(fix);
  expect(fixes).toHaveLength(5);
  expect(await summarize(KMZ)).toMatchObject({ kind: "kml", fixes: 2 });
  const path = `${folderWith({ "z.zip": zip(FILES) })}/z.zip`;
  await expect(summarize(path)).rejects.toThrow("several logs");
  expect((await summarize(`${path}/a.nmea`)).fixes).toBe(3);
});
