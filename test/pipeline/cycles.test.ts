import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { auditClock, summarize, validate } from "../../src/index.js";
import { Window } from "../../src/pipeline/cycles/window.js";
import { withChecksum } from "../../src/protocols/nmea/checksum.js";
import { nmea } from "../support/cli.js";
import { epochsOf } from "../support/fixes.js";
import { drive, each, sentencesOf, wire } from "../support/installation.js";
import { clock, gga, log, read, rmc } from "../support/logs.js";

const cycleOf = async (lines) => (await summarize([log(lines)])).receivers[0].cycle;
const run = (types, count, options) => each(0, count, (second) => sentencesOf(types, drive(second, options)));
/** The seconds whose fix lacks its own value, or has another's. */
async function wrong(lines, name, options) {
  const { fixes } = await epochsOf(lines);
  const secondOf = ({ time }) => time.secondOfDay - 36900;
  return fixes.filter((fix) => !(Math.abs(fix[name] - drive(secondOf(fix), options)[name]) < 0.01)).map(secondOf);
}

test("every value lands in its own fix, whatever the order, the start, the losses and the other receiver", async () => {
  const installation = fc.record({
    types: fc.shuffledSubarray(["RMC", "GGA", "GLL", "VTG", "GSA", "GST", "ZDA"], { minLength: 3 }),
    interval: fc.constantFrom(1, 2),
    other: fc.constantFrom(null, null, "II", "GP"),
    delay: fc.integer({ min: 0, max: 24 }),
    start: fc.nat(8),
    losses: fc.uniqueArray(fc.nat(500), { maxLength: 4 }),
  });
  await fc.assert(
    fc.asyncProperty(installation, async ({ types, interval, other, delay, start, losses }) => {
      fc.pre(types.includes("GGA"));
      const sent = wire(
        { types, interval, epochs: 80 },
        ...(other === null
          ? []
          : [{ types: ["GGA"], talker: other, interval: 4, epochs: 20 * interval, delay: delay / 10, isCoarse: true }]),
      ).slice(start);
      const lost = losses.flatMap((index) => sent[index] ?? []);
      const { fixes } = await epochsOf(sent.filter((line) => !lost.includes(line)).map(({ body }) => body));
      const isJudged = (second) => second > 8 && second < 75 * interval && lost.every((line) => line.second !== second);
      const names = { RMC: "speedMps", VTG: "speedMps", GSA: "vdop", GST: "verticalErrorMeters", GGA: "lat" };
      const valuesOf = (fix) =>
        types.flatMap((type) => (type in names ? fix[names[type]]?.toFixed(type === "GGA" ? 8 : 1) : []));
      const judged = fixes.map((fix) => [fix.time.secondOfDay - 36900, valuesOf(fix)]).filter(([at]) => isJudged(at));
      const seconds = each(0, 80, (epoch) => epoch * interval).filter(isJudged);
      expect(judged).toEqual(seconds.map((second) => [second, valuesOf(drive(second))]));
    }),
    { seed: 22, numRuns: 150 },
  );
});

