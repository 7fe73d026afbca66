// The rows under one header, as points.
import { FIX_QUALITIES } from "../../model/fix.js";
import type { FixValues } from "../../model/observation.js";
import { type InstrumentQuantity, isPlausible, QUANTITIES, type Readings } from "../../model/readings.js";
import { parseUtcTime, secondsShown, type UtcTime } from "../../model/utc-time.js";
import { counted, firstFew, rounded } from "../../text/words.js";
import { isStandInHeight } from "../stand-in-height.js";
import { ELLIPSOID_NOTICE, type Location, type TrackRecords } from "../track-records.js";
import { textOf } from "../track-values.js";
import { trimmed } from "./cells.js";
import { columnOf, type Header, type InputColumn, shown } from "./header.js";
import { FIELDS, type Field, mainName } from "./names.js";
import { coordinateIn, isAmbiguous, isBlank, numberAndUnit, plainNumber } from "./numbers.js";
import { TimeColumns, type TimeOptions } from "./times.js";
import { AS_IT_IS, lettersOf, needsUnit, type Unit, type UnitKind, unitNamed } from "./units.js";

const SIGNED: readonly Field[] = ["altitudeMeters", "ellipsoidHeightMeters", "geoidMeters", "dgpsAgeSeconds"];
/** Of three decimals. */
const ROUNDING = 0.0005;
const DOPS: readonly Field[] = ["hdop", "vdop", "pdop"];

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

interface NumberColumn {
  readonly column: InputColumn;
  readonly measure: UnitKind;
  /** Undefined where only a cell can name it. */
  readonly unit: Unit | undefined;
  readonly isReading: boolean;
  /** A lower value stands for "unknown": phones write -1, and a DOP of 0. */
  readonly least: number;
  /** The same value in other units. */
  twins: readonly NumberColumn[];
  hasWarned: boolean;
  /** The unit that a cell last named. */
  inCell: readonly [text: string, unit: Unit | undefined];
}

function numberColumn(column: InputColumn, measure: UnitKind): NumberColumn {
  const { field } = column;
  const unit = column.unit === "" && !needsUnit(measure) ? AS_IT_IS : unitNamed(measure, lettersOf(column.unit));
  const isReading = field in QUANTITIES;
  const least =
    isReading || SIGNED.includes(field) ? Number.NEGATIVE_INFINITY : DOPS.includes(field) ? Number.MIN_VALUE : 0;
  return { column, measure, unit, isReading, least, twins: [], hasWarned: false, inCell: ["", unit] };
}

/** convert rounds a speed in each of its units. The value that agrees with all of them gives the same cells again. */
function withTwins(value: number, twins: readonly NumberColumn[], cells: readonly string[]): number {
  if (twins.length === 0) return value;
  let [low, high] = [value - ROUNDING, value + ROUNDING];
  for (const { column, unit = AS_IT_IS } of twins) {
    const twin = plainNumber(cells[column.index] ?? "");
    [low, high] = [Math.max(low, (twin - ROUNDING) * unit.factor), Math.min(high, (twin + ROUNDING) * unit.factor)];
  }
  return low <= high && !(low < value && value < high) ? (low + high) / 2 : value;
}

export class Points {
  readonly times: TimeColumns;
  private readonly numbers: NumberColumn[] = [];
  private readonly states: { readonly column: InputColumn; text: string; state: FixValues | null | undefined }[];
  /** Each field's column, or -1. */
  private readonly indexes = {} as Record<Field, number>;
  private readonly factors: readonly number[];
  /** What a heading such as `Longitude (°W)` says for the whole column. */
  private readonly hemispheres: readonly string[];
  private track = "";
  private last: { readonly receiver: string | undefined; readonly time: UtcTime | null } | null = null;

