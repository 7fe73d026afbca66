import { ClockAudit } from "../../../src/analysis/clock/audit.js";
import { readSettings } from "../../../src/pipeline/settings.js";
import { gga, log, read, rmc } from "../../support/logs.js";

export async function audit(text, options = {}) {
  const listener = new ClockAudit(await readSettings(options));
  const report = listener.finish(await read(text, listener, options));
  return {
    ...report,
    remarks: listener
      .explainedEvents()
      .flatMap(({ remarks }) => remarks)
      .join("\n"),
  };
}

/** The hhmmss.sss and ddmmyy that a receiver shows `ms` after the start of the minute before the midnight ending `date`. */
export function label(date, ms, style) {
  const shifts = {
    "second-60": [60, -1],
    "repeat-59": [60, -1],
    "repeat-00": [61, -1],
    "skip-59": [59, 1],
    "skip-00": [60, 1],
  };
  const [fromSecond, shift] = shifts[style] ?? [0, 0];
  const shown = ms >= fromSecond * 1000 ? ms + shift * 1000 : ms;
  const iso = new Date(Date.parse(`${date}T23:59:00Z`) + shown).toISOString();
  const time = iso.slice(11, 23).replaceAll(":", "");
  const isSixty = style === "second-60" && ms >= 60_000 && ms < 61_000;
  return {
    time: isSixty ? `235960${time.slice(6)}` : time,
    date: iso.slice(8, 10) + iso.slice(5, 7) + iso.slice(2, 4),
  };
}

const SENTENCES = {
  RMC: ({ time, date }) => rmc(time, { date }),
  GNRMC: ({ time, date }) => rmc(time, { date, talker: "GN" }),
  GGA: ({ time }) => gga(time),
  GLL: ({ time }) => `GPGLL,5925.1234,N,02444.5678,E,${time},A,A`,
  GSA: () => "GPGSA,A,3,01,02,03,04,,,,,,,,,2.0,0.9,1.0",
};

/** A made-up log through the midnight that ends `date`. */
export function throughMidnight({
  date,
  style = null,
  intervalMs = 1000,
  fromMs = 54_000,
  toMs = 66_000,
  mix = ["RMC"],
}) {
  const epochs = [];
  for (let ms = fromMs; ms <= toMs; ms += intervalMs) {
    const shown = label(date, ms, style);
    epochs.push(mix.map((name) => SENTENCES[name](shown)));
  }
  return log(epochs);
}

/** One RMC for each time. Those before noon are on the second date. */
export function rmcs(times, evening = "311216", morning = "010117") {
  return log(times.split(" ").map((time) => rmc(time, { date: time < "12" ? morning : evening })));
}
