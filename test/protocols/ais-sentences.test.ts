import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readSentences } from "../../src/index.js";
import { encode, positionReport, sentences, tagBlock, voyageReport } from "../support/ais.js";
import { nmea } from "../support/cli.js";
import { gga, log, read, rmc } from "../support/logs.js";

const OWN = log(rmc("101500"));
const voyage = (name, options?) => sentences(voyageReport(999000001, name, `THE LONG QUAY OF ${name}`), options);
const report = (second, mmsi = 999000001) => sentences(positionReport({ second, mmsi }))[0];

async function heard(lines, topics = ["vessels"]) {
  const found = { messages: [], vessels: [], faults: [] };
  await read(lines.flat().join(""), {
    topics,
    record({ data, observations }) {
      if (data?.ais) found.messages.push(data.ais);
      found.vessels.push(...observations.filter(({ kind }) => kind === "vessel"));
    },
    fault: ({ rule, line, describe }) => rule !== "other-data" && found.faults.push(`${line} ${rule} ${describe()}`),
  });
  return found;
}

describe("joining", () => {
  const namesIn = ({ messages }) => messages.map(({ name, destination }) => `${name} to ${destination.slice(17)}`);

  test("parts join however channels, sequence IDs and stations interleave", async () => {
    const senders = ["A", "B"].flatMap((channel) =>
      [1, 2].flatMap((sequenceId) => ["X", "Y"].map((station) => ({ channel, sequenceId, station }))),
    );
    const turns = senders.flatMap((_, index) => [index, index, index]);
    const property = fc.asyncProperty(fc.shuffledSubarray(turns, { minLength: turns.length }), async (order) => {
      const queues = senders.map((sender, index) =>
        voyage(`N${index}`, { ...sender, size: 30 }).map((line) => tagBlock(`s:${sender.station}`) + line),
      );
      const found = await heard(order.map((index) => queues[index].shift()));
      expect(namesIn(found).sort()).toEqual(senders.map((_, index) => `N${index} to N${index}`));
      expect(found.faults).toEqual([]);
    });
    await fc.assert(property, { seed: 1, numRuns: 30 });
  });

  test("where only a first part names its station, the tag block's group ties the others to it", async () => {
    const [a, b] = [voyage("A"), voyage("B")];
    const found = await heard([
      tagBlock("g:1-2-71,s:X"),
      a[0],
      tagBlock("g:1-2-72,s:Y"),
      b[0],
      tagBlock("g:2-2-71"),
      a[1],
      tagBlock("g:2-2-72"),
      b[1],
    ]);
    expect(namesIn(found)).toEqual(["A to A", "B to B"]);
  });

  test.each([0, 1, 2])("a message without its part at index %d is one finding and no message", async (lost) => {
    const found = await heard([OWN, voyage("A", { size: 30 }).toSpliced(lost, 1), OWN]);
    expect(found).toMatchObject({
      messages: [],
      faults: [`2 ais-incomplete AIS message lacks part ${lost + 1} of 3; not decoded`],
    });
  });

  test("a first part that is never finished does not spoil the next with its ID", async () => {
    const found = await heard([voyage("A")[0], voyage("B")]);
    expect(namesIn(found)).toEqual(["B to B"]);
    expect(found.faults).toEqual(["1 ais-incomplete AIS message lacks part 2 of 2; not decoded"]);
  });

  test("a first part does not wait for the tail of a much later message", async () => {
    const found = await heard([voyage("A")[0], Array(200).fill(report(0)), voyage("B")[1], OWN]);
    expect(found.messages).toHaveLength(200);
    expect(found.faults).toEqual([
      expect.stringMatching(/^1 ais-incomplete/),
      expect.stringMatching(/^202 ais-incomplete/),
    ]);
  });

  test("endless first parts are given up as the input goes on", async () => {
    let [records, mostOpen, lost] = [0, 0, 0];
    const text = Array.from({ length: 5000 }, (_, index) => tagBlock(`s:${index}`) + voyage("A")[0]).join("");
    const record = () => {
      mostOpen = Math.max(mostOpen, ++records - lost);
    };
    await read(text, { topics: ["vessels"], record, fault: ({ rule }) => (lost += Number(rule === "ais-incomplete")) });
    expect(mostOpen).toBeLessThanOrEqual(2001);
  });

  test("a message cut by the start or the end of the capture is no damage", async () => {
    const { faults } = await heard([voyage("A", { size: 30 }).slice(1), report(0), voyage("B")[0]]);
    expect(faults).toEqual([
      "1 partial-line the capture starts inside an AIS message",
      "4 partial-line the capture ends inside an AIS message",
    ]);
  });

  test("a part past the number of parts is reported", async () => {
    const { faults } = await heard([log("AIVDM,2,3,1,A,1,0")]);
    expect(faults).toEqual(["1 ais-incomplete AIS sentence is part 3 of 2, expected 1 to 9 parts; not decoded"]);
  });
});

