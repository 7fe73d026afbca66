import { Scratch } from "../input/scratch.js";
import { ByteWriter } from "./byte-writer.js";
import type { FormatOutput } from "./format.js";

const BLOCK_BYTES = 128 * 1024;

function* thenClosed(pieces: Iterable<Uint8Array>, scratch: Scratch): Generator<Uint8Array> {
  try {
    yield* pieces;
  } finally {
    scratch.close();
  }
}

/** Output that has to come later in the file. */
export class Spool {
  readonly writer = new ByteWriter();
  private scratch: Scratch | null = null;

  /** Call between writes, to keep memory flat. */
  spillIfFull(): void {
    if (this.writer.length < BLOCK_BYTES) return;
    this.scratch ??= new Scratch();
    this.scratch.addBlock(this.writer.take());
  }

  discard(): void {
    this.scratch?.close();
    this.scratch = null;
    this.writer.take();
  }

  /** Writes each part in turn: a text as it is, and a function applied to the whole spool, in the blocks that were spilled. */
  rewriteTo(output: FormatOutput, ...parts: readonly (string | ((text: string) => string))[]): void {
    const scratch = this.scratch;
    const rest = this.writer.take().toString();
    this.scratch = null;
    function* pieces(): Generator<Uint8Array> {
      for (const part of parts) {
        if (typeof part !== "string") for (const text of scratch?.texts() ?? []) yield Buffer.from(part(text));
        yield Buffer.from(typeof part === "string" ? part : part(rest));
      }
    }
    if (scratch !== null) output.insert(thenClosed(pieces(), scratch));
    else for (const piece of pieces()) output.raw(piece);
  }

  moveTo(output: FormatOutput): void {
    if (this.scratch !== null) output.insert(thenClosed(this.scratch.blocks(), this.scratch));
    this.scratch = null;
    output.raw(this.writer.take());
  }
}
