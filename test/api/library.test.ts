import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { createReadStream, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import * as library from "../../src/index.js";
import { folderWith, nmea, ROOT } from "../support/cli.js";
import { clock, log, rmc } from "../support/logs.js";

const { auditClock, NmeaError, parseSentence, readFixes, readSentences, summarize, validate, writeFixes } = library;
const TRIP = join(ROOT, "samples/trip.nmea");
const MANUAL_RMC = "$GPRMC,053740.000,A,2503.6319,N,12136.0099,E,2.69,79.65,100106,,,A*53";
const LEAP_FILE = `#@ 2\n1 10\n#h ${createHash("sha1").update("2110").digest("hex")}\n`;

async function all(items) {
  const list = [];
  for await (const item of items) list.push(item);
  return list;
}

const written = async (...args) => Buffer.concat(await all(writeFixes(...args))).toString();

test("the exports are a promise: none may go, and none comes by accident", () => {
  expect(Object.keys(library).sort().join(" ")).toBe(
    "NmeaError auditClock parseSentence readFixes readSentences summarize validate writeFixes",
  );
});

test("importing it prints nothing, and no command-line code is in it", () => {
  const run = spawnSync(process.execPath, ["--input-type=module", "-e", 'import "nmea-cli"'], {
    cwd: ROOT,
    encoding: "utf8",
  });
  expect(run).toMatchObject({ status: 0, stdout: "", stderr: "" });
  const chunks = readdirSync(join(ROOT, "dist")).filter((name) => name.endsWith(".js"));
  const code = chunks.map((name) => readFileSync(join(ROOT, "dist", name), "utf8")).join("");
  expect(code).toContain("// src/api/");
  expect(code).not.toMatch(/\/\/ src\/(cli|commands|views)\/|commander|chalk/);
});

describe("parseSentence", () => {
  test("gives the module manual's values, also from a wrapped line", () => {
    expect(parseSentence(`1718360100 ${MANUAL_RMC}\r\n`)).toMatchObject({
      type: "RMC",
      talker: "GP",
      speedKnots: 2.69,
      courseDeg: 79.65,
    });
  });

  test.each([
    [MANUAL_RMC.replace("*53", "*54"), "checksum is 54, expected 53"],
    [MANUAL_RMC.slice(0, 25), "cut short"],
    [log("GPHDT,north,T"), '"north", expected a number'],
    ["hello", "no sentence found"],
    [`${MANUAL_RMC}\n${MANUAL_RMC}`, "more than one sentence"],
  ])("refuses %j", (text, message) => {
    expect(() => parseSentence(text)).toThrow(message);
  });
});

describe("reading", () => {
  test("a path, a stream, bytes and text give the same fixes, which stay as they were handed out", async () => {
    const atOnce = [];
    for await (const fix of readFixes(TRIP)) atOnce.push(JSON.stringify(fix));
    expect(atOnce).toHaveLength(nmea(["convert", "--to", "jsonl", TRIP]).stdout.trim().split("\n").length);
    const bytes = readFileSync(TRIP);
    for (const input of [createReadStream(TRIP, { highWaterMark: 1000 }), gzipSync(bytes), [bytes.toString()]]) {
      expect((await all(readFixes(input))).map((fix) => JSON.stringify(fix))).toEqual(atOnce);
    }
  });

  test("an unknown sentence has its raw fields", async () => {
    expect(await all(readSentences([log("PXYZA,1,,b")]))).toEqual([
      { line: 1, talker: null, type: "PXYZA", fields: ["1", "", "b"] },
    ]);
  });

  test("leaving the loop early closes the stream", async () => {
    const stream = createReadStream(TRIP, { highWaterMark: 1000 });
    for await (const _ of readSentences(stream)) break;
    expect(stream.destroyed).toBe(true);
  });

  test("a stream that fails gives what came before, then the error", async () => {
    async function* failing() {
      yield log(rmc(clock(0)), rmc(clock(1)));
      throw new Error("unplugged");
    }
    const fixes = readFixes(failing());
    expect([(await fixes.next()).value.line, (await fixes.next()).value.line]).toEqual([1, 2]);
    await expect(fixes.next()).rejects.toThrow("unplugged");
  });

  test.each([
    ["gone.nmea", "no such file"],
    ["-", "no such file"],
    [MANUAL_RMC, "pass [text]"],
    [42, "must be a path"],
  ])("%j is refused", async (input, message) => {
    await expect(validate(input)).rejects.toSatisfy(
      (error) => error instanceof NmeaError && error.message.includes(message),
    );
  });
});

test.each([
  ["validate", validate],
  ["stats", summarize],
  ["leap", auditClock],
])("the result of %s is the command's", async (command, analyze) => {
  expect(await analyze(TRIP)).toEqual(JSON.parse(nmea([command, "--format", "json", TRIP]).stdout).files[0]);
});

test("validate takes rules, limits and a profile, and refuses a misspelt rule", async () => {
  const input = [log(rmc(clock(0)))];
  const { counts } = await validate(input, { limits: { require: ["GGA"], maxGap: undefined }, profile: "garmin-20x" });
  expect(Object.keys(counts).sort()).toEqual(["profile-violation", "require"]);
  await expect(validate(input, { rules: { "time-gaps": "off" } })).rejects.toThrow('did you mean "time-gap"');
});

test("a stream that fails while an option's reader loads is a rejection, and no crash", () => {
  const leapFile = join(folderWith({ list: LEAP_FILE }), "list");
  const script = `import { createReadStream } from "node:fs"; import { auditClock, validate } from "nmea-cli";
    for (const [analyze, options] of [[validate, { strict: true }], [auditClock, ${JSON.stringify({ leapFile })}]])
      await analyze(createReadStream("gone.nmea"), options).catch(({ name, message }) => console.log(name, message));`;
  const run = spawnSync(process.execPath, ["--input-type=module", "-e", script], { cwd: ROOT, encoding: "utf8" });
  const said = "NmeaError cannot read stream: no such file or directory; check the path\n";
  expect(run).toMatchObject({ status: 0, stdout: said.repeat(2) });
});

describe("writeFixes", () => {
  test.each(["gpx", "geojson", "csv", "kml"])("writes %s as convert does", async (format) => {
    expect(await written(readFixes(TRIP), format, { name: "trip" })).toBe(
      nmea(["convert", "--to", format, TRIP]).stdout,
    );
  });

  test.each([
    [{ lat: 91, lon: 0 }, "is not a position"],
    [{ lat: 1, lon: 1, hdop: Number.NaN }, "hdop is NaN"],
    [{ lat: 1, lon: 1, time: "noon" }, "is not a time"],
    [{ lat: 1, lon: 1, quality: '"' }, "unknown quality"],
  ])("refuses %j", async (fix, message) => {
    await expect(written([fix], "jsonl")).rejects.toThrow(message);
  });
});