describe("where the cycle is cut", () => {
  test.each([
    ["motion", ["VTG", "GGA"], "speedMps"],
    ["motion", ["GGA", "VTG"], "speedMps"],
    ["GSA's twin fields", ["GSA", "RMC", "GGA"], "vdop"],
    ["GSA's twin fields", ["RMC", "GGA", "GSA"], "vdop"],
    ["its own time", ["GST", "RMC"], "verticalErrorMeters"],
    ["the time of a sentence before it", ["ZDA", "GSA", "RMC"], "vdop"],
    ["the speed of a VTG before it", ["VTG", "GSA", "RMC"], "vdop"],
  ])("%s shows it: %j", async (_evidence, types, name) => {
    expect(await wrong(run(types, 40), name)).toEqual([]);
    expect(await cycleOf(run(types, 40))).toEqual({ order: types, assumed: [], intervalSeconds: 1 });
  });

  test("the silence between bursts shows it", async () => {
    const types = ["HDT", "GGA", "GSA"];
    const stamped = run(types, 30).map((bodies, second) =>
      bodies.map((body, index) => `${1749896100 + second}.${index + 1}00 ${withChecksum(body)}`),
    );
    expect(await wrong(stamped, "headingDeg")).toEqual([]);
  });

  test("with no evidence a sentence joins the position before it, and stats says so", async () => {
    expect(await wrong(run(["RMC", "GSA"], 30), "vdop")).toEqual([]);
    const { stdout } = nmea(["stats"], { input: log(run(["RMC", "GSA"], 30)) });
    expect(stdout).toMatch(/Cycle\n +GP +RMC GSA\?, every.1.s\n +\? Assumed/);
  });

  test("a parked receiver leaves it open until it moves, and it stays known when it stops", async () => {
    const options = { from: 100, to: 160 };
    const lines = run(["VTG", "GGA"], 1300, options);
    // A repeated line makes the parked end a window of its own.
    lines[1250].push(lines[1250][1]);
    expect((await wrong(lines, "speedMps", options)).filter((second) => second > 101 && second !== 1250)).toEqual([]);
    expect((await cycleOf(lines)).assumed).toEqual([]);
  });

  test("a speed that fits the next position only a little better does not move it", async () => {
    const lines = each(0, 60, (second) => [
      sentencesOf(["GGA"], drive(second)),
      sentencesOf(["VTG"], drive(second + 0.55)),
    ]);
    expect(await cycleOf(lines)).toMatchObject({ order: ["GGA", "VTG"], assumed: ["VTG"] });
  });

  test("an HDOP that changes once a minute shows it", async () => {
    const state = (second) => ({ ...drive(second), hdop: 1 + Math.floor(second / 60) / 5, satellitesUsed: 8 });
    const lines = each(0, 300, (second) => sentencesOf(["GSA", "GGA"], state(second)));
    expect((await wrong(lines, "vdop")).filter((second) => second >= 60)).toEqual([]);
  });

  test("a ZDA before an epoch says nothing of a GSA that never comes next to it", async () => {
    const lines = each(0, 60, (second) => sentencesOf(second % 5 ? ["RMC"] : ["ZDA", "RMC", "GSA"], drive(second)));
    expect((await wrong(lines, "vdop")).filter((second) => second % 5 === 0)).toEqual([]);
  });

  test("one late dip in the satellites shows it", async () => {
    const lines = each(0, 120, (second) =>
      sentencesOf(["GSA", "GGA"], { ...drive(second), hdop: 1, satellitesUsed: second === 80 ? 3 : 8 }),
    );
    const { fixes } = await epochsOf(lines);
    expect(
      fixes.flatMap(({ satellitesUsed }, second) => (satellitesUsed === 8 ? [] : [[second, satellitesUsed]])),
    ).toEqual([[80, 3]]);
  });

  test("one change, or a count that only GNS and GGA disagree on, does not", async () => {
    const lines = each(0, 12, (second) => [
      ...sentencesOf(["GGA"], { ...drive(second), hdop: 1, satellitesUsed: second === 0 ? 0 : 5 }),
      `GNGNS,${clock(second)},5925.1234,N,02444.5678,E,AA,09,1.0,31.4,18.2,,`,
      ...sentencesOf(["GSA"], { ...drive(second), hdop: 1, satellitesUsed: 5 }),
    ]);
    expect((await cycleOf(lines)).order).toEqual(["GGA", "GNS", "GSA"]);
  });

  test("a new order is learnt when the old one no longer fits", async () => {
    const lines = each(0, 120, (second) =>
      sentencesOf(second < 60 ? ["RMC", "VTG", "GSA", "GGA"] : ["GSA", "VTG", "RMC", "GGA"], drive(second)),
    );
    expect((await wrong(lines, "vdop")).filter((second) => second < 58 || second > 64)).toEqual([]);
  });

  test.each([
    ["GSA contradicts its GGA", ["GGA", "GSA"], ["GSA", "GGA"], "vdop", 0],
    ["the other way round", ["VTG", "GSA", "GGA"], ["GGA", "GSA", "VTG"], "vdop", 0],
    ["another log begins", ["GGA", "VTG"], ["VTG", "GGA"], "speedMps", 200],
  ])("the same order is cut anew when %s", async (_name, first, then, name, gap) => {
    const lines = each(0, 120, (at) => sentencesOf(at < 60 ? first : then, drive(at < 60 ? at : at + gap)));
    expect((await wrong(lines, name)).filter((second) => second < 59 || second > 62 + gap)).toEqual([]);
  });

  test("a change of order is seen in a long last window too", async () => {
    const erratic = (at) => ({ ...drive(at), knots: 10 + ((at * 7) % 13) });
    const lines = each(0, 150, (at) =>
      sentencesOf(at < 90 ? ["VTG", "GSA", "GGA"] : ["GGA", "GSA", "VTG"], erratic(at)),
    );
    expect((await wrong(lines, "vdop")).filter((second) => second < 89 || second > 94)).toEqual([]);
  });

  test("a GST whose clock names no epoch goes by its place", async () => {
    const lines = each(0, 20, (second) => [
      ...sentencesOf(["RMC"], drive(second)),
      ...sentencesOf(["GST"], { ...drive(second), second: second + 18 }),
    ]);
    expect(await wrong(lines, "verticalErrorMeters")).toEqual([]);
  });

  test("an instrument at its own pace has no place, and takes nothing from the others", async () => {
    const lines = run(["VTG", "GGA", "GSA"], 40).map((bodies) => bodies.flatMap((body) => [body, "HEHDT,10.0,T"]));
    expect((await cycleOf(lines)).order).toEqual(["VTG", "GGA", "GSA"]);
  });
});

