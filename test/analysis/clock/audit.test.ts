import { describe, expect, test } from "vitest";
import { clock, gga, log, rmc } from "../../support/logs.js";
import { audit, rmcs, throughMidnight } from "./support.js";

const eventsOf = async (text, options = {}) => (await audit(text, options)).events;
const seconds = (...offsets) => log(offsets.map((offset) => rmc(clock(offset))));
const run = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => from + index);

describe("the examples of the Garmin 20x manual", () => {
  const positive = rmcs("235959 000000 000000 000001", "071103", "081103");
  const negative = rmcs("235959 000001 000002", "111103", "121103");

  test("are unscheduled on the dates that they carry", async () => {
    expect(await eventsOf(positive)).toMatchObject([
      { date: "2003-11-07", style: "repeat-00", verdict: "unscheduled", line: 3 },
    ]);
    expect(await eventsOf(negative)).toMatchObject([{ date: "2003-11-11", style: "skip-00", step: -1, line: 2 }]);
  });

  test("the skip is said to look like a lost epoch", async () => {
    expect((await audit(negative)).remarks).toContain("looks just like a second of lost epochs");
  });
});

describe("verdicts on the leap second of 2016-12-31", () => {
  test.each([
    ["late", 2, "235958 235959 000000 000001 000002 000002 000003"],
    ["early", -4, "235955 235956 235956 235957 235958 235959 000000 000001"],
    ["correct", null, "235960"],
    ["correct", null, "235958 235959 235959 000001 000002"],
    ["missed", null, "235959 000000 000001"],
    ["not-observed", null, "235958 235959 000000"],
    ["not-observed", null, "235958 235959 000001 000002"],
    ["not-observed", null, "235957 235958 000000 000001"],
  ])("%s, offset %s: %s", async (verdict, offsetSeconds, times) => {
    expect(await eventsOf(rmcs(times))).toMatchObject([{ date: "2016-12-31", step: 1, verdict, offsetSeconds }]);
  });

  test("a day early, as BeiDou-only receivers had it", async () => {
    const [event] = await eventsOf(throughMidnight({ date: "2016-12-30", style: "second-60" }));
    expect(event).toMatchObject({ date: "2016-12-31", verdict: "early", offsetSeconds: -86400, style: "second-60" });
    expect(event.message).toContain("1 d early");
  });

  test("three days early is no longer the same leap second", async () => {
    const text = throughMidnight({ date: "2016-12-28", style: "second-60" });
    expect(await eventsOf(text)).toMatchObject([{ date: "2016-12-28", verdict: "unscheduled" }]);
  });

  test("an hour late, from a receiver on local time", async () => {
    const text = rmcs("005958 005959 005960 010000");
    expect(await eventsOf(text)).toMatchObject([{ verdict: "late", offsetSeconds: 3600, style: "second-60" }]);
  });

  test("applied twice, the second time is a step of the clock", async () => {
    const events = await eventsOf(rmcs("235958 235959 235960 000000 000000 000001 000002"));
    expect(events).toMatchObject([{ verdict: "correct" }, { kind: "clock-step", step: -1, line: 5 }]);
  });

  test("a step shortly before a correct leap second is no early one", async () => {
    const events = await eventsOf(
      rmcs("235950 235951 235951 235952 235953 235954 235955 235956 235957 235958 235959 235960 000000"),
    );
    expect(events).toMatchObject([{ kind: "clock-step", line: 3 }, { verdict: "correct" }]);
  });

  test("a missed one is said to look like silence, and the logger's timestamps are shown", async () => {
    const lines = rmcs("235958 235959 000000 000001 000002").trim().split("\r\n");
    const stamps = ["00.1", "01.1", "03.1", "04.1", "05.1"];
    const { remarks } = await audit(log(lines.map((line, index) => `2020-01-01T08:00:${stamps[index]}Z ${line}`)));
    expect(remarks).toContain("stays silent");
    expect(remarks).toContain("logger's timestamps advance by 5 s, and the receiver's clock by 4 s");
  });

  test("a receiver that sends five epochs to each whole second", async () => {
    const times = "235957 235958 235959 000000 000000 000001 000002".split(" ").flatMap((time) => Array(5).fill(time));
    expect(await eventsOf(rmcs(times.join(" ")))).toMatchObject([{ verdict: "correct", style: "repeat-00", line: 21 }]);
  });

  test("a slow sentence that opens the repeated second does not hide it", async () => {
    const fast = throughMidnight({ date: "2016-12-31", style: "repeat-00", intervalMs: 200 }).trim().split("\r\n");
    const withGga = fast.flatMap((line, index) => (index % 10 === 5 ? [gga(line.split(",")[1]), line] : line));
    expect(withGga.filter((line) => line.includes(",000000.000,")).map((line) => /RMC|GGA/.exec(line)[0])).toEqual([
      "RMC",
      "GGA",
      "RMC",
    ]);
    expect(await eventsOf(log(withGga))).toMatchObject([{ verdict: "correct", style: "repeat-00" }]);
  });

  test("ZDA alone is enough", async () => {
    const text = log(
      ["235959,31,12,2016", "235960,31,12,2016", "000000,01,01,2017"].map((stamp) => `GPZDA,${stamp},00,00`),
    );
    expect(await eventsOf(text)).toMatchObject([{ verdict: "correct", line: 2 }]);
  });

  test("without a date it cannot be judged until --date gives one", async () => {
    const text = log(["235959", "235960", "000000"].map((time) => gga(time)));
    expect(await eventsOf(text)).toMatchObject([{ date: null, verdict: "undated" }]);
    expect(await eventsOf(text, { date: "2016-12-31" })).toMatchObject([{ verdict: "correct" }]);
  });

  test("a rolled-over receiver is pointed to --fix-rollover", async () => {
    const text = throughMidnight({ date: "1997-05-17", style: "second-60" });
    expect((await audit(text)).remarks).toContain("--fix-rollover");
    expect(await eventsOf(text, { fixRollover: "2010-01-01" })).toMatchObject([
      { date: "2016-12-31", verdict: "correct" },
    ]);
  });
});

