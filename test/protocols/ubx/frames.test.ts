import { describe, expect, test } from "vitest";
import { messageDefinitions } from "../../../src/protocols/ubx/registry.js";
import { chunked, joined, noise, outcome } from "../../support/bytes.js";
import { startNmea } from "../../support/cli.js";
import { rtcm } from "../../support/frames.js";
import { timesIn, until } from "../../support/live.js";
import { clock, log, rmc } from "../../support/logs.js";
import { at, frame, pvt, sat } from "../../support/ubx.js";

const FRAMES = [0, 1, 2, 3, 4].map((count) => pvt(at(count)));
const secondsOf = ({ times }) => times.map((time) => Number(time.slice(17, -1)));
const changed = (bytes, index, change) => Buffer.from(bytes).fill(change(bytes[index]), index, index + 1);
const withLength = (bytes, length) =>
  joined(bytes.subarray(0, 4), Buffer.from([length, length >> 8]), bytes.subarray(6));

describe("damage", () => {
  test("any flipped bit costs its frame alone, and is one error at its offset", async () => {
    for (let index = 0; index < 100; index++) {
      for (const bit of [0x01, 0x10, 0x80]) {
        const result = await outcome(
          joined(
            ...FRAMES.with(
              2,
              changed(FRAMES[2], index, (byte) => byte ^ bit),
            ),
          ),
        );
        expect(secondsOf(result), `byte ${index}`).toEqual([0, 1, 3, 4]);
        expect(result.damage, `byte ${index}`).toEqual([
          expect.stringMatching(/checksum-mismatch UBX\S+ at byte 200 /),
        ]);
      }
    }
  });

  test.each([150, 5000, 60_000])("a length of %d takes no frame, sentence or correction along", async (length) => {
    const broken = withLength(FRAMES[1], length);
    const input = joined(
      FRAMES[0],
      broken,
      FRAMES[2],
      broken,
      log(rmc(clock(3))),
      broken,
      rtcm("\x3e\xd0abc"),
      FRAMES[4],
    );
    const result = await outcome(input);
    expect(secondsOf(result)).toEqual([0, 2, 3, 4]);
    expect(result.damage).toHaveLength(3);
    expect(result.summary.otherFrames).toEqual(new Map([["RTCM 3 1005", 1]]));
    expect(await outcome(chunked(input, 1))).toEqual(result);
  });

  test("each of several damaged frames in a row is reported", async () => {
    const result = await outcome(joined(...FRAMES.map((bytes, index) => (index < 4 ? bytes.subarray(0, 60) : bytes))));
    expect(secondsOf(result)).toEqual([4]);
    expect(result.damage.map((text) => /at byte (\d+)/.exec(text)[1])).toEqual(["0", "60", "120", "180"]);
  });

  test("a sentence that breaks off does not take the next frame along", async () => {
    const result = await outcome(joined(log(rmc(clock(0))), "$GPRMC,101501.00,A,59", FRAMES[2]));
    expect(secondsOf(result)).toEqual([0, 2]);
    expect(result.damage).toEqual([expect.stringContaining("sentence-truncated")]);
  });

  test.each([3, 50, 99])("a capture may start, or end, %d bytes into a frame", async (bytes) => {
    const result = await outcome(joined(FRAMES[0].subarray(bytes), FRAMES[1], FRAMES[2].subarray(0, bytes)));
    expect(secondsOf(result)).toEqual([1]);
    expect(result.damage).toEqual([expect.stringContaining("partial-line")]);
  });

  test("--ignore-checksum uses a frame whose length is right", async () => {
    const input = joined(
      FRAMES[0],
      changed(FRAMES[1], 99, (byte) => byte ^ 1),
      withLength(FRAMES[2], 400),
      FRAMES[3],
    );
    expect(secondsOf(await outcome(input, { ignoreChecksum: true }))).toEqual([0, 1, 3]);
  });

  test("a flood of false headers hides no frame", async () => {
    const flood = ["\xb5b\x01\x07\xf0\x1f", "\xb5b\xff\xff\xf0\x1f"].map((header) => header.repeat(5000));
    expect(secondsOf(await outcome(joined(...flood, ...FRAMES)))).toEqual([0, 1, 2, 3, 4]);
  });

  test("a damaged length does not stall a live input", async () => {
    const run = startNmea(["convert", "--to", "csv"]);
    run.child.stdin.write(joined(FRAMES[0], withLength(FRAMES[1], 8000), FRAMES[2], FRAMES[3]));
    await until(() => timesIn(run.stdout).length === 3);
    expect(timesIn(run.stdout).at(-1)).toBe("2025-06-14T10:15:03Z");
  });
});

describe("payloads", () => {
  test.each(messageDefinitions())(
    "a short $type is a finding, and no length or content is a crash",
    async ({ id, minBytes, versions = { 0: 0 } }) => {
      const { damage } = await outcome(frame(id, Buffer.alloc(minBytes - 1, Number(Object.keys(versions).at(-1)))));
      expect(damage).toEqual([expect.stringMatching(/field-invalid .* expected at least/)]);
      const frames = Array.from({ length: 130 }, (_, length) => frame(id, noise(length, length)));
      expect((await outcome(joined(...frames))).summary.sentences).toBe(130);
    },
  );

  test("a list with fewer blocks than it declares is a finding", async () => {
    const cut = frame(0x0135, sat(at(0), [0, 1, 40, 10, 10], [0, 2, 40, 10, 10]).subarray(6, 26));
    expect((await outcome(cut)).damage).toEqual([
      expect.stringContaining("payload has 20 bytes, expected at least 32"),
    ]);
  });

  test.each([
    [{ lat: 91 }, "not on the globe", []],
    [{ more: [[6, "u1", 13]] }, "does not exist", ["10:15:00Z"]],
    [{ more: [[8, "u1", 24]] }, "no clock shows it", [null]],
  ])("%j is a finding", async (options, message, times) => {
    expect(await outcome(pvt(at(0), options))).toMatchObject({ times, damage: [expect.stringContaining(message)] });
  });

  test("a payload that has grown in a later version is read", async () => {
    expect(secondsOf(await outcome(frame(0x0107, FRAMES[1].subarray(6, -2), Buffer.alloc(8))))).toEqual([1]);
  });
});

test("other frames are counted by name, and alone they are no data", async () => {
  const { summary } = await outcome(
    joined(...[0x0215, 0x0215, 0x01fe, 0x7701].map((id) => frame(id, Buffer.alloc(4)))),
  );
  expect(summary.addresses.map(({ type, count }) => `${count} ${type}`)).toEqual([
    "2 UBX-RXM-RAWX",
    "1 UBX-NAV-FE",
    "1 UBX-77-01",
  ]);
  expect(summary.diagnosis).toContain("switch UBX-NAV-PVT on");
});

test("--talker leaves UBX out, unless it names the vendors' sentences", async () => {
  const input = joined(log(rmc(clock(0))), FRAMES[1]);
  expect(secondsOf(await outcome(input, { talkers: ["GP"] }))).toEqual([0]);
  expect(secondsOf(await outcome(input, { talkers: ["P"] }))).toEqual([1]);
});
