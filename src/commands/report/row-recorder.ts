// The rows of one track's charts: each epoch with the readings that belong to it, and the readings of its gaps.
import { type Sample, SampleSeries, type Value } from "../../analysis/stats/series.js";
import { ThinnedSeries } from "../../analysis/thinning.js";
import { indexAt } from "../../cli/html/search.js";
import type { Epoch } from "../../model/epoch.js";
import type { Address } from "../../model/record.js";
import { InstrumentPaces, type Round } from "./instrument-recorder.js";

/** Rounds that wait for the next epoch. More than this are thinned. */
const MAX_WAITING = 60_000;
/** A finding may be made this many epochs after its own. */
const RECENT_EPOCHS = 256;
/** A gap with more than this many times the usual lines is one in which the instruments went on. */
const ORDINARY_LINES = 3;

export interface Row extends Sample {
  /** The lines from `line` up to this one are its epoch's. */
  readonly nextLine: number;
  /** It is a round of readings, timed by its line, of a gap through which the instruments went on. */
  readonly bridgesGap: boolean;
}

function isBefore({ link, line }: Round, epoch: Epoch): boolean {
  const own = link?.epoch?.trackEpoch;
  return own ? own.recordNumber < epoch.recordNumber : line < epoch.line;
}

/** The values of an epoch: one set for each time that its fastest instrument spoke. The slower ones stand in each. */
function valuesOf(own: readonly Value[], rounds: readonly Round[]): Value[][] {
  const sets = [[...own]];
  const counts: number[] = [];
  for (const { values } of rounds) {
    values?.forEach((value, channel) => {
      const count = counts[channel] ?? 0;
      // A reading that is only repeated needs no row.
      if (count > 0 && sets[count - 1][channel] === value) return;
      sets[count] ??= [];
      sets[count][channel] = value;
      counts[channel] = count + 1;
    });
  }
  return sets;
}

function filled(values: Value[], before: readonly Value[]): Value[] {
  return before.map((value, channel) => (values[channel] === undefined ? value : values[channel]));
}

export class RowRecorder {
  /** Rounds with readings that have their place on the track's axis. */
  private placedRounds = 0;
  private readonly series = new SampleSeries<Row>();
  private readonly paces = new InstrumentPaces();
  private open: Sample | null = null;
  private openLine = 0;
  private usual: { readonly seconds: number; readonly lines: number } | null = null;
  private lastOpener: Address | null = null;
  private usualOpener: Address | null = null;
  private recent: Row[] = [];
  private readonly quoted: Row[] = [];

  /** @param findingLines Ascending. Their epochs are kept, whatever else is thinned out. */
  constructor(
    private readonly findingLines: () => readonly number[],
    public waiting: Round[] = [],
  ) {}

  round(round: Round): void {
    if (this.open === null && (round.link === null || round.link.epoch === null)) return;
    if (this.waiting.push(round) > MAX_WAITING) this.thinWaiting();
  }

  /**
   * Returns the epoch's first line.
   * @param isLeftOut A filter took out what came before it.
   */
  epoch(sample: Sample, epoch: Epoch, isLeftOut: boolean): number {
    const { waiting } = this;
    let count = 0;
    while (count < waiting.length && isBefore(waiting[count], epoch)) count++;
    const rounds = waiting.splice(0, count);
    const line = this.firstLineOf(epoch);
    this.close(rounds, isLeftOut ? null : sample, line);
    this.open = sample;
    this.openLine = line;
    return line;
  }

  /** In order: at most `most`, and those of the findings at `lines`. */
  finish(most: number, lines: readonly number[]): { rows: Row[]; isThinned: boolean; placedRounds: number } {
    this.close(this.waiting.splice(0), null, Number.POSITIVE_INFINITY);
    const quoted = [...this.quoted, ...this.recent].filter((row) => holdsOneOf(row, lines));
    const rows = this.series.kept(most, quoted);
    return { rows, isThinned: rows.length < this.series.count, placedRounds: this.placedRounds };
  }

