import { hexByte } from "../../text/escape.js";
import { BANG, COMMA, DOLLAR, hexValue, isDigit, isLineEnd, isStartMark, isUpperCase, NUL, STAR } from "./ascii.js";
import { SCAN_BUFFER, SCAN_WORDS } from "./scan-buffer.js";

/** The standard allows 82 bytes; the longest vendor sentences have a few hundred. */
export const MAX_SENTENCE_BYTES = 4096;

/** `measure` may look this far past the byte it is on. The scanner pads the end of the input by as much. */
export const LOOK_AHEAD = 4;

export const NO_CHECKSUM = -1;
export const UNREADABLE_CHECKSUM = -2;

/** No longer, so that its commas can be counted in eight bits. */
const MAX_PLAIN_BYTES = 256;
/** For each checksum, the three bytes `*HH` as one number. */
const CHECKSUM_WORDS = Int32Array.from({ length: 256 }, (_, checksum) => {
  const digits = hexByte(checksum);
  return STAR | (digits.charCodeAt(0) << 8) | (digits.charCodeAt(1) << 16);
});

/** A 1 in each byte that is a comma, of four bytes below 0x80. */
function commasIn(word: number): number {
  return (~((word ^ 0x2c2c2c2c) + 0x7f7f7f7f) >>> 7) & 0x01010101;
}

/** What ended a frame. `next` is the start of another sentence on the same line. */
type Ending = "star" | "line" | "next" | "input" | "limit" | "binary";

/** Where something stands in the input, and the text around it. Valid only until the scanner moves on. */
export class Span {
  /** Indexes into `bytes`. */
  start = 0;
  end = 0;
  /** Other text on the line that belongs with it, such as a logger's timestamp, lies within these. */
  contextStart = 0;
  contextEnd = 0;
  line = 1;
  /** Of `start`, in bytes from 1. */
  column = 1;

  constructor(readonly bytes: Buffer) {}

  /** One character a byte, so that offsets stay columns. */
  slice(from: number, to: number): string {
    return this.bytes.toString("latin1", from, to);
  }

  get text(): string {
    return this.slice(this.start, this.end);
  }
}

/** A stretch from `$` or `!` that may be a sentence, or a sentence that lacks only its mark. */
export class Frame extends Span {
  /** Index of the address. It is `start` where the mark is missing. */
  bodyStart = 0;
  /** Index of the star, or of whatever else ended the fields. */
  bodyEnd = 0;
  fieldCount = 0;
  computedChecksum = 0;
  sentChecksum = NO_CHECKSUM;
  ending: Ending = "line";
  /** Bytes outside printable ASCII. */
  oddBytes = 0;
  /** The parameters of tag blocks on earlier lines that hold for it too, each after a comma. */
  sharedTags = "";
  /** Those of the tag blocks on its own line, once `tagsOf` has read them. */
  ownTags: string | null | undefined = undefined;

  /** The frame and its context in a buffer of their own. */
  copy(): Frame {
    const shift = this.contextStart;
    const copy = new Frame(Buffer.from(this.bytes.subarray(shift, this.contextEnd + LOOK_AHEAD)));
    copy.start = this.start - shift;
    copy.end = this.end - shift;
    copy.contextEnd = this.contextEnd - shift;
    copy.line = this.line;
    copy.column = this.column;
    copy.bodyStart = this.bodyStart - shift;
    copy.bodyEnd = this.bodyEnd - shift;
    copy.fieldCount = this.fieldCount;
    copy.computedChecksum = this.computedChecksum;
    copy.sentChecksum = this.sentChecksum;
    copy.ending = this.ending;
    copy.oddBytes = this.oddBytes;
    copy.sharedTags = this.sharedTags;
    return copy;
  }

  get hasRightChecksum(): boolean {
    return this.sentChecksum === this.computedChecksum;
  }

  /**
   * A short cut for nearly every sentence, four bytes at a time: all lie in 0x2B to 0x7F, which holds every ordinary
   * field and no delimiter but the comma, and a right checksum follows. False says nothing. It must be in SCAN_BUFFER.
   */
  measurePlain(start: number, available: number): boolean {
    const last = Math.min(available - LOOK_AHEAD, start + MAX_PLAIN_BYTES - 4);
    let checksum = 0;
    let commas = 0;
    for (let index = start + 1; index <= last; index += 4) {
      const word = SCAN_WORDS.getInt32(index, true);
      const outside = ((word - 0x2b2b2b2b) | word) & 0x80808080;
      if (outside === 0) {
        checksum ^= word;
        commas = (commas + commasIn(word)) | 0;
        continue;
      }
      const plainBits = 24 - Math.clz32(outside & (0 - outside));
      const plain = word & ~(-1 << plainBits);
      const star = index + (plainBits >> 3);
      checksum ^= plain;
      checksum ^= checksum >>> 16;
      checksum = (checksum ^ (checksum >>> 8)) & 0xff;
      if (star + LOOK_AHEAD > available) return false;
      if ((SCAN_WORDS.getInt32(star, true) & 0xffffff) !== CHECKSUM_WORDS[checksum]) return false;
      this.start = start;
      this.bodyStart = start + 1;
      this.bodyEnd = star;
      this.end = star + 3;
      // The multiplication adds up the four counts.
      this.fieldCount = Math.imul(commas + commasIn(plain), 0x01010101) >>> 24;
      this.computedChecksum = checksum;
      this.sentChecksum = checksum;
      this.oddBytes = 0;
      this.ending = "star";
      return true;
    }
    return false;
  }

