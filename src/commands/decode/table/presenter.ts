import { refuseTerminal } from "../../../cli/binary-output.js";
import type { Session } from "../../../cli/session.js";
import { datingNotice } from "../../../pipeline/notices.js";
import { rawFields } from "../../../protocols/nmea/sentence.js";
import { messageValues } from "../../../protocols/ubx/record.js";
import { counted } from "../../../text/words.js";
import type { InputView, Presenter } from "../view.js";
import { FILE_COLUMN, numberedFields, TYPE_COLUMN } from "./columns.js";
import { EpochTimes } from "./epoch-times.js";
import { needsOneType } from "./needs-type.js";
import { StoredSentences } from "./stored-sentences.js";
import { loadWriter, Table, type TableFormat } from "./table.js";
import { tableTypeOf } from "./table-type.js";

function tableView(session: Session, table: Table, name: string): InputView {
  const stored = new StoredSentences();
  const times = new EpochTimes(({ line, address, receivedAt, values }, epochTime) => {
    values ??= stored.take(address);
    table.add({ line, epochTime, receivedAt, address, values, file: name, group: null, item: null });
  });
  return {
    needsEpochs: true,
    sentence(parsed) {
      const isStored = times.hasBacklog && stored.add(parsed);
      times.add(parsed, isStored ? null : (parsed.data ?? numberedFields(rawFields(parsed.frame))));
    },
    message: (record) => times.add(record, Object.assign(messageValues(record), { offset: record.offset })),
    afterChunk(isLive) {
      times.afterChunk();
      if (isLive) table.start();
    },
    end(summary) {
      times.afterChunk(true);
      stored.close();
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
