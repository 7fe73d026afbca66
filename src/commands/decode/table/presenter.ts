import { refuseTerminal } from "../../../cli/binary-output.js";
import type { Session } from "../../../cli/session.js";
import type { LogRecord } from "../../../model/record.js";
import { datingNotice } from "../../../pipeline/notices.js";
import { rawFields } from "../../../protocols/nmea/sentence.js";
import { counted } from "../../../text/words.js";
import type { InputView, Presenter } from "../view.js";
import { FILE_COLUMN, numberedFields, type Row, TYPE_COLUMN } from "./columns.js";
import { EpochTimes } from "./epoch-times.js";
import { messageCells } from "./message-rows.js";
import { needsOneType } from "./needs-type.js";
import { PackedSentence } from "./packed-sentence.js";
import { loadWriter, Table, type TableFormat } from "./table.js";
import { tableTypeOf } from "./table-type.js";

function rowOf(record: LogRecord, values: object, file: string): Row {
  const { line, address } = record;
  const { talker, type } = address;
  const receivedAt = record.receivedAt();
  return { line, receivedAt, talker, type, values, file, epochTime: null, group: null, item: null };
}

function tableView(session: Session, table: Table, name: string): InputView {
  const times = new EpochTimes((row) =>
    table.add(row.values instanceof PackedSentence ? { ...row, values: row.values.decode() } : row),
  );
  return {
    needsEpochs: true,
    sentence(parsed) {
      const packed = times.hasBacklog ? PackedSentence.of(parsed) : null;
      times.add(rowOf(parsed, packed ?? parsed.data ?? numberedFields(rawFields(parsed.frame)), name), parsed);
    },
    message: (record) => times.add(rowOf(record, messageCells(record), name), record),
    afterChunk(isLive) {
      times.afterChunk();
      if (isLive) table.start();
    },
    end(summary) {
      times.afterChunk(true);
      const dating = summary && datingNotice(summary, session.settings);
      if (dating !== null) session.warn(`${name}: ${dating}`);
      if (times.untimed === 0) return;
      session.warn(
        `${name}: no epochTime in ${counted(times.untimed, "row")}: the next position or date came too late`,
      );
    },
  };
}

/** One table of one type, for all the inputs. */
export async function tablePresenter(
  session: Session,
  format: TableFormat,
  names: readonly string[],
): Promise<Presenter> {
  if (names.length !== 1) throw await needsOneType(session, format, names);
  const type = tableTypeOf(names[0], session.registry.sentences);
  const table = new Table(type, await loadWriter(format, session.out));
  if (type.isFamily) table.lastColumns.add(TYPE_COLUMN);
  return {
    viewOf(name, origin) {
      if (format === "parquet") refuseTerminal(session, format);
      if (origin === "one-of-several") table.lastColumns.add(FILE_COLUMN);
      return tableView(session, table, name);
    },
    end() {
      for (const notice of table.end()) session.warn(notice);
    },
  };
}
