import { setTimeout as sleep } from "node:timers/promises";
import { NmeaError } from "../errors.js";
import { spelledDuration } from "../text/words.js";
import type { Opener, Reconnection } from "./source.js";
import { tailWith } from "./tail.js";

const FIRST_WAIT_MS = 250;
const LONGEST_WAIT_MS = 5000;

/** The wait after this many tries in a row have given nothing. */
export function retryWaitMs(failures: number): number {
  return Math.min(FIRST_WAIT_MS * 2 ** failures, LONGEST_WAIT_MS);
}

function clockTime(): string {
  return `${new Date().toISOString().slice(0, 19)}Z`;
}

/** Says when an input is lost and when it returns, without a line for each try in between. */
class OutageReporter {
  hasHadData = false;
  private lostAtMs: number | null = null;
  private readonly causes = new Set<string>();

  constructor(
    private readonly name: string,
    private readonly notify: (message: string) => void,
  ) {}

  failed(cause: string): void {
    const isNewOutage = this.lostAtMs === null;
    this.lostAtMs ??= performance.now();
    if (this.causes.has(cause)) return;
    this.causes.add(cause);
    const state = !isNewOutage
      ? "still trying"
      : this.hasHadData
        ? "lost, trying again"
        : "not there yet, trying again";
    this.notify(`${clockTime()} ${state}: ${cause}`);
  }

  data(): void {
    if (this.lostAtMs !== null) {
      const outage = spelledDuration(Math.round((performance.now() - this.lostAtMs) / 100) / 10);
      this.notify(`${clockTime()} ${this.name} is ${this.hasHadData ? "back" : "there"} after ${outage}`);
      this.lostAtMs = null;
      this.causes.clear();
    }
    this.hasHadData = true;
  }
}

/**
 * The chunks of one connection after another, until `signal` ends them. A failure of the chunks is tried again.
 * A failure of `open` itself, such as a malformed address, is final.
 */
export async function* reconnectingChunks(
  name: string,
  open: Opener,
  { notify, separatorAfter }: Reconnection,
  signal: AbortSignal,
): AsyncGenerator<Uint8Array> {
  const reporter = new OutageReporter(name, notify);
  let failure: NmeaError | null = null;
  for (let failures = 0; !signal.aborted; failures++) {
    const chunks = await open(signal);
    let tail: Buffer = Buffer.alloc(0);
    failure = null;
    try {
      for await (const chunk of chunks) {
        reporter.data();
        failures = 0;
        tail = tailWith(tail, chunk);
        yield chunk;
      }
    } catch (error) {
      if (!(error instanceof NmeaError)) throw error;
      failure = error;
    }
    if (signal.aborted) break;
    const separator = await separatorAfter(tail);
    if (separator.length > 0) yield separator;
    reporter.failed(failure?.message ?? `${name}: the other side closed the connection`);
    await sleep(retryWaitMs(failures), undefined, { signal }).catch(() => {});
  }
  // An input that was never there has not been read, however long it was waited for.
  if (failure !== null && !reporter.hasHadData) throw failure;
}
