// The rows of one track's charts: each epoch with the readings that belong to it, and the readings of its gaps.
import { latencyOf, OTHER_CLOCK_SECONDS } from "../../analysis/latency.js";
import { Sample, SampleSeries, type Value } from "../../analysis/stats/series.js";
import { ThinnedSeries } from "../../analysis/thinning.js";
import { indexAt } from "../../cli/html/search.js";
import type { Epoch } from "../../model/epoch.js";
import type { Address } from "../../model/record.js";
import { FIRST_INSTRUMENT, InstrumentPaces, LATENCY, type Round } from "./instrument-recorder.js";

/** Rounds wait for their epoch, which may wait for a date. They are thinned past this many, or this many without a position. */
const MAX_WAITING = 300_000;
const MAX_SILENT = 10_000;
/** A finding may be made this many epochs after its own. */
const RECENT_EPOCHS = 256;
/** A gap with more than this many times the usual records is one in which the instruments went on. */
const ORDINARY_RECORDS = 3;

const NO_READINGS: readonly Value[] = Array.from({ length: FIRST_INSTRUMENT });

export class ReportRow extends Sample {
  /** The lines from `line` up to this one are its epoch's. */
  nextLine = 0;
  /** It is a round of readings, timed by its place in the log, of a gap through which the instruments went on. */
  bridgesGap = false;
}

/** A line, with the column as a fraction: binary frames, and the points of a GPX file, may share a line. */
export function exactLine({ line, column }: { readonly line: number; readonly column: number }): number {
  return line + (column - 1) / 2 ** 30;
}

function chartedLatency(epoch: Epoch): number | null {
  const seconds = epoch.isClockTrusted ? latencyOf(epoch) : null;
  return seconds !== null && Math.abs(seconds) <= OTHER_CLOCK_SECONDS ? seconds : null;
}

function isBefore({ link, number }: Round, epoch: Epoch, nextOwn: number): boolean {
  const own = link?.epoch?.trackEpoch;
  return own ? own.recordNumber < epoch.recordNumber : number < nextOwn;
}

function withReadings(own: readonly Value[], latency: number | null, readings: readonly Value[] | null): Value[] {
  const values = (readings ?? NO_READINGS).slice();
  for (let channel = 0; channel < own.length; channel++) values[channel] = own[channel];
  values[LATENCY] = latency;
  return values;
}

/** The values of an epoch: one set for each time that its fastest instrument spoke. The slower ones stand in each. */
function valuesOf(own: Value[], rounds: readonly Round[]): Value[][] {
  const sets = [own];
  const counts: number[] = [];
  for (const { values } of rounds) {
    for (let channel = FIRST_INSTRUMENT; values !== null && channel < values.length; channel++) {
      const value = values[channel];
      const count = counts[channel] ?? 0;
      // A reading that is only repeated needs no row.
      if (value === undefined || (count > 0 && sets[count - 1][channel] === value)) continue;
      sets[count] ??= Array.of();
      sets[count][channel] = value;
      counts[channel] = count + 1;
    }
  }
  return sets;
}

function filled(values: Value[], before: readonly Value[]): Value[] {
  return Array.from(before, (value, channel) => (values[channel] === undefined ? value : values[channel]));
}

export class RowRecorder {
  /** Rounds with readings that have their place on the track's axis. */
  private placedRounds = 0;
  private readonly series = new SampleSeries<ReportRow>();
  private readonly paces = new InstrumentPaces();
  private open: Sample | null = null;
  private openLine = 0;
  private openNumber = 0;
  private latency: number | null = null;
  private usual: { readonly seconds: number; readonly records: number } | null = null;
  private lastOpener: Address | null = null;
  private usualOpener: Address | null = null;
  private silentRounds = 0;
  private hasOverflowed = false;
  private overflow: ThinnedSeries<Round> | null = null;
  private readonly recent: ReportRow[] = [];
  private readonly quoted: ReportRow[] = [];

  /** @param findingLines Ascending. Their epochs are kept, whatever else is thinned out. */
  constructor(
    private readonly findingLines: () => readonly number[],
    public waiting: Round[] = [],
  ) {}

  round(round: Round): void {
    if (this.open === null && (round.link === null || round.link.epoch === null)) return;
    this.silentRounds = this.waiting.at(-1)?.hasPosition ? 0 : this.silentRounds + 1;
    if (this.silentRounds > MAX_SILENT) this.thinLast(MAX_SILENT);
    else if (this.waiting.length > MAX_WAITING) this.thinLast(MAX_WAITING);
    this.waiting.push(round);
  }

  /**
   * Returns the epoch's first line.
   * @param isLeftOut A filter took out what came before it.
   */
  epoch(sample: Sample, epoch: Epoch, isLeftOut: boolean): number {
    if (this.overflow !== null) this.takeOverflow(this.overflow);
    const { waiting } = this;
    const nextOwn = waiting.find(({ link }) => link?.epoch?.recordNumber === epoch.recordNumber)?.number ?? 0;
    let count = 0;
    while (count < waiting.length && isBefore(waiting[count], epoch, nextOwn)) count++;
    const rounds = waiting.splice(0, count);
    const line = this.firstLineOf(epoch);
    const number = waiting.at(0)?.number ?? this.openNumber;
    this.close(rounds, isLeftOut ? null : sample, line, number);
    this.open = sample;
    this.openLine = line;
    this.openNumber = number;
    this.latency = chartedLatency(epoch);
    return line;
  }

