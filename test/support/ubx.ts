// Made-up UBX frames. The offsets are typed in from u-blox's interface descriptions, apart from the product's.

const WRITERS = {
  u1: "writeUInt8",
  i1: "writeInt8",
  u2: "writeUInt16LE",
  i2: "writeInt16LE",
  u4: "writeUInt32LE",
  i4: "writeInt32LE",
};

/** @param values Each is an offset, an encoding and a number. */
export function payload(length, ...values) {
  const bytes = Buffer.alloc(length);
  for (const [offset, encoding, value] of values) bytes[WRITERS[encoding]](Math.round(value), offset);
  return bytes;
}

/** @param id The class, then the ID: 0x0107. */
export function frame(id, ...parts) {
  const content = Buffer.concat(parts);
  const body = [id >> 8, id & 0xff, content.length & 0xff, content.length >> 8, ...content];
  const a = body.reduce((sum, byte) => sum + byte, 0);
  const b = body.reduce((sum, byte, index) => sum + byte * (body.length - index), 0);
  return Buffer.from([0xb5, 0x62, ...body, a, b]);
}

/** An instant as a receiver knows it. `at(1.2)` is 2025-06-14T10:15:01.2Z. */
export function at(seconds, start = "2025-06-14T10:15:00Z", offset = 18) {
  const ms = Date.parse(start) + Math.round(seconds * 1000);
  const gpsMs = ms - Date.parse("1980-01-06T00:00:00Z") + offset * 1000;
  const utc = new Date(ms).toISOString().match(/\d+/g).map(Number);
  return {
    week: Math.floor(gpsMs / 604_800_000),
    tow: gpsMs % 604_800_000,
    offset,
    utc: utc.slice(0, 6),
    nano: utc[6] * 1e6,
  };
}

const utcAt = (offset, [year, ...rest]) => [
  [offset, "u2", year],
  ...rest.map((value, index) => [offset + 2 + index, "u1", value]),
];
const run = (offset, encoding, ...values) =>
  values.map((value, index) => [offset + index * Number(encoding[1]), encoding, value]);

export const LAT = 59.4187233;
export const LON = 24.7427967;
const geodeticAt = (offset, lat = LAT) => run(offset, "i4", LON * 1e7, lat * 1e7, 49_600, 31_400);

export function pvt({ tow, utc, nano }, { valid = 7, fixType = 3, flags = 1, lat = LAT, length = 92, more = [] } = {}) {
  const values = [
    [0, "u4", tow],
    ...utcAt(4, utc),
    [11, "u1", valid],
    [16, "i4", nano],
    ...run(20, "u1", fixType, flags, 0, 14),
  ];
  const motion = [...run(40, "u4", 1200, 1900), ...run(60, "i4", 2161, 87.5e5), [76, "u2", 180]];
  return frame(0x0107, payload(92, ...values, ...geodeticAt(24, lat), ...motion, ...more).subarray(0, length));
}

/** 45°N 45°E, 100 m above the ellipsoid, by the closed formula for WGS 84, in metres. */
export const ECEF = [3194469.1451, 3194469.1451, 4487419.1195];
const ecefAt = (offset) => run(offset, "i4", ...ECEF.map((meters) => meters * 100));

export function sol({ tow, week }, { fixType = 3, flags = 0x0d, velocity = [0, 0, 0], nano = 0 } = {}) {
  const values = [[0, "u4", tow], [4, "i4", nano], [8, "i2", week], ...run(10, "u1", fixType, flags), ...ecefAt(12)];
  return frame(0x0106, payload(52, ...values, ...run(28, "i4", ...velocity), [44, "u2", 210], [47, "u1", 7]));
}

export const posllh = ({ tow }) =>
  frame(0x0102, payload(28, [0, "u4", tow], ...geodeticAt(4), ...run(20, "u4", 2500, 3500)));
export const posecef = ({ tow }) => frame(0x0101, payload(20, [0, "u4", tow], ...ecefAt(4)));
export const velned = ({ tow }) => frame(0x0112, payload(36, [0, "u4", tow], [20, "u4", 216], [24, "i4", 87.5e5]));
export const dop = ({ tow }, hdop = 0.9) =>
  frame(0x0104, payload(18, [0, "u4", tow], ...run(4, "u2", 200, 180, 80, 150, hdop * 100)));
export const eoe = ({ tow }) => frame(0x0161, payload(4, [0, "u4", tow]));

export function hpposllh({ tow }, { flags = 0, error = 141 } = {}) {
  const values = [
    [3, "u1", flags],
    [4, "u4", tow],
    ...geodeticAt(8),
    ...run(24, "i1", -17, 42, 3, -6),
    ...run(28, "u4", error, 100),
  ];
  return frame(0x0114, payload(36, ...values));
}

