import { describe, expect, test } from "vitest";
import { validate } from "../../../src/index.js";
import { joined } from "../../support/bytes.js";
import { nmea } from "../../support/cli.js";
import { jsonLines } from "../../support/convert.js";
import { clock, log, rmc } from "../../support/logs.js";
import {
  at,
  frame,
  LAT,
  monHw,
  monRf,
  payload,
  pvt,
  sat,
  secSig,
  sol,
  status,
  timegps,
  timels,
  timeutc,
} from "../../support/ubx.js";

const run = (args, ...parts) => nmea(args, { input: joined(...parts.flat(2)) });
const SKY = sat(at(0), [0, 5, 40, 10, 20, true], [6, 3, 0, -91, 0, false]);

describe("decode", () => {
  test("gives a record for each frame, with its offset", () => {
    const version = frame(
      0x0a04,
      Buffer.from(`${"ROM 3.01".padEnd(30, "\0")}00080000\0\0${"PROTVER=18".padEnd(30, "\0")}`),
    );
    const parts = [pvt(at(0), { length: 84 }), log(rmc(clock(0))), SKY, version, frame(0x0501, Buffer.of(6, 1))];
    expect(jsonLines(run(["decode", "--format", "jsonl"], parts))).toMatchObject([
      {
        type: "UBX-NAV-PVT",
        offset: 0,
        talker: null,
        time: "2025-06-14T10:15:00Z",
        lat: LAT,
        fixType: "3d",
        headingDeg: null,
      },
      { type: "RMC" },
      {
        offset: 92 + parts[1].length,
        satellites: [
          { constellation: "GPS", id: 5, snrDbHz: 40, elevationDeg: 10, isUsed: true },
          { constellation: "GLONASS", id: 3, snrDbHz: null, elevationDeg: null, azimuthDeg: null },
        ],
      },
      { software: "ROM 3.01", hardware: "00080000", extensions: [{ text: "PROTVER=18" }] },
      { type: "UBX-ACK-ACK", payload: "0601" },
    ]);
  });

  test.each([
    ["nav-sat", ["UBX-NAV-SAT"]],
    ["UBX-NAV", ["UBX-NAV-PVT", "UBX-NAV-SAT"]],
    ["UBX", ["UBX-NAV-PVT", "UBX-NAV-SAT", "UBX-MON-HW"]],
  ])("--type %s", (name, types) => {
    const result = run(["decode", "--format", "jsonl", "--type", name], pvt(at(0)), SKY, monHw(1), log(rmc(clock(0))));
    expect(jsonLines(result).map(({ type }) => type)).toEqual(types);
  });

  test("explains each field, and keeps a text from driving the terminal", () => {
    const version = frame(0x0a04, Buffer.from("\x1b[2J".padEnd(40, "\0")));
    const { stdout } = run(["decode"], pvt(at(0)), SKY, version, frame(0x0107, payload(3)));
    expect(stdout).toMatch(/^ {2}28 +latitude +59\.4187233°$/m);
    expect(stdout).toMatch(/^ {2}GPS +5 +40 dB-Hz +10° +20°/m);
    expect(stdout).toContain("\\x1B[2J");
    expect(stdout).toContain("payload has 3 bytes, expected at least 84");
  });
});

describe("alarms", () => {
  const countsOf = async (...frames) => {
    const { counts } = await validate([joined(...frames.flatMap((frame, index) => [pvt(at(index)), frame]))]);
    return counts;
  };

  test("each spell is one finding, on whichever band", async () => {
    const spells = [
      [1, 1],
      [1, 2],
      [3, 1],
      [0, 0],
      [2, 2],
      [1, 1],
      [2, 1],
    ];
    expect(await countsOf(...spells.map(([first, second]) => monRf([first], [second])))).toEqual({ interference: 2 });
  });

  test("a spell lasts until every message that raised it has cleared it", async () => {
    expect(await countsOf(monRf([2]), monHw(1), secSig(2, 2, 1), monRf([1]), monHw(3))).toEqual({ interference: 1 });
  });

  test.each([
    ["MON-HW, open", monHw(1, 4), { "antenna-fault": 1 }],
    ["MON-RF, short", monRf([1, 3]), { "antenna-fault": 1 }],
    ["MON-RF, unknown", monRf([0, 1]), {}],
    ["MON-HW, jammed", monHw(2), { interference: 1 }],
    ["NAV-STATUS", status(at(0), { flags2: 2 << 3 }), { spoofing: 1 }],
    ["NAV-STATUS, no spoofing", status(at(0), { flags2: 1 << 3 }), {}],
    ["SEC-SIG 1", secSig(1, 2, 3), { interference: 1, spoofing: 1 }],
    ["SEC-SIG 2", secSig(2, 1, 2), { spoofing: 1 }],
    ["a later SEC-SIG", secSig(9, 2, 2), { "other-data": 1 }],
  ])("%s", async (_, frame, counts) => {
    expect(await countsOf(frame)).toEqual(counts);
  });
});

