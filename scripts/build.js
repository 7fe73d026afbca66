// Builds dist/: the command, the HTML pages' script and styles, and the library.
// --types adds the library's declarations. --names keeps function names, for stack traces and profiles.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { build as rolldown } from "rolldown";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const keepsNames = process.argv.includes("--names");

/** The licences of the packages that these bundled files belong to. */
function notices(inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const texts = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), "utf8") : ""}`;
  });
  return texts.join(`\n${"-".repeat(80)}\n`);
}

/** Files of their own, which only the commands that write a page read. Returns what they hold. */
async function buildPage() {
  const { metafile } = await build({
    entryPoints: { page: "src/cli/html/page/main.ts" },
    outdir: "dist/html",
    bundle: true,
    target: ["chrome111", "firefox113", "safari16.4"],
    minify: true,
    metafile: true,
    logLevel: "warning",
    // Every report carries the licences in full instead.
    legalComments: "none",
    // Leaflet's icons, which the page does not use.
    loader: { ".png": "empty" },
  });
  return Object.keys(metafile.inputs);
}

/** Stands in for a module that every run imports and few use, so that it loads when `member` is first read. */
function onFirstUse(name, member) {
  const standIn = `\0on-first-use:${name}`;
  return {
    name: "on-first-use",
    resolveId: {
      filter: { id: new RegExp(`^${name}$`) },
      handler: (id, importer) => (importer === standIn ? { id, external: true } : standIn),
    },
    load: {
      filter: { id: new RegExp(`^${standIn}$`) },
      handler: () => `module.exports = { get ${member}() { return require("${name}").${member}; } };`,
    },
  };
}

/**
 * CommonJS starts faster than ES modules, and each `import()` becomes a file that only the runs that need it parse.
 * esbuild cannot split CommonJS: it turns shared constants into variables instead, which V8 does not fold.
 */
async function buildProgram() {
  const { output } = await rolldown({
    input: { cli: "src/main.ts" },
    platform: "node",
    transform: { target: "node20" },
    // Otherwise the entry's export would make it split the code that every run needs into several files.
    preserveEntrySignatures: "allow-extension",
    optimization: { inlineConst: { mode: "all", pass: 3 } },
    plugins: [onFirstUse("node:child_process", "spawnSync"), onFirstUse("geographiclib-geodesic", "Geodesic")],
    checks: { ineffectiveDynamicImport: false },
    external: /^(@colors|@tmcw|csv-stringify|hyparquet-writer|jsonc-parser|saxes|serialport|tinyglobby|valibot)\b/,
    output: {
      dir: "dist",
      format: "cjs",
      entryFileNames: "[name].cjs",
      chunkFileNames: "cli-[name].cjs",
      charset: "ascii",
      comments: false,
      minify: { compress: true, mangle: !keepsNames, codegen: { removeWhitespace: !keepsNames } },
    },
  });
  return output.flatMap(({ moduleIds = [] }) => moduleIds.map((path) => path.replaceAll("\\", "/")));
}

function buildLibrary() {
  return build({
    entryPoints: ["src/index.ts"],
    outdir: "dist",
    bundle: true,
    platform: "node",
    target: "node20",
    format: "esm",
    splitting: true,
    packages: "external",
    logLevel: "warning",
  });
}

rmSync("dist", { recursive: true, force: true });
const [page, command] = await Promise.all([buildPage(), buildProgram(), buildLibrary()]);
writeFileSync("dist/html/licences.txt", notices(page));
writeFileSync("dist/THIRD-PARTY.txt", notices([...page, ...command]));

if (process.argv.includes("--types")) {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, "--project", "tsconfig.types.json"], { stdio: "inherit" });
}