export function hpposecef({ tow }) {
  const rests = ECEF.map((meters) => meters * 1e4 - Math.round(meters * 100) * 100);
  return frame(0x0113, payload(28, [4, "u4", tow], ...ecefAt(8), ...run(20, "i1", ...rests), [24, "u4", 150]));
}

export function status({ tow }, { fixType = 3, flags = 0x0d, fixStat = 0, flags2 = 0 } = {}) {
  return frame(0x0103, payload(16, [0, "u4", tow], ...run(4, "u1", fixType, flags, fixStat, flags2)));
}

export function timegps({ tow, week, offset }, valid = 7) {
  return frame(0x0120, payload(16, [0, "u4", tow], [8, "i2", week], [10, "i1", offset], [11, "u1", valid]));
}

export function timeutc({ tow, utc, nano }, valid = 7) {
  return frame(0x0121, payload(20, [0, "u4", tow], [8, "i4", nano], ...utcAt(12, utc), [19, "u1", valid]));
}

export function timels({ tow, offset }, { source = 2, change = 0, seconds = 0, valid = 3 } = {}) {
  return frame(
    0x0126,
    payload(24, [0, "u4", tow], ...run(8, "i1", source, offset, 2, change), [12, "i4", seconds], [23, "u1", valid]),
  );
}

/** @param satellites Each is a GNSS ID, a number, C/N0, elevation, azimuth and whether it is used. */
export function sat({ tow }, ...satellites) {
  const blocks = satellites.map(([gnss, id, snr, elevation, azimuth, isUsed]) =>
    payload(
      12,
      ...run(0, "u1", gnss, id, snr),
      [3, "i1", elevation],
      [4, "i2", azimuth],
      [8, "u4", isUsed ? 0x1f : 0x11],
    ),
  );
  return frame(0x0135, payload(8, [0, "u4", tow], ...run(4, "u1", 1, blocks.length)), ...blocks);
}

/** @param numbers Each is used, at 40 dB-Hz. */
export function svinfo({ tow }, ...numbers) {
  const blocks = numbers.map((id, channel) => payload(12, ...run(0, "u1", channel, id, 1, 7, 40, 45), [6, "i2", 90]));
  return frame(0x0130, payload(8, [0, "u4", tow], [4, "u1", blocks.length]), ...blocks);
}

/** @param signals Each is a GNSS ID, a number, a signal ID and C/N0. */
export function sig({ tow }, ...signals) {
  const blocks = signals.map(([gnss, id, signal, snr]) =>
    payload(16, ...run(0, "u1", gnss, id, signal), [6, "u1", snr], [10, "u2", 9]),
  );
  return frame(0x0143, payload(8, [0, "u4", tow], [5, "u1", blocks.length]), ...blocks);
}

/** @param bands Each is a jamming state and an antenna state. */
export function monRf(...bands) {
  const blocks = bands.map(([jamming, antenna = 2], index) => payload(24, ...run(0, "u1", index, jamming, antenna, 1)));
  return frame(0x0a38, payload(4, [1, "u1", blocks.length]), ...blocks);
}

export const monHw = (jamming, antenna = 2) =>
  frame(0x0a09, payload(60, [20, "u1", antenna], [22, "u1", jamming << 2]));

export function secSig(version, jamming, spoofing) {
  const flags =
    version === 1
      ? [
          [4, "u1", 1 | (jamming << 1)],
          [8, "u1", 1 | (spoofing << 1)],
        ]
      : [[1, "u1", 9 | (jamming << 1) | (spoofing << 4)]];
  return frame(0x2709, payload(version === 1 ? 12 : 4, [0, "u1", version], ...flags));
}

/** @param antennas The antenna's state in each block of 20 bytes. */
export function shortMonRf(...antennas) {
  const blocks = antennas.map((antenna, index) => payload(20, ...run(0, "u1", index, antenna, 1)));
  return frame(0x0a38, payload(4, [1, "u1", blocks.length]), ...blocks);
}

/** A baseline of 1.2034 m to the east. */
export function relposned({ tow }, flags = 0x137) {
  const baseline = [
    [12, "i4", 120],
    [20, "i4", 120],
    [24, "i4", 90e5],
    [33, "i1", 34],
    [35, "i1", 34],
  ];
  return frame(0x013c, payload(64, [0, "u1", 1], [4, "u4", tow], ...baseline, [60, "u4", flags]));
}

/** TIM-TM2 with a rising edge 123 ns after the instant. */
export const timeMark = ({ week, tow }, flags = 0xe9) =>
  frame(0x0d03, payload(28, [1, "u1", flags], ...run(2, "u2", 7, week), ...run(8, "u4", tow, 123)));