describe("lost lines", () => {
  const without = (types, ...lost) =>
    run(types, 40).map((bodies, second) => bodies.filter((_, index) => !lost.includes(`${types[index]} ${second}`)));

  test.each([
    ["an epoch's first position", ["RMC", "GSA", "GGA"], ["RMC 30", "GSA 29"], [29]],
    ["an epoch's only position, after its GSA", ["GSA", "GGA"], ["GGA 30"], []],
    ["the same, while the cycle is being learnt", ["VTG", "GSA", "GGA"], ["GGA 10", "VTG 11"], []],
    ["the same, where the epoch before has no GSA", ["GSA", "GGA"], ["GGA 30", "GSA 29"], [29]],
  ])("%s", async (_name, types, lost, lacking) => {
    const { fixes } = await epochsOf(without(types, ...lost));
    expect(await wrong(without(types, ...lost), "vdop")).toEqual(lacking);
    for (const second of lacking) expect(fixes[second].vdop).toBeNull();
  });

  test("the GSA of a lost epoch adds no satellites to the one before", async () => {
    const lines = without(["GGA", "GSA"], "GGA 30");
    lines[30] = ["GPGSA,A,3,21,22,23,24,,,,,,,,,2.0,1.0,1.7"];
    expect(await wrong(lines, "satellitesUsed")).toEqual([]);
  });

  test("a sentence that comes out of order once stays in its epoch", async () => {
    const lines = run(["GGA", "GSA", "VTG"], 60);
    lines[40] = sentencesOf(["GGA", "VTG", "GSA"], drive(40));
    expect(await wrong(lines, "vdop")).toEqual([]);
  });
});

