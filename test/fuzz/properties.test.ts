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
/** Each kind of input, mutated once. Longer searches are the job of `npm run fuzz`. */
const mutants = (round) => SEEDS.map((_, index) => mutated(round * SEEDS.length + index));

test("the result is the same however the bytes are cut into chunks", async () => {
  const cuts = fc.sample(fc.array(fc.integer({ min: 1, max: 120 }), { minLength: 1 }), {
    seed: 183,
    numRuns: SEEDS.length,
  });
  for (const [index, input] of mutants(1).entries()) {
    const [pieces, whole] = [await outcome(chunked(input, ...cuts[index])), await outcome(input)];
    // A reading that fails stops at the end of a chunk.
    if (whole.summary.failure !== null) pieces.summary.bytes = whole.summary.bytes;
    expect(pieces).toEqual(whole);
  }
});

test("no bytes crash a decoder, an analysis or a writer", async () => {
  const arbitrary = fc.sample(fc.uint8Array().map(Buffer.from), { seed: 183, numRuns: 30 });
  for (const [seed, input] of [...mutants(2), ...arbitrary].entries()) await examine(input, seeded(seed));
});

const FILES = { noise: noise(200_000), mutated: Buffer.from(mutants(0).join(""), "latin1") };

test.each([
  ["validate"],
  ["convert", "--to", "gpx"],
  ["leap"],
  ["stats"],
  ["decode"],
  ["watch"],
  ["report", "-o", "out.html"],
])("no bytes crash or hang %s", (...command) => {
  const cwd = folderWith(FILES);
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
  const property = fc.asyncProperty(fc.nat(EPOCHS.length - 1), fc.nat(), damages, async (index, at, damage) => {
    const lines = EPOCHS[index].split("\r\n");
    const line = at % (lines.length - 1);
    const fixes = await fixesOf(EPOCHS.with(index, lines.with(line, damage(lines[line])).join("\r\n")));
    expect(fixes.filter(({ time }) => time !== clean[index].time)).toEqual(clean.toSpliced(index, 1));
  });
  await fc.assert(property, { seed: 183, numRuns: 1000 });
});