  constructor(
    header: Header,
    first: readonly string[],
    private readonly records: TrackRecords,
    options: TimeOptions,
  ) {
    const { indexes } = this;
    this.times = new TimeColumns(header, first, options, (text) => records.notice(text));
    for (const field of Object.keys(FIELDS) as Field[]) {
      const [measure] = FIELDS[field];
      const columns = header.columns.filter((column) => column.field === field);
      indexes[field] = columns.at(0)?.index ?? -1;
      if (measure === "time" || measure === "text" || measure === "coordinate" || columns.length === 0) continue;
      const all = columns.map((column) => numberColumn(column, measure));
      const best = all.filter(({ column }) => column.rank === columns[0].rank);
      const chosen =
        best.find(({ unit }) => unit === AS_IT_IS) ??
        all.find(({ unit }) => unit !== undefined && columns[0].rank >= 0) ??
        all[0];
      if (measure === "speed" && chosen.unit === AS_IT_IS)
        chosen.twins = best.filter(({ unit }) => unit !== undefined && unit !== AS_IT_IS);
      this.numbers.push(chosen);
    }
    // A letter beside a coordinate is its hemisphere, whatever the heading.
    if (/^[NS],[EW]$/i.test([indexes.lat, indexes.lon].map((index) => trimmed(first[index + 1])).join())) {
      [indexes.northSouth, indexes.eastWest] = [indexes.lat + 1, indexes.lon + 1];
    }
    const units = (["lat", "lon"] as const).map((field) => lettersOf(columnOf(header, field)?.unit ?? ""));
    this.factors = units.map((unit) => unitNamed("coordinate", unit)?.factor ?? 1);
    this.hemispheres = units.map((unit) => /^(?:deg(?:rees)?)?([sw])(?:outh|est)?$/.exec(unit)?.[1] ?? "");
    this.states = header.columns
      .filter(({ field }) => ["valid", "mode", "quality"].includes(field))
      .map((column) => ({ column, text: "", state: {} }));
    const used = new Set([...header.columns.map(({ index }) => index), indexes.northSouth, indexes.eastWest]);
    if (indexes.type < 0 && this.text(first, "label") !== "") used.delete(indexes.label);
    const unknown = header.headings.filter((heading, index) => heading !== "" && !used.has(index));
    const twice = header.columns.find(
      ({ index, heading }) => heading !== "" && header.headings.indexOf(heading) !== index,
    );
    for (const notice of header.notices) records.notice(notice);
    if (twice)
      records.notice(
        `several columns are called ${shown(twice.heading)}, and the first is read; --csv-map takes another by its number`,
      );
    if (unknown.length > 0)
      records.notice(
        `passed over ${counted(unknown.length, "column")} (${firstFew(unknown.map(shown))}); --csv-map names more to read`,
      );
    if (indexes.ellipsoidHeightMeters >= 0 && indexes.altitudeMeters < 0 && indexes.geoidMeters < 0)
      records.notice(ELLIPSOID_NOTICE);
  }

  row(at: Location, cells: readonly string[]): void {
    const { records, indexes } = this;
    const values: FixValues = {};
    const lat =
      this.coordinate(
        cells[indexes.lat],
        indexes.northSouth < 0 ? this.hemispheres[0] : cells[indexes.northSouth],
        "NS",
      ) * this.factors[0];
    const lon =
      this.coordinate(cells[indexes.lon], indexes.eastWest < 0 ? this.hemispheres[1] : cells[indexes.eastWest], "EW") *
      this.factors[1];
    if (
      !this.addStates(cells, values) ||
      (Number.isNaN(lat) && isBlank(this.text(cells, "lat")) && isBlank(this.text(cells, "lon")))
    ) {
      records.passOver("row without a fix");
      records.noFix(at, this.time(at, cells));
      return;
    }
    if (!records.accepts(at, lat, lon, () => shown(`${this.text(cells, "lat")} ${this.text(cells, "lon")}`))) return;
    const time = this.time(at, cells);
    const readings = this.addNumbers(at, cells, values);
    if (values.altitudeMeters != null && isStandInHeight(records, at, values.altitudeMeters))
      values.altitudeMeters = null;
    const { ellipsoidHeightMeters: ellipsoid } = values;
    if (ellipsoid != null && (values.altitudeMeters ?? values.geoidMeters) != null) {
      values.altitudeMeters ??= rounded(ellipsoid - Number(values.geoidMeters), 4);
      values.geoidMeters ??= rounded(ellipsoid - values.altitudeMeters, 4);
      values.ellipsoidHeightMeters = null;
    }
    if (indexes.type >= 0 && this.text(cells, "type") === "W") {
      const name = textOf(this.text(cells, "label"));
      records.waypoint(at, {
        lat,
        lon,
        name: name ?? null,
        time: time ?? undefined,
        altitudeMeters: values.altitudeMeters ?? null,
      });
      return;
    }
    if (indexes.dgpsStation >= 0) values.dgpsStation = textOf(this.text(cells, "dgpsStation"));
    if (indexes.receiver >= 0) values.receiver = this.receiver(cells, time);
    const track =
      (indexes.mmsi >= 0 && this.text(cells, "mmsi")) || (indexes.file >= 0 ? this.text(cells, "file") : "");
    if (track !== this.track) records.startTrack(textOf(track) ?? null);
    this.track = track;
    records.point(
      at,
      time,
      lat,
      lon,
      values,
      readings,
      indexes.received < 0 ? null : parseUtcTime(this.text(cells, "received")),
    );
  }

  private receiver(cells: readonly string[], time: UtcTime | null): string | undefined {
    const { last } = this;
    const text = this.text(cells, "receiver");
    if (text !== last?.receiver && last?.time && time && secondsShown(last.time, time) <= 0) {
      this.records.notice(
        "the rows of several receivers are read as one track; write a table for each, with convert --receiver ID",
      );
    }
    const receiver = text === last?.receiver ? last.receiver : textOf(text);
    this.last = { receiver, time };
    return receiver;
  }

