import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./support/cli.js";

const SOURCE = join(ROOT, "src");
const FILES = readdirSync(SOURCE, { recursive: true }).filter((file) => file.endsWith(".ts"));
/** The first column of the table in CONTRIBUTING.md: a list of folders for each row, the top layer first. */
const ROWS = [...readFileSync(join(ROOT, "CONTRIBUTING.md"), "utf8").matchAll(/^\| (`\w+(?:\/|\.ts).*?) \|/gm)].map(
  ([, cell]) => [...cell.matchAll(/`(\w+)/g)].map(([, name]) => name),
);
const folderOf = (file) => file.split(sep)[0].replace(/\.[jt]s$/, "");
const rowOf = (file) => ROWS.findIndex((row) => row.includes(folderOf(file)));
const textOf = (file) => readFileSync(join(SOURCE, file), "utf8");
const IMPORTS = FILES.flatMap((file) =>
  [...textOf(file).matchAll(/(?:from |import\()"(\.[^"]+\.js)"/g)].map(([, path]) => [
    file,
    relative(SOURCE, join(SOURCE, dirname(file), path)),
  ]),
);

test("every folder has its place in CONTRIBUTING.md", () => {
  expect(FILES.filter((file) => rowOf(file) < 0)).toEqual([]);
});

test("a folder imports only from the rows below it", () => {
  expect(
    IMPORTS.filter(([file, target]) => folderOf(file) !== folderOf(target) && rowOf(target) <= rowOf(file)),
  ).toEqual([]);
});

test.each(["commands", "protocols"])("the folders in %s do not import each other", (parent) => {
  const childOf = (file) => (folderOf(file) === parent && file.split(sep).length > 2 ? file.split(sep)[1] : null);
  const crossing = IMPORTS.filter((pair) => pair.every(childOf) && childOf(pair[0]) !== childOf(pair[1]));
  expect(crossing).toEqual([]);
});

test("no file imports itself by way of others, not even for a type", () => {
  const circles = [];
  const visited = new Set();
  const visit = (file, path) => {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(" -> "));
    if (visited.has(file)) return;
    visited.add(file);
    for (const [from, target] of IMPORTS) if (from === file) visit(target.replace(/\.js$/, ".ts"), [...path, file]);
  };
  for (const file of FILES) visit(file, []);
  expect(circles).toEqual([]);
});

test("only the command line prints or exits", () => {
  const others = FILES.filter((file) => !["main", "commands", "cli"].includes(folderOf(file)));
  expect(others.filter((file) => /console\.|process\.(exit|stdout|stderr)\b/.test(textOf(file)))).toEqual([]);
});
