// UBX for the fuzzer. Text is one character a byte.
import { messageDefinitions } from "../../src/protocols/ubx/registry.js";
import { joined, noise } from "../support/bytes.js";
import { clock, gga, log, rmc } from "../support/logs.js";
import * as ubx from "../support/ubx.js";

const WORDS = [0, 1, -1, 0x7fffffff, -0x80000000, 604_800_000, 900_000_001, -5_000_000, 999_999_999];

const sky = (now) => [
  ubx.sat(now, [0, 5, 40, 10, 20, true], [6, 3, 30, -4, 359, false], [1, 133, 35, 9, 9]),
  ubx.sig(now, [0, 5, 0, 40], [0, 5, 3, 33], [2, 7, 5, 28]),
];

/** A new receiver, an old one across a leap second, and one that also sends NMEA. */
export function ubxSeeds() {
  const { at, dop, eoe, hpposecef, hpposllh, posecef, posllh, pvt, sol, status, timegps, timels, timeutc, velned } =
    ubx;
  const epochs = [
    (count) => [
      ...[pvt, hpposllh, hpposecef, dop, timeutc, eoe].map((message) => message(at(count / 5))),
      ubx.monRf([count], [1, 4]),
      ubx.secSig(count, 2, 2),
      ...[ubx.relposned, ubx.timeMark].map((message) => message(at(count / 5))),
      ...[ubx.shortMonRf(2, 4), ubx.frame(0x0a04)],
    ],
    (count) => {
      const now = at(count, "2016-12-31T23:59:58Z", 17);
      const more = [ubx.svinfo(now, 5, 67, 217), timels(now, { change: 1, seconds: 2 - count }), ubx.monHw(count)];
      return [...[posllh, posecef, velned, sol, status, timegps].map((message) => message(now)), ...more];
    },
    (count) => [
      pvt(at(count)),
      ...sky(at(count)),
      log(rmc(clock(count)), gga(clock(count)), "GPGSV,1,1,01,05,10,020,40"),
    ],
  ];
  return epochs.map((epoch) => joined(...[0, 1, 2, 3].flatMap(epoch)).toString("latin1"));
}

/** Changes one frame and puts its checksum right, so that the change reaches the decoders. */
export function changeFrame(text, random) {
  const pick = (items) => items[random(items.length)];
  const starts = [...text.matchAll(/\xb5b[\s\S]{6}/g)].map(({ index }) => index);
  if (starts.length === 0) return text;
  const start = pick(starts);
  const bytes = Buffer.from(text.slice(start), "latin1");
  const id = bytes.readUInt16BE(2);
  const payload = bytes.subarray(6, 6 + bytes.readUInt16LE(4));
  const withBytes = (added, at) => ubx.frame(id, payload.subarray(0, at), added, payload.subarray(at + added.length));
  const frame = pick([
    () => withBytes(Buffer.of(random(256)), random(payload.length)),
    () => withBytes(Buffer.of(pick([0, 1, 60, 0x80, 0xff])), random(Math.min(payload.length, 24))),
    () => withBytes(ubx.payload(4, [0, "i4", pick(WORDS)]), 4 * random(payload.length / 4)),
    () => ubx.frame(id, payload.subarray(0, random(payload.length))),
    () => ubx.frame(id, noise(payload.length, random(1e6))),
    () => ubx.frame(pick(messageDefinitions()).id, payload),
    () => joined(ubx.frame(id, payload), ubx.frame(id, payload)),
    () => Buffer.alloc(0),
  ])();
  return text.slice(0, start) + frame.toString("latin1") + text.slice(start + payload.length + 8);
}
