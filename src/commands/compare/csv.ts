import { FIELD } from "../../analysis/comparison/fix-store.js";
import type { Session } from "../../cli/session.js";
import { FIX_QUALITIES } from "../../model/fix.js";
import { loadCsvQuoter } from "../../output/csv.js";
import type { CompareView } from "./result.js";

const FIX_COLUMNS = "time,lat,lon,quality,stated_horizontal_m,stated_vertical_m";
const MATCH_COLUMNS = "ref_lat,ref_lon,horizontal_m,vertical_m,cross_track_m,along_track_m,east_m,north_m,height_kind";
const LAST_COLUMNS = "unmatched,file,receiver,line";
const NO_MATCH = MATCH_COLUMNS.replace(/\w/g, "");
const COMMA = 0x2c;
const FLUSH_BYTES = 256 * 1024;

/** A row for each fix, matched or not. */
export async function csvView(session: Session): Promise<CompareView> {
  const { out } = session;
  const quote = await loadCsvQuoter(",");
  const meters = (value: number): void => void (Number.isNaN(value) ? out : out.number(value)).byte(COMMA);
  let hasHead = false;
  return {
    follow({ input }, { file, receiver }) {
      const { fixes } = input;
      const source = `,${quote(file)},${quote(receiver ?? "")},`;
      if (!hasHead) out.text(`${FIX_COLUMNS},${MATCH_COLUMNS},${LAST_COLUMNS}\n`);
      hasHead = true;
      const startRow = (index: number): void => {
        const time = input.timeOf(index);
        (time === null ? out : out.time(time)).byte(COMMA);
        out.degrees(fixes.get(index, FIELD.lat)).byte(COMMA).degrees(fixes.get(index, FIELD.lon)).byte(COMMA);
        out.word(FIX_QUALITIES[fixes.get(index, FIELD.quality)] ?? "").byte(COMMA);
        meters(fixes.get(index, FIELD.statedHorizontal));
        meters(fixes.get(index, FIELD.statedVertical));
      };
      const endRow = (index: number, miss: string): void => {
        out.byte(COMMA).word(miss).text(source).number(fixes.get(index, FIELD.line)).word("\n");
        if (out.length > FLUSH_BYTES) session.flush();
      };
      return {
        matched(index, { horizontal, vertical, crossTrack, alongTrack, east, north, heightKind }, { lat, lon }) {
          startRow(index);
          out.degrees(lat).byte(COMMA).degrees(lon).byte(COMMA);
          for (const error of [horizontal, vertical, crossTrack, alongTrack, east, north]) meters(error);
          out.word(heightKind ?? "");
          endRow(index, "");
        },
        unmatched(index, miss) {
          startRow(index);
          out.word(NO_MATCH);
          endRow(index, miss);
        },
      };
    },
    end() {},
  };
}
