// A zip file's central directory, and the fields that it shares with the local headers (PKWARE's APPNOTE, 4.3).
import { isUtf8 } from "node:buffer";
import { statSync } from "node:fs";
import { showsCapture } from "../text/table-head.js";
import { readPart } from "./tail.js";

export const END_MARK = "PK\x05\x06";
export const END_RECORD_BYTES = 22;
/** The end record with its longest comment. */
const TAIL_BYTES = END_RECORD_BYTES + 0xffff;
const SIGNATURES = { listing: 0x02014b50, zip64Locator: 0x07064b50 };
const LISTING_BYTES = 46;
const ZIP64_LOCATOR_BYTES = 20;
const ZIP64_END_BYTES = 56;
const ZIP64_FIELD = 1;
export const SEE_ZIP64 = 0xffffffff;
/** Enough for half a million files. */
const MAX_DIRECTORY_BYTES = 64e6;
const CODE_PAGE_437_FROM_128 =
  "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0";

export interface EntryTotals {
  readonly crc: number;
  readonly packedBytes: number;
  readonly bytes: number;
}

export interface Listing extends EntryTotals {
  readonly name: string;
  /** Of its local header. */
  readonly offset: number;
}

/** A name without the UTF-8 flag should be in code page 437, but macOS writes UTF-8 without it. */
export function entryName(bytes: Buffer): string {
  const name = isUtf8(bytes)
    ? bytes.toString()
    : Array.from(bytes, (byte) => CODE_PAGE_437_FROM_128[byte - 128] ?? String.fromCharCode(byte)).join("");
  return name.replaceAll("\\", "/");
}

export function zip64Values(extra: Buffer): number[] {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) !== ZIP64_FIELD) continue;
    return [at + 4, at + 12, at + 20].flatMap((size) =>
      size + 8 <= extra.length ? Number(extra.readBigUInt64LE(size)) : [],
    );
  }
  return [];
}

function listings(directory: Buffer): Listing[] | null {
  const found: Listing[] = [];
  for (let at = 0; at < directory.length; ) {
    if (directory.readUInt32LE(at) !== SIGNATURES.listing) return null;
    const nameEnd = at + LISTING_BYTES + directory.readUInt16LE(at + 28);
    const extraEnd = nameEnd + directory.readUInt16LE(at + 30);
    const large = zip64Values(directory.subarray(nameEnd, extraEnd));
    const [bytes, packedBytes, offset] = [24, 20, 42]
      .map((field) => directory.readUInt32LE(at + field))
      .map((value) => (value === SEE_ZIP64 ? (large.shift() ?? value) : value));
    const name = entryName(directory.subarray(at + LISTING_BYTES, nameEnd));
    found.push({ name, offset, bytes, packedBytes, crc: directory.readUInt32LE(at + 16) });
    at = extraEnd + directory.readUInt16LE(at + 32);
  }
  return found.sort((a, b) => a.offset - b.offset);
}

function directoryOf(path: string): Listing[] | null {
  const tailStart = Math.max(0, statSync(path).size - TAIL_BYTES);
  const tail = readPart(path, tailStart, TAIL_BYTES);
  const end = tail.lastIndexOf(END_MARK, -END_RECORD_BYTES, "latin1");
  // What follows the archive and its comment shows when it is read front to back.
  if (end < 0 || showsCapture(tail.toString("latin1", end + END_RECORD_BYTES + tail.readUInt16LE(end + 20))))
    return null;
  let [count, length, start] = [tail.readUInt16LE(end + 10), tail.readUInt32LE(end + 12), tail.readUInt32LE(end + 16)];
  const locator = end - ZIP64_LOCATOR_BYTES;
  if (locator >= 0 && tail.readUInt32LE(locator) === SIGNATURES.zip64Locator) {
    const record = readPart(path, Number(tail.readBigUInt64LE(locator + 8)), ZIP64_END_BYTES);
    [count, length, start] = [32, 40, 48].map((field) => Number(record.readBigUInt64LE(field)));
  } else if (start + length !== tailStart + end) {
    // The end record of another archive, stored in this one or joined on to it.
    return null;
  }
  const found = length > MAX_DIRECTORY_BYTES ? null : listings(readPart(path, start, length));
  return found !== null && (found.length - count) % 2 ** 16 === 0 ? found : null;
}

/** In the order of the file. Null if it is missing or damaged: the local headers then show what is left. */
export function zipDirectory(path: string): Listing[] | null {
  try {
    return directoryOf(path);
  } catch {
    return null;
  }
}
