// The zip format (PKWARE's APPNOTE), read front to back. Without its central directory the local headers are followed,
// so that a pipe will do and a cut-off archive gives what it holds.
import { NmeaError } from "../errors.js";
import { showsCapture } from "../text/table-head.js";
import { ByteReader, unpackingFault } from "./byte-reader.js";
import { crc32, inflate } from "./inflate.js";
import type { ArchiveEntry } from "./source.js";
import {
  END_MARK,
  END_RECORD_BYTES,
  type EntryTotals,
  entryName,
  type Listing,
  SEE_ZIP64,
  zip64Values,
} from "./zip-directory.js";

const ENTRY_MARK = "PK\x03\x04";
/** The central directory, and the records that may stand in its place. */
const AFTER_ENTRIES = [0x02014b50, 0x06054b50, 0x06064b50, 0x08064b50];
const SPLIT_MARKS = [0x08074b50, 0x30304b50];
const DESCRIPTOR_MARK = "PK\x07\x08";
const HEADER_BYTES = 26;
/** With its mark, sizes of eight bytes, and the start of the record after it. */
const LONGEST_DESCRIPTOR = 26;
const TRAILING_BYTES = 1000;
const FLAGS = { encrypted: 1, descriptor: 8 };
const [STORED, DEFLATED] = [0, 8];
const OTHER_METHODS: Readonly<Record<number, string>> = {
  9: "Deflate64",
  12: "bzip2",
  14: "LZMA",
  93: "zstd",
  95: "xz",
};
const REMEDY = "unpack it with unzip or 7z first";

/** Sizes take four bytes or eight, and not every writer says which. The right reading is followed by another record. */
function descriptorIn(bytes: Buffer, packedBytes: number): (EntryTotals & { readonly length: number }) | null {
  const start = bytes.toString("latin1", 0, 4) === DESCRIPTOR_MARK ? 4 : 0;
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

async function* sized(packed: ByteReader, count: number): AsyncGenerator<Uint8Array> {
  for (let left = count; left > 0; ) {
    await packed.need(1);
    const data = packed.skip(left);
    left -= data.length;
    yield data;
  }
}

class ArchivedFile implements ArchiveEntry {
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
    private readonly packed: ByteReader,
    header: Buffer,
    name: Buffer,
    extra: Buffer,
    listing: Listing | undefined,
    private readonly onData: (bytes: number) => void,
  ) {
    const flags = header.readUInt16LE(2);
    this.name = listing?.name ?? entryName(name);
    this.method = header.readUInt16LE(4);
    this.start = packed.position;
    this.hasDescriptor = listing === undefined && (flags & FLAGS.descriptor) !== 0;
    const large = zip64Values(extra);
    const [bytes, packedBytes] = [header.readUInt32LE(18), header.readUInt32LE(14)].map((size, index) =>
      size === SEE_ZIP64 ? (large[index] ?? large[0] ?? size) : size,
    );
    this.totals = listing ?? (this.hasDescriptor ? null : { crc: header.readUInt32LE(10), packedBytes, bytes });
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
      for await (const _ of sized(packed, left));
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
      this.totals ? sized(packed, this.totals.packedBytes) : this.upToDescriptor();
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
        yield* sized(packed, cutMark);
        throw packed.fault("is cut short");
      }
      yield* sized(packed, mark >= 0 ? Math.max(mark, 1) : rest.length - DESCRIPTOR_MARK.length);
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

/** Passes over all before this mark. False if the input ends first. */
async function skipTo(packed: ByteReader, mark: string): Promise<boolean> {
  while (await packed.has(mark.length)) {
    const index = packed.rest.indexOf(mark, 0, "latin1");
    packed.skip(index < 0 ? packed.rest.length - mark.length + 1 : index);
    if (index >= 0) return true;
  }
  return false;
}

/** Checks that the archive is whole, and that it lists as many entries as were read. */
async function passDirectory(name: string, packed: ByteReader, entries: number): Promise<void> {
  await skipTo(packed, END_MARK);
  const end = await packed.take(END_RECORD_BYTES);
  await packed.has(end.readUInt16LE(20) + TRAILING_BYTES);
  packed.skip(end.readUInt16LE(20));
  const listed = end.readUInt16LE(10);
  if (listed === 0xffff || listed === entries % 2 ** 16) return;
  throw new NmeaError(
    `the zip archive ${name} lists ${listed} of the ${entries} entries that were read, so some may be deleted ones; save it as a file of its own, and name that`,
  );
}

/**
 * @param directory If it is known, only the entries in it are read, and whatever lies between them is passed over.
 * @param onData Told of all that is unpacked, also to be passed over.
 */
export async function* zipEntries(
  name: string,
  chunks: AsyncIterable<Uint8Array>,
  directory: readonly Listing[] | null,
  onData: (bytes: number) => void,
): AsyncGenerator<ArchiveEntry, void> {
  let entry: ArchivedFile | null = null;
  const packed = new ByteReader(chunks, (what) =>
    unpackingFault(`zip archive ${name}`, entry === null ? what : `${what} in ${entry.name}`),
  );
  const damage = (): NmeaError => packed.fault(`is damaged (at byte ${packed.position})`);
  let earlierEntries = 0;
  try {
    for (let count = 0; count !== directory?.length; count++) {
      const listing = directory?.[count];
      if (listing === undefined) await packed.skipUntil((byte) => byte !== 0);
      else if (listing.offset < packed.position) throw damage();
      else for await (const _ of sized(packed, listing.offset - packed.position));
      await packed.need(4);
      // An archive that was meant to be split starts with a mark of that.
      if (packed.position === 0 && SPLIT_MARKS.includes(packed.rest.readUInt32LE())) packed.skip(4);
      await packed.need(4);
      if (listing === undefined && AFTER_ENTRIES.includes(packed.rest.readUInt32LE())) {
        await passDirectory(name, packed, count - earlierEntries);
        // `cat` may have joined a log or another archive on.
        const trailing = packed.rest.toString("latin1", 0, TRAILING_BYTES);
        if (!/^\0*PK/.test(trailing) && showsCapture(trailing))
          throw new NmeaError(`other data follows the zip archive ${name}, and was not read; give each file by itself`);
        if (!(await skipTo(packed, ENTRY_MARK))) return;
        earlierEntries = count;
      }
      if (packed.rest.toString("latin1", 0, 4) !== ENTRY_MARK) throw damage();
      packed.skip(4);
      const header = await packed.take(HEADER_BYTES);
      const path = await packed.take(header.readUInt16LE(22));
      entry = new ArchivedFile(packed, header, path, await packed.take(header.readUInt16LE(24)), listing, onData);
      yield entry;
      if (!(await entry.finish())) throw entry.failure;
      entry = null;
    }
  } finally {
    await entry?.close();
    await packed.close();
  }
}
