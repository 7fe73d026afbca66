// What all limits share. Each is a rule that is named after its option.
import { PerReceiver } from "../../per-receiver.js";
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
    live() {
      for (const { value } of watchers.entries) value.live?.();
    },
    end(summary) {
      for (const { value } of watchers.entries) value.end?.(summary);
    },
  };
}

export function limit<Key extends keyof Limits>(
  key: Key,
  about: Pick<RuleDefinition, "id" | "summary" | "details">,
  watch: (bound: NonNullable<Limits[Key]>, report: Report) => Watcher,
): RuleDefinition {
  return {
    ...about,
    severity: "error",
    isLimit: true,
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

/** A limit must not pass for want of a value. */
export function reportUnchecked(report: Report, cause: string, remedy?: string): void {
  report(null, () => `${cause}, so the limit cannot be checked${remedy === undefined ? "" : `; ${remedy}`}`);
}
