import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { FORMATS } from "../../../src/output/registry.js";
import { folderWith, nmea } from "../../support/cli.js";
import { log, rmc } from "../../support/logs.js";

const A = log(rmc("101500"), rmc("101501"), "GPWPL,5925.0000,N,02444.0000,E,HOME");
const B = log(rmc("111500"));
const TIMES = ["convert", "--to", "csv", "--columns", "time_of_day"];

function contents(folder) {
  return Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]));
}

test.each(FORMATS)("each input's $name file is what converting it alone gives", ({ name, extensions }) => {
  const cwd = folderWith({ "a.nmea": A, "b.log.gz": gzipSync(B) });
  expect(nmea(["convert", "--to", name, "a.nmea", "b.log.gz", "-o", "new/out/"], { cwd }).code).toBe(0);
  expect(contents(join(cwd, "new/out"))).toEqual({
    [`a.${extensions[0]}`]: nmea(["convert", "--to", name, "a.nmea"], { cwd }).stdout,
    [`b.${extensions[0]}`]: nmea(["convert", "--to", name, "b.log.gz"], { cwd }).stdout,
  });
});

test("logs of one name are numbered, and an archive's entries stay in the folder", () => {
  const zip = zipSync({ "day2/LOG.nmea": strToU8(B), "../../up.nmea": strToU8(B) });
  const cwd = folderWith({ "log.nmea": log(rmc("101500")), "days.zip": zip });
  const { stderr } = nmea([...TIMES, "log.nmea", "days.zip", "-", "-o", "out/"], { cwd, input: B });
  const later = "time_of_day\n11:15:00Z\n";
  expect(contents(join(cwd, "out"))).toEqual({
    "log.csv": "time_of_day\n10:15:00Z\n",
    "LOG-2.csv": later,
    "up.csv": later,
    "stdin.csv": later,
  });
  expect(stderr).toContain("days.zip/day2/LOG.nmea: goes to out/LOG-2.csv");
});

test("no input is overwritten, not even one that is read later", () => {
  const cwd = folderWith({ "a.txt": A, "a.nmea": B });
  const { stderr } = nmea(["convert", "--to", "nmea", "a.txt", "a.nmea", "-o", "."], { cwd });
  expect(contents(cwd)).toEqual({ "a.txt": A, "a.nmea": B, "a-2.nmea": A, "a-3.nmea": B });
  expect(stderr).toContain("a.txt: goes to a-2.nmea, since a.nmea is an input");
});

test("an earlier run's file is replaced only by a whole one, and that is said", () => {
  const cut = gzipSync(B.repeat(50)).subarray(0, -8);
  const cwd = folderWith({ "cut.gz": cut, "empty.nmea": "", "b.nmea": B });
  mkdirSync(join(cwd, "out"));
  for (const name of ["cut", "empty", "b"]) writeFileSync(join(cwd, "out", `${name}.csv`), "old");
  const { code, stderr } = nmea([...TIMES, "cut.gz", "gone.nmea", "empty.nmea", "b.nmea", "-o", "out"], { cwd });
  expect(code).toBe(2);
  expect(contents(join(cwd, "out"))).toEqual({
    "cut.csv": "old",
    "cut.csv.partial": expect.stringContaining("11:15:00Z"),
    "empty.csv": "old",
    "b.csv": "time_of_day\n11:15:00Z\n",
  });
  expect(stderr).toContain("empty.nmea: no file was written");
  expect(stderr).toContain("replaced 1 file that the folder held before: out/b.csv\n");
});

test("a folder needs --to, and must be possible to make", () => {
  const cwd = folderWith({ "a.nmea": A });
  expect(nmea(["convert", "a.nmea", "-o", "out/"], { cwd })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("--to"),
  });
  expect(nmea([...TIMES, "a.nmea", "-o", "a.nmea/"], { cwd }).stderr).toMatch(/^nmea: cannot make the folder a.nmea\//);
  expect(contents(cwd)).toEqual({ "a.nmea": A });
});

test("a folder stands for the logs in it", () => {
  const cwd = folderWith({ "a.nmea": log(rmc("101500")), "b.nmea": log(rmc("101501")) });
  const { stdout } = nmea(["convert", ".", "--to", "csv", "--columns", "file"], { cwd });
  expect(stdout).toBe("file\na.nmea\nb.nmea\n");
});
