export const NUL = 0x00;
export const TAB = 0x09;
export const LF = 0x0a;
export const CR = 0x0d;
export const ESC = 0x1b;
export const SPACE = 0x20;
export const BANG = 0x21;
export const HASH = 0x23;
export const DOLLAR = 0x24;
export const STAR = 0x2a;
export const COMMA = 0x2c;
export const MINUS = 0x2d;
export const DOT = 0x2e;
export const ZERO = 0x30;

export function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= 0x39;
}

export function isUpperCase(byte: number): boolean {
  return byte >= 0x41 && byte <= 0x5a;
}

export function isStartMark(byte: number): boolean {
  return byte === DOLLAR || byte === BANG;
}

export function isLineEnd(byte: number): boolean {
  return byte === LF || byte === CR;
}

/** -1 if the byte is no hexadecimal digit. */
export function hexValue(byte: number): number {
  if (isDigit(byte)) return byte - ZERO;
  const lower = byte | 0x20;
  return lower >= 0x61 && lower <= 0x66 ? lower - 0x57 : -1;
}
