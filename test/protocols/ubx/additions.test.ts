import { expect, test } from "vitest";
import { messageValues } from "../../../src/protocols/ubx/record.js";
import { read } from "../../support/logs.js";
import {
  at,
  frame,
  payload,
  posllh,
  pvt,
  relposned,
  secSig,
  shortMonRf,
  sig,
  status,
  timeMark,
} from "../../support/ubx.js";

async function contentOf(...frames) {
  const content = { values: [], told: [], fixes: [], faults: [] };
  await read([Buffer.concat(frames)], {
    topics: "all",
    record(record) {
      content.values.push(JSON.parse(JSON.stringify(messageValues(record))));
      content.told.push(...record.observations);
    },
    epoch: ({ fix }) => content.fixes.push(fix),
    fault: ({ rule, describe }) => content.faults.push(`${rule} ${describe()}`),
  });
  return content;
}

test("a poll is no damage", async () => {
  expect((await contentOf(frame(0x0a04))).faults).toEqual([
    "other-data UBX-MON-VER at byte 0 is a poll, with no payload",
  ]);
});

test("MON-RF with blocks of 20 bytes gives the antenna, and no jamming", async () => {
  const { values, told, faults } = await contentOf(shortMonRf(2, 4));
  expect(values[0].blocks).toMatchObject([
    { antenna: "ok", jamming: null },
    { block: 1, antenna: "open", antennaPower: "on" },
  ]);
  expect([told, faults]).toMatchObject([[{ alarm: "antenna-fault", condition: "an open circuit at the antenna" }], []]);
});

test("SEC-SIG is read in version 3", async () => {
  expect((await contentOf(secSig(3, 2, 1))).values).toMatchObject([
    { jamming: "warning", spoofing: "ok", payload: "031d0000" },
  ]);
});

test("QZSS's L1C/B counts as its L1", async () => {
  expect((await contentOf(sig(at(0), [5, 4, 12, 40]))).told).toContainEqual(
    expect.objectContaining({ kind: "sky", signalId: 1 }),
  );
});

test("NAV-STATUS gives the time to first fix once there has been one", async () => {
  const withFirstFix = (ms) => frame(0x0103, payload(16, [0, "u4", ms], [8, "u4", ms]));
  const { told } = await contentOf(withFirstFix(0), withFirstFix(28_500));
  expect(told.filter(({ kind }) => kind === "first-fix")).toEqual([{ kind: "first-fix", seconds: 28.5 }]);
});

test.each([
  ["a moving base", 0x137, 90],
  ["a base ashore", 0x117, null],
  ["a heading that is not valid", 0x037, null],
])("NAV-RELPOSNED with %s", async (_name, flags, headingDeg) => {
  const { fixes, values } = await contentOf(relposned(at(0), flags), pvt(at(0)), pvt(at(1)), relposned(at(1), flags));
  expect(fixes).toMatchObject([{ headingDeg }, { headingDeg }]);
  expect(values[0]).toMatchObject({ eastMeters: 1.2034, carrierSolution: "fixed", payload: expect.any(String) });
});

test.each([
  ["GPS time", at(1.25), 0xe9, "2025-06-14T10:15:01.250000123Z"],
  ["UTC", at(1.25, undefined, 0), 0xf1, "2025-06-14T10:15:01.250000123Z"],
  ["GPS time, before a leap second", at(0, "2016-12-31T12:00:00Z", 17), 0xe9, "2016-12-31T12:00:00.000000123Z"],
  ["a time that is not valid", at(1), 0xa9, null],
  ["no new edge", at(1), 0x69, null],
])("TIM-TM2 with %s", async (_name, instant, flags, time) => {
  expect((await contentOf(timeMark(instant, flags))).values).toMatchObject([{ time, fallingTime: null, count: 7 }]);
});

test("where each epoch has a status, those that have lost theirs give no fix", async () => {
  const frames = [0, 1, 2, 3, 4, 5].flatMap((t) => [posllh(at(t)), ...(t === 3 || t === 4 ? [] : [status(at(t))])]);
  expect((await contentOf(...frames)).fixes.map(Boolean)).toEqual([true, true, true, false, false, true]);
});
