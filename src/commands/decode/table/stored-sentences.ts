import { Scratch } from "../../../input/scratch.js";
import type { Address } from "../../../model/record.js";
import { findAddressEnd } from "../../../protocols/nmea/addresses.js";
import type { SentenceDefinition } from "../../../protocols/nmea/definition.js";
import { FieldReader } from "../../../protocols/nmea/field-reader.js";
import { Frame, LOOK_AHEAD, MAX_SENTENCE_BYTES } from "../../../protocols/nmea/frame.js";
import type { SentenceRecord } from "../../../protocols/nmea/record.js";

/** Sentences that wait as text outside the heap. Satellites come by the dozen in each epoch, and would fill it. */
export class StoredSentences {
  private readonly scratch = new Scratch();
  private readonly texts = this.scratch.texts();
  private readonly definitions: SentenceDefinition[] = [];
  private readonly frame = new Frame(Buffer.alloc(MAX_SENTENCE_BYTES + 2 * LOOK_AHEAD));
  private readonly reader = new FieldReader();

  /** False unless it lists satellites, whose values rest on its text alone. */
  add({ frame, address }: SentenceRecord): boolean {
    if (!address.definition?.topics?.includes("sky") || !frame.hasRightChecksum) return false;
    this.scratch.addText(frame.text);
    this.definitions[address.index] = address.definition;
    return true;
  }

  /** Decodes the oldest, which has this address. */
  take({ index }: Address): object {
    const { frame, reader } = this;
    frame.measure(0, frame.bytes.write(`${this.texts.next().value}\n`, "latin1"), true, true);
    reader.open(frame, findAddressEnd(frame));
    return this.definitions[index].read(reader);
  }

  close(): void {
    this.scratch.close();
  }
}
