import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { datedLog } from "../support/bytes.js";
import { folderWith, nmea } from "../support/cli.js";

const LOG = datedLog(2);

function validated(cwd) {
  const { code, stdout, stderr } = nmea(["validate", "--format", "json", "."], { cwd });
  return { code, files: JSON.parse(stdout).files.map(({ file }) => file), stderr };
}

test("a log is told by its bytes, though it is packed or its name starts like a document's", () => {
  const logs = { capture: gzipSync(LOG), "copying-test.txt": LOG, "license-plate-7.nmea": LOG };
  const others = {
    "README-first.txt": `The logger writes\nlines such as\nthese two:\n${datedLog(1)}`,
    notes: gzipSync("hi"),
  };
  expect(validated(folderWith({ ...logs, ...others }))).toEqual({
    code: 0,
    files: Object.keys(logs),
    stderr: "nmea: passed over 2 files that are no logs: README-first.txt, notes\n",
  });
});

test("hidden files and folders are named, except those that the system adds", () => {
  const cwd = folderWith({ "a.nmea": LOG, ".b.nmea": LOG, ".DS_Store": "x" });
  mkdirSync(join(cwd, ".old"));
  writeFileSync(join(cwd, ".old/c.nmea"), LOG);
  expect(validated(cwd)).toEqual({
    code: 0,
    files: ["a.nmea"],
    stderr: "nmea: passed over 2 hidden files or folders: .b.nmea, .old\n",
  });
});

test("a broken link that may be a log fails, and a link to a folder above is not followed", () => {
  const cwd = folderWith({ "a.nmea": LOG });
  for (const name of ["b.nmea", "c.png"]) symlinkSync("gone", join(cwd, name));
  symlinkSync(".", join(cwd, "again"));
  expect(validated(cwd)).toEqual({
    code: 2,
    files: ["a.nmea", "b.nmea"],
    stderr:
      "nmea: passed over 1 file that is no log: c.png\nnmea: cannot read b.nmea: it is a broken link; mend or remove it\n",
  });
});

test("a broken link that a pattern matches fails, as it does where the shell expands the pattern", () => {
  const cwd = folderWith({ "a.nmea": LOG });
  for (const name of ["b.nmea", "c.png"]) symlinkSync("gone", join(cwd, name));
  symlinkSync("a.nmea", join(cwd, "d.nmea"));
  const named = nmea(["validate", "a.nmea", "b.nmea", "d.nmea"], { cwd });
  expect(named).toMatchObject({ code: 2, stderr: expect.stringContaining("cannot read b.nmea") });
  for (const pattern of ["*.nmea", "**/*.nmea"]) {
    expect(nmea(["validate", pattern], { cwd })).toMatchObject({ code: 2, stdout: named.stdout, stderr: named.stderr });
  }
});
