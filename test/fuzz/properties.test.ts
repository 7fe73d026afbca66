import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { chunked, noise, outcome, seeded } from "../support/bytes.js";
import { folderWith, nmea } from "../support/cli.js";
import { log } from "../support/logs.js";
import { examine } from "./examine.js";
import { mutate, seedInputs } from "./mutate.js";

const SEEDS = seedInputs();
const mutated = (seed) => mutate(SEEDS[seed % SEEDS.length], seeded(seed));
const holds = (numRuns, ...parts) => fc.assert(fc.asyncProperty(...parts), { seed: 183, numRuns });

test("the result is the same however the bytes are cut into chunks", () =>
  holds(100, fc.nat(), fc.array(fc.integer({ min: 1, max: 120 }), { minLength: 1 }), async (seed, sizes) => {
    const input = mutated(seed);
    const [pieces, whole] = [await outcome(chunked(input, ...sizes)), await outcome(input)];
    // A reading that fails stops at the end of a chunk.
    if (whole.summary.failure !== null) pieces.summary.bytes = whole.summary.bytes;
    expect(pieces).toEqual(whole);
  }));

test("no bytes crash a decoder, an analysis or a writer", () =>
  holds(150, fc.oneof(fc.nat().map(mutated), fc.uint8Array().map(Buffer.from)), fc.nat(), async (input, seed) => {
    await examine(input, seeded(seed));
  }));

test.each([
  ["validate"],
  ["convert", "--to", "gpx"],
  ["leap"],
  ["stats"],
  ["decode"],
  ["watch"],
  ["report", "-o", "out.html"],
])("no bytes crash or hang %s", (...command) => {
  const cwd = folderWith({
    noise: noise(200_000),
    mutated: Buffer.from(Array.from({ length: 100 }, (_, seed) => mutated(seed)).join(""), "latin1"),
  });
  for (const input of ["noise", "mutated"]) {
    const { code, stdout, stderr } = nmea([...command, input], { cwd });
    expect([0, 1], stderr).toContain(code);
    expect(stdout + stderr).not.toMatch(/\bNaN\b|undefined|\n {4}at |[^\P{Cc}\t\r\n]/u);
  }
});

test("found by the fuzzer: a control character in the name of a datum stays out of findings", async () => {
  const findings = await examine(log("PGRMM,\x07AD27 Canada"), () => 0);
  expect(findings).toContainEqual(expect.stringContaining("positions are in the datum"));
});

const TRIP = readFileSync(new URL("../../samples/trip.nmea", import.meta.url), "latin1");
const EPOCHS = TRIP.split(/(?=\$GNRMC)/).slice(200, 206);

const damages = fc.oneof(
  fc.tuple(fc.nat(), fc.nat(255)).map(([at, byte]) => (line) => {
    const index = at % line.length;
    return line.slice(0, index) + String.fromCharCode(byte) + line.slice(index + 1);
  }),
  fc.nat().map((at) => (line) => line.slice(0, 1 + (at % line.length))),
  fc.nat().map((at) => (line) => line.slice(at % (line.length - 8))),
);

test("damaging one line changes no other epoch", async () => {
  const fixesOf = async (epochs) => (await outcome(epochs.join(""))).fixes.map(({ line, ...fix }) => fix);
  const clean = await fixesOf(EPOCHS);
  expect(clean).toHaveLength(EPOCHS.length);
  await holds(1000, fc.nat(EPOCHS.length - 1), fc.nat(), damages, async (index, at, damage) => {
    const lines = EPOCHS[index].split("\r\n");
    const line = at % (lines.length - 1);
    const fixes = await fixesOf(EPOCHS.with(index, lines.with(line, damage(lines[line])).join("\r\n")));
    expect(fixes.filter(({ time }) => time !== clean[index].time)).toEqual(clean.toSpliced(index, 1));
  });
});