describe("the time of a report", () => {
  const stamp = (time) => tagBlock(`c:${Date.parse(`2025-06-14T${time}Z`) / 1000}`);
  const logged = (time) => `2025-06-14T${time} `;

  test("comes from its own first part, where another message starts before its last", async () => {
    const [a, b] = [1, 2].map((sequenceId) => sentences(positionReport({ second: 3 }), { sequenceId, size: 20 }));
    const { vessels } = await heard([stamp("10:15:04"), a[0], stamp("10:17:04"), b[0], a[1], b[1]]);
    expect(vessels.map(({ position }) => String(position.time))).toEqual([
      "2025-06-14T10:15:03Z",
      "2025-06-14T10:17:03Z",
    ]);
  });

  test.each([
    ["is in the own receiver's minute", [OWN, report(3)], "2025-06-14T10:15:03Z"],
    ["may be in the minute before", [OWN, report(58)], "2025-06-14T10:14:58Z"],
    ["may be on the next day", [log(rmc("235959")), report(1)], "2025-06-15T00:00:01Z"],
    ["keeps the date through GGA", [log(rmc("235959"), gga("000100")), report(1)], "2025-06-15T00:01:01Z"],
    ["has no date if the receiver has none", [log(gga("101500")), report(3)], "10:15:03Z"],
    [
      "ignores a receiver without a fix",
      [OWN, log(rmc("000000", { status: "V", date: "060180" })), report(3)],
      "2025-06-14T10:15:03Z",
    ],
    ["is that of its arrival without a second", [log(rmc("101507")), report(60)], "2025-06-14T10:15:07Z"],
    ["comes from a tag block", [stamp("10:16:01"), report(58)], "2025-06-14T10:15:58Z"],
    ["is not well ahead of its stamp", [stamp("10:16:40"), report(5)], "2025-06-14T10:16:05Z"],
    [
      "is UTC beside a logger in local time",
      [logged("13:15:00"), OWN, logged("13:20:04"), report(3)],
      "2025-06-14T10:20:03Z",
    ],
    [
      "goes on while the receiver is silent",
      [OWN, [8, 16, 24, 32, 40, 48, 56, 4, 12, 20].map((second) => report(second))],
      "2025-06-14T10:16:20Z",
    ],
    ["is unknown without a clock", [report(3)], "null"],
  ])("%s", async (_, lines, time) => {
    expect(String((await heard(lines)).vessels.at(-1).position.time)).toBe(time);
  });
});

test("a short payload, a placeholder and a missing position place no vessel", async () => {
  const cut = [positionReport()[0].slice(0, 21), 0];
  const found = await heard(
    [cut, positionReport({ lat: 0, lon: 0 }), positionReport({ lat: 91 })].map((payload) => sentences(payload)),
  );
  expect(found.vessels.map(({ position }) => position)).toEqual([null, null, null]);
  expect(found.faults).toEqual([expect.stringMatching(/^1 ais-incomplete AIS message of type 1 has 126 bits/)]);
});

test("a base station is no vessel", async () => {
  const { vessels } = await heard([sentences(encode(4, 2760001, [130, 0])), report(0)]);
  expect(vessels.map(({ station }) => station)).toEqual(["base-station", "vessel"]);
});

test("other vessels are not decoded unless a listener asks", async () => {
  expect(await heard([voyage("A")[0], report(0), OWN], [])).toEqual({ messages: [], vessels: [], faults: [] });
});

test("the library gives the message with its last part", async () => {
  const found = [];
  for await (const { ais } of readSentences(Buffer.from(voyage("TERN").join("")))) found.push(ais?.name ?? ais);
  expect(found).toEqual([null, "TERN"]);
});

test("decode explains the message, and names a lost part's own line", () => {
  const { stdout } = nmea(["decode"], { input: voyage("A")[0] + voyage("TERN").join("") });
  expect(stdout).toMatch(/AIS message 5: Class A name and voyage\n(.*\n)* +name +TERN\n +ship type +70 \(cargo\)\n/);
  expect(stdout).toMatch(/1:.*\n +ais-incomplete: AIS message lacks part 2 of 2/);
});