test("a negative leap second that comes late", async () => {
  const text = rmcs("235958 235959 000000 000001 000002 000003 000005 000006 000007");
  expect(await eventsOf(text, { expect: ["2016-12-31:-1"] })).toMatchObject([{ step: -1, verdict: "late", line: 7 }]);
});

describe("clock steps", () => {
  test("soon after the first fix, a stale offset is the likely cause", async () => {
    const { events, remarks } = await audit(seconds(...run(0, 9), ...run(7, 15)));
    expect(events).toMatchObject([{ kind: "clock-step", step: -3, line: 11 }]);
    expect(remarks).toContain("stale GPS-UTC offset");
  });

  test("after half an hour it is not", async () => {
    const { events, remarks } = await audit(seconds(...run(0, 1800), ...run(1798, 1805)));
    expect(events).toMatchObject([{ step: -3 }]);
    expect(remarks).not.toContain("stale");
  });

  test("at 5 Hz", async () => {
    const fifths = [...run(0, 20), ...run(11, 30)].map((index) => index / 5);
    expect(await eventsOf(seconds(...fifths))).toMatchObject([{ kind: "clock-step", step: -2, line: 22 }]);
  });

  test.each([
    ["a mislabelled epoch", seconds(0, 1, 2, 3, 3, 5, 6, 7)],
    ["every line doubled", seconds(0, 0, 1, 1, 2, 2, 3, 3)],
    [
      "one sentence of an epoch doubled",
      log(run(0, 6).map((n) => [rmc(clock(n)), gga(clock(n)), n === 3 ? gga(clock(n)) : []])),
    ],
    [
      "an epoch of a moving receiver recorded twice",
      log([0, 1, 2, 2, 3, 4].map((n) => rmc(clock(n), { at: `5925.123${n},N,02444.5678,E` }))),
    ],
    ["an extra epoch 10 ms early", seconds(0, 0.99, 1, 2, 3, 4)],
    ["a change of phase", seconds(0.71, 0.41, 1.41, 2.41)],
    [
      "the on-board clock being set",
      log(
        rmc("235959", { status: "V", date: "050180" }),
        rmc("000000", { status: "V", date: "060180" }),
        rmc("000000", { status: "V", date: "060180" }),
      ) + seconds(0, 1),
    ],
    [
      "a change of rate at midnight",
      rmcs("235955 235956 235957 235958 235959 000001 000003 000005", "140625", "150625"),
    ],
    [
      "a log that often loses an epoch",
      rmcs("235951 235952 235954 235955 235956 235957 235958 235959 000001 000002", "140625", "150625"),
    ],
  ])("no alarm for %s", async (_, text) => {
    expect(await audit(text)).toMatchObject({ ok: true, events: [] });
  });

  test("a flood of steps is capped, and the report says so", async () => {
    const { events, notes } = await audit(seconds(...run(0, 4403).map((index) => index % 4)));
    expect(events).toHaveLength(1000);
    expect(notes).toEqual(["100 more events past the first 1,000 are not listed"]);
  });
});