  private text(cells: readonly string[], field: Field): string {
    return this.indexes[field] < 0 ? "" : trimmed(cells[this.indexes[field]]);
  }

  private coordinate(cell = "", hemisphere = "", letters = ""): number {
    const value = hemisphere === "" ? plainNumber(cell) : Number.NaN;
    if (!Number.isNaN(value)) return value;
    // RTKLIB's ns is the number of satellites.
    return coordinateIn(
      trimmed(cell) + trimmed(hemisphere).replace(/^\d+$|(?<=^[NSEW])(orth|outh|ast|est)$/i, ""),
      letters,
    );
  }

  private time(at: Location, cells: readonly string[]): UtcTime | null {
    const time = this.times.timeOf(cells);
    if (typeof time !== "string") return time;
    this.records.fault(at, time);
    return null;
  }

  /** False if the row says that it has no fix. */
  private addStates(cells: readonly string[], values: FixValues): boolean {
    for (const last of this.states) {
      const { index, field, heading } = last.column;
      if (cells[index] !== last.text) {
        last.text = cells[index];
        const word = lettersOf(last.text ?? "");
        const isModeNumber = /^\d$/.test(word) && field === "mode" && /fix/i.test(heading);
        // A bare mode or status may be that of a drone or a logger.
        const isVague = /^(mode|status)$/i.test(heading) && /^(0|no|none|false|manual|single|autonomous)$/.test(word);
        last.state = isModeNumber ? MODES.get(word) : isVague ? undefined : STATES.get(word);
        if (last.state === undefined && !isBlank(trimmed(last.text))) {
          this.records.notice(
            `the column ${shown(heading)} has values that name no known mode or quality, which are passed over`,
          );
        }
      }
      if (last.state === null) return false;
      if (last.state?.mode) values.mode = last.state.mode;
      if (last.state?.quality) values.quality = last.state.quality;
    }
    return true;
  }

  /** Returns those that are instruments' readings. */
  private addNumbers(at: Location, cells: readonly string[], values: FixValues): Readings | null {
    const mark = cells[this.indexes.lat].includes(",") ? "," : ".";
    let readings: Readings | null = null;
    for (const number of this.numbers) {
      const { field, index, heading } = number.column;
      const cell = cells[index] ?? "";
      if (cell === "") continue;
      const plain = number.unit === AS_IT_IS && mark === "." ? plainNumber(cell) : Number.NaN;
      const value = Number.isNaN(plain)
        ? this.number(at, number, trimmed(cell), mark)
        : withTwins(plain, number.twins, cells);
      if (!(value >= number.least)) continue;
      if (!number.isReading) {
        (values as Record<string, number>)[field] = value;
      } else if (isPlausible(field as InstrumentQuantity, value)) {
        readings ??= {};
        readings[field as InstrumentQuantity] = value;
      } else {
        this.records.fault(at, `${shown(heading)} is ${shown(cell)}, which no instrument measures`, "field-range");
      }
    }
    return readings;
  }

  /** NaN if there is none to use, which is reported. */
  private number(at: Location, number: NumberColumn, cell: string, mark: "." | ","): number {
    if (isBlank(cell)) return Number.NaN;
    const { field, heading, index } = number.column;
    const [value, named] = numberAndUnit(cell, mark) ?? [Number.NaN, ""];
    if (named !== number.inCell[0])
      number.inCell = [named, named === "" ? number.unit : unitNamed(number.measure, lettersOf(named))];
    const unit = number.inCell[1];
    if (Number.isNaN(value) || (named !== "" && unit === undefined)) {
      this.records.fault(
        at,
        `${shown(heading)} is ${shown(cell)}, which is no number${named === "" ? "" : " in a known unit"}`,
      );
      return Number.NaN;
    }
    const isInMeters = number.measure === "length" && !number.isReading && number.column.unit === "";
    if (!number.hasWarned && unit === undefined) {
      number.hasWarned = true;
      const name = mainName(field).replace(/_m$/, isInMeters ? "_ft" : "_m");
      const names = number.measure === "speed" ? `${name}=${index + 1}, or _kn, _kmh or _mph` : `${name}=${index + 1}`;
      this.records.notice(
        `${shown(heading)} has no known unit and is ${isInMeters ? "taken as metres" : "left out"}; name the unit, as in --csv-map ${names}`,
      );
    }
    if (!cell.includes(mark) && isAmbiguous(cell)) {
      this.records.notice(
        `"${mark === "." ? "," : "."}" before three digits in ${shown(heading)} is taken to group thousands, since the positions have "${mark}" for decimals`,
      );
    }
    return unit === undefined ? (isInMeters ? value : Number.NaN) : value * unit.factor + unit.offset;
  }
}