describe("leap", () => {
  const audit = (frames, ...args) => JSON.parse(run(["leap", "--format", "json", ...args], frames).stdout).files[0];
  const near = (count) => at(count, "2016-12-31T23:59:56Z", 17);
  const COUNTS = [0, 1, 2, 3, 4, 5, 6, 7];

  test("an old receiver's announced leap second passes, and is announced once", () => {
    const epochs = COUNTS.map((count) => {
      const now = { ...near(count), offset: count < 5 ? 17 : 18 };
      return [timels(now, { change: count < 5 ? 1 : 0, seconds: 4 - count }), sol(now), timegps(now)];
    });
    expect(audit(epochs)).toMatchObject({
      ok: true,
      events: [
        { kind: "announcement", date: "2016-12-31", step: 1, verdict: "correct" },
        { kind: "leap", date: "2016-12-31", style: "second-60", verdict: "correct" },
      ],
    });
  });

  test("a timing receiver that sends no position is audited", () => {
    expect(audit(COUNTS.map((count) => timeutc(near(count)))).events).toMatchObject([
      { kind: "leap", verdict: "missed" },
    ]);
  });

  test("an announcement that is not due fails, unless it is expected", () => {
    const frames = [pvt(at(0)), timels(at(0), { change: -1, seconds: 1_431_900 })];
    expect(audit(frames)).toMatchObject({
      ok: false,
      events: [{ date: "2025-06-30", step: -1, verdict: "unscheduled" }],
    });
    expect(audit(frames, "--expect", "2025-06-30:-1")).toMatchObject({ ok: true, events: [{ verdict: "correct" }] });
    expect(run(["validate"], frames).stdout).toContain("warning leap-second UBX-NAV-TIMELS announces");
  });

  test("what the receiver marks invalid is not judged", () => {
    const stale = { ...at(0), offset: 15 };
    expect(audit([pvt(at(0)), timegps(stale, 3), timels(stale, { change: 1, seconds: 9, valid: 0 })]).events).toEqual(
      [],
    );
    expect(audit([pvt(at(0)), timegps(stale)]).events).toMatchObject([
      { kind: "utc-offset", reported: 15, expected: 18 },
    ]);
  });
});

describe("convert --to nmea", () => {
  const bodiesOf = (parts, ...args) =>
    run(["convert", "--to", "nmea", ...args], parts).stdout.match(/(?<=\$).*(?=\*)/g);

  test("makes GGA, RMC, GSA and GSV, and shows an outage", () => {
    const sky = sat(
      at(0),
      [0, 5, 40, 10, 20, true],
      [1, 133, 35, 9, 200, true],
      [6, 3, 0, -91, 0, false],
      [2, 7, 44, 60, 5, true],
    );
    expect(bodiesOf([sky, pvt(at(0)), pvt(at(1), { fixType: 0 })])).toEqual([
      "GPGGA,101500.00,5925.123398,N,02444.567802,E,1,14,,31.4,M,18.2,M,,",
      "GPRMC,101500.00,A,5925.123398,N,02444.567802,E,4.201,87.5,140625,,,A",
      "GNGSA,A,3,05,46,,,,,,,,,,,1.8,,,1",
      "GNGSA,A,3,07,,,,,,,,,,,,1.8,,,3",
      "GPGSV,1,1,02,05,10,020,40,46,09,200,35,1",
      "GLGSV,1,1,01,67,,,,1",
      "GAGSV,1,1,01,07,60,005,44,7",
      "GPGGA,101501.00,,,,,0,,,,M,,M,,",
      "GPRMC,101501.00,V,,,,,,,140625,,,N",
    ]);
  });

  test.each([[[]], [["--max-hdop", "5"]]])(
    "in a mixed log, only for the epochs that have no sentences (%j)",
    (args) => {
      const parts = [0, 0.5, 1, 1.5].map((count) => [pvt(at(count)), count % 1 === 0 ? log(rmc(clock(count))) : ""]);
      expect(
        bodiesOf(parts, ...args).flatMap((body) => /^GP(RMC|GGA),1015([\d.]+)/.exec(body)?.slice(1).join(" ") ?? []),
      ).toEqual(["RMC 00.00", "GGA 00.50", "RMC 00.50", "RMC 01.00", "GGA 01.50", "RMC 01.50"]);
    },
  );
});

describe("stats", () => {
  test("gives the accuracy that the receiver states, however poor", () => {
    const stating = (millimetres, count) => pvt(at(count), { more: [[40, "u4", millimetres]] });
    const [stats] = JSON.parse(run(["stats", "--format", "json"], [14, 1200, 350_000].map(stating)).stdout).files;
    expect(stats.horizontalErrorMeters).toEqual({ min: 0.014, median: 1.2, p95: 350, max: 350 });
    expect(stats.verticalErrorMeters.median).toBe(1.9);
  });

  test("tells messages with long names apart", () => {
    expect(run(["stats"], pvt(at(0)), timegps(at(0)), timeutc(at(0))).stdout).toMatch(/TIMEGPS.*TIMEUTC/s);
  });
});

test("decode calls a UBX type that the log lacks a frame", () => {
  const { stderr } = nmea(["decode", "--type", "NAV-SOL"], { input: log(rmc("101500")) });
  expect(stderr).toContain("no UBX-NAV-SOL frame;");
});
