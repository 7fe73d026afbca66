import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { summarize, validate } from "../../src/index.js";
import { disagreements } from "../support/agreements.js";
import { SHARED } from "../support/cli.js";
import { needs } from "../support/needs.js";

const FOLDERS = ["corpus", "real/boats", "real/drive", "real/ubx", "real/ais"];

describe("on real logs, stats agrees with itself and with validate", () => {
  const isReady = needs({ data: FOLDERS });

  test.each(FOLDERS)("%s", { timeout: 60_000 }, async (folder) => {
    const names = isReady ? readdirSync(join(SHARED, folder)).filter((name) => /\.(log|gz|aivdm)$/.test(name)) : [];
    const found = [];
    for (const name of names) {
      const path = join(SHARED, folder, name);
      const { counts, findings } = await validate(path);
      const stats = await summarize(path);
      if (folder === "corpus" && stats.receivers.length > 1) found.push(`${name}: one device is taken for several`);
      const each = stats.receivers.length > 1 ? await summarize(path, { receiver: "all" }) : [];
      for (const own of [stats, ...each])
        found.push(...disagreements(own, counts, findings).map((claim) => `${name} ${own.receiver ?? ""}: ${claim}`));
    }
    expect(names).not.toEqual([]);
    expect(found).toEqual([]);
  });
});
