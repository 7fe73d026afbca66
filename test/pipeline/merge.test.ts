import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { withChecksum } from "../../src/protocols/nmea/checksum.js";
import { folderWith, nmea } from "../support/cli.js";
import { drive, each, sentencesOf } from "../support/installation.js";
import { gga, log, rmc } from "../support/logs.js";
import * as ubx from "../support/ubx.js";

const stamped = (seconds, sentence) => `${(1749896100 + seconds).toFixed(3)} ${sentence}`;
const sensor = (count, delay, bodies, mark = withChecksum) =>
  log(each(0, count, (second) => bodies(second).map((body) => stamped(second + delay, mark(body)))));
const gps = sensor(600, 0.1, (second) => sentencesOf(["RMC", "GGA"], drive(second)));
const gyro = sensor(600, 0.3, (second) => [`HEHDT,${second / 10},T`]);
const merged = (args, files) => nmea([...args, "--merge", ...Object.keys(files)], { cwd: folderWith(files) });
const column = (name, files, ...args) =>
  merged(["convert", "--to", "csv", "--columns", name, ...args], files)
    .stdout.split("\n")
    .slice(1, -1);

describe("--merge", () => {
  test("puts each sensor's readings in the fixes of their time, from files, a folder or an archive", () => {
    const headings = each(0, 600, (second) => String(second / 10));
    expect(column("heading_deg", { gyro: gzipSync(gyro), gps })).toEqual(headings);
    expect(
      column("heading_deg", { "ship.zip": zipSync({ "a.nmea": Buffer.from(gyro), "b.nmea": Buffer.from(gps) }) }),
    ).toEqual(headings);
    const folder = folderWith({ "gps.nmea": gps, "gyro.nmea": gyro });
    const { stdout } = nmea(["convert", "--to", "csv", "--columns", "heading_deg", "--merge", folder]);
    expect(stdout.split("\n").slice(1, -1)).toEqual(headings);
  });

  test("goes by the logs' own times where they have no stamps, over midnight and in UBX too", () => {
    const a = log(rmc("235958"), rmc("000002", { date: "150625" }));
    const b = log(gga("235959"), gga("000001"), gga("000003")).trimEnd();
    expect(column("time_of_day", { a, b }, "--receiver", "all").map((time) => time.slice(6, 8))).toEqual([
      "58",
      "59",
      "01",
      "02",
      "03",
    ]);
    const frames = Buffer.concat([1, 3].map((second) => Buffer.from(ubx.pvt(ubx.at(second)))));
    const { stdout } = merged(["decode", "--format", "jsonl"], { a: log(rmc("101500"), rmc("101502")), frames });
    const places = stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line))
      .map(({ line, offset }) => offset ?? line);
    expect(places).toEqual([1, 0, 2, 100]);
  });

  test("puts a sensor that is timed by ZDA after the position of the same second", () => {
    const sounder = log(
      each(0, 20, (second) => [sentencesOf(["ZDA"], drive(second), { talker: "II" }), `SDDPT,${second + 1},0`]),
    );
    const plain = log(each(0, 20, (second) => sentencesOf(["RMC"], drive(second))));
    expect(column("depth_m", { sounder, plain }).map(Number)).toEqual(each(1, 21, Number));
  });

  test("keeps a GSA that is sent before its position, beside a sensor that is timed by ZDA", () => {
    const sounder = log(
      each(0, 20, (second) => [sentencesOf(["ZDA"], drive(second), { talker: "II" }), `SDDPT,${second + 1},0`]),
    );
    const plain = log(each(0, 20, (second) => sentencesOf(["GSA", "GGA"], drive(second))));
    expect(column("depth_m,vdop", { sounder, plain })).toEqual(
      each(0, 20, (second) => `${second + 1},${Number(drive(second).vdop.toFixed(1))}`),
    );
  });

  test("counts lines rightly after a frame whose last byte is a CR", () => {
    const frames = each(0, 600, (second) => Buffer.from(ubx.pvt(ubx.at(second))));
    expect(frames.some((frame) => frame.at(-1) === 13)).toBe(true);
    const { stdout } = merged(["decode", "--format", "jsonl", "--type", "HDT"], {
      frames: Buffer.concat(frames),
      gyro,
    });
    expect(
      stdout
        .trim()
        .split("\n")
        .map((row) => JSON.parse(row).line),
    ).toEqual(each(1, 601, Number));
  });

  test("keeps a leap second apart from the midnight after it", () => {
    const times = [
      ["235959", "31,12,2016"],
      ["235960", "31,12,2016"],
      ["000000", "01,01,2017"],
    ];
    const plain = log(times.map(([time]) => rmc(time, { date: time > "2" ? "311216" : "010117" })));
    const sounder = log(times.map(([time, date], index) => [`IIZDA,${time},${date},,`, `SDDPT,${index + 1},0`]));
    expect(column("depth_m", { plain, sounder })).toEqual(["1", "2", "3"]);
  });

  test("names a finding's own file and line", () => {
    const damaged = gyro.replace("HEHDT,45.6", "HEHDT,45.7");
    const { files } = JSON.parse(merged(["validate", "--format", "json"], { gps, damaged }).stdout);
    expect(files[0].findings.filter(({ severity }) => severity !== "note")).toMatchObject([
      { rule: "checksum-mismatch", file: "damaged", line: 457 },
    ]);
  });

  test("tells two receivers apart by their files, one with checksums and one without", () => {
    const bodies = (second) => sentencesOf(["GGA", "VTG"], { ...drive(second + 0.5), knots: 1 });
    const files = { gps, twin: sensor(600, 0.6, bodies, (body) => `$${body}`) };
    const rows = column("receiver,speed_kn", files, "--receiver", "all");
    expect(rows.filter((row) => row === "GP-2,1")).toHaveLength(600);
    expect(rows).toHaveLength(1200);
  });

  test("takes a logger's successive files for one instrument, and files that run side by side for two", () => {
    const lines = gyro.split(/(?<=\n)/);
    const args = ["convert", "--to", "csv", "--columns", "heading_deg"];
    const halves = merged(args, { gps, a: lines.slice(0, 300).join(""), b: lines.slice(300).join("") });
    expect([halves.stdout.includes("\n\n"), halves.stderr]).toEqual([false, expect.not.stringContaining("--prefer")]);
    expect(merged(args, { gps, gyro, spare: sensor(600, 0.4, () => ["HEHDT,1,T"]) }).stderr).toContain(
      "merged: true heading is measured by HEHDT and HEHDT@spare",
    );
  });

  test("reads once what two overlapping files both hold, and says so", () => {
    const part = (from, to) => log(each(from, to, (second) => sentencesOf(["RMC", "GGA", "GSA"], drive(second))));
    const { stdout, stderr } = merged(["convert", "--to", "csv", "--columns", "line"], {
      a: part(0, 40),
      b: part(30, 60),
    });
    expect(stdout.split("\n").slice(1, -1).map(Number)).toEqual(
      [...each(0, 40, Number), ...each(10, 30, Number)].map((epoch) => 3 * epoch + 1),
    );
    expect(stderr).toContain("30 sentences that another input also holds");
  });

  test("refuses to date the inputs by their names", () => {
    expect(merged(["stats", "--date", "name"], { gps, gyro })).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("--date name"),
    });
  });

  test("keeps one receiver whose sentence types were logged to two files", () => {
    const [a, b] = ["RMC", "GGA"].map((type) => sensor(60, 0.1, (second) => sentencesOf([type], drive(second))));
    expect(column("receiver,alt_m", { a, b })).toEqual(Array(60).fill("GP,31.4"));
  });

  test.each([
    [log("HEHDT,1,T"), /cannot merge other: it has neither receive times nor times of its own; record/],
    ['<gpx version="1.1"><trk/></gpx>', /cannot merge other: it is GPX; make sentences/],
  ])("refuses what it cannot place, with the cause", (other, message) => {
    expect(merged(["stats"], { gps, other })).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
  });

  test("serves replay, which sends the lines in order", () => {
    const { stdout } = merged(["replay", "--speed", "max"], { gyro, gps });
    expect(stdout.split("\r\n").slice(0, -1)).toEqual(
      `${gyro}${gps}`
        .split("\r\n")
        .slice(0, -1)
        .toSorted((a, b) => parseFloat(a) - parseFloat(b)),
    );
  });
});