  /** In order: at most `most`, and those of the findings at `lines`. */
  finish(most: number, lines: readonly number[]): { rows: ReportRow[]; isThinned: boolean; placedRounds: number } {
    this.close(this.waiting.splice(0), null, Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY);
    const quoted = [...this.quoted, ...this.recent].filter((row) => holdsOneOf(row, lines));
    const rows = this.series.kept(most, quoted);
    return { rows, isThinned: this.hasOverflowed || rows.length < this.series.count, placedRounds: this.placedRounds };
  }

  /** Where an epoch lacks the sentence that opens the others, the unusable lines before it are its own. */
  private firstLineOf(epoch: Epoch): number {
    const first = this.waiting.at(0);
    if (first === undefined || first.line > epoch.line || epoch.file !== undefined) return epoch.line;
    const { address, line, lineBefore } = first;
    if (this.lastOpener === null || address === this.lastOpener) this.usualOpener = address;
    this.lastOpener = address;
    if (line === lineBefore) return exactLine(first);
    return address === this.usualOpener ? line : lineBefore + 1;
  }

  /** @param next The sample that follows the open one, if the time until then is in the log. */
  private close(rounds: readonly Round[], next: Sample | null, nextLine: number, nextNumber: number): void {
    const { open, openNumber } = this;
    if (open === null) return;
    const seconds = next === null ? 0 : next.seconds - open.seconds;
    const records = Math.max(1, nextNumber - openNumber);
    const isOrdinary = next?.part === open.part;
    if (isOrdinary && seconds > 0) this.usual = { seconds, records };
    const usual = this.usual ?? { seconds: 0, records: 1 };
    const read = rounds.filter(({ values }) => values !== null);
    const isOwn = ({ number }: Round, index: number): boolean => index === 0 || number <= openNumber + usual.records;
    const own = isOrdinary ? read : read.filter(isOwn);
    this.addEpoch(open, own, Math.min(seconds, usual.seconds), nextLine);
    if (next === null) return;
    const bridgesGap = records > ORDINARY_RECORDS * usual.records;
    const pace = bridgesGap ? seconds / records : Math.min(seconds / records, usual.seconds / usual.records);
    for (const { number, line, values } of read.slice(own.length)) {
      this.placedRounds++;
      const offset = Math.min(seconds, Math.max(usual.seconds, (number - openNumber) * pace));
      const readings = (values ?? NO_READINGS).slice().fill(null, 0, FIRST_INSTRUMENT);
      const row = new ReportRow(open.seconds + offset, null, line, null, open.part, this.paces.apply(readings));
      row.bridgesGap = bridgesGap;
      this.series.add(row);
    }
  }

  /** @param length The time over which its further readings are spread. */
  private addEpoch(sample: Sample, rounds: readonly Round[], length: number, nextLine: number): void {
    const own = withReadings(sample.values, this.latency, rounds.at(0)?.values ?? null);
    const sets = rounds.length < 2 ? [own] : valuesOf(own, rounds);
    this.placedRounds += rounds.length;
    for (let index = 0; index < sets.length; index++) {
      const values = index === 0 ? this.paces.apply(sets[0]) : filled(sets[index], sets[index - 1]);
      sets[index] = values;
      const seconds = sample.seconds + (length * index) / sets.length;
      const row = new ReportRow(seconds, sample.time, this.openLine, sample, sample.part, values);
      row.nextLine = nextLine;
      this.series.add(row);
      if (index === 0 && this.recent.push(row) === 2 * RECENT_EPOCHS) this.keepQuoted();
    }
  }

  private keepQuoted(): void {
    const lines = this.findingLines();
    this.quoted.push(...this.recent.splice(0, RECENT_EPOCHS).filter((row) => holdsOneOf(row, lines)));
  }

  private thinLast(count: number): void {
    this.overflow ??= new ThinnedSeries();
    this.silentRounds = 0;
    for (const round of this.waiting.splice(-count)) {
      if (round.values === null) continue;
      const run = this.overflow.add(round);
      round.values.forEach((value, channel) => {
        if (value !== undefined) run.set(channel, value);
      });
    }
  }

  private takeOverflow(overflow: ThinnedSeries<Round>): void {
    const kept = overflow.points();
    this.placedRounds += overflow.runs.reduce((total, { count }) => total + count, 0) - kept.length;
    this.waiting = [...kept, ...this.waiting].sort((a, b) => a.number - b.number);
    this.overflow = null;
    this.hasOverflowed = true;
  }
}

function holdsOneOf({ line, nextLine }: ReportRow, lines: readonly number[]): boolean {
  const index = indexAt(lines, line);
  const first = lines[index] < line ? lines[index + 1] : lines[index];
  return first < nextLine;
}
