import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { EpochTimes, MAX_WAITING_ROWS } from "../../../src/commands/decode/table/epoch-times.js";
import { createEpoch } from "../../../src/model/epoch.js";
import { folderWith, nmea, startNmea } from "../../support/cli.js";
import { jsonLines, rows } from "../../support/convert.js";
import { until } from "../../support/live.js";
import { clock, gga, log, rmc } from "../../support/logs.js";
import * as ubx from "../../support/ubx.js";

const CSV = ["decode", "--format", "csv", "--type"];
const FIRST = "line,epochTime,receivedAt,talker";
const table = (type, lines, ...args) => nmea([...CSV, type, ...args], { input: log(lines) });
const header = ({ stdout }) => stdout.split("\n")[0];
const cells = (result, name) => rows(result).map((row) => row.split(",")[header(result).split(",").indexOf(name)]);

describe("times", () => {
  test("a row has the time of the open epoch, even if its date comes later, and none before the first", () => {
    const depth = "SDDPT,10.5,0.5";
    const result = table("DPT", [depth, gga("235959"), depth, rmc("000000"), gga("000000"), depth, depth]);
    expect(cells(result, "line")).toEqual(["1", "3", "6", "7"]);
    expect(cells(result, "epochTime")).toEqual(["", "2025-06-13T23:59:59Z", ...Array(2).fill("2025-06-14T00:00:00Z")]);
  });

  test("a position's row has its own epoch's time, second 60 too", () => {
    const result = table("RMC", [rmc("235959", { date: "311216" }), rmc("235960", { date: "311216" })]);
    expect(cells(result, "epochTime")).toEqual(["2016-12-31T23:59:59Z", "2016-12-31T23:59:60Z"]);
  });

  describe("of two receivers", () => {
    const seconds = [0, 1, 2, 3, 4, 5];
    const lines = seconds.flatMap((second) => [
      rmc(clock(second + 1), { talker: "II" }),
      rmc(clock(second + 2)),
      gga(clock(second + 2)),
      "IIDPT,10.5,0.5",
    ]);
    const secondsOf = (result) => cells(result, "epochTime").map((time) => Number(time.slice(17, 19)));

    test("each one's sentences are on its own clock", () => {
      expect(secondsOf(table("RMC", lines))).toEqual(seconds.flatMap((second) => [second + 1, second + 2]));
    });

    test("an instrument is on the track's clock, or the chosen receiver's", () => {
      expect(secondsOf(table("DPT", lines))).toEqual(seconds.map((second) => second + 2));
      expect(secondsOf(table("DPT", lines, "--receiver", "GP"))).toEqual(seconds.map((second) => second + 2));
      expect(secondsOf(table("DPT", lines, "--receiver", "II"))).toEqual(seconds.map((second) => second + 1));
    });

    test("--receiver leaves out the other's sentences, in JSON too", () => {
      expect(cells(table("RMC", lines, "--receiver", "II"), "talker")).toEqual(Array(6).fill("II"));
      const json = nmea(["decode", "--format", "jsonl", "--type", "RMC", "--receiver", "II"], { input: log(lines) });
      expect(jsonLines(json).map(({ talker }) => talker)).toEqual(Array(6).fill("II"));
    });
  });

  test("an undated log gives times of day, and names the remedy", () => {
    const result = table("GGA", [gga("101500")]);
    expect(cells(result, "epochTime")).toEqual(["10:15:00Z"]);
    expect(result.stderr).toContain("--date");
  });

  test("a log with no position gives its rows, with the logger's times", () => {
    const result = table("HDT", ["2014-08-01T00:00:00.183Z $HEHDT,274.07,T*19"]);
    expect(result.stdout).toBe(`${FIRST},headingDeg\n1,,2014-08-01T00:00:00.183Z,HE,274.07\n`);
  });

  test("a live input's rows come before it ends", async () => {
    const run = startNmea([...CSV, "PXYZA"]);
    run.child.stdin.write(log("PXYZA,1", rmc("101500"), "PXYZA,2", rmc("101501")));
    await until(() => rows(run).length === 2);
    expect(cells(run, "epochTime")).toEqual(["", "2025-06-14T10:15:00Z"]);
  });

  test("satellites that wait long for a date come out as those that do not, and in order", () => {
    const sky = (second) =>
      Array.from({ length: 20 }, (_, part) => `GPGSV,20,${part + 1},20,${part + 1},45,${second},,1`);
    const lines = [Array.from({ length: 300 }, (_, second) => [gga(clock(second)), sky(second)]), rmc(clock(300))];
    const [waited, dated] = [table("GSV", lines), table("GSV", [rmc(clock(-1)), lines])].map((result) =>
      rows(result).map((row) => row.replace(/^\d+/, "")),
    );
    expect(waited).toHaveLength(6000);
    expect(waited).toEqual(dated);
  });

  const recordIn = (epoch) => ({ address: {}, observations: [], link: { epoch }, receivedAt: () => null });

  test("a backlog of rows is written over several chunks", () => {
    let emitted = 0;
    const times = new EpochTimes(() => emitted++);
    const epoch = createEpoch(1, 1, "GPGGA");
    for (let row = 0; row < 50_000; row++) times.add(recordIn(epoch), {});
    times.afterChunk();
    epoch.trackEpoch = epoch;
    times.afterChunk();
    expect(emitted).toBeLessThan(10_000);
    times.afterChunk(true);
    expect(emitted).toBe(50_000);
  });

  test("rows do not pile up while an epoch stays open, and those that cannot wait are counted", () => {
    const emitted = [];
    const times = new EpochTimes((_, epochTime) => emitted.push(epochTime));
    const epoch = { ...createEpoch(1, 1, "GPRMC"), time: "noon" };
    for (let row = 0; row < MAX_WAITING_ROWS + 2; row++) times.add(recordIn(epoch), {});
    expect([emitted, times.untimed]).toEqual([[null, null], 2]);
    epoch.trackEpoch = epoch;
    times.afterChunk();
    expect(emitted.filter((time) => time === "noon").length).toBe(MAX_WAITING_ROWS);
  });
});

