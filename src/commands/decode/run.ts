import { EXIT, type ExitCode } from "../../cli/exit.js";
import type { Session } from "../../cli/session.js";
import { iterableSource } from "../../input/source.js";
import { skippedNotice } from "../../pipeline/notices.js";
import { readLog } from "../../pipeline/read-log.js";
import type { ReadSummary } from "../../pipeline/types.js";
import { listed } from "../../text/words.js";
import { Decoder } from "./decoder.js";
import { jsonlView } from "./jsonl.js";
import { type Pasted, pastedSentences } from "./pasted.js";
import { textView } from "./text.js";
import { TypeFilter, typeList } from "./type-filter.js";
import type { DecodeFormat, Presenter } from "./view.js";

const PASTED_NAME = "argument";

function warnAbout(session: Session, summary: ReadSummary, filter: TypeFilter): void {
  const { name, diagnosis, addresses } = summary;
  if (!summary.isCapture) {
    session.warn(
      `${name}: this is ${summary.kind.toUpperCase()}, which has no sentences to decode; nmea convert --to csv lists its points`,
    );
    return;
  }
  if (diagnosis !== null && addresses.length === 0) {
    session.warn(`${name}: no NMEA sentences: ${diagnosis}`);
    return;
  }
  const skipped = skippedNotice(summary);
  if (skipped !== null) session.warn(`${name}: ${skipped}`);
  const missing = filter.missingFrom(addresses);
  if (missing.length === 0) return;
  const found = typeList(addresses.map(({ type }) => type));
  const noun = missing.every((type) => type.startsWith("UBX")) ? "frame" : "sentence";
  session.warn(`${name}: no ${listed(missing)} ${noun}; the types in it are ${found}`);
}

/** Someone who pastes a sentence wants it explained, whatever its checksum. Returns how many were shown. */
async function decodePasted(
  session: Session,
  pasted: Pasted,
  presenter: Presenter,
  filter: TypeFilter,
): Promise<number> {
  const view = presenter.viewOf(PASTED_NAME, "pasted");
  const decoder = new Decoder(session, PASTED_NAME, view, filter, pasted.completed);
  const source = iterableSource(PASTED_NAME, [Buffer.from(`${pasted.lines.join("\n")}\n`, "latin1")]);
  const settings = { ...session.settings, ignoreChecksum: true };
  const summary = await readLog(source, settings, decoder);
  view.end?.(null);
  session.flush();
  warnAbout(session, { ...summary, badFields: null }, filter);
  return decoder.shown;
}

/** Returns how many sentences were shown. */
async function decodeInputs(session: Session, presenter: Presenter, filter: TypeFilter): Promise<number> {
  const inputs = await session.start();
  let shown = 0;
  for await (const source of session.inputs.logs(inputs)) {
    const origin = inputs.length > 1 || source.isInArchive ? "one-of-several" : "only-input";
    const view = presenter.viewOf(source.name, origin);
    const decoder = new Decoder(session, source.name, view, filter);
    const summary = await session.read(source, decoder, () => view.afterChunk?.(decoder.isLive));
    view.end?.(summary);
    session.flush();
    shown += decoder.shown;
    if (summary !== null) warnAbout(session, summary, filter);
  }
  return shown;
}

async function presenterOf(session: Session, format: DecodeFormat, { names }: TypeFilter): Promise<Presenter> {
  if (format === "text") return { viewOf: (name, origin) => textView(session, name, origin) };
  if (format === "jsonl") return { viewOf: (name, origin) => jsonlView(session, name, origin) };
  const { tablePresenter } = await import("./table/presenter.js");
  return tablePresenter(session, format, names);
}

export async function runDecode(session: Session, format: DecodeFormat, types: readonly string[]): Promise<ExitCode> {
  const filter = new TypeFilter(types, session.registry.sentences);
  const pasted = pastedSentences(session.args);
  const presenter = await presenterOf(session, format, filter);
  const shown = await (pasted
    ? decodePasted(session, pasted, presenter, filter)
    : decodeInputs(session, presenter, filter));
  presenter.end?.();
  return shown > 0 ? EXIT.ok : EXIT.checkFailed;
}
