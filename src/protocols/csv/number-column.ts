// A column of numbers in some unit.
import { QUANTITIES } from "../../model/readings.js";
import type { Location, TrackRecords } from "../track-records.js";
import { numberIn } from "../track-values.js";
import { trimmed } from "./cells.js";
import { type InputColumn, shown } from "./header.js";
import { type Field, mainName } from "./names.js";
import { isAmbiguous, isBlank, numberAndUnit } from "./numbers.js";
import { AS_IT_IS, lettersOf, needsUnit, type Unit, type UnitKind, unitNamed } from "./units.js";

const SIGNED: readonly Field[] = ["altitudeMeters", "ellipsoidHeightMeters", "geoidMeters", "dgpsAgeSeconds"];
const DOPS: readonly Field[] = ["hdop", "vdop", "pdop"];
/** Of three decimals. */
const ROUNDING = 0.0005;

export class NumberColumn {
  readonly column: InputColumn;
  readonly isReading: boolean;
  /** Undefined where only a cell can name it. */
  private readonly unit: Unit | undefined;
  /** A lower value stands for "unknown": phones write -1, and a DOP of 0. */
  private readonly least: number;
  /** The columns that hold the same speed in other units. */
  private readonly twins: readonly { readonly index: number; readonly factor: number }[];
  private hasWarned = false;
  /** The unit that a cell last named. */
  private inCell: readonly [text: string, unit: Unit | undefined];

  /** @param columns All that hold one field, the best first. Of those, one whose unit is known is read. */
  constructor(
    columns: readonly InputColumn[],
    private readonly measure: UnitKind,
    private readonly records: TrackRecords,
  ) {
    const [{ field, rank }] = columns;
    const unitOf = ({ unit }: InputColumn): Unit | undefined =>
      unit === "" && !needsUnit(measure) ? AS_IT_IS : unitNamed(measure, lettersOf(unit));
    const best = columns.filter((column) => column.rank === rank);
    this.column =
      best.find((column) => unitOf(column) === AS_IT_IS) ?? (rank < 0 ? null : columns.find(unitOf)) ?? columns[0];
    this.unit = unitOf(this.column);
    this.inCell = ["", this.unit];
    this.isReading = field in QUANTITIES;
    this.least =
      this.isReading || SIGNED.includes(field) ? Number.NEGATIVE_INFINITY : DOPS.includes(field) ? Number.MIN_VALUE : 0;
    this.twins = (measure === "speed" ? best : [])
      .map((column) => ({ index: column.index, factor: unitOf(column)?.factor ?? 1 }))
      .filter(({ factor }) => factor !== 1);
  }

  /** In the model's unit; NaN if there is none to use. @param mark The table's decimal mark. */
  read(at: Location, cells: readonly string[], mark: "." | ","): number {
    const cell = cells[this.column.index] ?? "";
    if (cell === "") return Number.NaN;
    const plain = this.unit === AS_IT_IS && mark === "." ? numberIn(cell) : Number.NaN;
    const value = Number.isNaN(plain) ? this.converted(at, trimmed(cell), mark) : this.withTwins(plain, cells);
    return value >= this.least ? value : Number.NaN;
  }

  /** convert rounds a speed in each of its units. The value that agrees with all of them gives the same cells again. */
  private withTwins(value: number, cells: readonly string[]): number {
    if (this.twins.length === 0) return value;
    let [low, high] = [value - ROUNDING, value + ROUNDING];
    for (const { index, factor } of this.twins) {
      const twin = numberIn(cells[index]);
      [low, high] = [Math.max(low, (twin - ROUNDING) * factor), Math.min(high, (twin + ROUNDING) * factor)];
    }
    return low <= high && !(low < value && value < high) ? (low + high) / 2 : value;
  }

  private converted(at: Location, cell: string, mark: "." | ","): number {
    if (isBlank(cell)) return Number.NaN;
    const { records, measure } = this;
    const { field, heading, index } = this.column;
    const [value, named] = numberAndUnit(cell, mark) ?? [Number.NaN, ""];
    if (named !== this.inCell[0])
      this.inCell = [named, named === "" ? this.unit : unitNamed(measure, lettersOf(named))];
    const [, unit] = this.inCell;
    if (Number.isNaN(value) || (named !== "" && unit === undefined)) {
      const expected = named === "" ? "number" : "number in a known unit";
      records.fault(at, `${shown(heading)} is ${shown(cell)}, which is no ${expected}`);
      return Number.NaN;
    }
    const isInMeters = measure === "length" && !this.isReading && this.column.unit === "";
    if (!this.hasWarned && unit === undefined) {
      this.hasWarned = true;
      const name = mainName(field).replace(/_m$/, isInMeters ? "_ft" : "_m");
      const names = `${name}=${index + 1}${measure === "speed" ? ", or _kn, _kmh or _mph" : ""}`;
      const outcome = isInMeters ? "taken as metres" : "left out";
      records.notice(`${shown(heading)} has no known unit and is ${outcome}; name the unit, as in --csv-map ${names}`);
    }
    if (!cell.includes(mark) && isAmbiguous(cell)) {
      records.notice(
        `"${mark === "." ? "," : "."}" before three digits in ${shown(heading)} is taken to group thousands, since the positions have "${mark}" for decimals`,
      );
    }
    return unit === undefined ? (isInMeters ? value : Number.NaN) : value * unit.factor + unit.offset;
  }
}