describe("columns", () => {
  test("are the definition's, whatever the first row holds; a group gives a row each, and no group one row", () => {
    const result = table("GPGSV", ["GPGSV,1,1,00", "GLGSV,1,1,00", "GPGSV,1,1,02,28,81,285,42,31,-4,354,,1"]);
    expect(header(result)).toBe(
      `${FIRST},parts,part,satellitesInView,id,elevationDeg,azimuthDeg,snrDbHz,signalId,systemId`,
    );
    expect(rows(result)).toEqual(["1,,,GP,1,1,0,,,,,,", "3,,,GP,1,1,2,28,81,285,42,1,", "3,,,GP,1,1,2,31,-4,354,,1,"]);
  });

  test("a list of plain values is one cell", () => {
    expect(rows(table("GSA", ["GPGSA,A,3,01,02,,,,,,,,,,,1.8,0.9,1.5"]))).toEqual([
      '1,,,GP,automatic,3d,"[1,2]",1.8,0.9,1.5,',
    ]);
  });

  test("numbers keep their digits, and degrees have nine decimals", () => {
    const result = table("RMC", [rmc("101500.25", { knots: "0.00125" })]);
    expect(rows(result)[0]).toContain(",10:15:00.25Z,valid,59.418723333,24.742796667,0.00125,87.5,2025-06-14,");
  });

  test("text stays text", () => {
    const texts = ["=1+1", "-1", "@A1", "a^0A^1B[2J", "a^2C=1"].map((text) => `GPTXT,01,01,02,${text}`);
    expect(rows(table("TXT", texts)).map((row) => row.replace(/^\d,,,GP,1,1,2,/, ""))).toEqual([
      "'=1+1",
      "'-1",
      "'@A1",
      "a\\x0A\\x1B[2J",
      '"a,=1"',
    ]);
  });

  test("an unknown type has a column for each field of its longest sentence", () => {
    expect(table("PXYZA", ["PXYZA,007", "PXYZA,-1.5,,-1+A1"]).stdout).toBe(
      `${FIRST},field1,field2,field3\n1,,,,007,,\n2,,,,-1.5,,'-1+A1\n`,
    );
  });

  test("a field that comes too late for a column is named", () => {
    const { stderr } = table("PXYZA", [Array(10_000).fill("PXYZA,1"), "PXYZA,1,2"]);
    expect(stderr).toMatch(/left out field2, .*--format jsonl/);
  });

  test("a vendor's variants share a table, which says each row's type", () => {
    const result = table("PUBX", ["PUBX,03,01,23,-,,,45,010", "PUBX,41,1"]);
    expect(header(result)).toMatch(/,lat,.*,lockSeconds,.*,field2,type$/);
    expect(rows(result).map((row) => row.slice(-9))).toEqual(['"PUBX,03"', "41,1,PUBX"]);
  });

  test("several inputs share one header, and a last column names the file", () => {
    const cwd = folderWith({ a: log(rmc(clock(0)), "HEHDT,1,T"), b: log("HEHDT,2,T") });
    expect(nmea([...CSV, "HDT", "a", "b"], { cwd }).stdout).toBe(
      `${FIRST},headingDeg,file\n2,2025-06-14T10:15:00Z,,HE,1,a\n1,,,HE,2,b\n`,
    );
  });

  test("a plugin's come from its read, with nested names made unique, and from the branches that the log takes", () => {
    const read = `(fields) => {
      const mode = fields.text("mode");
      if (mode === "B") return { mode, alarm: true };
      const cells = [];
      for (let volts; (volts = fields.number("volts")) !== null; ) cells.push({ volts, mode: "on" });
      return { mode, cells, limits: { talker: 1 } };
    }`;
    const source = `export default { sentences: [{ type: "PBATT", title: "Battery", minFields: 1, read: ${read} }] };`;
    const plugin = join(folderWith({ "plugin.mjs": source }), "plugin.mjs");
    expect(table("PBATT", ["PBATT,A", "PBATT,B"], "--plugin", plugin).stdout).toBe(
      `${FIRST},mode,volts,cellsMode,limitsTalker,alarm\n1,,,,A,,,1,\n2,,,,B,,,,true\n`,
    );
  });
});