describe("week rollovers", () => {
  const text = log(
    rmc("235940", { date: "060419" }),
    rmc("235941", { date: "060419" }),
    rmc("235942", { date: "210899" }),
  );

  test("the time of day runs on while the date falls back", async () => {
    expect(await eventsOf(text)).toMatchObject([{ kind: "week-rollover", weeks: -1024, line: 3 }]);
  });

  test("the suggested --fix-rollover date mends it", async () => {
    const fixRollover = /--fix-rollover (\S+)/.exec((await audit(text)).remarks)[1];
    expect(await eventsOf(text, { fixRollover })).toEqual([]);
  });

  test("a jump ahead does not list the leap seconds in between", async () => {
    const ahead = log(rmc("101500", { date: "291005" }), rmc("101501", { date: "140625" }));
    expect(await eventsOf(ahead)).toMatchObject([{ kind: "week-rollover", weeks: 1024 }]);
  });
});

describe("the reported GPS-UTC offset", () => {
  const senders = {
    PGRMF: (offset) => `PGRMF,322,555318,140625,101500,${offset},5925.1234,N,02444.5678,E,A,2,8,87,2,1`,
    PUBX: (offset) => `PUBX,04,101500.00,140625,555300.00,2370,${offset},1204,-310.5,21,`,
    PSTMUTC: (offset) => `PSTMUTC,101500.000,14062025,1433931300,${offset},2`,
    PERDCRW: (offset) => `PERDCRW,TPS1,20250614101500,2,00000000000000,+${offset},+00,2`,
    PFEC: (offset) => `PFEC,GPtps,250614101500,3,1,2,000000000000,00,${offset},250613195006,2370,555318`,
  };

  test.each(Object.entries(senders))("of %s is held against the table, once", async (_, send) => {
    expect(await eventsOf(log(rmc("101500"), send(18)))).toEqual([]);
    expect(await eventsOf(log(send(16), rmc("101500"), send(16)))).toMatchObject([
      { kind: "utc-offset", reported: 16, expected: 18, line: 1 },
    ]);
  });

  test("is not judged before the first fix", async () => {
    expect(await eventsOf(log(senders.PUBX("15D"), rmc("101500", { status: "V" }), senders.PUBX("15D")))).toEqual([]);
  });
});

test("the table is final, so a far-off midnight is known to have no leap second", async () => {
  const { ok, notes } = await audit(throughMidnight({ date: "2040-12-31" }));
  expect(ok).toBe(true);
  expect(notes).toEqual([]);
});

test("an input with no times does not pass", async () => {
  expect(await audit("")).toMatchObject({ ok: false, events: [], notes: [expect.stringContaining("empty")] });
});

test.each([
  ["repeat-59", 9],
  ["repeat-59", 10],
  ["repeat-00", 11],
  ["repeat-00", 12],
])("at 2 Hz, %s with line %i damaged leaves one time twice, which is no missed leap second", async (style, index) => {
  const lines = throughMidnight({ date: "2016-12-31", style, intervalMs: 500, fromMs: 55_000 }).split("\r\n");
  const { events } = await audit(lines.with(index, lines[index].replace(",", ",~")).join("\r\n"));
  expect(events).toMatchObject([{ verdict: "not-observed", message: expect.stringContaining("a damaged line") }]);
});
