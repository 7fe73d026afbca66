import { findAddressEnd } from "../../../protocols/nmea/addresses.js";
import type { SentenceDefinition } from "../../../protocols/nmea/definition.js";
import { FieldReader } from "../../../protocols/nmea/field-reader.js";
import { Frame, LOOK_AHEAD, MAX_SENTENCE_BYTES } from "../../../protocols/nmea/frame.js";
import type { SentenceRecord } from "../../../protocols/nmea/record.js";

const frame = new Frame(Buffer.alloc(MAX_SENTENCE_BYTES + 2 * LOOK_AHEAD));
const reader = new FieldReader();

/** A sentence that waits as its text, which takes a fraction of the memory of its decoded satellites. */
export class PackedSentence {
  private constructor(
    private readonly text: string,
    private readonly definition: SentenceDefinition,
  ) {}

  /** Null unless it lists satellites. Those come by the dozen in each epoch, and their values rest on their text alone. */
  static of({ frame, address: { definition } }: SentenceRecord): PackedSentence | null {
    return definition?.topics?.includes("sky") && frame.hasRightChecksum
      ? new PackedSentence(frame.text, definition)
      : null;
  }

  decode(): object {
    frame.measure(0, frame.bytes.write(`${this.text}\n`, "latin1"), true, true);
    reader.open(frame, findAddressEnd(frame));
    return this.definition.read(reader);
  }
}
