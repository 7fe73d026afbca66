// Installs the package the ways that the README gives, outside the checkout. Needs npm's registry.

import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
import { ROOT } from "../support/cli.js";
import { blocksOf } from "../support/docs.js";
import { needs } from "../support/needs.js";

const isReady = needs({ tools: ["git", "npm"] });
const TRIP = join(ROOT, "samples/trip.nmea");
// What `npm run` has set must not steer the installs, but for where packages come from.
const ENV = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|command|config_(local_|global_)?prefix)/i.test(name),
  ),
);
// Requests to the registry that no install needs.
Object.assign(ENV, { npm_config_audit: "false", npm_config_fund: "false", npm_config_update_notifier: "false" });
const work = mkdtempSync(join(tmpdir(), "nmea-install-"));
const clone = join(work, "clone");
let packed = null;

function attempt(cwd, command, ...args) {
  return spawnSync(command, args, { cwd, env: ENV, encoding: "utf8", input: "", maxBuffer: 2 ** 28 });
}

function run(cwd, command, ...args) {
  const { status, stdout, stderr } = attempt(cwd, command, ...args);
  expect(status, `${command} ${args.join(" ")}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

function project(name) {
  const folder = join(work, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  return folder;
}

function expectEveryCommand(cwd, nmea) {
  expect(run(cwd, nmea, "validate", TRIP)).toContain("passed");
  expect(run(cwd, nmea, "stats", TRIP)).toMatch(/distance/i);
  expect(run(cwd, nmea, "leap", TRIP)).toContain("passed");
  expect(run(cwd, nmea, "decode", "--type", "RMC", TRIP)).toContain("latitude");
  expect(run(cwd, nmea, "watch", "--speed", "10000", TRIP)).toContain("2025-06-14");
  expect(run(cwd, nmea, "completion", "bash")).toContain("complete");
  run(cwd, nmea, "report", TRIP, "-o", "report.html");
  expect(readFileSync(join(cwd, "report.html"), "utf8")).toContain("leaflet");
  // These load the packages that are not in the bundle.
  run(cwd, nmea, "convert", TRIP, "-o", "trip.gpx");
  expect(run(cwd, nmea, "convert", "--to", "csv", "--columns", "file", "*.gpx")).toContain("file\ntrip.gpx\n");
}

beforeAll(() => {
  if (!isReady) return;
  // A repository of the working tree, so that uncommitted changes are tested too.
  const files = run(ROOT, "git", "ls-files", "--cached", "--others", "--exclude-standard", "-z").split("\0");
  for (const file of files) if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(clone, file));
  run(clone, "git", "init", "--quiet");
  run(clone, "git", "add", ".");
  run(clone, "git", "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "--quiet", "-m", "test");
  const [firstCommand] = blocksOf("README.md", "sh")[0]
    .split("\n")
    .filter((line) => !line.startsWith("#"));
  expect(run(clone, "sh", "-c", firstCommand)).toContain("samples/trip.nmea");
  [packed] = JSON.parse(run(clone, "npm", "pack", "--json", "--pack-destination", work));
}, 600_000);

afterAll(() => rmSync(work, { recursive: true, force: true }), 60_000);

test("the tarball is small, and holds the built package alone", () => {
  expect(statSync(join(work, packed.filename)).size).toBeLessThan(1_000_000);
  const top = new Set(packed.files.map(({ path }) => path.split("/")[0]));
  expect([...top].sort()).toEqual(["LICENSE", "README.md", "bin", "dist", "package.json"]);
});

test("from the tarball, locally and without the serial binding: commands, library and types", () => {
  const folder = project("local");
  run(folder, "npm", "install", "--omit=optional", join(work, packed.filename));
  const nmea = join(folder, "node_modules/.bin/nmea");
  expectEveryCommand(folder, nmea);
  expect(attempt(folder, nmea, "validate", "--baud", "4800", join(folder, "port")).stderr).toContain("serialport");

  writeFileSync(join(folder, "use.ts"), readFileSync(join(ROOT, "test/fixtures/library-user.ts.txt")));
  const types = ["--types", "node", "--typeRoots", join(ROOT, "node_modules/@types")];
  run(
    folder,
    join(ROOT, "node_modules/.bin/tsc"),
    "--strict",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    ...types,
    "use.ts",
  );
  expect(run(folder, process.execPath, "use.js", TRIP)).toBe("2.69 true\n");
});

test("from the tarball, globally", () => {
  const prefix = project("global");
  run(work, "npm", "install", "-g", "--prefix", prefix, join(work, packed.filename));
  expectEveryCommand(prefix, join(prefix, "bin/nmea"));
});

test("from a git URL, locally", () => {
  const folder = project("git-local");
  run(folder, "npm", "install", `git+${pathToFileURL(clone)}`);
  expectEveryCommand(folder, join(folder, "node_modules/.bin/nmea"));
});

test("from a git URL, globally", () => {
  const prefix = project("git-global");
  run(work, "npm", "install", "-g", "--install-links", "--prefix", prefix, `git+${pathToFileURL(clone)}`);
  expectEveryCommand(prefix, join(prefix, "bin/nmea"));
});
