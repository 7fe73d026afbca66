import { Validator } from "../../analysis/validation/validator.js";
import { EXIT, type ExitCode } from "../../cli/exit.js";
import type { Session } from "../../cli/session.js";
import { timingWarnings } from "../../cli/timing-wording.js";
import { type UnitSystem, Units } from "../../cli/units.js";
import { countedChunks, type Source } from "../../input/source.js";
import { noFixCause } from "../../pipeline/notices.js";
import { combined } from "../../pipeline/read-log.js";
import { ALL_RECEIVERS, type LogListener, type ReadSummary } from "../../pipeline/types.js";
import { epochLine, stallMessage } from "./lines.js";
import { Playback } from "./playback.js";
import { screen } from "./screen.js";
import { WatchState } from "./state.js";
import { Terminal } from "./terminal.js";

const REFRESH_MS = 100;
/** Left by the last screen for the command line, a message and the next prompt. */
const SPARE_ROWS = 4;

interface WatchValues {
  readonly speed?: number;
  readonly units?: UnitSystem;
}

/** One input being watched. */
interface Watching {
  readonly session: Session;
  readonly source: Source;
  readonly state: WatchState;
  readonly units: Units;
  readonly playback: Playback | null;
}

/** Reads the input at the playback's pace, and tells `state` of all its bytes, whether they make sentences or not. */
function read({ session, source, state, playback }: Watching, listener: LogListener, onEnd?: () => void) {
  const chunks = (): AsyncIterable<Uint8Array> => countedChunks(source.chunks(), () => state.data());
  // KML gives its points only once all of it has been read, so the wait for them cannot be left to its lines.
  return session.read({ ...source, chunks }, combined(state, listener), () => playback?.pacer.wait(), onEnd);
}

async function printLines(watching: Watching): Promise<ReadSummary | null> {
  const { session, source, state, units } = watching;
  let wasStalled = false;
  const timer = setInterval(() => {
    // Until the first sentence, the session itself says what is wrong.
    const stall = state.recent.sky.sentences === 0 ? null : state.stall();
    if (stall !== null && !wasStalled) session.warn(`${source.name}: ${stallMessage(stall)}`);
    if (stall === null && wasStalled) session.warn(`${source.name}: sentences are coming now`);
    wasStalled = stall !== null;
  }, REFRESH_MS);
  const epoch: LogListener["epoch"] = (shown) =>
    session.print(epochLine(shown, units, state.hasTrackPerReceiver || state.heard.areSeveral));
  return read(watching, { epoch }).finally(() => clearInterval(timer));
}

async function showScreen(watching: Watching, validator: Validator, status: string): Promise<ReadSummary | null> {
  const { session, source, state, units } = watching;
  const title = { name: source.name, status: `${status}q quits` };
  const style = { units, colors: session.colors };
  const terminal = new Terminal(
    (columns, rows) => screen(state, title, columns, rows, style),
    () => session.stop(),
  );
  const timer = setInterval(() => terminal.draw(), REFRESH_MS);
  const close = (): void => {
    clearInterval(timer);
    terminal.close();
  };
  const summary = await read(watching, validator, close).finally(close);
  if (summary !== null && summary.sentences + summary.epochs > 0 && !session.signal.aborted) {
    // The input ran out, so its last state stays on the ordinary screen.
    validator.finish(summary);
    title.status = "ended";
    session.print(`${terminal.lines(SPARE_ROWS).join("\n")}\n`);
    session.flush();
  }
  return summary;
}

export async function runWatch(session: Session, { speed, units }: WatchValues): Promise<ExitCode> {
  const opened = await session.source();
  const hasScreen = session.isTerminal && process.env.TERM !== "dumb";
  const isSaved = opened.isLive === false;
  const playback = speed !== undefined || (isSaved && hasScreen) ? new Playback(speed ?? 1, session.signal) : null;
  if (playback !== null && isSaved) session.stopAfterDuration();
  const validator = new Validator(session.settings, { rules: session.registry.rules, maxFindings: 0 });
  if (playback !== null) validator.live();
  const hasTrackPerReceiver = session.settings.receiver === ALL_RECEIVERS;
  const state = new WatchState(validator, () => performance.now() / 1000, playback, hasTrackPerReceiver);
  const watching = { session, source: playback?.of(opened) ?? opened, state, units: new Units(units), playback };
  const status = playback === null ? "" : `playing at ${playback.speed}x, `;
  const summary = await (hasScreen ? showScreen(watching, validator, status) : printLines(watching));
  if (summary === null) return EXIT.error;
  if (!hasScreen) {
    session.warnAbout(summary);
    const timing = state.timing.finish();
    for (const warning of timing === null ? [] : timingWarnings(timing)) session.warn(`${summary.name}: ${warning}`);
  }
  const hasShown = (hasScreen ? summary.sentences : 0) + summary.epochs > 0;
  if (!hasShown && summary.failure === null) session.warn(`${summary.name}: ${noFixCause(summary)}`);
  return hasShown ? EXIT.ok : EXIT.checkFailed;
}
