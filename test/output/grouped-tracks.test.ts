import fc from "fast-check";
import { expect, test } from "vitest";
import { createEpoch } from "../../src/model/epoch.js";
import { createFix } from "../../src/model/fix.js";
import { UtcTime } from "../../src/model/utc-time.js";
import { GroupedTracks } from "../../src/output/grouped-tracks.js";

const pointAt = (index) => ({
  ...createEpoch(0, 1, ""),
  time: index % 7 === 0 ? null : new UtcTime(index % 2 ? null : 17166, 1439, 60.25),
  elapsedSeconds: index,
  fix:
    index % 7 === 0
      ? null
      : {
          ...createFix(index / 7, -1 - index / 3),
          time: new UtcTime(index % 2 ? null : 17166, 1439, 60.25),
          quality: "dgps",
          dgpsStation: `"ä${index}`,
          mmsi: index,
        },
  repeatsSecond: index % 3 === 0,
  hasUnknownHdop: index % 5 === 0,
});

test("each key's points come back whole and in order, however many went by way of the disk", () => {
  const property = fc.property(
    fc.array(fc.nat(5), { maxLength: 80, size: "max" }),
    fc.integer({ min: 1, max: 100 }),
    (keys, pointsInMemory) => {
      const tracks = new GroupedTracks(pointsInMemory);
      for (const [index, key] of keys.entries()) tracks.add(key, pointAt(index));
      const found = [...tracks.drain()].flatMap(([key, points]) => points.map((point) => [key, point]));
      const expected = [...new Set(keys)].flatMap((wanted) =>
        keys.flatMap((key, index) => (key === wanted ? [[key, pointAt(index)]] : [])),
      );
      expect(found).toStrictEqual(expected);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 60 });
});
