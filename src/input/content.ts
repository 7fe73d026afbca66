// Undoes compression and UTF-16, which it tells from the first bytes.
import { peek } from "./byte-reader.js";
import { isArchive, withoutGzip } from "./packing.js";
import { guessedEncoding, markedEncoding, withoutUtf16 } from "./utf16.js";

export const UTF8_BOM = "\xef\xbb\xbf";

/** UTF-8 without a byte-order mark, or the bytes as they came. Of an archive, those of its only log. */
export async function unpacked(name: string, packed: AsyncIterable<Uint8Array>): Promise<AsyncIterable<Uint8Array>> {
  const plain = await withoutGzip(name, packed);
  const bytes = isArchive(plain.head) ? (await import("./archive.js")).onlyLog(name, plain) : plain.chunks;
  const encoded = await peek(bytes, (head) => markedEncoding(head) !== null);
  const decoded = withoutUtf16(encoded.chunks, markedEncoding(encoded.head) ?? guessedEncoding(encoded.head));
  const { head, chunks } = await peek(decoded, (text) => text.length >= UTF8_BOM.length, UTF8_BOM.length);
  if (head === UTF8_BOM) chunks.skip(head.length);
  return chunks;
}
