import { accessSync, constants } from "node:fs";
import { EXIT, type ExitCode } from "../../cli/exit.js";
import { Pacer } from "../../cli/pacer.js";
import type { Session } from "../../cli/session.js";
import type { SharedValues } from "../../cli/shared-options.js";
import { refuseSelection } from "../../cli/whole-input.js";
import { attempt, NmeaError } from "../../errors.js";
import { pathInArchive } from "../../input/logs.js";
import { isStdin } from "../../input/open.js";
import { type Source, stoppedEarly } from "../../input/source.js";
import type { Destination } from "./destination.js";
import { isDevice, openOutput, openServer } from "./open-destinations.js";
import type { ReplayValues } from "./options.js";
import { piecesOf } from "./pieces.js";
import { Player } from "./player.js";
import { Retimer } from "./retimer.js";
import { UnmovedTimes } from "./unmoved.js";

type Values = ReplayValues & SharedValues;

function retimerFor(session: Session, { start, leap, rollover }: Values, pacer: Pacer): Retimer | null {
  const { schedule, rolloverPivot } = session.settings;
  if (start === undefined && leap === undefined && rollover === undefined && rolloverPivot === null) return null;
  const isPaced = Number.isFinite(pacer.speed);
  const now = (fraction: number) => ({
    second: isPaced ? pacer.alignTo(fraction) : Math.round(Date.now() / 1000 - fraction),
    fraction,
  });
  return new Retimer({
    start: start === undefined ? null : start === "now" ? now : () => start,
    leap: leap ?? null,
    rollover: rollover ?? null,
    schedule,
  });
}

/** What was asked for and never came about. */
function shortfall({ start, leap, rollover }: Values, retimer: Retimer): string | null {
  if ((start !== undefined || leap !== undefined) && !retimer.hasFoundTime) return "no sentence has a time to move";
  if (leap !== undefined && !retimer.hasShownLeap) {
    return "the log ended before midnight, so it shows no leap second; give a --start just before midnight";
  }
  if (rollover !== undefined && !retimer.hasRolledOver) {
    return "no date is as late as --rollover, so none was rolled over; give a --start just before it";
  }
  return null;
}

/** Returns whether there was anything to send. */
async function playLaps(
  session: Session,
  source: Source,
  destinations: Destination[],
  options: Values,
): Promise<boolean> {
  const { signal } = session;
  const notify = (message: string | null | undefined): void => void (message && session.warn(message));
  // A device or a connection keeps its own pace.
  const isLive = source.isLive === true && !options.follow;
  const pacer = new Pacer(isLive ? Number.POSITIVE_INFINITY : (options.speed ?? 1), signal);
  const retimer = retimerFor(session, options, pacer);
  const unmoved = retimer === null ? null : new UnmovedTimes(options.start !== undefined);
  const player = new Player({ destinations, pacer, retimer, notify, signal });
  for (let lap = 0; !signal.aborted; lap++) {
    for await (const pieces of piecesOf(session, source, retimer !== null || Number.isFinite(pacer.speed))) {
      notify(unmoved?.noticeOf(pieces));
      await player.play(pieces);
      if (signal.aborted) return true;
    }
    if (signal.aborted) return true;
    if (player.bytesSent === 0) return false;
    // With --start, a later lap may yet reach the midnight or the rollover.
    const isFinal = lap === 0 && !(options.loop && options.start !== undefined && retimer?.hasFoundTime);
    if (isFinal && retimer !== null) notify(shortfall(options, retimer));
    if (!options.loop) break;
    await player.nextLap();
    // Laps without a pace and without a listener would only keep a processor busy.
    if (!Number.isFinite(pacer.speed)) for (const destination of destinations) await destination.ready?.();
  }
  return true;
}

export async function runReplay(session: Session, options: Values): Promise<ExitCode> {
  const { output, listen, baud, loop } = options;
  refuseSelection("replay", options);
  // With a device at each end, the rate is that of both.
  const isInputDevice = session.args.some(isDevice);
  const outputBaud = output !== undefined && isDevice(output) ? baud : undefined;
  if (outputBaud === "auto")
    throw new NmeaError("the rate of a port to send to cannot be found; give it, as in --baud 4800");
  if (outputBaud !== undefined && !isInputDevice) session.inputs.baud = undefined;
  if (baud !== undefined && outputBaud === undefined && !isInputDevice && !options.reconnect) {
    throw new NmeaError("--baud is for a serial port; name one that is there, as in -o /dev/ttyUSB0, or leave it out");
  }
  const [input] = await session.start();
  const source = await session.source();
  // A file that cannot be read is named at once, not when a client has come.
  if (source.isLive !== true && !isStdin(input) && !session.options.merge)
    attempt(`cannot read ${input}`, () => accessSync(pathInArchive(input)?.[0] ?? input, constants.R_OK));
  if (loop && !session.inputs.isSaved(input))
    throw new NmeaError("--loop needs a file that can be read again; name one");
  const destinations: Destination[] = [];
  try {
    if (output !== undefined || listen === undefined)
      destinations.push(await openOutput(session, output ?? "-", outputBaud));
    if (listen !== undefined) destinations.push(await openServer(session, listen));
    for (const destination of destinations) await destination.ready?.();
    session.stopAfterDuration();
    if (!(await playLaps(session, source, destinations, options))) {
      session.warn(`${source.name}: the input is empty`);
      return EXIT.checkFailed;
    }
    if (source.isLive === false && !loop && session.isPlayingCutShort) throw stoppedEarly(source.name);
    session.warnOfEnd(source);
  } finally {
    for (const destination of destinations) await destination.close();
  }
  return EXIT.ok;
}
