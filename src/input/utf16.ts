// PowerShell's > and >> write UTF-16, so one file may be in it wholly, or only in the part that was appended.

type Encoding = "bytes" | "utf-16le" | "utf-16be";

const NARROW_SENTENCE = /[$!][A-Z]{5},/;
/** From the `$` on, both byte orders look like this. */
const WIDE_SENTENCE = /[$!]\0(?:[A-Z]\0){5},/;
/** What may yet become one of those two. */
const UNFINISHED = /[$!][A-Z\0]*$/;
const LONGEST_UNFINISHED = 12;

/** From a byte-order mark, or else from the first sentence, XML tag or UBX frame. Null while there is none. */
export function markedEncoding(head: string): Encoding | null {
  if (head.startsWith("\xff\xfe")) return "utf-16le";
  if (head.startsWith("\xfe\xff")) return "utf-16be";
  const first = /[$!](\0?)[A-Z]\1[A-Z]\1[A-Z]|<(\0?)[?gk]\2[xpm]\2[mxl]/.exec(head);
  // A receiver may take a minute to fill the head with binary frames.
  const before = head.slice(0, first?.index);
  if (before.includes("\xb5b\x01") || before.includes("\xb5b\x02")) return "bytes";
  if (first === null) return null;
  return first[0].includes("\0") ? orderAt(head, first.index) : "bytes";
}

/** For a long header before the first sentence. */
export function guessedEncoding(head: string): Encoding {
  const run = /(?:[ -~]\0){32}/.exec(head);
  return run === null ? "bytes" : orderAt(head, run.index);
}

function orderAt(head: string, index: number): Encoding {
  // A plain header may stand before the UTF-16.
  if (/[ -~]{8}/.test(head.slice(0, index))) return "bytes";
  return index % 2 === 0 ? "utf-16le" : "utf-16be";
}

/** Looks at one word in every eight bytes, of which one must lie within a wide sentence's address. */
function holdsWideSentence(bytes: Buffer): boolean {
  const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let index = 0; index + 4 <= bytes.length; index += 8) {
    const word = words.getInt32(index, true);
    const mayBeWide = (word & 0xffe0ffe0) === 0x00400040 || (word & 0xe0ffe0ff) === 0x40004000;
    if (mayBeWide && WIDE_SENTENCE.test(bytes.toString("latin1", Math.max(0, index - 12), index + 12))) return true;
  }
  return false;
}

/** Turns UTF-16 into UTF-8 and leaves other bytes alone, changing over at a sentence in the other encoding. */
export async function* withoutUtf16(chunks: AsyncIterable<Uint8Array>, first: Encoding): AsyncGenerator<Uint8Array> {
  let encoding = first;
  // Half a character, or what may be the start of a sentence in the other encoding.
  let carried = Buffer.alloc(0);
  for await (const chunk of chunks) {
    let bytes = Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
    if (carried.length > 0) bytes = Buffer.concat([carried, bytes]);
    // Most logs hold no NUL, and binary ones no UTF-16. They pass through without being made text.
    const isPlain = encoding === "bytes" && !(bytes.includes(0) && holdsWideSentence(bytes));
    let text = isPlain ? "" : bytes.toString("latin1");
    for (;;) {
      const change = text.search(encoding === "bytes" ? WIDE_SENTENCE : NARROW_SENTENCE);
      if (change < 0) break;
      yield converted(bytes.subarray(0, change), encoding);
      encoding = encoding === "bytes" ? "utf-16le" : "bytes";
      bytes = bytes.subarray(change);
      text = text.slice(change);
    }
    const tail = bytes.toString("latin1", Math.max(0, bytes.length - LONGEST_UNFINISHED));
    const sure = bytes.length - (UNFINISHED.exec(tail)?.[0].length ?? 0);
    const end = endOfCharacters(bytes, sure, encoding);
    carried = Buffer.from(bytes.subarray(end));
    yield converted(bytes.subarray(0, end), encoding);
  }
  yield converted(carried, encoding);
}

/** Where the last whole character within `length` ends. A high surrogate is only the first half of one. */
function endOfCharacters(bytes: Buffer, length: number, encoding: Encoding): number {
  if (encoding === "bytes") return length;
  const end = length & ~1;
  const highByte = bytes[end - (encoding === "utf-16le" ? 1 : 2)];
  return (highByte & 0xfc) === 0xd8 ? end - 2 : end;
}

function converted(bytes: Buffer, encoding: Encoding): Uint8Array {
  if (encoding === "bytes") return bytes;
  // Where the byte order changed midway, the last character lacks its zero.
  const pairs = Buffer.concat([bytes], bytes.length + (bytes.length & 1));
  return Buffer.from((encoding === "utf-16be" ? pairs.swap16() : pairs).toString("utf16le"));
}
