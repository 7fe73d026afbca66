import { describe, expect, test, vi } from "vitest";
import { withChecksum } from "../../../src/protocols/nmea/checksum.js";
import { SENTENCE_DEFINITIONS } from "../../../src/protocols/nmea/registry.js";
import { folderWith, nmea, startNmea } from "../../support/cli.js";
import { gga, log, rmc } from "../../support/logs.js";

// From the Garmin 20x manual, and the OEM module's.
const RMC = "$GPRMC,235959,A,3851.3651,N,09447.9382,W,000.0,221.9,071103,003.3,E*69";
const GSV = "$GPGSV,3,1,12,28,81,285,42,24,67,302,46,31,54,354,,20,51,077,46*73";

const decode = (args, input = "") => nmea(["decode", ...args], { input: Buffer.from(input, "latin1") });
const objects = ({ stdout }) => stdout.trim().split("\n").map(JSON.parse);
const cells = ({ stdout }) => stdout.split("\n").map((line) => line.trim().split(/ {2,}/));

describe("text", () => {
  test("the fault of a sentence that --receiver leaves out is not put under the next", () => {
    const lines = ["101500", "101501", "101502"].map((time) => [rmc(time, { talker: "II", knots: "x" }), rmc(time)]);
    const shown = (receiver) => decode(["--receiver", receiver], log(lines)).stdout.match(/field-invalid/g) ?? [];
    expect([shown("II").length, shown("GP").length]).toEqual([3, 0]);
  });

  test("a pasted sentence is explained field by field", () => {
    expect(decode([RMC])).toMatchObject({
      code: 0,
      stderr: "",
      stdout: `${RMC}
  Recommended minimum: position, velocity and date; talker GP (GPS)
  1      time                235959        23:59:59 UTC
  2      status              A             valid
  3-4    latitude            3851.3651,N   38.856085° (38° 51.3651' N)
  5-6    longitude           09447.9382,W  -94.79897° (94° 47.9382' W)
  7      speed over ground   000.0         0 kn
  8      true course         221.9         221.9°
  9      date                071103        2003-11-07
  10-11  magnetic variation  003.3,E       3.3° east

`,
    });
  });

  test("the rows of every type's sample hold its fields, each once and in order", () => {
    const samples = SENTENCE_DEFINITIONS.map(({ sample }) => sample);
    const blocks = decode(samples).stdout.trimEnd().split("\n\n");
    expect(blocks).toHaveLength(samples.length);
    for (const [index, block] of blocks.entries()) {
      const fields = samples[index].slice(0, -3).split(",");
      let next = 1;
      // An AIS message follows the fields of its sentence.
      for (const row of block
        .split(/\n {2}AIS message \d+:/)[0]
        .split("\n")
        .slice(2)) {
        const [first, last = first] = row.trim().split(" ")[0].split("-").map(Number);
        const raw = fields.slice(first, last + 1).join(",");
        expect(first, row).toBe(next);
        expect(row).toContain(/^,*$/.test(raw) ? "empty" : `  ${raw}`);
        expect(row).not.toMatch(/not decoded|not valid|suspect/);
        next = last + 1;
      }
      expect(next, block).toBeGreaterThanOrEqual(fields.length);
    }
  });

  test("systems and signals are named, empty slots share a row, and surplus fields are shown", () => {
    const rows = cells(decode([], log("GNGSA,A,3,07,,,,,,,,,,,,1.8,0.9,1.5,3", "GAGSV,1,1,00,2", "HEHDT,,T,x")));
    expect(rows).toContainEqual(["1-2", "true heading", ",T", "empty"]);
    expect(rows).toContainEqual(["4-14", "satellite ID", "empty"]);
    expect(rows).toContainEqual(["18", "system ID", "3", "Galileo"]);
    expect(rows).toContainEqual(["4", "signal ID", "2", "E5b"]);
    expect(rows).toContainEqual(["3", "x", "not decoded"]);
  });

  test("an unknown sentence shows its raw fields", () => {
    expect(decode([], log("PXYZ,12,,ab")).stdout).toMatch(
      /^line 1: .*\n.*PXYZ is not.*\n +1 +12\n +2 +empty\n +3 +ab\n/,
    );
  });

  test("faults stand beside what they spoil", () => {
    const done = decode([], log(gga("101500", { alt: "nan" }), "$GPRMC,1015", RMC.replace("*69", "*00"), RMC));
    expect(cells(done)).toContainEqual(["9-10", "altitude above sea level", "nan,M", "not valid"]);
    expect(done.stdout).toContain(
      'field-invalid: GGA altitude above sea level is "nan", expected a number\n\nline 2: ',
    );
    expect(done.stdout).toContain("line 2: $GPRMC,1015\n  sentence-truncated: ");
    expect(done.stdout).toContain("*00\n  checksum-mismatch: RMC checksum is 00, expected 69; not used\n\nline 4: ");
    expect(done.stderr).toContain("skipped 1 sentence cut short, 1 sentence with a wrong checksum");
    expect(done.code).toBe(0);
  });

  test.each(["text", "jsonl"])("control bytes cannot reach the terminal as %s", (format) => {
    const input = `${withChecksum("GPTXT,01,01,02,\x1b[2J^1B^9B")}\r\n$GPRMC,\x1b[2J*00\r\n${RMC}\r\n`;
    const { stdout, stderr } = decode(["--format", format], input);
    expect(stdout).toMatch(/\\(x1B|u001b)\[2J/);
    expect((stdout + stderr).replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
  });
});

describe("pasted", () => {
  test.each([
    [RMC.replace("*69", "*00"), "checksum-mismatch: RMC checksum is 00, expected 69"],
    [RMC.slice(0, -3), "checksum-missing: RMC came without a whole checksum; *69 is the right one"],
    [RMC.slice(0, -1), "*69 is the right one"],
    [RMC.slice(0, 27), "field-invalid: RMC has 4 fields, expected at least 9"],
  ])("%s is explained all the same", (sentence, remark) => {
    const { code, stdout } = decode([sentence]);
    expect(code).toBe(0);
    expect(stdout).toContain("38.856085°");
    expect(stdout).toContain(remark);
  });

  test("several may come in several arguments or lines", () => {
    const found = objects(decode(["--format", "jsonl", `${RMC}\r\n${GSV}\n`, "$GPTXT,01,01,02,Türi"]));
    expect(found).toMatchObject([{ type: "RMC" }, { type: "GSV" }, { line: 3, text: "Türi" }]);
  });

  test.each([
    [[RMC.slice(6)], "use single quotes"],
    [["*32"], "use single quotes"],
    [[RMC.slice(1)], "a sentence starts with $ or !"],
    [[RMC.toLowerCase()], "whose address is in capitals"],
    [["$GPTXT,01,01,02,two", "words"], "a sentence with spaces needs quotes"],
  ])("%j gets a hint", (args, hint) => {
    expect(decode(args)).toMatchObject({ code: 2, stdout: "", stderr: expect.stringContaining(hint) });
  });

  test("a file is a file, whatever its name", () => {
    const cwd = folderWith({ "!first.nmea": log(RMC) });
    expect(nmea(["decode", "!first.nmea"], { cwd }).stdout).toContain(`line 1: ${RMC}`);
  });
});

describe("jsonl", () => {
  test("each sentence is one flat object, with degrees to 9 decimals", () => {
    const [gsv, position, unknown] = objects(decode(["--format", "jsonl"], log(GSV, rmc("101500"), "PXYZ,12,")));
    expect(gsv).toMatchObject({ line: 1, talker: "GP", type: "GSV", satellitesInView: 12 });
    expect(gsv.satellites[2]).toEqual({ id: 31, elevationDeg: 54, azimuthDeg: 354, snrDbHz: null });
    expect(position).toMatchObject({ time: "10:15:00Z", date: "2025-06-14", lat: 59.418723333, lon: 24.742796667 });
    expect(unknown).toEqual({ line: 3, talker: null, type: "PXYZ", fields: ["12", ""] });
  });

  test("with several inputs, each object names its file", () => {
    const cwd = folderWith({ "a.nmea": log(RMC), "b.nmea": log(GSV) });
    const found = objects(nmea(["decode", "--format", "jsonl", "a.nmea", "b.nmea"], { cwd }));
    expect(found.map(({ file, line }) => `${file}:${line}`)).toEqual(["a.nmea:1", "b.nmea:1"]);
  });

  test("faults go to standard error: the first few in full, then their number", () => {
    const done = decode(["--format", "jsonl"], log(RMC, Array(50).fill(RMC.replace("*69", "*00"))));
    expect(objects(done)).toHaveLength(1);
    expect(done.stderr.match(/:\d+:69: checksum-mismatch/g)).toHaveLength(5);
    expect(done.stderr).toContain("skipped 50 sentences with a wrong checksum");
  });

  test("a live input is passed on as it comes", async () => {
    const run = startNmea(["decode", "--format", "jsonl"]);
    run.child.stdin.write(log(RMC));
    await vi.waitFor(() => expect(run.stdout).toContain('"type":"RMC"'), { timeout: 30_000 });
    run.child.stdin.end();
    expect(await run.exited).toBe(0);
  });
});

describe("--type", () => {
  const input = log(RMC, rmc("101500", { talker: "GN" }), GSV, "PUBX,00", "PUBX,04", "PUBX,41,1", "PXYZ,1");

  test.each([
    ["rmc,PXYZ", [1, 2, 7]],
    ["GNRMC", [2]],
    ["PUBX", [4, 5, 6]],
    ["PUBX,04,GSV", [3, 5]],
  ])("%s", (types, lines) => {
    expect(objects(decode(["--format", "jsonl", "--type", types], input)).map(({ line }) => line)).toEqual(lines);
  });

  test("a type that never comes is named, with those that do", () => {
    const stderr = expect.stringContaining("no RCM sentence; the types in it are RMC GSV PUBX,00");
    expect(decode(["--type", "RCM"], input)).toMatchObject({ code: 1, stdout: "", stderr });
  });
});

test("an input without sentences falls short, and one that cannot be read fails", () => {
  expect(decode([], "hello\n")).toMatchObject({ code: 1, stderr: expect.stringContaining("no NMEA sentences") });
  expect(decode(["gone.nmea"])).toMatchObject({ code: 2, stderr: expect.stringContaining("cannot read gone.nmea") });
});
