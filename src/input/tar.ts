// The files in a tar archive, front to back.
import { setImmediate as nextTurn } from "node:timers/promises";
import { type Header as DeclaredHeader, extract } from "tar-stream";
import { unpackingFault } from "./byte-reader.js";
import type { ArchiveEntry } from "./source.js";

const BLOCK_BYTES = 512;

/** tar-stream gives more than its types say. */
interface Header extends DeclaredHeader {
  readonly size: number;
  readonly byteOffset: number;
  readonly pax: Readonly<Record<string, string>> | null;
}

/**
 * Each header, followed by its data. tar-stream drops what it holds when it fails, so it is given one chunk at a time
 * and emptied. It also takes a cut between two files for the end, so the closing block of zeros is looked for here.
 */
async function* parts(
  chunks: AsyncIterable<Uint8Array>,
  fault: (what: string) => Error,
): AsyncGenerator<Header | Buffer, void> {
  const parser = extract({ allowUnknownFormat: true } as Parameters<typeof extract>[0]);
  const parsed: (Header | Buffer)[] = [];
  let isDamaged = false;
  let [position, lastDataEnd, finalZeros] = [0, 0, 0];
  parser.on("error", () => {
    isDamaged = true;
  });
  parser.on("entry", (given, data, next) => {
    const header = { ...(given as Header), size: given.type === "directory" ? 0 : given.size };
    parsed.push(header);
    lastDataEnd = header.byteOffset + Math.ceil(header.size / BLOCK_BYTES) * BLOCK_BYTES;
    if (header.size === 0) next();
    else data.on("data", (bytes) => parsed.push(bytes as Buffer)).on("end", next);
  });
  try {
    for await (const chunk of chunks) {
      parser.write(Buffer.from(chunk));
      position += chunk.length;
      const end = chunk.subarray(-BLOCK_BYTES);
      const last = end.findLastIndex((byte) => byte !== 0);
      finalZeros = last < 0 ? finalZeros + end.length : end.length - 1 - last;
      // The parser works in microtasks, so it has finished by the next turn of the event loop.
      await nextTurn();
      yield* parsed.splice(0);
      if (isDamaged) throw fault(`is damaged (after byte ${lastDataEnd})`);
    }
    if (Math.min(finalZeros, position - lastDataEnd) < BLOCK_BYTES) throw fault("is cut short");
  } finally {
    parser.destroy();
  }
}

function described({ name, type, size, pax, linkname }: Header): Omit<ArchiveEntry, "chunks"> {
  const path = (pax?.["GNU.sparse.name"] ?? name).replace(/^(\.?\/)+/, "");
  if (type === "directory" || path === "") return { name: `${path.replace(/\/$/, "")}/`, refusal: null };
  const isSparse = Object.keys(pax ?? {}).some((key) => key.startsWith("GNU.sparse."));
  if ((type === "file" || type === "contiguous-file") && !isSparse) return { name: path, refusal: null };
  if (size > 0) return { name: path, refusal: "is stored sparse or in parts; unpack it with tar first" };
  return { name: path, refusal: linkname ? `is a link; name ${linkname} instead` : "is no file", isSpecial: true };
}

export async function* tarEntries(name: string, chunks: AsyncIterable<Uint8Array>): AsyncGenerator<ArchiveEntry, void> {
  let [path, left] = ["", 0];
  const all = parts(chunks, (what) => unpackingFault(`tar archive ${name}`, left > 0 ? `${what} in ${path}` : what));
  // Kept, since a failure that an entry's reader meets ends the archive too.
  let latest: Promise<IteratorResult<Header | Buffer, void>> | undefined;
  const nextPart = async (): Promise<Header | Buffer | null> => {
    await latest;
    latest = all.next();
    const part = (await latest).value ?? null;
    if (Buffer.isBuffer(part)) left -= part.length;
    return part;
  };
  async function* data(): AsyncGenerator<Uint8Array> {
    while (left > 0) yield (await nextPart()) as Buffer;
  }
  try {
    for (let part = await nextPart(); part !== null; part = await nextPart()) {
      if (Buffer.isBuffer(part)) continue;
      const entry = described(part);
      [path, left] = [entry.name, part.size];
      yield { ...entry, chunks: data() };
    }
  } finally {
    await all.return();
  }
}
