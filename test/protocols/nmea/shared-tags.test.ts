import { expect, test } from "vitest";
import { positionReport, sentences, tagBlock } from "../../support/ais.js";
import { log, read } from "../../support/logs.js";
import { parse } from "../../support/parse.js";

const VDM = sentences(positionReport({ second: 7 }))[0].trim();
const [AT, LATER] = ["2025-06-14T10:15:07Z", "2025-06-14T10:16:07Z"];
const [C, LATER_C] = ["c:1749896107", "c:1749896167"];
const PGHP = "PGHP,1,2025,6,14,10,15,7,240,999,0,9990001,1,4F";
const tagged = (tags) => tagBlock(tags) + VDM;

test.each([
  ["a group of IEC 62320-1", [tagged(`1G1:12,s:A,${C}`)], [`A ${AT}`]],
  ["a line of tags", [tagBlock(`s:A,${C}`), VDM, VDM], [`A ${AT}`, "null null"]],
  ["a group's first line", [tagBlock(`1G2:77,s:A,${C}`), tagged("2G2:77")], [`A ${AT}`]],
  [
    "groups that interleave",
    [tagBlock(`g:1-2-7,s:A,${C}`), tagBlock(`g:1-2-8,s:B,${LATER_C}`), tagged("g:2-2-7"), tagged("g:2-2-8")],
    [`A ${AT}`, `B ${LATER}`],
  ],
  ["another group", [tagBlock(`1G2:77,s:A,${C}`), tagged("2G2:78")], ["null null"]],
  ["another station's group", [tagBlock(`1G2:77,s:A,${C}`), tagged("2G2:77,s:B")], ["B null"]],
  ["the sentence's own tags first", [tagBlock(`s:A,${C}`), tagged(`s:B,${LATER_C}`)], [`B ${LATER}`]],
  ["a damaged line of tags", [tagBlock(C).replace("7", "8"), VDM], ["null null"]],
  ["PGHP", [PGHP, VDM, VDM], [`null ${AT}`, "null null"]],
  ["PGHP before a line of tags", [PGHP, tagBlock("s:A"), VDM], [`A ${AT}`]],
  ["PGHP with an impossible hour", [PGHP.replace(",10,", ",25,"), VDM], ["null null"]],
])("a report's station and time from %s", async (_name, lines, expected) => {
  const found = [];
  await read(log(lines), {
    topics: ["vessels"],
    record(record) {
      for (const { position } of record.observations) found.push(`${record.source()} ${position.time}`);
    },
  });
  expect(found).toEqual(expected);
});

test.each([
  [tagged(C), 0],
  [tagBlock(C) + tagged("s:A"), 0],
  [tagBlock(C), 0],
  [tagged(C).replace("7", "8"), 1],
  [`10:15:07 ${tagged(C)}`, 1],
])("%s has other data %d times", (line, count) => {
  expect(parse(log(line)).faults.map(({ rule }) => rule)).toEqual(Array(count).fill("other-data"));
});
