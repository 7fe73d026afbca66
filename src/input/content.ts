// Undoes compression and UTF-16, which it tells from the first bytes.
import { isArchive, peek, withoutGzip } from "./peek.js";
import { guessedEncoding, markedEncoding, withoutUtf16 } from "./utf16.js";

const UTF8_BOM = "\xef\xbb\xbf";

async function* withoutFirst(count: number, chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let remaining = count;
  for await (const chunk of chunks) {
    yield chunk.subarray(remaining);
    remaining = Math.max(0, remaining - chunk.length);
  }
}

/** UTF-8 without a byte-order mark, or the bytes as they came. Of an archive, those of its only log. */
export async function unpacked(name: string, packed: AsyncIterable<Uint8Array>): Promise<AsyncIterable<Uint8Array>> {
  const plain = await withoutGzip(name, packed);
  const bytes = isArchive(plain.head) ? (await import("./archive.js")).onlyLog(name, plain) : plain.chunks;
  const encoded = await peek(bytes, (head) => markedEncoding(head) !== null);
  const decoded = withoutUtf16(encoded.chunks, markedEncoding(encoded.head) ?? guessedEncoding(encoded.head));
  const { head, chunks } = await peek(decoded, (text) => text.length >= UTF8_BOM.length);
  return head.startsWith(UTF8_BOM) ? withoutFirst(UTF8_BOM.length, chunks) : chunks;
}
