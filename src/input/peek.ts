// Looks at the first bytes of an input without losing them.
// biome-ignore-all lint/suspicious/noControlCharactersInRegex: the marks of binary formats hold them.
import { withLaterGzip } from "./later-gzip.js";
import { counted, failingChunks, GZIP_START } from "./packed.js";
import { failingOnLaterPacking, LONGEST_MARK, refusalOf } from "./unread-packings.js";

const HEAD_BYTES = 4096;
/** A server may compress a download that was compressed already. */
const MAX_GZIP_LAYERS = 2;

interface Peeked {
  /** The first bytes, one character each. */
  readonly head: string;
  /** All the bytes, the head included. */
  readonly chunks: AsyncIterable<Uint8Array>;
  /** The input failed within the head. Reading `chunks` throws that. */
  readonly hasFailed: boolean;
  /** For a caller that does not go on to read `chunks`. */
  close(): Promise<unknown>;
}

/** Reads no more than it takes to tell, so that a live source is not kept waiting. */
export async function peek(
  chunks: AsyncIterable<Uint8Array>,
  isEnough: (head: string) => boolean,
  mostBytes = HEAD_BYTES,
): Promise<Peeked> {
  const iterator = chunks[Symbol.asyncIterator]();
  const taken: Buffer[] = [];
  let head = "";
  let failure: { readonly error: unknown } | null = null;
  try {
    while (head.length < mostBytes && !isEnough(head)) {
      const next = await iterator.next();
      if (next.done) break;
      const copy = Buffer.from(next.value);
      taken.push(copy);
      head += copy.toString("latin1", 0, mostBytes - head.length);
    }
  } catch (error) {
    // What was read before the failure still counts.
    failure = { error };
  }
  async function* all(): AsyncGenerator<Uint8Array> {
    try {
      yield* taken.splice(0);
      if (failure !== null) throw failure.error;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return { head, chunks: all(), hasFailed: failure !== null, close: async () => iterator.return?.() };
}

/** An empty archive starts with its last record, and one that was meant to be split with a mark of that. */
const ZIP_STARTS = ["PK\x03\x04", "PK\x05\x06", "PK\x07\x08", "PK00PK"];

function isZip(head: string): boolean {
  return ZIP_STARTS.some((start) => head.startsWith(start));
}

const TAR_MARK_END = 262;
/** A tar header starts with a name, padded with zeros, and a mode in octal. Most logs differ within a line. */
const NO_TAR = /^\0|^.{0,99}[^\0 -\xff]|^.{100,107}[^\0 0-7]/s;
/** The oldest form has no mark, and is told by the digits of its mode and checksum. */
const TAR = /^.{257}ustar|^.{100}[ 0-7]{7}\0.{40}[ 0-7]{5}[0-7].{108}/s;

export function archiveKind(head: string): "zip" | "tar" | null {
  if (isZip(head)) return "zip";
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
  let count = 0;
  const packedBytes = (): number => count;
  let peeked = await peek(
    counted(packed, (bytes) => {
      count += bytes;
    }),
    tellsPacking,
  );
  for (let layer = 0; layer < MAX_GZIP_LAYERS && peeked.head.startsWith(GZIP_START); layer++) {
    peeked = await peek((await import("./gunzip.js")).gunzip(name, peeked.chunks), tellsPacking);
  }
  if (isArchive(peeked.head)) return { ...peeked, packedBytes };
  const refusal = refusalOf(name, peeked.head);
  if (refusal === null)
    return { ...peeked, chunks: failingOnLaterPacking(name, withLaterGzip(name, peeked.chunks)), packedBytes };
  await peeked.close();
  return { ...peeked, chunks: failingChunks(refusal), hasFailed: true, packedBytes };
}
