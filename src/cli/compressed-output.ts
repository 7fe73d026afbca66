// An output whose name ends in .gz or .kmz. It is compressed a block at a time, since writes are synchronous.
import { constants, deflateRawSync, gzipSync } from "node:zlib";
import { NmeaError } from "../errors.js";
import { crc32 } from "../input/inflate.js";
import type { Output } from "./output.js";

const BLOCK_BYTES = 1024 * 1024;
/** What a live input gives reaches the file after about this long. */
const LONGEST_WAIT_MS = 5000;
/** Deflate, with no name and no time. */
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff);
const ZIP_DEFLATE = 8;
/** fflate writes no ZIP64. */
const MAX_ZIP_BYTES = 2 ** 32 - 2;

type Write = (bytes: Uint8Array) => void;
/** Starts a compressed stream, and gives the function that takes its blocks. */
type Compressor = (write: Write) => (block: Buffer, isLast: boolean) => void;

/** Blocks that end on a byte boundary join into one deflate stream. */
function deflated(block: Uint8Array, isLast: boolean): Buffer<ArrayBuffer> {
  return deflateRawSync(block, { finishFlush: isLast ? constants.Z_FINISH : constants.Z_SYNC_FLUSH });
}

/** One member, since some readers stop after the first. Node has no CRC before 20.15, and there each block is one. */
const gzip: Compressor = (write) => {
  const checksum = crc32;
  if (checksum === undefined) return (block) => write(gzipSync(block));
  const trailer = Buffer.alloc(8);
  let size = 0;
  write(GZIP_HEADER);
  return (block, isLast) => {
    size += block.length;
    if (block.length > 0) trailer.writeUInt32LE(checksum(block, trailer.readUInt32LE(0)), 0);
    trailer.writeUInt32LE(size % 2 ** 32, 4);
    write(deflated(block, isLast));
    if (isLast) write(trailer);
  };
};

async function loadKmz(): Promise<Compressor> {
  const { Zip, ZipPassThrough } = await import("fflate");
  /** zlib deflates four times as fast as fflate. */
  class Entry extends ZipPassThrough {
    override compression = ZIP_DEFLATE;
    /** The earliest that zip can hold. It is in local time, as fflate reads it. */
    override mtime = new Date(1980, 0, 1, 12);

    protected override process(block: Uint8Array, isLast: boolean): void {
      this.ondata(null, deflated(block, isLast), isLast);
    }
  }
  return (write) => {
    const zip = new Zip((error, bytes) => {
      if (error !== null) throw error;
      write(bytes);
    });
    const entry = new Entry("doc.kml");
    zip.add(entry);
    return (block, isLast) => {
      if (entry.size + block.length > MAX_ZIP_BYTES) throw new NmeaError("KMZ holds at most 4 GB; write .kml.gz");
      entry.push(block, isLast);
      if (isLast) zip.end();
    };
  };
}

function compressed(output: Output, compressor: Compressor): Output {
  const waiting: Buffer[] = [];
  let waitingBytes = 0;
  let lastBlockMs = performance.now();
  /** Null until there is something to write, so that an empty result leaves no file. */
  let compress: ReturnType<Compressor> | null = null;
  let hasFailed = false;
  function writeBlock(isLast: boolean): void {
    hasFailed = true;
    compress ??= compressor((bytes) => output.write(bytes));
    compress(Buffer.concat(waiting.splice(0)), isLast);
    hasFailed = false;
    waitingBytes = 0;
    lastBlockMs = performance.now();
  }
  return {
    isTerminal: false,
    write(bytes) {
      waiting.push(Buffer.from(bytes));
      waitingBytes += bytes.length;
      if (waitingBytes >= BLOCK_BYTES || performance.now() - lastBlockMs > LONGEST_WAIT_MS) writeBlock(false);
    },
    close(isWhole) {
      try {
        if (!hasFailed && (compress !== null || waitingBytes > 0)) writeBlock(true);
      } catch (error) {
        output.close(false);
        throw error;
      }
      return output.close(isWhole);
    },
  };
}

/** Gives the function that puts the compression in front of an output. */
export async function loadCompression(kind: "gz" | "kmz"): Promise<(output: Output) => Output> {
  const compressor = kind === "gz" ? gzip : await loadKmz();
  return (output) => compressed(output, compressor);
}