  /** Where an epoch lacks the sentence that opens the others, the unusable lines before it are its own. */
  private firstLineOf(epoch: Epoch): number {
    const first = this.waiting.at(0);
    if (first === undefined || first.line > epoch.line) return epoch.line;
    const { address, line, lineBefore } = first;
    if (this.lastOpener === null || address === this.lastOpener) this.usualOpener = address;
    this.lastOpener = address;
    return Math.max(this.openLine, address === this.usualOpener ? line : Math.min(line, lineBefore + 1));
  }

  /** @param next The sample that follows the open one, if the time until then is in the log. */
  private close(rounds: readonly Round[], next: Sample | null, nextLine: number): void {
    const { open, openLine } = this;
    if (open === null) return;
    const [seconds, lines] = [next === null ? 0 : next.seconds - open.seconds, nextLine - openLine];
    const isOrdinary = next?.part === open.part;
    if (isOrdinary && seconds > 0) this.usual = { seconds, lines };
    const usual = this.usual ?? { seconds: 0, lines: 1 };
    const read = rounds.filter(({ values }) => values !== null);
    const own = isOrdinary ? read : read.filter(({ line }, index) => index === 0 || line < openLine + usual.lines);
    this.addEpoch(open, own, Math.min(seconds, usual.seconds), nextLine);
    if (next === null) return;
    const bridgesGap = lines > ORDINARY_LINES * usual.lines;
    const secondsPerLine = Math.min(
      seconds / lines,
      bridgesGap ? Number.POSITIVE_INFINITY : usual.seconds / usual.lines,
    );
    for (const { line, values } of read.slice(own.length)) {
      this.placedRounds++;
      this.series.add({
        seconds: open.seconds + Math.max(usual.seconds, Math.min(line - openLine, lines) * secondsPerLine || 0),
        time: null,
        line,
        lat: null,
        lon: null,
        part: open.part,
        values: this.paces.apply([...open.values.map(() => null), ...(values ?? []).slice(open.values.length)]),
        nextLine: line,
        bridgesGap,
      });
    }
  }

  /** @param length The time over which its further readings are spread. */
  private addEpoch(sample: Sample, rounds: readonly Round[], length: number, nextLine: number): void {
    const { time, lat, lon, part } = sample;
    const sets = rounds.length === 0 ? [sample.values] : valuesOf(sample.values, rounds);
    this.placedRounds += rounds.length;
    for (let index = 0; index < sets.length; index++) {
      const values = index === 0 ? this.paces.apply(sets[0]) : filled(sets[index], sets[index - 1]);
      sets[index] = values;
      const seconds = sample.seconds + (length * index) / sets.length;
      const row = { seconds, time, line: this.openLine, lat, lon, part, values, nextLine, bridgesGap: false };
      this.series.add(row);
      if (index === 0 && this.recent.push(row) === 2 * RECENT_EPOCHS) this.keepQuoted();
    }
  }

  private keepQuoted(): void {
    const lines = this.findingLines();
    this.quoted.push(...this.recent.splice(0, RECENT_EPOCHS).filter((row) => holdsOneOf(row, lines)));
  }

  private thinWaiting(): void {
    const older = new ThinnedSeries<Round>();
    for (const round of this.waiting.splice(0, MAX_WAITING / 2)) {
      const run = older.add(round);
      round.values?.forEach((value, channel) => {
        if (value !== undefined) run.set(channel, value);
      });
    }
    this.waiting = [...older.points(MAX_WAITING / 4).sort((a, b) => a.line - b.line), ...this.waiting];
  }
}

function holdsOneOf({ line, nextLine }: Row, lines: readonly number[]): boolean {
  const last = lines[indexAt(lines, nextLine - 1)];
  return last >= line && last < nextLine;
}