  /**
   * Measures the frame at `start` from the bytes before `available`. False if more are needed to tell.
   * @param isWhole Its checksum is known to be right, so it needs no mark, and none inside it ends it.
   */
  measure(start: number, available: number, inputEnded: boolean, isWhole = false): boolean {
    if (!isWhole && this.bytes === SCAN_BUFFER && this.measurePlain(start, available)) return true;
    const { bytes } = this;
    const limit = Math.min(available, start + MAX_SENTENCE_BYTES);
    const bodyStart = isWhole && !isStartMark(bytes[start]) ? start : start + 1;
    let index = bodyStart;
    let checksum = 0;
    let commas = 0;
    let oddBytes = 0;
    let ending: Ending;
    for (; ; index++) {
      let byte = bytes[index];
      for (; index < limit && byte > STAR && byte < 0x80; byte = bytes[++index]) {
        checksum ^= byte;
        if (byte === COMMA) commas++;
      }
      if (index >= limit) {
        if (index - start < MAX_SENTENCE_BYTES && !inputEnded) return false;
        ending = index - start < MAX_SENTENCE_BYTES ? "input" : "limit";
        break;
      }
      if (isLineEnd(byte) || byte === NUL) {
        ending = "line";
        break;
      }
      if (byte === STAR || byte === DOLLAR || byte === BANG) {
        if (!inputEnded && !this.canSeePast(index, available)) return false;
        // Free text may hold these marks too, as in "ANTENNA OK!".
        if (byte === STAR ? this.startsChecksum(index) : !isWhole && (commas === 0 || this.startsAddress(index + 1))) {
          ending = byte === STAR ? "star" : "next";
          break;
        }
      } else if (byte < 0x20 || byte >= 0x80) {
        // No address has begun, so this is a chance byte in binary data: give up early.
        if (++oddBytes > 2 && (commas === 0 || !this.startsAddress(bodyStart))) {
          ending = "binary";
          break;
        }
      }
      checksum ^= byte;
    }
    this.computedChecksum = checksum;
    this.start = start;
    this.bodyStart = bodyStart;
    this.bodyEnd = index;
    this.end = index;
    this.fieldCount = commas;
    this.oddBytes = oddBytes;
    this.ending = ending;
    this.sentChecksum = NO_CHECKSUM;
    if (ending === "star") this.readChecksum(available);
    return true;
  }

  /** A live source may pause at a line end, so nothing is awaited beyond one. */
  private canSeePast(index: number, available: number): boolean {
    if (index + LOOK_AHEAD <= available) return true;
    return this.bytes.subarray(index, available).some(isLineEnd);
  }

  /** NMEA 2000 gateways use a bus address, such as 02 or 1F, as the talker. */
  startsAddress(index: number): boolean {
    const { bytes } = this;
    if (!isDigit(bytes[index])) return isUpperCase(bytes[index]);
    return (isDigit(bytes[index + 1]) || isUpperCase(bytes[index + 1])) && isUpperCase(bytes[index + 2]);
  }

  private startsChecksum(star: number): boolean {
    const { bytes } = this;
    if (hexValue(bytes[star + 1]) >= 0) return true;
    for (let index = star + 1; index < star + LOOK_AHEAD; index++) {
      if (bytes[index] === STAR) return false;
      if (isLineEnd(bytes[index]) || isStartMark(bytes[index])) return true;
    }
    return false;
  }

  private readChecksum(available: number): void {
    const { bytes } = this;
    const first = this.bodyEnd + 1;
    const high = hexValue(bytes[first]);
    const low = high < 0 ? -1 : hexValue(bytes[first + 1]);
    if (low >= 0) {
      this.end = first + 2;
      this.sentChecksum = high * 16 + low;
      return;
    }
    let end = first;
    while (end < first + 2 && !isLineEnd(bytes[end]) && !isStartMark(bytes[end]) && bytes[end] !== NUL) end++;
    this.end = end;
    // A checksum below 0x10 may come without its zero. Any other lone digit is what a cut left.
    if (high === this.computedChecksum) {
      this.end = first + 1;
      this.sentChecksum = high;
    } else if (end === first + 2) this.sentChecksum = UNREADABLE_CHECKSUM;
    else if (end >= available) this.ending = "input";
  }

  /** Ends a sentence that has no checksum at `end`, where its wrapper resumes. */
  trimTo(end: number): void {
    for (let index = end; index < this.bodyEnd; index++) if (this.bytes[index] === COMMA) this.fieldCount--;
    this.bodyEnd = end;
    this.end = end;
    this.ending = "line";
  }
}
