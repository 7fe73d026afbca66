// A compressed recording is a row of small gzip members, each added by one write. So it is whole after any of them.
import { constants, gzipSync, type InflateRaw, inflateRawSync } from "node:zlib";
import { NmeaError } from "../../errors.js";
import { fileSource } from "../../input/file.js";
import { gunzip } from "../../input/gunzip.js";
import { tailWith } from "../../input/tail.js";

/** The most that one member holds. */
export const MEMBER_BYTES = 64 * 1024;
/** This much of a file's end holds the start of its last two members, if they are ours. */
export const GZIP_END_BYTES = 3 * MEMBER_BYTES;
const HEADER = gzipSync("").subarray(0, 10);
const TRAILER_BYTES = 8;

interface GzipEnd {
  /** The last bytes that the file unpacks to, with those of `rescued`. */
  readonly tail: Buffer;
  /** The length of an unfinished member at the very end, as a power cut leaves. Nothing after one could be read. */
  readonly unfinishedBytes: number;
  /** What that member still gives. */
  readonly rescued: Buffer;
}

interface Member {
  readonly data: Buffer;
  /** Null if it is not all there. */
  readonly length: number | null;
}

/** Null if the bytes do not unpack. */
function readMember(bytes: Buffer): Member | null {
  try {
    const options = { info: true, finishFlush: constants.Z_SYNC_FLUSH, maxOutputLength: MEMBER_BYTES };
    // Node's types do not know that `info` changes the result.
    const result: unknown = inflateRawSync(bytes.subarray(HEADER.length), options);
    const { buffer: data, engine } = result as { buffer: Buffer; engine: InflateRaw };
    const length = HEADER.length + engine.bytesWritten + TRAILER_BYTES;
    const isWhole = length <= bytes.length && bytes.readUInt32LE(length - 4) === data.length;
    return { data, length: isWhole ? length : null };
  } catch {
    return null;
  }
}

/** After a power cut, a file may end in zeros where its last data should be. */
function withoutFinalZeros(bytes: Buffer): Buffer {
  return bytes.subarray(0, bytes.findLastIndex((byte) => byte !== 0) + 1);
}

/** Judges a file by its last bytes alone, since it may hold weeks. Null if they are not members like ours. */
export function readOwnEnd(end: Buffer): GzipEnd | null {
  let tail: Buffer = Buffer.alloc(0);
  let start = end.length < GZIP_END_BYTES ? 0 : end.indexOf(HEADER);
  if (start < 0) return null;
  while (end.subarray(start, start + HEADER.length).equals(HEADER)) {
    const member = readMember(end.subarray(start));
    if (member?.length == null) break;
    tail = tailWith(tail, member.data);
    start += member.length;
  }
  const rest = withoutFinalZeros(end.subarray(start));
  if (!rest.subarray(0, HEADER.length).equals(HEADER.subarray(0, rest.length))) return null;
  const last = rest.length > HEADER.length ? readMember(rest) : { data: Buffer.alloc(0), length: null };
  if (last === null || rest.includes(HEADER, 1)) return null;
  return { tail: tailWith(tail, last.data), unfinishedBytes: end.length - start, rescued: last.data };
}

/** For a file that another program compressed. */
export async function readWholeFile(path: string): Promise<GzipEnd> {
  let tail: Buffer = Buffer.alloc(0);
  try {
    for await (const chunk of gunzip(path, fileSource(path, path, null).chunks())) tail = tailWith(tail, chunk);
  } catch {
    throw new NmeaError(`cannot add to ${path}: it is not a whole gzip file; move it away, or name another`);
  }
  return { tail, unfinishedBytes: 0, rescued: Buffer.alloc(0) };
}
