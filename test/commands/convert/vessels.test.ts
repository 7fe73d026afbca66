import { describe, expect, test } from "vitest";
import { encode, positionReport, sentences, tagBlock, voyageReport } from "../../support/ais.js";
import { convert, jsonLines, rows, texts, xml } from "../../support/convert.js";
import { clock, gga, log, rmc } from "../../support/logs.js";

const [TERN, SKUA] = [999000001, 999000002];
const report = (mmsi, second, { lat = mmsi === TERN ? 59.5 : 59.25, address = "AIVDM" } = {}) =>
  sentences(positionReport({ mmsi, second, lat }), { address })[0];
const BUSY = [
  ...[0, 3, 6, 9].flatMap((second) => [log(rmc(clock(second))), report(TERN, second), report(SKUA, second)]),
  ...sentences(encode(4, 2760001, [41, 0], [28, 24 * 6e5], [27, 59 * 6e5], [34, 0])),
  ...sentences(voyageReport(TERN, "TERN & <CO>")),
].join("");
const pointsPerTrack = (text) =>
  [...xml(text).getElementsByTagName("trk")].map((track) => track.getElementsByTagName("trkpt").length);
const cells = (input, columns, ...args) => rows(convert("csv", input, "--columns", columns, ...args));

describe("--vessels", () => {
  test("gives a track for each vessel, named though the name came last", () => {
    const { stdout, stderr } = convert("gpx", BUSY, "--vessels", "all");
    expect(texts(stdout, "name")).toEqual(["TERN & <CO> (999000001)", "999000002"]);
    expect(pointsPerTrack(stdout)).toEqual([4, 4]);
    expect(stderr).toBe("");
    expect(texts(convert("kml", BUSY, "--vessels", "all").stdout, "name")).toContain("TERN & <CO> (999000001)");
    const { features } = JSON.parse(convert("geojson", BUSY, "--vessels", "all").stdout);
    expect(features.map(({ properties, geometry }) => [properties.name, geometry.coordinates.length])).toEqual([
      ["TERN & <CO> (999000001)", 4],
      ["999000002", 4],
    ]);
  });

  test("rows stay in the order of the log, each with its MMSI", () => {
    const run = convert("csv", BUSY, "--vessels", "all");
    expect(run.stdout).toMatch(
      /^time,lat,.*,pdop,mmsi\n2025-06-14T10:15:00Z,59.50*,24.70*,,,5.144,90,.*,999000001\n.*,999000002\n/,
    );
    expect(jsonLines(convert("jsonl", BUSY, "--vessels", "all"))[1]).toMatchObject({
      mmsi: SKUA,
      lat: 59.25,
      headingDeg: 91,
    });
  });

  test("a filter that holds fixes back takes one vessel at a time, so that memory does not grow with them", () => {
    const crowd = Array.from({ length: 20 }, (_, second) => [
      log(rmc(clock(second))),
      report(TERN, second),
      report(SKUA, second),
    ]);
    expect(cells(crowd.flat().join(""), "mmsi", "--vessels", "all", "--drop-spikes").map(Number)).toEqual([
      ...Array(20).fill(TERN),
      ...Array(20).fill(SKUA),
    ]);
  });

  test("as NMEA, each vessel is a receiver of its own", () => {
    const { stdout } = convert("nmea", BUSY, "--vessels", "all");
    expect(cells(stdout, "lat", "--receiver", String(SKUA))).toEqual(Array(4).fill("59.250000000"));
  });

  test("each vessel goes through filters of its own", () => {
    const spiked = BUSY.replace(report(SKUA, 6), report(SKUA, 6, { lat: 58 }));
    const { stdout, stderr } = convert("gpx", spiked, "--vessels", "all", "--drop-spikes");
    expect(pointsPerTrack(stdout)).toEqual([4, 3]);
    expect(stderr).toContain("left out 1 of 8 fixes: 1 as spikes");
    expect(cells(BUSY, "mmsi", "--vessels", "all", "--every", "6s")).toEqual([TERN, SKUA, TERN, SKUA].map(String));
  });

  test("an MMSI chooses any station, and one that the log lacks is named", () => {
    expect(cells(BUSY, "lat", "--vessels", "002760001")).toEqual(["59.000000000"]);
    const { code, stderr } = convert("csv", BUSY, "--vessels", "999000003");
    expect([code, stderr]).toEqual([
      1,
      expect.stringContaining("no position of 999000003; the log has 999000001, 999000002"),
    ]);
    expect(convert("csv", BUSY, "--vessels", "tern")).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("is not an MMSI"),
    });
  });

  test("reports from before the first fix, or before the first date, take theirs from it", () => {
    const early = [report(TERN, 50), log(gga("101500")), report(TERN, 1)].join("");
    const times = ["2025-06-14T10:14:50Z", "2025-06-14T10:15:01Z"];
    expect(cells(early + log(rmc("101502")), "time", "--vessels", "all")).toEqual(times);
    expect(cells(early, "time", "--vessels", "all", "--date", "2025-06-14")).toEqual(times);
  });

  test("says what has no time, and what was lost", () => {
    const run = convert(
      "csv",
      sentences(voyageReport(TERN, "TERN"))[0] + report(TERN, 5),
      "--vessels",
      "all",
      "--columns",
      "time,lat",
    );
    expect(rows(run)).toEqual([",59.500000000"]);
    expect(run.stderr).toMatch(/skipped 1 incomplete AIS message \(first at line 1.*\n.*no time for 1 report/);
  });
});

describe("the own track", () => {
  const own = (second) => report(TERN, second, { address: "AIVDO" });

  test("holds no other vessel, and no VDO beside a receiver", () => {
    const input = [0, 1, 2].map((second) => log(rmc(clock(second))) + own(second) + report(SKUA, second)).join("");
    expect(cells(input, "lat")).toEqual(Array(3).fill("59.418723333"));
  });

  test("has no second receiver in a transponder that repeats it", () => {
    const input = [0, 1, 2].map((second) => log(rmc(clock(second))) + own(second)).join("");
    expect(convert("csv", input).stderr).toBe("");
  });

  test("comes from VDO where there is no receiver, with each report once", () => {
    const stamp = tagBlock(`c:${Date.parse("2025-06-14T10:15:04Z") / 1000}`);
    const input = [own(1), report(SKUA, 1), own(2), own(2), own(3)].map((line) => stamp + line).join("");
    expect(cells(input, "time,lat")).toEqual([1, 2, 3].map((second) => `2025-06-14T10:15:0${second}Z,59.500000000`));
  });

  test("is missing from other vessels' reports alone, and the message names --vessels", () => {
    expect(convert("csv", report(TERN, 0))).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("--vessels all"),
    });
  });
});

test("--receiver all gives a track for each receiver, each through filters of its own", () => {
  const twins = [0, 1, 2, 3].flatMap((second) => [
    rmc(clock(second)),
    rmc(clock(second), { talker: "II", at: "5825.12,N,02444.56,E" }),
  ]);
  const { stdout } = convert("gpx", twins, "--receiver", "all", "--drop-spikes", "--every", "2s");
  expect(pointsPerTrack(stdout)).toEqual([2, 2]);
  expect(texts(stdout, "name")).toEqual([expect.stringMatching(/\(GP\)$/), expect.stringMatching(/\(II\)$/)]);
  expect(convert("csv", twins, "--receiver", "all").stdout).toMatch(/,pdop,receiver\n.*,GP\n.*,II\n/);
});
