import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { SAMPLES } from "../../scripts/samples/logs.js";
import { dilutionOf } from "../../scripts/samples/sky.js";
import { ROOT } from "../support/cli.js";
import { parse } from "../support/parse.js";

const FOLDER = join(ROOT, "samples");
const committed = (name) => readFileSync(join(FOLDER, name), "latin1");

test("the script writes every sample", () => {
  const names = readdirSync(FOLDER, { recursive: true }).map((name) => name.replaceAll("\\", "/"));
  expect(names.sort()).toEqual([...Object.keys(SAMPLES), "README.md", "season"].sort());
});

test.each(Object.keys(SAMPLES))("%s is what `npm run samples` writes", (name) => {
  expect(committed(name).split("\n")).toEqual(SAMPLES[name]().split("\n"));
});

test.each(["trip.nmea", "standing.nmea", "leap-second.nmea"])("%s has no faulty sentence", (name) => {
  expect(parse(committed(name)).faults).toEqual([]);
});

test("damaged.nmea has its faults where the README says", () => {
  expect(parse(committed("damaged.nmea")).faults.map(({ line, rule }) => [line, rule])).toEqual([
    [6, "checksum-mismatch"],
    [11, "sentence-truncated"],
    [18, "field-invalid"],
  ]);
});

test("one satellite overhead and three around the horizon give HDOP and VDOP of 2/√3", () => {
  const around = [0, 120, 240].map((azimuthDegrees) => ({ elevationDegrees: 0, azimuthDegrees }));
  const { east, north, up } = dilutionOf([{ elevationDegrees: 90, azimuthDegrees: 0 }, ...around]);
  expect(Math.hypot(east, north)).toBeCloseTo(2 / Math.sqrt(3));
  expect(up).toBeCloseTo(2 / Math.sqrt(3));
});
