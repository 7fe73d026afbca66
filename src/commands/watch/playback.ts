import { Pacer } from "../../cli/pacer.js";
import { unpacked } from "../../input/content.js";
import type { Source } from "../../input/source.js";
import { isLineEnd } from "../../protocols/nmea/ascii.js";

/** A longer break in the log is cut to this. */
const LONGEST_WAIT_SECONDS = 5;
/** Binary messages have no line ends, so they are handed on a few at a time. */
const LONGEST_LINE_BYTES = 128;

/** Hands a saved log on line by line, no faster than its times say. */
export class Playback {
  readonly pacer: Pacer;

  constructor(
    readonly speed: number,
    private readonly signal: AbortSignal,
  ) {
    this.pacer = new Pacer(speed, signal);
  }

  /** The line just read lies this much later in the log. */
  advance(seconds: number): void {
    this.pacer.advance(Math.min(seconds, LONGEST_WAIT_SECONDS));
  }

  /** The same source, paced, to be read as a live one is. */
  of(source: Source): Source {
    return { ...source, size: null, isLive: true, isPaced: true, chunks: () => this.lines(source) };
  }

  private async *lines(source: Source): AsyncGenerator<Uint8Array> {
    const chunks = await unpacked(source.name, source.chunks());
    for await (const chunk of chunks) {
      for (let start = 0, end = 0; start < chunk.length; start = end) {
        const limit = Math.min(chunk.length, start + LONGEST_LINE_BYTES);
        while (end < limit && !isLineEnd(chunk[end])) end++;
        while (end < chunk.length && isLineEnd(chunk[end])) end++;
        yield chunk.subarray(start, end);
        await this.pacer.wait();
        if (this.signal.aborted) return;
      }
    }
  }
}
