import { expect, test } from "vitest";
import { writeFixes } from "../../../src/api/write.js";
import { QUANTITIES } from "../../../src/model/readings.js";
import { COLUMNS } from "../../../src/output/csv-columns.js";
import { convert, jsonLines, rows } from "../../support/convert.js";
import { clock, rmc } from "../../support/logs.js";

const VHW = "IIVHW,,T,81.0,M,10.0,N,,K";

test("every quantity has a column and a JSON field, and each speed a column in knots", async () => {
  const readings = Object.fromEntries(Object.keys(QUANTITIES).map((quantity) => [quantity, 18.52]));
  const columns = COLUMNS.filter(({ quantity }) => quantity).map(({ name }) => name);
  async function text(format) {
    const pieces = [];
    for await (const piece of writeFixes([{ lat: 1, lon: 2, ...readings }], format, { columns })) pieces.push(piece);
    return Buffer.concat(pieces).toString();
  }
  expect(JSON.parse(await text("jsonl"))).toEqual({ time: null, lat: 1, lon: 2, ...readings });
  const cells = (await text("csv")).split("\n")[1].split(",");
  expect(cells.filter((cell) => cell === "18.52")).toHaveLength(Object.keys(QUANTITIES).length);
  expect(columns.filter((_, index) => cells[index] === "36").sort()).toEqual([
    "current_drift_kn",
    "true_wind_speed_kn",
    "water_speed_kn",
    "wind_speed_kn",
  ]);
});

test("a log's readings reach the columns and JSON Lines", () => {
  const lines = [rmc("101500"), VHW];
  const columns = "water_speed_kn,water_speed_mps,magnetic_heading_deg";
  expect(rows(convert("csv", lines, "--columns", columns))).toEqual(["10,5.144,81"]);
  expect(jsonLines(convert("jsonl", lines))).toMatchObject([{ waterSpeedMps: 5.144, magneticHeadingDeg: 81 }]);
});

test("a named column that stays empty is reported, with the nearest that the log has", () => {
  const lines = [rmc("101500"), rmc("101501"), VHW];
  expect(convert("csv", lines, "--columns", "default,heading_deg,depth_m,water_speed_kn").stderr).toBe(
    "nmea: the column heading_deg is empty; the nearest that the log has is magnetic_heading_deg\n" +
      "nmea: the column depth_m is empty\n",
  );
});

test("--hold carries a reading on", () => {
  const lines = [rmc(clock(0)), "SDDPT,4.5,", rmc(clock(1)), rmc(clock(2)), rmc(clock(3))];
  expect(rows(convert("csv", lines, "--columns", "depth_m", "--hold", "2s"))).toEqual(["4.5", "4.5", "4.5", '""']);
});

test("two instruments are named only if their quantity is written", () => {
  const lines = [0, 1, 2].map((second) => [rmc(clock(second)), "HEHDT,70.0,T", "INHDT,71.0,T"]);
  expect(convert("csv", lines, "--columns", "heading_deg").stderr).toMatch(/HEHDT and INHDT/);
  expect(convert("gpx", lines).stderr).toBe("");
});
