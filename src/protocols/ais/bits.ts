const HEX_DIGITS = "0123456789abcdef";
/** Pads a text, and ends it. */
const AT_SIGN = 0;

/** The characters that fit whole in 32 bits. */
const WINDOW_CHARACTERS = 5;

/** By character code. The alphabet runs from 0 to W, and from ` to w; any other gives -1. */
const SIX_BITS = new Int8Array(128).fill(-1);
for (let six = 0; six < 64; six++) SIX_BITS[six + (six < 40 ? 48 : 56)] = six;

/** Reads fields by bit offset and width from one payload at a time. A field that the payload ends before is null. */
export class Bits {
  length = 0;
  /** At each character's index plus WINDOW_CHARACTERS: the 32 bits that end with it. */
  private windows = new Int32Array(256);

  /** Returns the index of a character that is not of the six-bit alphabet, or -1. */
  load(payload: string, fillBits: number): number {
    this.length = 0;
    if (payload.length + WINDOW_CHARACTERS > this.windows.length) this.windows = new Int32Array(2 * payload.length);
    const { windows } = this;
    for (let index = 0, window = 0; index < payload.length; index++) {
      const six = SIX_BITS[payload.charCodeAt(index)] ?? -1;
      if (six < 0) return index;
      window = (window << 6) | six;
      windows[index + WINDOW_CHARACTERS] = window;
    }
    this.length = Math.max(payload.length * 6 - fillBits, 0);
    return -1;
  }

  /** Up to 30 bits. */
  unsigned(at: number, width: number): number | null {
    return at + width > this.length ? null : this.read(at, width);
  }

  signed(at: number, width: number): number | null {
    return at + width > this.length ? null : (this.read(at, width) << (32 - width)) >> (32 - width);
  }

  flag(at: number): boolean | null {
    return at >= this.length ? null : this.read(at, 1) === 1;
  }

  /** A value for which `limit` and all above it stand for "not available". */
  below(at: number, width: number, limit: number): number | null {
    const value = this.unsigned(at, width);
    return value !== null && value < limit ? value : null;
  }

  /** A value for which zero stands for "not available". */
  nonZero(at: number, width: number): number | null {
    return this.unsigned(at, width) || null;
  }

  /** Null if it is empty, or if the payload ends inside it. */
  text(at: number, characters: number): string | null {
    let text = "";
    for (let index = 0; index < characters; index++) {
      const six = this.unsigned(at + index * 6, 6);
      if (six === null) return null;
      if (six === AT_SIGN) break;
      text += String.fromCharCode(six < 32 ? six + 64 : six);
    }
    return text.trimEnd() || null;
  }

  /** How many whole characters there are from `at` to the end. */
  charactersFrom(at: number): number {
    return Math.max(Math.floor((this.length - at) / 6), 0);
  }

  /** Whole bytes in hexadecimal; zero bits fill the last. */
  hex(at: number, width: number): string | null {
    if (width <= 0 || at + width > this.length) return null;
    let text = "";
    for (let offset = 0; offset < width; offset += 8) {
      const taken = Math.min(width - offset, 8);
      const byte = this.read(at + offset, taken) << (8 - taken);
      text += HEX_DIGITS[byte >> 4] + HEX_DIGITS[byte & 15];
    }
    return text;
  }

  private read(at: number, width: number): number {
    const last = ((at + width - 1) / 6) | 0;
    const bitsAfter = 6 * (last + 1) - at - width;
    const { windows } = this;
    const bits = (windows[last + WINDOW_CHARACTERS] >>> bitsAfter) | (windows[last] << (30 - bitsAfter));
    return bits & ((1 << width) - 1);
  }
}
