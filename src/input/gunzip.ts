// The gzip framing (RFC 1952) is read here, because zlib's own gunzip drops the last data before any fault in it.
import { constants, type Gunzip, gunzipSync } from "node:zlib";
import { type ByteReader, GZIP_START, gzipReader } from "./byte-reader.js";
import { crc32, inflate } from "./inflate.js";

const HEADER_BYTES = 10;
const TRAILER_BYTES = 8;
const RUN_BYTES = 64 * 1024;
const FLAGS = { headerCrc: 2, extra: 4, name: 8, comment: 16 };

async function skipHeader(packed: ByteReader): Promise<void> {
  const flags = (await packed.take(HEADER_BYTES))[3];
  if (flags & FLAGS.extra) await packed.take((await packed.take(2)).readUInt16LE());
  for (const text of [FLAGS.name, FLAGS.comment]) {
    if (!(flags & text)) continue;
    await packed.skipUntil((byte) => byte === 0);
    await packed.take(1);
  }
  if (flags & FLAGS.headerCrc) await packed.take(2);
}

async function* member(packed: ByteReader): AsyncGenerator<Uint8Array> {
  await skipHeader(packed);
  let length = 0;
  let crc = 0;
  for await (const data of inflate(packed)) {
    length = (length + data.length) >>> 0;
    crc = crc32?.(data, crc) ?? 0;
    yield data;
  }
  const trailer = await packed.take(TRAILER_BYTES);
  if (trailer.readUInt32LE(4) !== length || (crc32 !== undefined && trailer.readUInt32LE(0) !== crc)) {
    throw packed.fault("is damaged (its checksum is wrong)");
  }
}

/** Null unless the bytes are whole, undamaged members and nothing else. */
function unpackedRun(bytes: Buffer): Buffer | null {
  try {
    // Node's types do not know that `info` changes the result.
    const result: unknown = gunzipSync(bytes, {
      info: true,
      chunkSize: 4 * RUN_BYTES,
      maxOutputLength: 64 * RUN_BYTES,
    });
    const { buffer, engine } = result as { buffer: Buffer; engine: Gunzip };
    return engine.bytesWritten === bytes.length ? buffer : null;
  } catch {
    return null;
  }
}

/**
 * Unpacks members for as long as they follow one another. A recording has one for each second, and a zlib stream costs
 * more than such a member does, so runs of them go to zlib in one call. A run that fails is read member by member.
 */
export async function* members(packed: ByteReader): AsyncGenerator<Uint8Array> {
  let triedUpTo = 0;
  do {
    const length = packed.position < triedUpTo ? 0 : packed.rest.lastIndexOf(GZIP_START, RUN_BYTES, "latin1");
    const run = length > 0 ? unpackedRun(packed.rest.subarray(0, length)) : null;
    triedUpTo = Math.max(triedUpTo, packed.position + length);
    if (run === null) {
      yield* member(packed);
    } else {
      packed.skip(length);
      yield run;
    }
    await packed.skipUntil((byte) => byte !== 0);
  } while (packed.rest[0] === 0x1f);
}

/**
 * Whether these bytes are the start of a member. Binary frames may hold gzip's mark by chance, and even a few bytes of
 * valid deflate after it, so the header and any trailer must be right too.
 */
export function startsMember(bytes: Buffer): boolean {
  try {
    return gunzipSync(bytes, { finishFlush: constants.Z_SYNC_FLUSH }).length > 0;
  } catch {
    return false;
  }
}

/** Unpacks one gzip member or several joined. A plain log joined on after them is passed through, as by `zcat -f`. */
export async function* gunzip(name: string, chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const packed = gzipReader(name, chunks);
  try {
    await packed.need(1);
    yield* members(packed);
    yield* packed;
  } finally {
    await packed.close();
  }
}
