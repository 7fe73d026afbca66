import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { constants, gunzipSync, inflateRawSync } from "node:zlib";
import { unzipSync } from "fflate";
import { expect, test, vi } from "vitest";
import { loadCompression } from "../../src/cli/compressed-output.js";
import { folderWith, nmea } from "../support/cli.js";
import { clock, log, rmc } from "../support/logs.js";

const LONG_LOG = log(Array.from({ length: 20_000 }, (_, second) => rmc(clock(second))));

function written(args, name, text = LONG_LOG) {
  const cwd = folderWith({ "a.nmea": text });
  expect(nmea([...args, "a.nmea", "-o", name], { cwd }).code).toBe(0);
  return readFileSync(join(cwd, name));
}

test("a .gz of several blocks is one member, in the format that its name tells", () => {
  const [packed, plain] = ["a.GPX.gz", "a.gpx"].map((name) => written(["convert"], name));
  expect(plain.length).toBeGreaterThan(2 * 1024 * 1024);
  expect(gunzipSync(packed).equals(plain)).toBe(true);
  expect(inflateRawSync(packed.subarray(10)).length).toBe(plain.length);
});

test("a .kmz is a zip file of doc.kml, which reads back", () => {
  const [packed, plain] = ["a.kmz", "a.kml"].map((name) => written(["convert"], name));
  expect(plain.equals(unzipSync(packed)["doc.kml"])).toBe(true);
  expect(JSON.parse(nmea(["stats", "--format", "json"], { input: packed }).stdout).files[0].fixes).toBe(20_000);
});

test.each([["stats"], ["validate"], ["decode"], ["leap"], ["replay", "--speed", "max"]])(
  "%s compresses too",
  (...args) => {
    const [packed, plain] = ["a.txt.gz", "a.txt"].map((name) => written(args, name, log(rmc("101500"))));
    expect(gunzipSync(packed).toString()).toBe(plain.toString());
  },
);

test("an empty result leaves no file, and a .kmz holds nothing but KML", () => {
  const cwd = folderWith({ "a.nmea": log(rmc("101500", { status: "V" })) });
  expect(nmea(["convert", "a.nmea", "-o", "a.gpx.gz"], { cwd }).code).toBe(1);
  expect(nmea(["convert", "a.nmea", "--to", "gpx", "-o", "a.kmz"], { cwd }).stderr).toContain("would hold KML");
  expect(readdirSync(cwd)).toEqual(["a.nmea"]);
});

test("what comes slowly reaches the file before the end", async () => {
  const pieces = [];
  const compress = await loadCompression("gz");
  const now = vi.spyOn(performance, "now").mockReturnValue(0);
  const output = compress({ write: (bytes) => pieces.push(Buffer.from(bytes)) });
  output.write(Buffer.from("one "));
  now.mockReturnValue(6000);
  output.write(Buffer.from("two"));
  now.mockRestore();
  expect(gunzipSync(Buffer.concat(pieces), { finishFlush: constants.Z_SYNC_FLUSH }).toString()).toBe("one two");
});
