import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { COMPILED } from "./test/support/compile-src.js";

// A far-off zone, so that a result which depends on it shows.
const TZ = "Pacific/Auckland";

export default defineConfig({
  test: {
    // One more than the cores, since some tests only wait for a timer or a socket.
    maxWorkers: availableParallelism() + 1,
    projects: [
      {
        resolve: { alias: [{ find: /^(\.\.\/)+src(?=\/)/, replacement: COMPILED }] },
        test: {
          name: "unit",
          globalSetup: "test/support/compile-src.ts",
          server: { deps: { external: [/\/\.compiled\//] } },
          include: ["test/**/*.test.ts"],
          exclude: ["test/external/**"],
          testTimeout: 60_000,
          // Node would parse the extra certificates at every start, which takes longer than most commands.
          env: { TZ, NODE_EXTRA_CA_CERTS: "" },
          // Loading src/ anew for each file would take a third of the time. So no test may use vi.mock.
          isolate: false,
          restoreMocks: true,
        },
      },
      { test: { name: "external", include: ["test/external/**/*.test.ts"], testTimeout: 600_000, env: { TZ } } },
    ],
  },
});
