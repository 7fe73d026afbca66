import type { Epoch } from "../model/epoch.js";
import { TIME_JITTER_SECONDS } from "../model/instant.js";
import { secondsShown } from "../model/utc-time.js";
import { rounded } from "../text/words.js";
import { GapDetector } from "./gaps.js";
import { Histogram } from "./histogram.js";

/** With its start and stop bits. */
export const BITS_PER_BYTE = 10;
const STANDARD_BAUDS = [4800, 9600, 19200, 38400, 57600, 115200, 230400, 460800, 921600];
/** What comes once a minute is regular. */
const RARE_SHARE = 0.01;
/** In a log of this many seconds, what comes only once is not. */
const FEWEST_SECONDS = 10;
/** How far from its capacity a full line's throughput may be measured. */
const FULL_TOLERANCE = 0.05;

interface LoadFigures {
  readonly bytesPerSecond: number | null;
  readonly peakBytesPerSecond: number | null;
  readonly baudNeeded: number | null;
}

/** The bytes of all a log's records in each second of the receiver's clock, gaps left out. */
export class LineLoad {
  private readonly gaps = new GapDetector((epoch, step) => this.add(epoch, step?.isBreak === true));
  private readonly sent = new Histogram();
  /** The same bytes by the logger's clock. */
  private readonly received = new Histogram();
  private start: Epoch | null = null;
  private bytes = 0;
  private seconds = 0;

  epoch(epoch: Epoch): void {
    this.gaps.epoch(epoch);
  }

  live(): void {
    this.gaps.live();
  }

  end(): void {
    this.gaps.end();
  }

  figures(): LoadFigures {
    const { count } = this.sent;
    if (this.bytes === 0) return { bytesPerSecond: null, peakBytesPerSecond: null, baudNeeded: null };
    const rare = count < FEWEST_SECONDS ? 0 : Math.max(1, Math.floor(RARE_SHARE * count));
    const peak = this.sent.percentile((100 * (count - rare - 0.5)) / count);
    return {
      bytesPerSecond: rounded(this.bytes / this.seconds, 1),
      peakBytesPerSecond: peak,
      baudNeeded: STANDARD_BAUDS.find((baud) => baud >= peak * BITS_PER_BYTE) ?? null,
    };
  }

  /** A standard rate that is too low for the data, and at which most of it was received. */
  limitingBaud(): number | null {
    const bits = this.received.percentile(50) * BITS_PER_BYTE;
    const needed = (this.figures().peakBytesPerSecond ?? 0) * BITS_PER_BYTE;
    return STANDARD_BAUDS.find((baud) => baud < needed && Math.abs(bits / baud - 1) <= FULL_TOLERANCE) ?? null;
  }

  private add(epoch: Epoch, followsBreak: boolean): void {
    const { start } = this;
    const { stepSeconds, firstReceivedAt: receivedAt } = epoch;
    if (start !== null && !followsBreak && stepSeconds !== null && stepSeconds >= 0) {
      const seconds = epoch.elapsedSeconds - start.elapsedSeconds;
      if (seconds < 1 - TIME_JITTER_SECONDS) return;
      const bytes = epoch.bytesBefore - start.bytesBefore;
      this.bytes += bytes;
      this.seconds += seconds;
      this.sent.add(Math.round(bytes / seconds));
      if (start.firstReceivedAt !== null && receivedAt !== null)
        this.received.add(Math.round(bytes / secondsShown(start.firstReceivedAt, receivedAt)));
    }
    this.start = epoch;
  }
}
