import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { datedLog, noise, outcome } from "../../support/bytes.js";
import { rtcm, sirf, ubx } from "../../support/frames.js";

const LOG = datedLog(3);
const NOISE = noise(3000).toString("latin1");

/** What a UART at `ratio` times the sender's rate makes of the bytes. */
function atWrongRate(text, ratio) {
  const bits = [...Buffer.from(text)].flatMap((byte) => [
    0,
    ...[0, 1, 2, 3, 4, 5, 6, 7].map((n) => (byte >> n) & 1),
    1,
  ]);
  const level = (time) => bits[Math.floor(time / ratio)] ?? 1;
  const bytes = [];
  for (let time = 0; time < bits.length * ratio; time += 0.125) {
    if (level(time) === 1 || level(time - 0.125) === 0) continue;
    bytes.push([0, 1, 2, 3, 4, 5, 6, 7].reduce((byte, n) => byte | (level(time + n + 1.5) << n), 0));
    time += 9.5;
  }
  return Buffer.from(bytes);
}

test.each([0.125, 0.25, 0.5, 2, 4, 12, 24])(
  "a port at %s times the receiver's rate names the baud rate",
  async (ratio) => {
    expect((await outcome(atWrongRate(datedLog(20), ratio))).summary.diagnosis).toContain("wrong baud rate");
  },
);

test.each([
  ["the input is empty", ""],
  ["the input is empty", gzipSync("")],
  ["the input is blank", "\r\n \r\n"],
  ["all zeros", "\0".repeat(9000)],
  ["wrong baud rate", noise(300_000)],
  ["every UBX frame is damaged", ubx("$a\nc").replace("\n", "\r\n").repeat(3)],
  ["SiRF binary mode", sirf("abc")],
  ["a stream of corrections", rtcm("abc")],
  ["a zip archive", `PK\x05\x06${"\0".repeat(18)}`],
  ["a tar archive", `${"\0".repeat(257)}ustar${NOISE}`],
  ["a picture", `\xff\xd8\xff\xe0${NOISE}`],
  ["a video", `\0\0\0\x18ftypmp42${NOISE}`],
  ["a FIT activity", `\x0e\x10\0\0\0\0\0\0.FIT${NOISE}`],
  ["a CSV of coordinates", "59.41872;24.74279\n"],
  ["GPX or KML", 'HTTP/1.1 200 OK\n\n<?xml version="1.0"?>\n<gpx version="1.1"></gpx>'],
  ["neither GPX nor KML", "<!DOCTYPE html><html></html>"],
  ["this is JSON", '{"type":"FeatureCollection"}'],
  ["gpspipe -r", '{"class":"TPV","mode":3}\n'],
  ["gpsd has no receiver", '{"class":"VERSION"}\n{"class":"DEVICES","devices":[]}\n'],
  ["gpsd passed on nothing", '{"class":"VERSION"}\n{"class":"WATCH","enable":true,"nmea":true}\n'],
  ["semicolons or tabs", LOG.replaceAll(",", ";")],
  ["semicolons or tabs", LOG.replaceAll(",", "\t")],
  ["put in quotes", LOG.replace(/[^,\r\n]+/g, '"$&"')],
  ["lack their leading $", LOG.replace(/\$|\*../g, "")],
  ["a hex dump", Buffer.from(LOG).toString("hex").replace(/../g, "$& ")],
  ["UTF-32", `\xff\xfe\0\0${LOG.replace(/./gs, "$&\0\0\0")}`],
  ["every checksum is wrong", LOG.replace(/\*../g, "*00")],
  ["commented out", LOG.replaceAll("$", "# $")],
  ["this is text", "Dear diary\n"],
  ["this is text", Buffer.from("Судовой журнал, день первый\n")],
])("%s (%#)", async (cause, input) => {
  expect((await outcome(input)).summary.diagnosis).toContain(cause);
});

test("a talker that is absent names those that are there", async () => {
  expect((await outcome(LOG, { talkers: ["GN"] })).summary.diagnosis).toBe(
    "none is from talker GN; give --talker GP or leave it out",
  );
});
