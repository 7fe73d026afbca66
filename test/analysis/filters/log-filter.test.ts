import { createReadStream } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { LogFilter } from "../../../src/analysis/filters/log-filter.js";
import { readFilters } from "../../../src/analysis/filters/options.js";
import { GapDetector } from "../../../src/analysis/gaps.js";
import { readFixes } from "../../../src/api/read.js";
import { positionReport, sentences } from "../../support/ais.js";
import { folderWith } from "../../support/cli.js";
import { clock, gga, log, read, rmc, stamped } from "../../support/logs.js";

/** 18.6 m further north with each second. */
const at = (second) => `59${(25 + second / 100).toFixed(4)},N,02444.0000,E`;
const around = (second, meters) => `${59 + (25 + second / 100) / 60},${24 + 44 / 60},${meters}`;
const range = (from, to) => Array.from({ length: to - from }, (_, index) => from + index);
const epoch = (second, more = {}) => [gga(clock(second), { at: at(second), ...more }), `SDDPT,${second}.0,0.0`];

async function filtered(input, options, settings = {}) {
  const [epochs, depths, faults, gaps, receivers, vessels] = [[], [], [], [], [], []];
  const detector = new GapDetector((_, step) => step?.isGap && gaps.push(step.seconds));
  const filter = new LogFilter(await readFilters(options), settings, {
    topics: "all",
    record({ observations: [told] }) {
      if (told?.kind === "instruments") depths.push(told.values.depthMeters);
      if (told?.kind === "vessel") vessels.push(told.mmsi);
    },
    fault: ({ line }) => faults.push(line),
    receiverEpoch: ({ receiver, time }) => receivers.push(`${receiver} ${time?.second}`),
    epoch(kept) {
      epochs.push(kept);
      detector.epoch(kept);
    },
  });
  const summary = filter.finish(await read(typeof input === "string" ? input : log(input), filter.listener, settings));
  detector.end();
  const cuts = epochs.flatMap(({ time, cut }) => (cut ? [[time.second, cut.seconds, cut.isBreak]] : []));
  const seconds = epochs.map(({ time }) => time?.second);
  return { seconds, cuts, depths, faults, gaps, receivers, vessels, summary, notices: [...filter.notices()] };
}

test("records, faults and counts go with their epochs", async () => {
  const lines = range(0, 30).map((second) => [epoch(second), second % 10 === 2 ? "$SDDPT,1.0,0.0*00" : []]);
  expect(await filtered(lines, { since: "10:15:10", until: "10:15:19" })).toMatchObject({
    seconds: range(10, 20),
    depths: range(10, 20),
    faults: [28],
    summary: { sentences: 20, epochs: 10, fixes: 10, receivers: [{ fixes: 10, trackFixes: 10 }] },
    notices: ["left out 20 of 30 fixes: 10 before --since and 10 after --until"],
  });
});

test("a hidden stretch breaks the line, and is no gap", async () => {
  const lines = range(0, 30).map((second) => epoch(second));
  expect(await filtered(lines, { hide: around(15, 50) })).toMatchObject({
    depths: [...range(0, 13), ...range(18, 30)],
    cuts: [[18, 6, true]],
    gaps: [],
  });
});

test("so does a step over a hidden place, though no fix lay in it", async () => {
  const lines = range(0, 30).map((second) => epoch(second));
  expect(await filtered(lines, { hide: around(15.5, 3) })).toMatchObject({ cuts: [[16, 0, true]], notices: [] });
});

test("poor fixes leave no gap and no break, but a real gap among them and a real outage stay", async () => {
  const lines = [...range(0, 15), ...range(20, 40)].map((second) =>
    epoch(second, { hdop: second > 11 && second < 23 ? "9.0" : "0.9", quality: second === 30 ? 0 : 1 }),
  );
  expect(await filtered(lines, { maxHdop: 2 })).toMatchObject({
    seconds: [...range(0, 12), ...range(23, 40)],
    cuts: [[23, 6, false]],
    gaps: [6],
  });
});

test("an epoch without a fix is where the last fix was", async () => {
  const lines = range(0, 12).map((second) => epoch(second, { quality: second === 5 ? 0 : 1 }));
  expect(await filtered(lines, { hide: around(4, 25) })).toMatchObject({ seconds: [0, 1, 2, ...range(6, 12)] });
});

test("an outage in which the receiver sends no time stays if it began within --since", async () => {
  const lost = gga("", { quality: 0, at: ",,," });
  const lines = range(0, 20).map((second) => (second % 10 === 5 ? lost : epoch(second)));
  expect((await filtered(lines, { since: "10:15:10" })).summary).toMatchObject({ epochs: 10, fixes: 9 });
});

test("a spike out of a hidden place is judged among the hidden fixes", async () => {
  const lines = range(0, 30).map((second) => epoch(second, { at: at(second === 15 ? 90 : 0) }));
  expect((await filtered(lines, { hide: around(0, 100), dropSpikes: true })).seconds).toEqual([]);
});

test("a second receiver's epochs go with the track's", async () => {
  const lines = range(0, 30).map((second) => [epoch(second), rmc(clock(second), { at: at(second), talker: "II" })]);
  for (const settings of [{}, { receiver: "all" }]) {
    const { receivers } = await filtered(lines, { since: "10:15:20", until: "10:15:21" }, settings);
    expect(receivers).toEqual(["GP 20", "II 20", "GP 21", "II 21"]);
  }
});

test("a log without epochs is cut by its receive times, and its vessels by their own positions", async () => {
  const depths = range(0, 5).map((second) => stamped(second, `SDDPT,${second}.0,0.0`));
  expect((await filtered(depths.join(""), { since: "10:15:03" })).depths).toEqual([3, 4]);
  const ais = [1, 2].flatMap((mmsi) => sentences(positionReport({ mmsi, lat: mmsi, lon: 1 }))).join("");
  expect((await filtered(ais, { within: "2,1,1km" })).vessels).toEqual([2]);
  expect((await filtered(ais, { hide: "2,1,1km" })).vessels).toEqual([1]);
});

test("readFixes takes the filters, and gives the fixes that the spike filter held to the end", async () => {
  const seconds = [];
  const options = { within: around(4, 25), dropSpikes: true };
  for await (const { time } of readFixes([log(range(0, 8).map((second) => epoch(second)))], options))
    seconds.push(time.second);
  expect(seconds).toEqual([3, 4, 5]);
});

test("a stream that fails while an area is read rejects readFixes", async () => {
  const folder = folderWith({ area: '{"type":"Polygon","coordinates":[[[0,0],[0,1],[1,1]]]}' });
  const fixes = readFixes(createReadStream(join(folder, "missing")), { hide: join(folder, "area") });
  await expect(fixes.next()).rejects.toThrow("no such file");
});
