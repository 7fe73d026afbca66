// Rules on what epochs say about the position.

import { type Epoch, type FixEpoch, hasFix } from "../../../model/epoch.js";
import { distanceMeters } from "../../../model/geodesy.js";
import { AIRLINER_MPS, isReachable, secondsApart } from "../../../model/motion.js";
import { receiverList } from "../../../pipeline/notices.js";
import { counted, grouped, rounded, spelledDuration } from "../../../text/words.js";
import type { RuleContext, RuleDefinition, Watcher } from "../rule.js";

function jumpMessage(from: FixEpoch, to: FixEpoch, meters: number): string {
  const distance = meters < 10_000 ? `${grouped(Math.round(meters))} m` : `${grouped(Math.round(meters / 1000))} km`;
  const { speedMps } = to.fix;
  const basis = speedMps === null ? "its speed so far" : `its speed of ${rounded(speedMps, 1)} m/s`;
  return `position moves ${distance} in ${spelledDuration(secondsApart(from, to))}, far more than ${basis} allows`;
}

function watchJumps({ report }: RuleContext): Watcher {
  let last: FixEpoch | null = null;
  /** The fix before a jump, which the track may come straight back to. */
  let beforeJump: FixEpoch | null = null;
  let recentMps: number | null = null;
  let jumpMps = 0;
  /** A segment of a track file whose points have all had one time so far, which says nothing about speed. */
  let isUntimed = false;
  return {
    epoch(epoch) {
      if (!hasFix(epoch)) return;
      if (epoch.starts !== null) [last, beforeJump, recentMps] = [null, null, null];
      const from = last;
      last = epoch;
      isUntimed = from === null ? epoch.starts !== null : isUntimed && secondsApart(from, epoch) === 0;
      if (from === null || isUntimed) return;
      const meters = distanceMeters(from.fix, epoch.fix);
      const mps = meters / (secondsApart(from, epoch) || 1);
      const assumedMps = recentMps ?? (epoch.fix.speedMps === null ? AIRLINER_MPS : 0);
      if (isReachable(from, epoch, assumedMps, meters)) {
        recentMps = mps;
      } else if (beforeJump === null || !isReachable(beforeJump, epoch, assumedMps)) {
        const isSteady = beforeJump !== null && Math.abs(mps - jumpMps) <= mps / 5;
        if (!isSteady) {
          report(epoch, () => jumpMessage(from, epoch, meters));
          beforeJump = from;
          jumpMps = mps;
          return;
        }
        recentMps = mps;
      }
      beforeJump = null;
    },
  };
}

export const FIX_RULES: readonly RuleDefinition[] = [
  {
    id: "several-receivers",
    severity: "note",
    summary: "The log holds several receivers",
    details: "Each is checked on its own clock; limits apply to the track. See [several receivers](receivers.md).",
    watch: ({ report }) => ({
      end(summary) {
        const { receivers } = summary;
        if (receivers.length < 2) return;
        report(
          { line: receivers[1].line, column: 1, excerpt: null },
          () => `${receivers.length} receivers: ${receiverList(summary)}; each is checked on its own clock`,
        );
      },
    }),
  },
  {
    id: "position-jump",
    severity: "warning",
    isPerReceiver: true,
    summary: "The position jumps",
    details:
      "It moves further than the receiver's own speed, or the speed of the track so far, allows; an aircraft's speed is no fault. A lone bad fix is reported once. `nmea convert --drop-spikes` removes such fixes.",
    watch: watchJumps,
  },
  {
    id: "null-island",
    severity: "warning",
    isPerReceiver: true,
    summary: "Position 0,0 is called valid",
    details: "Exactly 0,0 is a placeholder, and gives no fix.",
    watch: ({ report }) => ({
      epoch(epoch) {
        if (epoch.hasNullIsland) report(epoch, () => "position is exactly 0,0 but marked valid; not used as a fix");
      },
    }),
  },
  {
    id: "no-fix",
    severity: "warning",
    isPerReceiver: true,
    summary: "The receiver never has a fix",
    details: "It sends positions, but none is valid. Look at the antenna and its view of the sky.",
    watch({ report }) {
      let first: Epoch | null = null;
      let epochs = 0;
      let hadFix = false;
      return {
        epoch(epoch) {
          if (epoch.positionRecords > 0) first ??= epoch;
          epochs++;
          hadFix ||= hasFix(epoch);
        },
        end() {
          if (first === null || hadFix) return;
          report(first, () => `no valid position in ${counted(epochs, "epoch")}`);
        },
      };
    },
  },
  {
    id: "fix-lost",
    severity: "warning",
    isPerReceiver: true,
    summary: "The receiver loses its fix",
    details: "Reported at the start of each outage. The wait for the first fix is not one; `--max-ttff` bounds that.",
    watch({ report }) {
      let lastFix: FixEpoch | null = null;
      let previous: Epoch | null = null;
      return {
        epoch(epoch) {
          // A u-blox that drops one status frame has not lost its fix.
          const lacksOnlyStatus = epoch.isFixUnstated && epoch.offset !== undefined && previous === lastFix;
          previous = epoch;
          if (hasFix(epoch)) {
            lastFix = epoch;
          } else if (lastFix !== null && !epoch.hasNullIsland && !lacksOnlyStatus) {
            const { time, line } = lastFix;
            report(epoch, () => `no valid position after the fix ${time === null ? `on line ${line}` : `at ${time}`}`);
            lastFix = null;
          }
        },
      };
    },
  },
  {
    id: "status-conflict",
    severity: "warning",
    isPerReceiver: true,
    summary: "Sentences disagree on whether there is a fix",
    details:
      "One talker calls the same instant valid in one sentence and void in another. The valid position is used. Reported once for each spell.",
    watch({ report }) {
      let isInConflict = false;
      return {
        epoch(epoch) {
          const { conflict } = epoch;
          if (conflict !== null && !isInConflict)
            report(epoch, () => `${conflict.valid} reports a fix, but ${conflict.void} of the same epoch reports none`);
          isInConflict = conflict !== null;
        },
      };
    },
  },
];
