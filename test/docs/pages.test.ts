import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { generatedPages } from "../../scripts/docs/pages.js";
import { folderWith, nmea, ROOT } from "../support/cli.js";
import { blocksOf } from "../support/docs.js";

const pagesIn = (folder) =>
  readdirSync(join(ROOT, folder))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `${folder}/${name}`);
const GUIDES = pagesIn("docs/guides");
const PAGES = ["README.md", "CONTRIBUTING.md", "samples/README.md", ...GUIDES, ...pagesIn("docs")];
const textOf = (page) => readFileSync(join(ROOT, page), "utf8");
const wordsOf = (commandLine) => commandLine.match(/'[^']*'|\S+/g).map((word) => word.replace(/^'(.*)'$/, "$1"));

function besideSamples() {
  const cwd = folderWith();
  cpSync(join(ROOT, "samples"), join(cwd, "samples"), { recursive: true });
  return cwd;
}

test.each(Object.entries(generatedPages()))("%s is up to date (npm run docs)", (page, text) => {
  expect(textOf(page)).toBe(text);
});

/** A transcript shows what a command prints; a line of three dots stands for lines left out. */
function checkTranscript(block, cwd) {
  for (const transcript of block.split(/^\$ nmea /m).slice(1)) {
    const [commandLine, shown] = transcript.split(/\n([\s\S]*)/, 2);
    const { stdout, stderr } = nmea(wordsOf(commandLine), { cwd });
    const parts = shown.trimEnd().split(/^ *\.\.\.$\n?/m);
    if (parts.length === 1) expect((stderr + stdout).trimEnd(), commandLine).toBe(parts[0]);
    else for (const part of parts) expect(stderr + stdout, commandLine).toContain(part);
  }
}

/** Each command exits with 0, or as its comment says. Those that name a device or a host are not run. */
function checkCommands(block, cwd) {
  for (const [, commandLine, comment = ""] of block.replaceAll("\\\n", "").matchAll(/^nmea (.*?)(?: +# (.*))?$/gm)) {
    if (/\/dev\/|:\/\/|--listen/.test(commandLine)) continue;
    const { code, stderr } = nmea(wordsOf(commandLine), { cwd });
    expect(code, `${commandLine}\n${stderr}`).toBe(Number(/^exit (\d)/.exec(comment)?.[1] ?? 0));
  }
}

const WALKTHROUGHS = ["README.md", ...GUIDES];

test.each(WALKTHROUGHS)("the commands of %s work, one after the other", (page) => {
  const cwd = besideSamples();
  const blocks = [...textOf(page).matchAll(/^```(sh|console)\n([\s\S]*?)^```$/gm)];
  expect(blocks.length).toBeGreaterThan(2);
  for (const [, language, block] of blocks) (language === "sh" ? checkCommands : checkTranscript)(block, cwd);
});

const transcripts = PAGES.filter((page) => !WALKTHROUGHS.includes(page)).flatMap((page) =>
  blocksOf(page, "console").map((block) => [page, block.split("\n")[0], block]),
);

test.each(transcripts)("%s shows what %s prints", (_page, _commandLine, block) => {
  checkTranscript(block, besideSamples());
});

test.each(blocksOf("docs/library.md", "js"))("library example %# prints what its comments say", (code) => {
  const { stdout, stderr } = spawnSync(process.execPath, ["--input-type=module"], {
    cwd: ROOT,
    input: code,
    encoding: "utf8",
  });
  expect(stderr).toBe("");
  expect(stdout).toBe([...code.matchAll(/^\/\/ (.*\n)/gm)].map(([, line]) => line).join(""));
});

test("the config file in the docs is accepted", () => {
  const cwd = folderWith({ "nmea.config.json": blocksOf("docs/validate.md", "json")[0] });
  expect(nmea(["validate", "--list-rules"], { cwd }).stdout).toMatch(/fix-lost +off/);
});

test.each(PAGES)("the links of %s lead somewhere", (page) => {
  const broken = [...textOf(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].filter(([, file, anchor]) => {
    const target = file === "" ? page : join(dirname(page), file);
    if (!existsSync(join(ROOT, target))) return true;
    const slug = (heading) =>
      heading
        .toLowerCase()
        .replace(/^#+ |[^\w -]/g, "")
        .replaceAll(" ", "-");
    return (
      anchor !== undefined &&
      !textOf(target)
        .match(/^#+ .*/gm)
        .map(slug)
        .includes(anchor)
    );
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("the README lists every page", () => {
  expect(PAGES.slice(1).filter((page) => !textOf("README.md").includes(`](${page})`))).toEqual([]);
});