describe("a GLL stamped a second late", () => {
  const garmin = (interval, isLate, options) =>
    each(0, 40, (epoch) => {
      const state = drive(epoch * interval, options);
      return [
        sentencesOf(["RMC", "GGA"], state),
        sentencesOf(["GLL"], { ...state, second: state.second + isLate(epoch) }),
      ];
    });
  const parked = { from: 999 };

  test.each([
    ["most of the time", garmin(2, (epoch) => epoch % 5 > 0, parked), 40],
    ["always, while the receiver moves", garmin(2, () => true), 40],
    ["at 1 Hz", garmin(1, (epoch) => epoch % 5 > 0), 40],
    ["always and at rest, which may be a fix of its own", garmin(2, () => true, parked), 80],
    [
      "with a new position",
      each(0, 40, (epoch) => [
        sentencesOf(["RMC"], drive(2 * epoch)),
        sentencesOf(["GLL"], drive(2 * epoch + (epoch % 2))),
      ]),
      60,
    ],
  ])("%s", async (_name, lines, count) => {
    expect((await epochsOf(lines)).fixes).toHaveLength(count);
  });
});

describe("two receivers with one talker", () => {
  test("a ZDA that both send goes to the one whose clock it shows", async () => {
    const lines = each(0, 30, (second) => [
      sentencesOf(["ZDA", "GGA"], drive(second)),
      sentencesOf(["ZDA", "GGA"], drive(second - 20), { isCoarse: true }),
    ]);
    expect((await validate([log(lines)])).counts).toEqual({ "several-receivers": 1 });
  });

  test("a GSA goes to the one whose HDOP it has, whoever spoke last", async () => {
    const lines = each(0, 30, (second) => [
      sentencesOf(["GGA"], drive(second)),
      sentencesOf(["GGA"], { ...drive(second - 2), hdop: 9 }, { isCoarse: true }),
      sentencesOf(["GSA"], drive(second)),
    ]);
    expect(await wrong(lines, "vdop")).toEqual([]);
  });

  test("one that is switched on at the end of a window loses no fix to the other", async () => {
    const second = (at) => (at < 23 ? [] : sentencesOf(["GGA"], drive(at - 2), { isCoarse: true }));
    const { summary } = await epochsOf(each(0, 80, (at) => [sentencesOf(["GGA"], drive(at)), second(at)]));
    expect(summary.receivers.map(({ fixes }) => fixes)).toEqual([80, 57]);
  });

  test("two layouts that came one after the other are two receivers once they take turns", async () => {
    const [fine, coarse] = [false, true].map((isCoarse) => (at) => sentencesOf(["GGA"], drive(at), { isCoarse }));
    const lines = each(0, 200, (at) => (at < 40 ? fine(at) : at < 100 ? coarse(at) : at % 2 ? coarse(at) : fine(at)));
    expect((await epochsOf(lines)).summary.receivers).toHaveLength(2);
  });

  test("a garbled time makes no second receiver", async () => {
    const lines = each(0, 30, (second) => rmc(second % 2 ? `${clock(second)}x` : clock(second)));
    expect((await epochsOf(lines)).summary.receivers).toMatchObject([{ id: "GP", fixes: 30 }]);
  });
});

test("a measured position is followed before an estimated one with more digits", async () => {
  const lines = each(0, 20, (second) => [
    gga(clock(second), { talker: "IN", quality: 6, at: "5925.12345678,N,02444.56781234,E" }),
    gga(clock(second), { quality: 4 }),
  ]);
  expect(new Set((await epochsOf(lines)).fixes.map(({ receiver }) => receiver))).toEqual(new Set(["GP"]));
});

test("ZDA settles the century, also of the epochs before it", async () => {
  const lines = each(0, 6, (second) => [
    rmc(clock(second), { date: "020170" }),
    second === 3 ? `GPZDA,${clock(3)},02,01,1970,,` : [],
  ]);
  expect(new Set((await epochsOf(lines)).times.map((time) => time.slice(0, 10)))).toEqual(new Set(["1970-01-02"]));
});

