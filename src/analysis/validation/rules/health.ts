// The receiver's own alarms.

import type { Alarm } from "../../../model/observation.js";
import type { Address } from "../../../model/record.js";
import { placeOf, type RuleDefinition } from "../rule.js";

/** A spell lasts until every message that raised the alarm has cleared it. */
function alarmRule(id: Alarm, remedy: string, texts: Pick<RuleDefinition, "summary" | "details">): RuleDefinition {
  return {
    id,
    severity: "warning",
    ...texts,
    watch({ report }) {
      const raisedBy = new Set<Address>();
      return {
        observation(observation, record) {
          if (observation.kind !== "alarm" || observation.alarm !== id) return;
          const { address } = record;
          const { condition } = observation;
          if (condition === null) {
            raisedBy.delete(address);
            return;
          }
          if (raisedBy.size === 0) report(placeOf(record), () => `${address.type} reports ${condition}; ${remedy}`);
          raisedBy.add(address);
        },
      };
    },
  };
}

export const HEALTH_RULES: readonly RuleDefinition[] = [
  alarmRule("interference", "look for a transmitter or noisy electronics near the antenna", {
    summary: "The receiver detects jamming",
    details: "From UBX-MON-RF, MON-HW or SEC-SIG, on any band. Reported once for each spell.",
  }),
  alarmRule("spoofing", "position and time may be false", {
    summary: "The receiver detects false signals",
    details: "From UBX-NAV-STATUS or SEC-SIG. Reported once for each spell. A simulator or a repeater sets it off too.",
  }),
  alarmRule("antenna-fault", "check the antenna and its cable", {
    summary: "The antenna is open or short-circuited",
    details:
      "From UBX-MON-RF or MON-HW. Reported once for each spell. An antenna that draws no current from the receiver, as behind a splitter, may count as open.",
  }),
];
