// The rows under one header, as points.
import type { FixValues } from "../../model/observation.js";
import { type InstrumentQuantity, isPlausible, type Readings } from "../../model/readings.js";
import { parseUtcTime, secondsShown, type UtcTime } from "../../model/utc-time.js";
import { counted, firstFew, rounded } from "../../text/words.js";
import { ELLIPSOID_NOTICE, type Location, type TrackRecords } from "../track-records.js";
import { numberIn, textOf } from "../track-values.js";
import { trimmed } from "./cells.js";
import { cellIn, columnsOf, type Header, type InputColumn, shown } from "./header.js";
import { FIELD_KEYS, FIELDS, type Field } from "./names.js";
import { NumberColumn } from "./number-column.js";
import { coordinateIn, isBlank } from "./numbers.js";
import { StateColumn } from "./state-column.js";
import { TimeColumns, type TimeOptions } from "./times.js";
import { lettersOf, unitNamed } from "./units.js";

/** Gives a row's degrees, or NaN. @param letterIndex That of the column that holds its hemisphere, if one does. */
function coordinateReader({ index, unit }: InputColumn, letterIndex: number | undefined, letters: "NS" | "EW") {
  const factor = unitNamed("coordinate", lettersOf(unit))?.factor ?? 1;
  // A heading such as `Longitude (°W)` names it for the whole column.
  const ofColumn = /^(?:deg(?:rees)?)?([sw])(?:outh|est)?$/.exec(lettersOf(unit))?.[1] ?? "";
  return (cells: readonly string[]): number => {
    const hemisphere = letterIndex === undefined ? ofColumn : cells[letterIndex];
    const plain = hemisphere ? Number.NaN : numberIn(cells[index]);
    if (!Number.isNaN(plain)) return plain * factor;
    // RTKLIB's ns is the number of satellites.
    const letter = trimmed(hemisphere).replace(/^\d+$|(?<=^[NSEW])(orth|outh|ast|est)$/i, "");
    return coordinateIn(trimmed(cells[index]) + letter, letters) * factor;
  };
}

export class Points {
  readonly times: TimeColumns;
  /** The best column of each field that the table has. */
  private readonly columns: Partial<Record<Field, InputColumn>> & Record<"lat" | "lon", InputColumn>;
  private readonly latIn: (cells: readonly string[]) => number;
  private readonly lonIn: (cells: readonly string[]) => number;
  private readonly numbers: NumberColumn[] = [];
  private readonly states: StateColumn[];
  private track = "";
  private last: { readonly receiver: string | undefined; readonly time: UtcTime | null } | null = null;

  /** @param header It has columns of latitude and longitude. */
  constructor(
    header: Header,
    first: readonly string[],
    private readonly records: TrackRecords,
    options: TimeOptions,
  ) {
    this.times = new TimeColumns(header, first, options, (text) => records.notice(text));
    this.columns = Object.fromEntries(
      header.columns.toReversed().map((column) => [column.field, column]),
    ) as Points["columns"];
    for (const field of FIELD_KEYS) {
      const [measure] = FIELDS[field];
      const isNumber = measure !== "time" && measure !== "text" && measure !== "coordinate";
      if (isNumber && field in this.columns)
        this.numbers.push(new NumberColumn(columnsOf(header, field), measure, records));
    }
    this.states = columnsOf(header, "valid", "mode", "quality").map((column) => new StateColumn(column, records));
    const { lat, lon, northSouth, eastWest } = this.columns;
    // A letter beside a coordinate is its hemisphere, whatever the heading.
    const beside = [lat.index + 1, lon.index + 1];
    const hasLetters = /^[NS],[EW]$/i.test(beside.map((index) => trimmed(first[index])).join());
    const letterIndexes = hasLetters ? beside : [northSouth?.index, eastWest?.index];
    this.latIn = coordinateReader(lat, letterIndexes[0], "NS");
    this.lonIn = coordinateReader(lon, letterIndexes[1], "EW");
    this.describe(header, first, letterIndexes);
  }