describe("AIS", () => {
  // A message of type 5 that many AIS libraries have in their tests.
  const parts = [
    "!AIVDM,2,1,3,B,55P5TL01VIaAL@7WKO@mBplU@<PDhh000000001S;AJ::4A80?4i@E53,0*3E",
    "!AIVDM,2,2,3,B,1@0000000000000,2*55",
  ];

  test("a message's fields are in the row of its last part, under columns that every message type shares", () => {
    const result = table("VDM", parts);
    expect(header(result)).toMatch(/,mmsi,.*,lat,lon,.*,callSign,.*,acknowledgedMmsi,/);
    expect(rows(result)[0]).toMatch(/,0,+$/);
    expect(rows(result)[1]).toMatch(/,5,0,369190000,.*,6710932,WDA9674,MT.MITCHELL,99,/);
  });
});

describe("UBX", () => {
  const frames = (type, ...parts) =>
    nmea([...CSV, type], { input: Buffer.concat(parts.flat().map((part) => Buffer.from(part))) });
  const times = ["2025-06-14T10:15:00Z", "2025-06-14T10:15:01Z"];
  const instants = [ubx.at(0), ubx.at(1)];

  test.each([
    ["before the position", (at) => [ubx.dop(at), ubx.pvt(at)]],
    ["after the position", (at) => [ubx.pvt(at), ubx.dop(at)]],
    ["with no position", (at) => [ubx.dop(at), ubx.timeutc(at)]],
    ["before its epoch's sentences", (at, second) => [ubx.dop(at), ubx.timeutc(at), log(rmc(clock(second)))]],
  ])("a message %s has its own epoch's time", (_, epoch) => {
    const result = frames("NAV-DOP", ...instants.map(epoch));
    expect(cells(result, "epochTime")).toEqual(times);
    expect(cells(result, "hdop")).toEqual(["0.9", "0.9"]);
  });

  test("a group gives a row each", () => {
    const result = frames("UBX-NAV-SVINFO", ubx.pvt(instants[0]), ubx.svinfo(instants[0], 5, 7));
    expect(cells(result, "offset")).toEqual(["100", "100"]);
    expect(cells(result, "id")).toEqual(["5", "7"]);
  });

  test("a type with no definition gives its payload", () => {
    expect(frames("UBX-ACK-ACK", ubx.frame(0x0501, Buffer.from([6, 0x8a]))).stdout).toBe(
      `${FIRST},offset,payload\n1,,,,0,068a\n`,
    );
  });
});

test("without --type it exits with 2 and names the log's types", () => {
  const cwd = folderWith({ a: log(rmc("101500"), "HEHDT,1,T") });
  const { code, stdout, stderr } = nmea(["decode", "--format", "parquet", "a"], { cwd });
  expect([code, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(/--type RMC; the log has RMC HDT\n$/);
});

test("two types are refused, and one that the log lacks gives nothing", () => {
  expect(table("RMC,GGA", [rmc("101500")])).toMatchObject({ code: 2, stdout: "" });
  expect(table("GGA", [rmc("101500")])).toMatchObject({ code: 1, stdout: "" });
});
