import { isTerminal } from "./output.js";

const INTERRUPTED_EXIT = 130;
/** npm, npx and timeout pass a signal on to a process that has had it already. That is no second Ctrl-C. */
const SIGNAL_ECHO_MS = 1000;

/** Calls `stop` on Ctrl-C, on SIGTERM and when the terminal closes. A second signal exits at once. */
export function stopOnSignals(stop: () => void): void {
  let firstAt: number | null = null;
  const onSignal = (): void => {
    firstAt ??= performance.now();
    if (performance.now() - firstAt > SIGNAL_ECHO_MS) process.exit(INTERRUPTED_EXIT);
    stop();
  };
  // Node forgets that nohup had SIGHUP ignored, but nohup also takes the terminal away.
  const hasTerminal = isTerminal(2) || isTerminal(1) || isTerminal(0);
  process
    .on("SIGINT", onSignal)
    .on("SIGTERM", onSignal)
    .on("SIGHUP", () => hasTerminal && onSignal());
}
