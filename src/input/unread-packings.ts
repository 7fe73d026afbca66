// Names the compressions that are not read, so that their bytes do not pass as noise.
// biome-ignore-all lint/suspicious/noControlCharactersInRegex: the marks of binary formats hold them.
import { isAscii } from "node:buffer";
import { NmeaError } from "../errors.js";

export const LONGEST_MARK = 10;

/** With a command that writes what it holds, unless it is an archive. */
type Packing = readonly [start: RegExp, what: string, command?: string];

const DISTINCT_PACKINGS: readonly Packing[] = [
  [/^(\(\xb5\/\xfd|P\*M\x18)/, "zstd data", "zstdcat"],
  [/^\xfd7zXZ/, "xz data", "xzcat"],
  [/^BZh\d(1AY&SY|\x17rE8P)/, "bzip2 data", "bzcat"],
  [/^(\x04"M|\x02!L)\x18/, "LZ4 data", "lz4cat"],
  [/^LZIP\x01/, "lzip data", "lzip -dc"],
  [/^\x89LZO/, "lzop data", "lzop -dc"],
  [/^7z\xbc\xaf/, "a 7z archive"],
  [/^Rar!\x1a/, "a RAR archive"],
];
/** Damage within a log can look like the last two. */
const PACKINGS: readonly Packing[] = [
  ...DISTINCT_PACKINGS,
  [/^\]\0\0.[\0-\x04]/s, "LZMA data", "xzcat"],
  [/^\x1f\x9d[\x89-\x90]/, "compress (.Z) data", "zcat"],
];

/** The error for an input that starts with these bytes, if they are one of the marks. */
export function refusalOf(name: string, head: string): NmeaError | null {
  const packing = PACKINGS.find(([start]) => start.test(head));
  if (packing === undefined) return null;
  const [, what, command] = packing;
  const remedy = command === undefined ? "unpack it first" : `unpack it first, or pipe it in with ${command}`;
  return new NmeaError(`${name} is ${what}, which is not read; ${remedy}`);
}

const MARKS = DISTINCT_PACKINGS.map(([start]) => start.source.slice(1)).join("|");
const MARK_AFTER_TEXT = new RegExp(`\\n(?<=[ -~]{4}\\r?\\n)(${MARKS})`);
/** Holds the end of a line and a mark. */
const SEAM_BYTES = 2 * LONGEST_MARK;
const TEXT = /^[\t\n\r -~]*$/;

/** Passes all bytes on, and then fails if `cat` joined such a compression on after a line of text. */
export async function* failingOnLaterPacking(
  name: string,
  chunks: AsyncIterable<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  let before = "";
  let mark: string | undefined;
  for await (const chunk of chunks) {
    const bytes = Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
    // Only where text turns binary is a whole chunk searched, which keeps plain logs and UBX fast.
    const searched = TEXT.test(before) && !isAscii(bytes) ? bytes.length : SEAM_BYTES;
    mark ??= MARK_AFTER_TEXT.exec(before + bytes.toString("latin1", 0, searched))?.[1];
    before = (before + bytes.subarray(-SEAM_BYTES).toString("latin1")).slice(-SEAM_BYTES);
    yield chunk;
  }
  const what = DISTINCT_PACKINGS.find(([start]) => start.test(mark ?? ""))?.[1];
  if (what !== undefined)
    throw new NmeaError(
      `${name} holds ${what} after its text, which is not read; unpack each part before joining them`,
    );
}
