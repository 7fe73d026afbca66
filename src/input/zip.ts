// The zip format (PKWARE's APPNOTE), read front to back by its local headers, so that a pipe will do and a cut-off
// archive gives what it holds.
import { isUtf8 } from "node:buffer";
import { NmeaError } from "../errors.js";
import { crc32, inflate, Packed } from "./inflate.js";

const SIGNATURES = { entry: 0x04034b50, descriptor: 0x08074b50 };
/** The central directory, and the records that may stand in its place. */
const AFTER_ENTRIES = [0x02014b50, 0x06054b50, 0x06064b50, 0x08064b50];
const DESCRIPTOR_MARK = "PK\x07\x08";
const END_MARK = "PK\x05\x06";
const END_RECORD_BYTES = 22;
/** The end record with its longest comment. */
const TAIL_BYTES = END_RECORD_BYTES + 0xffff;
const HEADER_BYTES = 26;
/** With its mark, sizes of eight bytes, and the start of the record after it. */
const LONGEST_DESCRIPTOR = 26;
const FLAGS = { encrypted: 1, descriptor: 8 };
const [STORED, DEFLATED] = [0, 8];
const OTHER_METHODS: Readonly<Record<number, string>> = {
  9: "Deflate64",
  12: "bzip2",
  14: "LZMA",
  93: "zstd",
  95: "xz",
};
const ZIP64_FIELD = 1;
const SEE_ZIP64 = 0xffffffff;
const REMEDY = "unpack it with unzip or 7z first";

interface EntryTotals {
  readonly crc: number;
  readonly packedBytes: number;
  readonly bytes: number;
}

export interface ZipEntry {
  /** Its path in the archive. */
  readonly name: string;
  /** Why it cannot be unpacked. */
  readonly refusal: string | null;
  /** May be read once, or in part, before the next entry is asked for. */
  readonly chunks: AsyncIterable<Uint8Array>;
}

function sizesInZip64(extra: Buffer): number[] {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) !== ZIP64_FIELD) continue;
    return [at + 4, at + 12].flatMap((size) => (size + 8 <= extra.length ? Number(extra.readBigUInt64LE(size)) : []));
  }
  return [];
}

/** Sizes take four bytes or eight, and not every writer says which. The right reading is followed by another record. */
function descriptorIn(bytes: Buffer, packedBytes: number): (EntryTotals & { readonly length: number }) | null {
  const start = bytes.length >= 4 && bytes.readUInt32LE() === SIGNATURES.descriptor ? 4 : 0;
  for (const width of [4, 8]) {
    const length = start + 4 + 2 * width;
    if (bytes.length < length) continue;
    const sizeAt = (at: number): number => (width === 4 ? bytes.readUInt32LE(at) : Number(bytes.readBigUInt64LE(at)));
    const isFollowed = "PK".startsWith(bytes.toString("latin1", length, length + 2));
    if (!isFollowed || sizeAt(start + 4) % 2 ** 32 !== packedBytes % 2 ** 32) continue;
    return { crc: bytes.readUInt32LE(start), packedBytes, bytes: sizeAt(start + 4 + width), length };
  }
  return null;
}

class ArchivedFile implements ZipEntry {
  readonly name: string;
  readonly refusal: string | null;
  /** Its reader has been given this error. */
  failure: unknown = null;
  private readonly method: number;
  private readonly start: number;
  private readonly hasDescriptor: boolean;
  /** Null until the descriptor after the data has been read. */
  private totals: EntryTotals | null;
  private readonly body = this.unpack();

  constructor(
    private readonly packed: Packed,
    header: Buffer,
    name: Buffer,
    extra: Buffer,
    private readonly onData: (bytes: number) => void,
  ) {
    const flags = header.readUInt16LE(2);
    this.name = name.toString(isUtf8(name) ? "utf8" : "latin1").replaceAll("\\", "/");
    this.method = header.readUInt16LE(4);
    this.start = packed.position;
    this.hasDescriptor = (flags & FLAGS.descriptor) !== 0;
    const large = sizesInZip64(extra);
    const [bytes, packedBytes] = [header.readUInt32LE(18), header.readUInt32LE(14)].map((size, index) =>
      size === SEE_ZIP64 ? (large[index] ?? large[0] ?? size) : size,
    );
    this.totals = this.hasDescriptor ? null : { crc: header.readUInt32LE(10), packedBytes, bytes };
    if (flags & FLAGS.encrypted) this.refusal = `is encrypted; ${REMEDY}`;
    else if (this.method === STORED || this.method === DEFLATED) this.refusal = null;
    else this.refusal = `is packed with ${OTHER_METHODS[this.method] ?? `method ${this.method}`}; ${REMEDY}`;
  }

  /** With no `return`: a reader that stops early must not end the unpacking, which finds the next entry. */
  get chunks(): AsyncIterable<Uint8Array> {
    const next = (): Promise<IteratorResult<Uint8Array>> =>
      this.body.next().catch((error: unknown) => {
        this.failure = error;
        throw error;
      });
    return { [Symbol.asyncIterator]: () => ({ next }) };
  }

