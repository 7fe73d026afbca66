// Rules that hold a log to the user's own bounds. Each is named after its option.
import { type FixEpoch, hasFix } from "../../../model/epoch.js";
import { counted, grouped, spelledDuration } from "../../../text/words.js";
import { PerReceiver } from "../../per-receiver.js";
import { Timing } from "../../stats/timing.js";
import type { Limits, Report, RuleDefinition, Watcher } from "../rule.js";

/** Holds each receiver's track to a limit, and names the receiver. Without any epoch, the limit is still checked. */
function watchEachReceiver(watch: (report: Report) => Watcher, report: Report): Watcher {
  const watchers = new PerReceiver<Watcher>(() => {
    const index = watchers.entries.length;
    return watch((place, describe) =>
      report(place, () => {
        const { id } = watchers.entries[index];
        return id === null ? describe() : `receiver ${id}: ${describe()}`;
      }),
    );
  });
  watchers.of(null);
  return {
    epoch: (epoch) => watchers.of(epoch.receiver).epoch?.(epoch),
    end(summary) {
      for (const { value } of watchers.entries) value.end?.(summary);
    },
  };
}

function limit<Key extends keyof Limits>(
  key: Key,
  about: Pick<RuleDefinition, "id" | "summary" | "details">,
  watch: (bound: NonNullable<Limits[Key]>, report: Report) => Watcher,
): RuleDefinition {
  return {
    ...about,
    severity: "error",
    watch({ limits, report, hasTrackPerReceiver }) {
      const bound = limits[key];
      if (bound === undefined) return null;
      const isOfTrack = key !== "require";
      return hasTrackPerReceiver && isOfTrack
        ? watchEachReceiver((own) => watch(bound, own), report)
        : watch(bound, report);
    },
  };
}

/** A limit that could never be checked must not pass. @param check Returns whether the fix has the value. */
function watchEachFix(what: string, report: Report, check: (epoch: FixEpoch) => boolean): Watcher {
  let wasChecked = false;
  return {
    epoch(epoch) {
      if (hasFix(epoch) && check(epoch)) wasChecked = true;
    },
    end() {
      if (!wasChecked) report(null, () => `no fix gives ${what}, so the limit cannot be checked; switch GGA or GSA on`);
    },
  };
}

export const LIMIT_RULES: readonly RuleDefinition[] = [
  limit(
    "minFixRate",
    { id: "min-fix-rate", summary: "Too few epochs have a fix", details: "Epochs before the first fix count too." },
    (percent, report) => {
      let [fixes, epochs] = [0, 0];
      return {
        epoch(epoch) {
          epochs++;
          if (hasFix(epoch)) fixes++;
        },
        end() {
          const share = epochs === 0 ? 0 : (100 * fixes) / epochs;
          if (share >= percent) return;
          const found = `${grouped(fixes)} of ${counted(epochs, "epoch")} (${Math.floor(share * 100) / 100}%)`;
          report(null, () => `${found} have a fix, expected at least ${percent}%`);
        },
      };
    },
  ),
  limit(
    "maxGap",
    {
      id: "max-gap",
      summary: "Two epochs are too far apart",
      details: "Epochs count with or without a fix; `--min-fix-rate` bounds outages.",
    },
    (most, report) => ({
      epoch(epoch) {
        const seconds = epoch.stepSeconds ?? 0;
        if (seconds <= most || epoch.starts?.isTrack) return;
        report(epoch, () => `no epoch for ${spelledDuration(seconds)}, expected at most ${spelledDuration(most)}`);
      },
    }),
  ),
  limit(
    "maxHdop",
    {
      id: "max-hdop",
      summary: "A fix has too high an HDOP",
      details: "A stand-in for an unknown HDOP, such as 99.99, fails too, and so does a log in which no fix has one.",
    },
    (most, report) =>
      watchEachFix("an HDOP", report, (epoch) => {
        const { hdop } = epoch.fix;
        if (epoch.hasUnknownHdop || (hdop ?? 0) > most)
          report(epoch, () => `HDOP is ${hdop ?? "unknown"}, expected at most ${most}`);
        return hdop !== null || epoch.hasUnknownHdop;
      }),
  ),
  limit(
    "minSats",
    {
      id: "min-sats",
      summary: "A fix uses too few satellites",
      details: "A log in which no fix gives the count fails too.",
    },
    (fewest, report) =>
      watchEachFix("a satellite count", report, (epoch) => {
        const used = epoch.fix.satellitesUsed;
        if (used !== null && used < fewest)
          report(epoch, () => `satellites used is ${used}, expected at least ${fewest}`);
        return used !== null;
      }),
  ),
  limit(
    "maxTtff",
    {
      id: "max-ttff",
      summary: "The first fix comes too late",
      details: "Counted from the first epoch. A log with no fix fails.",
    },
    (most, report) => {
      const timing = new Timing();
      let epochsSinceFix = 0;
      const expected = `expected one within ${spelledDuration(most)}`;
      let firstFix: FixEpoch | null = null;
      let isChecked = false;
      function check(): void {
        const seconds = timing.span().timeToFirstFixSeconds;
        isChecked = true;
        if (firstFix === null) report(null, () => `there is no fix, ${expected}`);
        else if (seconds !== null && seconds > most)
          report(firstFix, () => `the first fix comes after ${spelledDuration(seconds)}, ${expected}`);
      }
      return {
        epoch(epoch) {
          if (isChecked) return;
          timing.epoch(epoch);
          if (hasFix(epoch)) firstFix ??= epoch;
          // Epochs without a time are counted by the log's interval, which the next few show.
          if (firstFix !== null && ++epochsSinceFix > 3) check();
        },
        end() {
          if (!isChecked) check();
        },
      };
    },
  ),
  limit(
    "require",
    {
      id: "require",
      summary: "A required sentence never comes",
      details: "`GGA` stands for any talker's, `GNGGA` for that talker's alone, and `PUBX` for any of its variants.",
    },
    (names, report) => ({
      end({ addresses }) {
        for (const name of names) {
          const isPresent = addresses.some(({ type, text }) => type === name || text.split(",")[0] === name);
          if (!isPresent) report(null, () => `there is no valid ${name} sentence, which is required`);
        }
      },
    }),
  ),
];
