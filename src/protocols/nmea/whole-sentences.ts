// A right checksum shows where a sentence starts when its marks do not: it may lack its $, or hold one in a field.
import { NEED_MORE } from "../frame-finder.js";
import { BANG, DOLLAR, hexValue, isStartMark, isUpperCase, SPACE, STAR } from "./ascii.js";
import { LOOK_AHEAD, MAX_SENTENCE_BYTES } from "./frame.js";

export const NOT_FOUND = -2;

const COLON = 0x3a;
const BACKSLASH = 0x5c;
const LONGEST_ADDRESS = 21;
const ADDRESS = /^([A-Z\d]{2}[A-Z][A-Z\d]{2}|P[A-Z]{3}[A-Z\d]*),/;
const ENCAPSULATED = /^[A-Z\d]{2}(VD[MO]|[AB]BM|TTD),/;

/** The mark that the standard puts before this text, which starts with an address. */
export function startMarkOf(body: string): "$" | "!" {
  return ENCAPSULATED.test(body) ? "!" : "$";
}

/** Searches back from a checksum for the start that makes it right. */
export class WholeSentenceFinder {
  /** Where the last search stopped, and what it found. Kept, so that a line full of marks is searched once. */
  private stop = -1;
  private found = NOT_FOUND;
  private isOpen = false;

  constructor(private readonly bytes: Buffer) {}

  /** The bytes have moved or grown. */
  reset(): void {
    this.stop = -1;
  }

  /** The start, from `from` to `at`, of a sentence that runs through `at` to a right checksum. */
  find(from: number, at: number, available: number, inputEnded: boolean): number {
    if (at > this.stop) this.search(from, at, available, inputEnded);
    if (this.isOpen) return this.stop - at < MAX_SENTENCE_BYTES ? NEED_MORE : NOT_FOUND;
    return this.found >= from && this.found <= at ? this.found : NOT_FOUND;
  }

  private search(from: number, at: number, available: number, inputEnded: boolean): void {
    const { bytes } = this;
    let stop = at;
    while (stop < available && bytes[stop] !== STAR && bytes[stop] >= SPACE) stop++;
    const isStar = stop < available && bytes[stop] === STAR;
    this.stop = stop;
    this.isOpen = !inputEnded && (stop === available || (isStar && this.isChecksumOpen(stop, available)));
    this.found = isStar && !this.isOpen ? this.startBefore(from, stop) : NOT_FOUND;
  }

  /** A live source may pause at a line end, so nothing is awaited beyond one. */
  private isChecksumOpen(star: number, available: number): boolean {
    return star + LOOK_AHEAD > available && this.bytes.subarray(star, available).every((byte) => byte >= SPACE);
  }

  /**
   * Of two starts that both make the checksum right, the later counts: the bytes before it are what a cut left.
   * But not if it holds a $ itself: Navico's VLW quotes its own text over and over, and the repeats cancel out.
   */
  private startBefore(from: number, star: number): number {
    const { bytes } = this;
    const high = hexValue(bytes[star + 1]);
    if (high < 0) return NOT_FOUND;
    const low = hexValue(bytes[star + 2]);
    if (low >= 0 && bytes[star + 3] === BACKSLASH && this.isInTagBlock(from, star)) return NOT_FOUND;
    const first = Math.max(from, star - MAX_SENTENCE_BYTES + 1);
    let rest = low < 0 ? high : high * 16 + low;
    let marked = NOT_FOUND;
    let unmarked = NOT_FOUND;
    let holdsDollar = false;
    for (let index = star - 1; index >= first && bytes[index] >= SPACE && bytes[index] !== STAR; index--) {
      rest ^= bytes[index];
      holdsDollar ||= bytes[index] === DOLLAR;
      const address = rest === 0 ? this.addressAt(index, star) : null;
      if (address === null) continue;
      const before = index > from ? bytes[index - 1] : SPACE;
      // FLARM's "ID!name" looks like an address too, and fits the checksum once in a while.
      if (index > first && (before === DOLLAR || (before === BANG && startMarkOf(address) === "!"))) {
        marked = index - 1;
        if (!holdsDollar) break;
      } else if (low >= 0 && unmarked === NOT_FOUND && !isUpperCase(before) && !isStartMark(before)) {
        unmarked = index;
      }
    }
    return marked === NOT_FOUND ? unmarked : marked;
  }

  /** A tag block has a checksum of its own. A backslash after a sentence may also be JSON's, as in \r\n. */
  private isInTagBlock(from: number, star: number): boolean {
    let index = star - 1;
    while (index >= from && this.bytes[index] !== BACKSLASH && this.bytes[index] !== STAR) index--;
    return index >= from && this.bytes[index] === BACKSLASH && this.bytes[index + 2] === COLON;
  }

  private addressAt(index: number, end: number): string | null {
    return ADDRESS.exec(this.bytes.toString("latin1", index, Math.min(end, index + LONGEST_ADDRESS)))?.[0] ?? null;
  }
}
