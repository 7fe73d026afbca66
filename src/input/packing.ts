// Tells gzip, zip and tar from the first bytes of an input, and undoes gzip.
// biome-ignore-all lint/suspicious/noControlCharactersInRegex: the marks of binary formats hold them.
import { GZIP_START, type Peeked, peek } from "./byte-reader.js";
import { withLaterGzip } from "./later-gzip.js";
import { failingChunks } from "./source.js";
import { failingOnLaterPacking, LONGEST_MARK, refusalOf } from "./unread-packings.js";

/** A server may compress a download that was compressed already. */
const MAX_GZIP_LAYERS = 2;

/** An empty archive starts with its last record, and one that was meant to be split with a mark of that. */
const ZIP_STARTS = ["PK\x03\x04", "PK\x05\x06", "PK\x07\x08", "PK00PK"];

const TAR_MARK_END = 262;
/** A tar header starts with a name, padded with zeros, and a mode in octal. Most logs differ within a line. */
const NO_TAR = /^\0|^.{0,99}[^\0 -\xff]|^.{100,107}[^\0 0-7]/s;
/** The oldest form has no mark, and is told by the digits of its mode and checksum. */
const TAR = /^.{257}ustar|^.{100}[ 0-7]{7}\0.{40}[ 0-7]{5}[0-7].{108}/s;

export function archiveKind(head: string): "zip" | "tar" | null {
  if (ZIP_STARTS.some((start) => head.startsWith(start))) return "zip";
  return !NO_TAR.test(head) && TAR.test(head) ? "tar" : null;
}

export function isArchive(head: string): boolean {
  return archiveKind(head) !== null;
}

/** Enough to tell a compression or an archive. */
function tellsPacking(head: string): boolean {
  return head.length >= (NO_TAR.test(head) ? LONGEST_MARK : TAR_MARK_END);
}

export interface Gunzipped extends Peeked {
  /** How much of the input has been read. */
  packedBytes(): number;
}

/** The gzip files in an archive are left as they are. A compression that is not read makes `chunks` fail. */
export async function withoutGzip(name: string, packed: AsyncIterable<Uint8Array>): Promise<Gunzipped> {
  let peeked = await peek(packed, tellsPacking);
  const input = peeked.chunks;
  for (let layer = 0; layer < MAX_GZIP_LAYERS && peeked.head.startsWith(GZIP_START); layer++) {
    peeked = await peek((await import("./gunzip.js")).gunzip(name, peeked.chunks), tellsPacking);
  }
  const refusal = refusalOf(name, peeked.head);
  if (!isArchive(peeked.head)) {
    if (refusal !== null) await peeked.chunks.close();
    const chunks = refusal ? failingChunks(refusal) : failingOnLaterPacking(name, withLaterGzip(name, peeked.chunks));
    peeked = await peek(chunks, tellsPacking);
  }
  return { ...peeked, packedBytes: () => input.position + input.rest.length };
}
