// The one place where data spills to disk. The first 4 MB stay in memory, and the rest go to a temporary file.
import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { attempt } from "../errors.js";

const CELL_BYTES = 8;
const PAGE_CELLS = 2048;
const PAGE_BYTES = PAGE_CELLS * CELL_BYTES;
const PAGES_IN_MEMORY = 256;
const CACHED_PAGES = 128;

function openUnlinked(): number {
  const folder = mkdtempSync(join(tmpdir(), "nmea-"));
  const fd = openSync(join(folder, "scratch"), "w+");
  try {
    // Removed while open, so that not even a crash leaves it behind.
    rmSync(folder, { recursive: true });
  } catch {
    process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  }
  return fd;
}

class Page {
  readonly cells = new Float64Array(PAGE_CELLS);
  readonly bytes = Buffer.from(this.cells.buffer);

  constructor(public index: number) {}
}

/** Numbers and blocks of bytes, added at the end and read back from anywhere. A number takes one cell. */
export class Scratch {
  /** In cells. */
  length = 0;
  private last = new Page(0);
  private readonly inMemory: Page[] = [];
  /** Pages read from the file, each in the slot of its index modulo CACHED_PAGES. */
  private readonly cache: (Page | undefined)[] = [];
  private fd: number | null = null;
  /** Looked up once, since that costs more than reading a page. */
  private readonly folder = tmpdir();

  add(value: number): void {
    this.pageAtEnd().cells[this.length++ % PAGE_CELLS] = value;
  }

  addBlock(bytes: Buffer): void {
    this.add(bytes.length);
    for (let done = 0; done < bytes.length; ) {
      const count = bytes.copy(this.pageAtEnd().bytes, (this.length % PAGE_CELLS) * CELL_BYTES, done);
      done += count;
      this.length += Math.ceil(count / CELL_BYTES);
    }
  }

  addText(text: string): void {
    this.addBlock(Buffer.from(text));
  }

  at(cell: number): number {
    return this.pageOf(cell).cells[cell % PAGE_CELLS];
  }

  /** Changes a number that was added. That is slow if it is on disk. */
  set(cell: number, value: number): void {
    const page = this.pageOf(cell);
    page.cells[cell % PAGE_CELLS] = value;
    if (page !== this.last && page.index >= PAGES_IN_MEMORY) this.write(page);
  }

  /** The blocks from this cell on. Each is valid until the next is asked for. */
  *blocks(start = 0): Generator<Buffer, void> {
    let buffer = Buffer.alloc(0);
    for (let cell = start; cell < this.length; ) {
      const size = this.at(cell++);
      if (size > buffer.length) buffer = Buffer.allocUnsafe(size);
      const block = buffer.subarray(0, size);
      for (let done = 0; done < size; ) {
        const count = this.pageOf(cell).bytes.copy(block, done, (cell % PAGE_CELLS) * CELL_BYTES);
        done += count;
        cell += Math.ceil(count / CELL_BYTES);
      }
      yield block;
    }
  }

  *texts(start = 0): Generator<string, void> {
    for (const block of this.blocks(start)) yield block.toString();
  }

  close(): void {
    if (this.fd !== null) closeSync(this.fd);
    this.fd = null;
    this.inMemory.length = 0;
    this.cache.length = 0;
    this.last.index = 0;
    this.length = 0;
  }

  /** The page that has room for the next cell. If the full one cannot be written, all that was added stays readable. */
  private pageAtEnd(): Page {
    const { last } = this;
    if (this.length < (last.index + 1) * PAGE_CELLS) return last;
    if (last.index < PAGES_IN_MEMORY) {
      this.inMemory.push(last);
      this.last = new Page(last.index + 1);
    } else {
      this.write(last);
      last.index++;
    }
    return this.last;
  }

  private pageOf(cell: number): Page {
    const index = Math.floor(cell / PAGE_CELLS);
    if (index < this.inMemory.length) return this.inMemory[index];
    if (index === this.last.index) return this.last;
    const cached = this.cache[index % CACHED_PAGES];
    return cached?.index === index ? cached : this.read(index, cached ?? new Page(index));
  }

  private read(index: number, page: Page): Page {
    attempt(`cannot read a temporary file in ${this.folder}`, () =>
      readSync(this.fd ?? -1, page.bytes, 0, PAGE_BYTES, (index - PAGES_IN_MEMORY) * PAGE_BYTES),
    );
    page.index = index;
    this.cache[index % CACHED_PAGES] = page;
    return page;
  }

  private write({ index, bytes }: Page): void {
    attempt(`cannot write a temporary file in ${this.folder}`, () => {
      this.fd ??= openUnlinked();
      for (let done = 0; done < PAGE_BYTES; ) {
        done += writeSync(this.fd, bytes, done, PAGE_BYTES - done, (index - PAGES_IN_MEMORY) * PAGE_BYTES + done);
      }
    });
  }
}
