// Limits on what a log's epochs and sentences say.
import { type Epoch, type FixEpoch, hasFix } from "../../../model/epoch.js";
import { FIX_QUALITIES } from "../../../model/fix.js";
import { counted, grouped, percentText } from "../../../text/words.js";
import { readQualityShare } from "../option-readers.js";
import type { Report, RuleDefinition, Watcher } from "../rule.js";
import { limit, reportUnchecked } from "./limit.js";

/** @param check Returns whether the fix has the value. */
function watchEachFix(what: string, report: Report, check: (epoch: FixEpoch) => boolean): Watcher {
  let [hadFix, wasChecked] = [false, false];
  return {
    epoch(epoch) {
      if (!hasFix(epoch)) return;
      hadFix = true;
      if (check(epoch)) wasChecked = true;
    },
    end() {
      if (!hadFix) reportUnchecked(report, "there is no fix");
      else if (!wasChecked) reportUnchecked(report, `no fix gives ${what}`, "switch GGA or GSA on");
    },
  };
}

/** Holds the share of the epochs that have `what` to at least `percent`. */
function watchShare(what: string, percent: number, report: Report, has: (epoch: Epoch) => boolean) {
  let [good, epochs] = [0, 0];
  return {
    epoch(epoch: Epoch): void {
      epochs++;
      if (has(epoch)) good++;
    },
    end(): void {
      const share = (100 * good) / epochs;
      const found = `${grouped(good)} of ${counted(epochs, "epoch")} (${percentText(share)})`;
      if (epochs === 0) reportUnchecked(report, "there is no epoch");
      else if (share < percent) report(null, () => `${found} have ${what}, expected at least ${percent}%`);
    },
  };
}

export const LIMIT_RULES: readonly RuleDefinition[] = [
  {
    id: "regression",
    severity: "error",
    isLimit: true,
    summary: "A figure is worse than in the baseline",
    details: "Only with `--baseline`; see [baselines](validate.md#baselines).",
    watch: ({ report, baseline }) =>
      baseline && {
        end(summary) {
          for (const message of baseline.regressions(summary)) report(null, () => message);
        },
      },
  },
  limit(
    "minFixRate",
    {
      id: "min-fix-rate",
      summary: "Too few epochs have a fix",
      details: "Epochs before the first fix count too. Epochs that are missing do not; `--min-coverage` counts those.",
    },
    (percent, report) => {
      const share = watchShare("a fix", percent, report, hasFix);
      return {
        epoch: share.epoch,
        end({ isCapture }) {
          if (isCapture) share.end();
          else reportUnchecked(report, "a track file leaves out the epochs without a fix", "try --min-coverage");
        },
      };
    },
  ),
  limit(
    "minQuality",
    {
      id: "min-quality",
      summary: "Too few epochs reach a quality of fix",
      details: `From worst to best: ${FIX_QUALITIES.join(", ")}. A fix that states no quality counts as gps.`,
    },
    (text, report) => {
      const { quality, percent } = readQualityShare(text);
      const enough = FIX_QUALITIES.slice(FIX_QUALITIES.indexOf(quality));
      let [hasUnstated, hasStated] = [false, false];
      const what = `a fix of quality ${quality}${enough.length > 1 ? " or better" : ""}`;
      const share = watchShare(what, percent, report, ({ fix }) => {
        hasUnstated ||= fix?.quality === null;
        hasStated ||= fix?.quality != null;
        return fix !== null && enough.includes(fix.quality ?? "gps");
      });
      return {
        epoch: share.epoch,
        end() {
          if (hasStated || !hasUnstated || enough.includes("gps")) share.end();
          else reportUnchecked(report, "no fix states its quality", "switch GGA on");
        },
      };
    },
  ),
  limit(
    "maxHdop",
    {
      id: "max-hdop",
      summary: "A fix has too high an HDOP",
      details: "A stand-in for an unknown HDOP, such as 99.99, fails too.",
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
      details: "The count is the larger of GGA's or GNS's and the number of satellites in the epoch's GSAs.",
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
