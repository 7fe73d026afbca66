import { expect, test } from "vitest";
import { readFilters } from "../../../src/analysis/filters/options.js";
import { sentenceFilter } from "../../../src/analysis/filters/sentence-filter.js";
import { positionReport, sentences, voyageReport } from "../../support/ais.js";
import { gga, log, read, rmc } from "../../support/logs.js";

async function admitted(text) {
  const admits = sentenceFilter((await readFilters({ hide: "10,10,1km" })).hide);
  const verdicts = [];
  await read(text, { topics: "all", record: (record) => verdicts.push(admits(record)) });
  return verdicts;
}

test.each([
  gga("101500"),
  rmc("101500", { status: "V", at: ",,," }),
  "GPGSV,1,1,01,03,03,111,00",
  "GPVTG,054.700,T,034.400,M,005.500,N,010.200,K",
  "IIVLW,1234.567,N,12.3,N",
  "WIMWV,214.8,R,0.1,K,A",
  "GPWPL,4917.16,N,12310.64,W,003",
  "GPRMB,A,0.66,L,003,004,4917.24,N,12309.57,W,001.3,052.5,000.5,V",
])("%s tells nothing of a place elsewhere, and stays", async (body) => {
  expect(await admitted(log(body))).toEqual([true]);
});

test.each([
  "GPRMB,A,0.66,L,,HOME,,,,,001.3,052.5,000.5,V,A",
  "GPBOD,097.0,T,103.2,M,POINTB,POINTA",
  "GPGLL,1000.0000,N,,,101500,V",
])("%s might, and goes", async (body) => {
  expect(await admitted(log(body))).toEqual([false]);
});

test("other vessels keep their names and their positions elsewhere, but the own vessel not its destination", async () => {
  const others = [...sentences(positionReport()), ...sentences(voyageReport(999000001, "OTHER"))];
  const own = sentences(voyageReport(999000002, "OWN"), { address: "AIVDO" });
  expect(await admitted([...others, ...own].join(""))).toEqual([true, true, true, false, false]);
});