  /** Moves on to the end of the entry. False if that cannot be found after a failure. */
  async finish(): Promise<boolean> {
    const { totals, packed } = this;
    if (totals === null) {
      if (this.failure !== null) return false;
      while (!(await this.body.next()).done);
    } else if (!this.hasDescriptor) {
      await this.close();
      const left = this.start + totals.packedBytes - packed.position;
      if (this.failure !== null && (left < 0 || !(await packed.has(1)))) return false;
      for await (const _ of this.sized(left));
    }
    return true;
  }

  async close(): Promise<void> {
    await this.body.return();
  }

  private async *unpack(): AsyncGenerator<Uint8Array, void> {
    const { packed } = this;
    let [bytes, crc] = [0, 0];
    const isDeflated = this.refusal === null && this.method === DEFLATED && this.totals?.packedBytes !== 0;
    const stored = (): AsyncIterable<Uint8Array> =>
      this.totals ? this.sized(this.totals.packedBytes) : this.upToDescriptor();
    for await (const data of isDeflated ? inflate(packed) : stored()) {
      bytes += data.length;
      if (bytes > (this.totals?.bytes ?? bytes)) throw packed.fault("is damaged (it is larger than it says)");
      crc = crc32?.(data, crc) ?? 0;
      this.onData(data.length);
      yield data;
    }
    this.totals ??= await this.descriptor();
    if (this.refusal !== null) return;
    if (this.totals.bytes % 2 ** 32 !== bytes % 2 ** 32 || (crc32 !== undefined && this.totals.crc !== crc)) {
      throw packed.fault("is damaged (its checksum is wrong)");
    }
  }

  private async *sized(count: number): AsyncGenerator<Uint8Array> {
    for (let left = count; left > 0; ) {
      await this.packed.need(1);
      const data = this.packed.rest.subarray(0, left);
      this.packed.skip(data.length);
      left -= data.length;
      yield data;
    }
  }

  /** Data of unknown length ends at the first descriptor that gives its length. */
  private async *upToDescriptor(): AsyncGenerator<Uint8Array> {
    const { packed } = this;
    for (;;) {
      const hasMore = await packed.has(LONGEST_DESCRIPTOR);
      const { rest } = packed;
      const mark = rest.indexOf(DESCRIPTOR_MARK, 0, "latin1");
      if (mark === 0 && descriptorIn(rest, packed.position - this.start) !== null) return;
      if (!hasMore && mark <= 0) {
        const cutMark = mark === 0 ? 0 : rest.toString("latin1").search(/(PK?.?)?$/s);
        yield* this.sized(cutMark);
        throw packed.fault("is cut short");
      }
      yield* this.sized(mark >= 0 ? Math.max(mark, 1) : rest.length - DESCRIPTOR_MARK.length);
    }
  }

  private async descriptor(): Promise<EntryTotals> {
    const { packed } = this;
    const hasMore = await packed.has(LONGEST_DESCRIPTOR);
    const found = descriptorIn(packed.rest, packed.position - this.start);
    if (found === null) throw packed.fault(hasMore ? "is damaged (its length is wrong)" : "is cut short");
    packed.skip(found.length);
    return found;
  }
}

/** Reads to the end, to see that the archive is whole. */
async function passDirectory(packed: Packed): Promise<void> {
  let tail = Buffer.alloc(0);
  for (; await packed.has(1); packed.skip(packed.rest.length)) {
    tail = Buffer.concat([tail, packed.rest]).subarray(-TAIL_BYTES);
  }
  const end = tail.indexOf(END_MARK, 0, "latin1");
  if (end < 0 || end + END_RECORD_BYTES > tail.length) throw packed.fault("is cut short");
}

/** @param onData Told of all that is unpacked, also to be passed over. */
export async function* zipEntries(
  name: string,
  chunks: AsyncIterable<Uint8Array>,
  onData: (bytes: number) => void,
): AsyncGenerator<ZipEntry, void> {
  const iterator = chunks[Symbol.asyncIterator]();
  let entry: ArchivedFile | null = null;
  const packed = new Packed(iterator, (what) => {
    const place = entry === null ? "" : ` in ${entry.name}`;
    return new NmeaError(
      `the zip archive ${name} ${what}${place}; what could be unpacked was read. Copy the file again`,
    );
  });
  try {
    for (;;) {
      await packed.need(4);
      const signature = packed.rest.readUInt32LE();
      if (AFTER_ENTRIES.includes(signature)) return await passDirectory(packed);
      const isSplitMark = packed.position === 0 && signature !== SIGNATURES.entry;
      if (signature !== SIGNATURES.entry && !isSplitMark) throw packed.fault(`is damaged (at byte ${packed.position})`);
      packed.skip(4);
      if (isSplitMark) continue;
      const header = await packed.take(HEADER_BYTES);
      const path = await packed.take(header.readUInt16LE(22));
      entry = new ArchivedFile(packed, header, path, await packed.take(header.readUInt16LE(24)), onData);
      yield entry;
      if (!(await entry.finish())) throw entry.failure;
      entry = null;
    }
  } finally {
    await entry?.close();
    await iterator.return?.();
  }
}