  row(at: Location, cells: readonly string[]): void {
    const { records, columns } = this;
    const values: FixValues = {};
    const [lat, lon] = [this.latIn(cells), this.lonIn(cells)];
    const isEmpty = Number.isNaN(lat) && isBlank(cellIn(cells, columns.lat)) && isBlank(cellIn(cells, columns.lon));
    if (!this.states.every((state) => state.addTo(values, cells)) || isEmpty) {
      records.passOver("row without a fix");
      records.noFix(at, this.time(at, cells));
      return;
    }
    const written = (): string => shown(`${cellIn(cells, columns.lat)} ${cellIn(cells, columns.lon)}`);
    if (!records.accepts(at, lat, lon, written)) return;
    const time = this.time(at, cells);
    const readings = this.addNumbers(at, cells, values);
    this.settleHeights(at, values);
    if (cellIn(cells, columns.type) === "W") {
      const name = textOf(cellIn(cells, columns.label)) ?? null;
      const { altitudeMeters = null } = values;
      records.waypoint(at, { lat, lon, name, time: records.moved(time) ?? undefined, altitudeMeters });
      return;
    }
    if (columns.dgpsStation) values.dgpsStation = textOf(cellIn(cells, columns.dgpsStation));
    if (columns.receiver) values.receiver = this.receiver(cellIn(cells, columns.receiver), time);
    const track = cellIn(cells, columns.mmsi) || cellIn(cells, columns.file);
    if (track !== this.track) records.startTrack(textOf(track) ?? null);
    this.track = track;
    const received = columns.received ? parseUtcTime(cellIn(cells, columns.received)) : null;
    records.point(at, time, lat, lon, values, readings, received);
  }

  /** Tells the user what is not read, or not as they might expect. */
  private describe(header: Header, first: readonly string[], letterIndexes: readonly (number | undefined)[]): void {
    const { records, columns } = this;
    const { headings } = header;
    const used = new Set([...header.columns.map(({ index }) => index), ...letterIndexes]);
    if (!columns.type && cellIn(first, columns.label) !== "") used.delete(columns.label?.index);
    const unknown = headings.filter((heading, index) => heading !== "" && !used.has(index));
    const twice = header.columns.find(({ index, heading }) => heading !== "" && headings.indexOf(heading) !== index);
    const notices = [
      ...header.notices,
      twice &&
        `several columns are called ${shown(twice.heading)}, and the first is read; --csv-map takes another by its number`,
      unknown.length > 0 &&
        `passed over ${counted(unknown.length, "column")} (${firstFew(unknown.map(shown))}); --csv-map names more to read`,
      columns.ellipsoidHeightMeters && !columns.altitudeMeters && !columns.geoidMeters && ELLIPSOID_NOTICE,
    ];
    for (const notice of notices) if (notice) records.notice(notice);
  }

  /** With the height above the ellipsoid, either of the altitude and the geoid's height gives the other. */
  private settleHeights(at: Location, values: FixValues): void {
    values.altitudeMeters &&= this.records.height(at, values.altitudeMeters);
    values.ellipsoidHeightMeters &&= this.records.height(at, values.ellipsoidHeightMeters);
    const { ellipsoidHeightMeters: ellipsoid } = values;
    if (ellipsoid == null || (values.altitudeMeters ?? values.geoidMeters) == null) return;
    values.altitudeMeters ??= rounded(ellipsoid - Number(values.geoidMeters), 4);
    values.geoidMeters ??= rounded(ellipsoid - values.altitudeMeters, 4);
    values.ellipsoidHeightMeters = null;
  }

  private receiver(text: string, time: UtcTime | null): string | undefined {
    const { last } = this;
    if (text !== last?.receiver && last?.time && time && secondsShown(last.time, time) <= 0) {
      this.records.notice(
        "the rows of several receivers are read as one track; write a table for each, with convert --receiver ID",
      );
    }
    const receiver = text === last?.receiver ? last.receiver : textOf(text);
    this.last = { receiver, time };
    return receiver;
  }

  private time(at: Location, cells: readonly string[]): UtcTime | null {
    const time = this.times.timeOf(cells);
    if (typeof time !== "string") return time;
    this.records.fault(at, time);
    return null;
  }

  /** Returns those that are instruments' readings. */
  private addNumbers(at: Location, cells: readonly string[], values: FixValues): Readings | null {
    const mark = cells[this.columns.lat.index].includes(",") ? "," : ".";
    let readings: Readings | null = null;
    for (const number of this.numbers) {
      const { field, index, heading } = number.column;
      const value = number.read(at, cells, mark);
      if (Number.isNaN(value)) continue;
      if (!number.isReading) {
        (values as Record<string, number>)[field] = value;
      } else if (isPlausible(field as InstrumentQuantity, value)) {
        readings ??= {};
        readings[field as InstrumentQuantity] = value;
      } else {
        const cause = `${shown(heading)} is ${shown(cells[index])}, which no instrument measures`;
        this.records.fault(at, cause, "field-range");
      }
    }
    return readings;
  }
}
