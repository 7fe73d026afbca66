const NOT_SIX_BIT = 0xff;
const HEX_DIGITS = "0123456789abcdef";
/** Pads a text, and ends it. */
const AT_SIGN = 0;

/** By character code. The alphabet runs from 0 to W, and from ` to w. */
const SIX_BITS = Uint8Array.from({ length: 128 }, (_, code) => {
  if (code >= 48 && code <= 87) return code - 48;
  return code >= 96 && code <= 119 ? code - 56 : NOT_SIX_BIT;
});

/** Reads fields by bit offset and width from one payload at a time. A field that the payload ends before is null. */
export class Bits {
  length = 0;
  private sixes = new Uint8Array(256);

  /** Returns the index of a character that is not of the six-bit alphabet, or -1. */
  load(payload: string, fillBits: number): number {
    this.length = 0;
    if (payload.length > this.sixes.length) this.sixes = new Uint8Array(payload.length);
    const { sixes } = this;
    for (let index = 0; index < payload.length; index++) {
      const code = payload.charCodeAt(index);
      const six = code < 128 ? SIX_BITS[code] : NOT_SIX_BIT;
      if (six === NOT_SIX_BIT) return index;
      sixes[index] = six;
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
    const { sixes } = this;
    let index = (at / 6) | 0;
    let held = 6 - (at - index * 6);
    let value = sixes[index] & ((1 << held) - 1);
    if (held >= width) return value >> (held - width);
    for (; held + 6 < width; held += 6) value = (value << 6) | sixes[++index];
    const rest = width - held;
    return (value << rest) | (sixes[index + 1] >> (6 - rest));
  }
}
