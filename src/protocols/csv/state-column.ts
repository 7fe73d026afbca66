// A column that says whether there is a fix, or of which mode or quality.
import { FIX_QUALITIES } from "../../model/fix.js";
import type { FixValues } from "../../model/observation.js";
import type { TrackRecords } from "../track-records.js";
import { trimmed } from "./cells.js";
import { type InputColumn, shown } from "./header.js";
import { isBlank } from "./numbers.js";
import { lettersOf } from "./units.js";

/** What the words of a column of validity, mode or quality say, by their letters. Null is no fix. */
const STATES = new Map<string, FixValues | null>([
  ...["nofix", "none", "invalid", "void", "v", "false", "no", "nosoln", "0"].map((word) => [word, null] as const),
  ...["valid", "a", "true", "yes", "ok"].map((word) => [word, {}] as const),
  ...FIX_QUALITIES.map((quality) => [lettersOf(quality), { quality }] as const),
  ...["sps", "single", "autonomous"].map((word) => [word, { quality: "gps" }] as const),
  ["float", { quality: "rtk-float" }],
  ["estimatedmode", { quality: "estimated" }],
  ...["2d", "2dfix"].map((word) => [word, { mode: "2d" }] as const),
  ...["3d", "3dfix"].map((word) => [word, { mode: "3d" }] as const),
]);
/** The numbers of a mode, on which GSA, gpsd and MAVLink agree. Those of a quality differ from program to program. */
const MODES = new Map<string, FixValues | null>([
  ["0", null],
  ["1", null],
  ["2", { mode: "2d" }],
  ["3", { mode: "3d" }],
  ["4", { mode: "3d", quality: "dgps" }],
  ["5", { mode: "3d", quality: "rtk-float" }],
  ["6", { mode: "3d", quality: "rtk-fixed" }],
]);

export class StateColumn {
  /** The last cell and what it said, since most rows repeat it. */
  private text = "";
  private state: FixValues | null = {};

  constructor(
    private readonly column: InputColumn,
    private readonly records: TrackRecords,
  ) {}

  /** False if the row says that it has no fix. */
  addTo(values: FixValues, cells: readonly string[]): boolean {
    const text = cells[this.column.index] ?? "";
    if (text !== this.text) [this.text, this.state] = [text, this.stateIn(text)];
    const { state } = this;
    if (state?.mode) values.mode = state.mode;
    if (state?.quality) values.quality = state.quality;
    return state !== null;
  }

  private stateIn(text: string): FixValues | null {
    const { field, heading } = this.column;
    const word = lettersOf(text);
    const isModeNumber = /^\d$/.test(word) && field === "mode" && /fix/i.test(heading);
    // A bare mode or status may be that of a drone or a logger.
    const isVague = /^(mode|status)$/i.test(heading) && /^(0|no|none|false|manual|single|autonomous)$/.test(word);
    const state = isModeNumber ? MODES.get(word) : isVague ? undefined : STATES.get(word);
    if (state !== undefined) return state;
    const notice = `the column ${shown(heading)} has values that name no known mode or quality, which are passed over`;
    if (!isBlank(trimmed(text))) this.records.notice(notice);
    return {};
  }
}
