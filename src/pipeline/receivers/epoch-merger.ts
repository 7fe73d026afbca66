import type { Epoch } from "../../model/epoch.js";
import { clockSeconds } from "../../model/time-scales.js";
import type { UtcTime } from "../../model/utc-time.js";
import type { Receiver } from "./receiver.js";

/** A receiver that says nothing for this long, or for this many epochs of the others, has finished its epoch. */
const SILENT_SECONDS = 3;
const SILENT_EPOCHS = 200;
/** A receiver waits for a date of its own while this many epochs of the others pass, and then takes theirs. */
const MAX_WAITING_EPOCHS = 200;

interface Silence {
  readonly open: Epoch;
  /** The first epoch that another receiver finished meanwhile. */
  readonly since: Epoch;
  epochs: number;
}

/** Hands on the epochs of several receivers in the order in which they began. */
export class EpochMerger {
  private readonly silences = new Map<Receiver, Silence>();
  private lastDatedTime: UtcTime | null = null;

  constructor(
    private readonly receivers: readonly Receiver[],
    private readonly emit: (epoch: Epoch, receiver: Receiver) => void,
  ) {}

  neighbourTime(receiver: Receiver): UtcTime | null {
    const others = this.receivers.filter((other) => other !== receiver);
    const dated = others.flatMap(({ ready }) => ready.find(({ fix, time }) => fix !== null && time?.day != null) ?? []);
    return others.length === 0 ? null : (dated[0]?.time ?? this.lastDatedTime);
  }

  dated(epoch: Epoch, receiver: Receiver): void {
    if (this.receivers.length === 1) this.pass(epoch, receiver);
    else receiver.ready.push(epoch);
  }

  /** One receiver has finished an epoch, which shows how long the others have been silent. */
  assembled(epoch: Epoch): void {
    for (const other of this.receivers) {
      const open = other.cutter.unfinished;
      if (open === null || open.recordNumber >= epoch.recordNumber) continue;
      const known = this.silences.get(other);
      const silence = known?.open === open ? known : { open, since: epoch, epochs: 0 };
      this.silences.set(other, silence);
      const { time, receiver } = silence.since;
      const seconds =
        receiver === epoch.receiver && time !== null && epoch.time !== null ? clockSeconds(time, epoch.time) : 0;
      if (++silence.epochs > SILENT_EPOCHS || Math.abs(seconds) >= SILENT_SECONDS) other.cutter.end();
    }
  }

  release(): void {
    const startOf = (receiver: Receiver): number =>
      (receiver.ready[0] ?? receiver.pending)?.recordNumber ?? Number.MAX_VALUE;
    for (;;) {
      const first = this.receivers.reduce((best, receiver) => (startOf(receiver) < startOf(best) ? receiver : best));
      const epoch = first.ready.shift();
      if (epoch !== undefined) {
        this.pass(epoch, first);
      } else if (
        first.dater.firstHeld !== null &&
        this.receivers.some(({ ready }) => ready.length > MAX_WAITING_EPOCHS)
      ) {
        first.dater.releaseAll();
      } else {
        return;
      }
    }
  }

  private pass(epoch: Epoch, receiver: Receiver): void {
    if (epoch.fix !== null && epoch.time?.day != null) this.lastDatedTime = epoch.time;
    this.emit(epoch, receiver);
  }
}
