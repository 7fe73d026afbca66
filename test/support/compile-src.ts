// Compiles src/ once before the unit tests, which then load it as plain ES modules (see vitest.config.ts).
// Vitest's own loader would transform each file on demand, and reads every import through a getter, which slows hot loops.
import { rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const COMPILED = fileURLToPath(new URL("../../.compiled", import.meta.url));

export async function setup() {
  rmSync(COMPILED, { recursive: true, force: true });
  await build({
    absWorkingDir: ROOT,
    entryPoints: ["src/**/*.ts"],
    outdir: COMPILED,
    // Only JSON is bundled, which Node 20 would not import as it is written.
    bundle: true,
    packages: "external",
    external: ["*.js", "*.css"],
    platform: "node",
    format: "esm",
    target: "node20",
    sourcemap: true,
    sourcesContent: false,
  });
}
