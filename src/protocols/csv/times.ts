// The time of each row: in one column or two, in any zone, with dates in any order.
import { NmeaError } from "../../errors.js";
import { formatDay, SECONDS_PER_DAY } from "../../model/calendar.js";
import { fromGpsTime } from "../../model/gps-time.js";
import { secondsLater } from "../../model/time-scales.js";
import { parseOffset } from "../../model/time-zone.js";
import { fromUnixSeconds, nearestDayChange, onDay, UtcTime } from "../../model/utc-time.js";
import { listed } from "../../text/words.js";
import type { ReaderOptions } from "../protocol.js";
import { timeIn } from "../track-values.js";
import { DATE_ORDERS, type DateOrder, type DateReadings, dateReadings, orderIn } from "./dates.js";
import { cellIn, columnOf, columnsOf, type Header, type InputColumn, shown } from "./header.js";
import { isBlank } from "./numbers.js";

export type TimeOptions = Pick<ReaderOptions, "name" | "timeZone" | "firstFixDay" | "schedule">;

/** A date may stand before it, and a zone after. EXIF has colons in its dates too. */
const CLOCK =
  /^(?:(.*?\d.*?)(?:T|[\s,_]+))??(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*(?:([AP])\.?M\.?)?\s*([A-Z]{0,3}[-+−]?[\d:]{0,5})$/i;
/** hhmmss, alone or after yyyymmdd. */
const PACKED_CLOCK = /^(?:((?:19|20)\d{6})[T _-]?)?(\d\d)(\d\d)(\d\d(?:[.,]\d+)?)()(Z|[-+][\d:]+|)$/;
/** From 1995 on in seconds, and three digits more for each finer unit. */
const UNIX_TIME = /^([1-3]\d{9}|[89]\d{8})((?:\d{3})*)(?:[.,](\d*))?$/;
const LONGEST_TIME = 80;
/** Rows on either side of a midnight show which number is the day if they are this close. */
const NEAR_SECONDS = 3600;

/** A time as written. */
interface Stamp {
  readonly clock: UtcTime;
  /** Empty if it has none, or if `clock` has it. */
  readonly date: string;
  /** In minutes; null if it names no zone. */
  readonly offset: number | null;
}

function unixStamp(text: string): Stamp | null {
  // NumPy writes every number with an exponent. With fewer digits, a spreadsheet has rounded the seconds away.
  const parts = UNIX_TIME.exec(/^\d\.\d{12,}e\+\d+$/i.test(text) ? Number(text).toFixed(6) : text);
  if (parts === null) return null;
  const fraction = Number(`0.${parts[2]}${parts[3] ?? ""}`.slice(0, 11));
  return { clock: fromUnixSeconds(Number(parts[1]), fraction), date: "", offset: 0 };
}

/** @param mayBePacked Six digits are a time of day, and no count of seconds. */
function stampIn(text: string, mayBePacked: boolean): Stamp | null {
  if (text.length > LONGEST_TIME) return null;
  const usual = text.endsWith("Z") ? timeIn(text) : null;
  if (usual !== null) return { clock: usual, date: "", offset: 0 };
  const parts = text.includes(":") ? CLOCK.exec(text) : PACKED_CLOCK.exec(text);
  if (parts === null || !(mayBePacked || parts[1] || text.includes(":"))) return unixStamp(text);
  const [, date = "", hours, minutes, seconds = "0", half, zone] = parts;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  const second = Number(seconds.replace(",", ".").slice(0, 12));
  const offset = zone === "" ? null : parseOffset(zone);
  if (Number(hours) > (half ? 12 : 23) || Number(minutes) > 59 || second >= 61 || (zone !== "" && offset === null))
    return null;
  return { clock: new UtcTime(null, hour * 60 + Number(minutes), second), date, offset };
}

export function isTime(text: string): boolean {
  const stamp = stampIn(text, false);
  return stamp !== null && (stamp.date === "" || Object.keys(dateReadings(stamp.date)).length > 0);
}

export class TimeColumns {
  private readonly column: InputColumn | undefined;
  private readonly dateColumn: InputColumn | undefined;
  private readonly zoneColumn: InputColumn | undefined;
  /** What the heading says of the zone: minutes ahead of UTC, or GPS time. */
  private readonly scale: number | "gps" | null;
  /** Those that all dates so far can be read in. */
  private orders: readonly DateOrder[];
  private last: { date: string; readings: DateReadings } = { date: "", readings: {} };
  private studied: { clock: UtcTime; readings: DateReadings } | null = null;
  /** The first date that `orders` read differently, and where it stands. */
  private doubt: { date: string; line: number } | null = null;
  private previous: UtcTime | null = null;
  /** The local time before, dated from --date, in a table of times of day. */
  private previousLocal: UtcTime | null = null;
  private hasAssumedUtc = false;
  private hasSeenDate = false;

  /** @param first The first row. Of several columns of times, it shows which holds clock times and which a count. */
  constructor(
    header: Header,
    first: readonly string[],
    private readonly options: TimeOptions,
    private readonly notice: (text: string) => void,
  ) {
    const isUtc = (column?: InputColumn): boolean => /utc|gmt/i.test(`${column?.heading} ${column?.unit}`);
    const worth = (column: InputColumn): number => {
      if (column.rank < 0) return 4;
      const stamp = stampIn(cellIn(first, column), false);
      if (stamp === null) return 0;
      return 1 + Number(stamp.offset !== null || isUtc(column)) + Number(stamp.date !== "" || stamp.clock.day !== null);
    };
    const [times, dates] = [columnsOf(header, "time"), columnsOf(header, "date")];
    const candidates = times.length > 0 ? times : dates.filter((date) => cellIn(first, date).includes(":"));
    this.column = candidates.sort((a, b) => worth(b) - worth(a)).at(0);
    this.dateColumn = dates.find((date) => date.rank < 0 || isUtc(date) === isUtc(this.column)) ?? dates.at(0);
    this.zoneColumn = columnOf(header, "zone");
    const { heading = "", unit = "" } = this.column ?? {};
    const offset = parseOffset(/(?:UTC|GMT) ?([-+−][\d:]+)/i.exec(`${heading} ${unit}`)?.[1] ?? unit);
    this.scale = /^gpst?\b/i.test(unit) ? "gps" : (offset ?? (isUtc(this.column) ? 0 : null));
    const order = orderIn(this.dateColumn?.unit ?? "") ?? orderIn(unit);
    this.orders = order === undefined ? DATE_ORDERS : [order];
    if (/gps|gnss/i.test(heading) && unixStamp(cellIn(first, this.column)) !== null) {
      notice(
        `${shown(heading)} is taken as Unix time, from 1970; if it counts from 1980, name another column with --csv-map time=COLUMN`,
      );
    }
    if (this.column === undefined) notice("no column of times was found; name one with --csv-map time=COLUMN");
  }

  /** Learns from a row which order the dates are in. False while some date so far could name several days. */
  study(line: number, cells: readonly string[]): boolean {
    const stamp = this.orders.length === 1 ? null : this.stampOf(cells);
    if (stamp === null || stamp.date === "") return this.doubt === null;
    const { clock, date } = stamp;
    const { studied } = this;
    const readings = this.readingsOf(date);
    this.studied = { clock, readings };
    if (readings === studied?.readings) return this.doubt === null;
    const stepIn = (order: DateOrder): number =>
      (Number(readings[order]) - Number(studied?.readings[order])) * SECONDS_PER_DAY +
      clock.secondOfDay -
      Number(studied?.clock.secondOfDay);
    this.narrow((order) => readings[order] !== undefined);
    this.narrow((order) => Math.abs(stepIn(order)) <= NEAR_SECONDS);
    if (studied === null) this.narrow((order) => readings[order] === this.options.firstFixDay);
    if (this.daysOf(date).length > 1) this.doubt ??= { date, line };
    return this.doubt === null;
  }

  /** After the last row has been studied. Throws if the order of the dates is still open. */
  settle(): void {
    const { doubt } = this;
    if (doubt === null) return;
    const { date, line } = doubt;
    const remedy = `--csv-map ${this.dateColumn ? "date" : "time"}_ORDER=${((this.dateColumn ?? this.column)?.index ?? 0) + 1}`;
    const how = listed(this.orders.map((order) => remedy.replace("ORDER", order)));
    const isOpen = this.daysOf(date).length > 1;
    // Between separators a year of two digits stands last, and between dots the day stands first.
    if (/\D/.test(date)) this.narrow((order) => order !== "ymd");
    if (date.includes(".")) this.narrow((order) => order === "dmy");
    const days = this.daysOf(date);
    if (days.length > 1) {
      throw new NmeaError(
        `${this.options.name}:${line}: the date ${shown(date)} can be read in ${days.length} ways, and no other row settles it; give the order of day, month and year with ${how}`,
      );
    }
    if (isOpen) this.notice(`the date ${shown(date)} is taken as ${formatDay(days[0])}; give its order with ${how}`);
  }

  /** Null if the row has none. A string says why it cannot be read. */
  timeOf(cells: readonly string[]): UtcTime | string | null {
    const stamp = this.stampOf(cells);
    const text = cellIn(cells, this.column);
    if (stamp === null) {
      // PX4 writes 0 until the receiver knows the time.
      if (isBlank(text) || text === "0") return null;
      return `time ${shown(text)} cannot be read; expected one such as 2025-06-14T10:15:00Z or a Unix time, or name another column with --csv-map time=COLUMN`;
    }
    const { clock, date } = stamp;
    const day = date === "" ? clock.day : this.readingsOf(date)[this.orders[0]];
    if (day === undefined)
      return `date ${shown(date)} cannot be read${this.orders.length === 1 ? ` in the order ${this.orders[0]}` : ""}`;
    if (day !== null && !this.hasSeenDate) {
      this.hasSeenDate = true;
      if ((this.options.firstFixDay ?? day) !== day)
        this.notice("--date is not used, because the table has dates of its own");
    }
    const zone = cellIn(cells, this.zoneColumn);
    const offset = stamp.offset ?? (zone === "" || this.scale !== null ? this.scale : parseOffset(zone));
    if (offset === null && zone !== "") return `UTC offset ${shown(zone)} cannot be read; expected one such as +02:00`;
    const time = this.inUtc(day === clock.day ? clock : onDay(clock, day), offset);
    if (time !== null) return time;
    return `time ${shown(text)} does not exist in ${this.options.timeZone?.name}, whose clocks skip it; check --time-zone`;
  }

  private inUtc(time: UtcTime, offset: number | "gps" | null): UtcTime | null {
    const { timeZone, firstFixDay, schedule, name } = this.options;
    if (offset === "gps") return fromGpsTime(time, schedule);
    if (offset !== null) return offset === 0 ? time : secondsLater(time, -60 * offset);
    if (timeZone == null) {
      if (!this.hasAssumedUtc)
        this.notice("times have no zone and are taken as UTC; if they are local, give --time-zone");
      this.hasAssumedUtc = true;
      return time;
    }
    const { previousLocal: before } = this;
    const day = time.day ?? (before?.day == null ? firstFixDay : before.day + nearestDayChange(before, time));
    this.previousLocal = onDay(time, day);
    const utc = timeZone.toUtc(this.previousLocal, this.previous);
    if (utc === null && day === null) {
      throw new NmeaError(
        `${name}: times without a date cannot be placed in ${timeZone.name}; give --date too, or --time-zone as an offset such as +02:00`,
      );
    }
    this.previous = utc ?? this.previous;
    return utc;
  }

  private stampOf(cells: readonly string[]): Stamp | null {
    const { column, dateColumn } = this;
    if (column === undefined) return null;
    const text = cellIn(cells, column);
    // A spreadsheet drops the leading zeros of hhmmss.
    const isPacked = column.unit.includes("hhmmss");
    const padded = isPacked ? text.replace(/^\d+/, (digits) => digits.padStart(6, "0")) : text;
    const stamp = stampIn(padded, isPacked || dateColumn !== undefined);
    if (stamp === null || stamp.date !== "" || stamp.clock.day !== null || dateColumn === undefined) return stamp;
    const cell = cellIn(cells, dateColumn);
    const date = isBlank(cell) ? "" : cell.includes("00:00") ? cell.replace(/[T ]00:00.*/, "") : cell;
    return { clock: stamp.clock, date, offset: stamp.offset };
  }

  private readingsOf(date: string): DateReadings {
    if (date !== this.last.date) this.last = { date, readings: date.length > LONGEST_TIME ? {} : dateReadings(date) };
    return this.last.readings;
  }

  private daysOf(date: string): number[] {
    return [...new Set(this.orders.flatMap((order) => this.readingsOf(date)[order] ?? []))];
  }

  /** Keeps the orders that fit, unless none does. */
  private narrow(fits: (order: DateOrder) => boolean): void {
    if (this.orders.some(fits)) this.orders = this.orders.filter(fits);
  }
}
