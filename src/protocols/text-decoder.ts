import { isAscii, isUtf8 } from "node:buffer";

const DECLARATION_BYTES = 200;
const LONGEST_HELD_BYTES = 4096;
const [SPACE, GREATER_THAN] = [0x20, 0x3e];

function decoderOf(encoding: string): InstanceType<typeof TextDecoder> | null {
  try {
    return new TextDecoder(encoding);
  } catch {
    return null;
  }
}

/** Where to cut so that no character is split. No encoding has a space or `>` inside a character. */
function wholeLength(bytes: Buffer): number {
  const least = Math.max(0, bytes.length - LONGEST_HELD_BYTES);
  let end = bytes.length;
  while (end > least && bytes[end - 1] > SPACE && bytes[end - 1] !== GREATER_THAN) end--;
  if (end === 0 || end > least) return end;
  end = bytes.length - 1;
  while (end > bytes.length - 4 && (bytes[end] & 0xc0) === 0x80) end--;
  return end;
}

/** The bytes of a track file into text. What is valid UTF-8 is read so, since programs declare one encoding and write another. */
export class LenientDecoder {
  /** Some text was neither UTF-8 nor in a declared encoding that is known, and was read as Windows-1252. */
  hasGuessed = false;
  private head = "";
  private held = Buffer.alloc(0);
  /** The declared code page, once the text has needed it. */
  private codePage: InstanceType<typeof TextDecoder> | null = null;

  push(chunk: Uint8Array): string {
    const bytes = Buffer.concat([this.held, chunk]);
    const length = wholeLength(bytes);
    this.held = bytes.subarray(length);
    return this.decode(bytes.subarray(0, length));
  }

  end(): string {
    return this.decode(this.held);
  }

  private decode(bytes: Buffer): string {
    this.head += bytes.toString("latin1", 0, DECLARATION_BYTES - this.head.length);
    if (this.codePage === null) {
      if (isAscii(bytes)) return bytes.toString("latin1");
      if (isUtf8(bytes)) return bytes.toString();
      const declared = /encoding\s*=\s*["']([\w-]+)/.exec(this.head)?.[1] ?? "utf-8";
      this.codePage = /^(utf|ucs|unicode)/i.test(declared) ? null : decoderOf(declared);
    }
    return this.codePage?.decode(bytes, { stream: true }) ?? this.guess(bytes);
  }

  /** Each run of other bytes than ASCII by itself, since a file that was edited may hold both encodings. */
  private guess(bytes: Buffer): string {
    this.hasGuessed = true;
    const western = new TextDecoder("windows-1252");
    return bytes.toString("latin1").replace(/[\x80-\xff]+/g, (run) => {
      const part = Buffer.from(run, "latin1");
      // Without `stream`, some releases of Node decode Latin-1 instead.
      return isUtf8(part) ? part.toString() : western.decode(part, { stream: true });
    });
  }
}
