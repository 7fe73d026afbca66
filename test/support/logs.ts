// Small made-up logs.
import { iterableSource } from "../../src/input/source.js";
import { readLog } from "../../src/pipeline/read-log.js";
import { readSettings } from "../../src/pipeline/settings.js";
import { withChecksum } from "../../src/protocols/nmea/checksum.js";

/** Sentence bodies get a `$` and a checksum; any other line stays as it is. */
export function log(...lines) {
  return lines
    .flat(Number.POSITIVE_INFINITY)
    .map((line) => `${/^[A-Z][A-Z\d]{3,},[^*]*$/.test(line) ? withChecksum(line) : line}\r\n`)
    .join("");
}

const HERE = "5925.1234,N,02444.5678,E";

export function rmc(time, { date = "140625", status = "A", at = HERE, knots = "0.0", talker = "GP" } = {}) {
  return `${talker}RMC,${time},${status},${at},${knots},87.5,${date},,,${status === "A" ? "A" : "N"}`;
}

export function gga(time, { quality = 1, at = HERE, sats = "08", hdop = "0.9", alt = "31.4", talker = "GP" } = {}) {
  return `${talker}GGA,${time},${at},${quality},${sats},${hdop},${alt},M,18.2,M,,`;
}

/** hhmmss for a number of seconds after 10:15:00. */
export function clock(seconds) {
  return new Date((36900 + seconds) * 1000).toISOString().slice(11, 22).replaceAll(":", "");
}

/** The lines, each behind a logger's timestamp of this many seconds after 2025-06-14T10:15:00Z. */
export function stamped(seconds, ...lines) {
  const stamp = new Date(Date.UTC(2025, 5, 14, 10, 15) + Math.round(seconds * 1000)).toISOString();
  return log(lines).replace(/^(?=.)/gm, `${stamp} `);
}

/** Reads text or chunks through the whole pipeline, in this process. */
export async function read(input, listener, options = {}) {
  const chunks = typeof input === "string" ? [Buffer.from(input, "latin1")] : input;
  return readLog(iterableSource("test", chunks), await readSettings(options), listener);
}