test("a few odd epochs at the end of a log do not undo what was learnt", async () => {
  const lines = [run(["VTG", "GSA", "RMC"], 60), each(59, 62, (second) => sentencesOf(["RMC"], drive(second)))];
  expect((await cycleOf(lines)).order).toEqual(["VTG", "GSA", "RMC"]);
});

test("sentences that begin at the very end of a window get a window of their own", async () => {
  const lines = each(0, 80, (second) => sentencesOf(second < 24 ? ["RMC"] : ["ZDA", "GSA", "RMC"], drive(second)));
  expect((await wrong(lines, "vdop")).filter((second) => second >= 24)).toEqual([]);
});

test("a repeated second shows again once a habit of sending twice has ended", async () => {
  const lines = each(0, 120, (second) => Array(second < 40 || second === 100 ? 2 : 1).fill(gga(clock(second))));
  expect((await validate([log(lines)], { date: "2025-06-14" })).counts).toEqual({ "time-repeat": 1 });
});

test("a log that never fits is learnt from ever less often", () => {
  const follower = { follow: vi.fn(), misfitOf: () => "other", record() {} };
  const window = new Window(follower);
  const record = { address: { index: 0, talker: "GP" }, observations: [], receivedAt: () => null, copy: () => record };
  for (let count = 0; count < 4000; count++) window.record(record);
  expect(follower.follow.mock.calls.length).toBeLessThan(20);
});

test("nor do many slots that never fit have each record learnt from over and over", () => {
  let learnt = 0;
  const follow = (_, { length }) => (learnt += length);
  const window = new Window({ follow, misfitOf: () => "other", record() {} });
  for (let count = 0; count < 20_000; count++) {
    const address = { index: count % 200, talker: "GP" };
    const record = { address, observations: [], receivedAt: () => null, copy: () => record };
    window.record(record);
  }
  expect(learnt).toBeLessThan(10 * 20_000);
});

test("each record knows its epoch", async () => {
  const links = [];
  await read(log(run(["GSA", "GGA", "VTG"], 30), sentencesOf(["GSA"], drive(30))), {
    record: ({ link }) => links.push(link),
  });
  const seconds = links.map(({ epoch }) => epoch && epoch.time.secondOfDay - 36900);
  expect(seconds).toEqual([...each(0, 90, (index) => Math.floor(index / 3)), null]);
});

describe("a habit of the clock", () => {
  const findingsOf = async (seconds) => (await validate([log(seconds.map((second) => rmc(clock(second))))])).findings;
  /** A bus that samples its GPS at another rate: every tenth second comes twice, and the next not at all. */
  const resampled = each(0, 200, (second) => (second % 10 === 6 ? second - 1 : second));

  test("is one finding with its count, and a real gap stays visible", async () => {
    expect(await findingsOf(resampled.filter((second) => second < 100 || second >= 110))).toMatchObject([
      { rule: "time-repeat", line: 7, message: expect.stringContaining("19 times in 190 epochs") },
      { rule: "time-gap", line: 8, message: expect.stringContaining("19 times in 190 epochs") },
      { rule: "time-gap", line: 101, message: expect.stringContaining("no epoch for 11 s") },
    ]);
  });

  test("is not made of faults that are far apart", async () => {
    const findings = await findingsOf(each(0, 2000, Number).filter((second) => second % 200 !== 100));
    expect(findings.map(({ line }) => line)).toEqual(each(0, 10, (index) => 101 + 199 * index));
  });

  test("does not hide a repeated leap second", async () => {
    const toMidnight = 86400 - 36900;
    const seconds = [
      ...resampled.map((second) => second + toMidnight - 200),
      toMidnight,
      ...each(0, 5, (second) => toMidnight + second),
    ];
    const lines = seconds.map((second) => rmc(clock(second), { date: second < toMidnight ? "311216" : "010117" }));
    expect((await auditClock([log(lines)])).events).toMatchObject([
      { kind: "leap", style: "repeat-00", verdict: "correct" },
    ]);
  });
});
