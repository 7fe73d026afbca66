import type { Observation } from "../../model/observation.js";
import type { Frame } from "./frame.js";
import { SCAN_WORDS } from "./scan-buffer.js";

const CHECKSUMS = 256;
/** Of four bytes each. That is room for a GSA with 24 slots. */
const MAX_WORDS = 32;

/** What a sentence was decoded to. */
export interface Decoded {
  readonly data: object | null;
  readonly observations: readonly Observation[];
}

/** The last sentence that had each checksum. A receiver sends the same GSA for minutes, and comparing is quicker than decoding. */
export class RepeatCache {
  private readonly words = new Int32Array(CHECKSUMS * MAX_WORDS);
  private readonly lengths = new Int32Array(CHECKSUMS);
  private readonly decoded = new Array<Decoded | null>(CHECKSUMS).fill(null);

  find(frame: Frame): Decoded | null {
    const { words } = this;
    const { bodyStart, bodyEnd, computedChecksum: slot } = frame;
    if (this.lengths[slot] !== bodyEnd - bodyStart) return null;
    for (let index = bodyStart, at = slot * MAX_WORDS; index < bodyEnd; index += 4, at++) {
      if (SCAN_WORDS.getInt32(index, true) !== words[at]) return null;
    }
    return this.decoded[slot];
  }

  add(frame: Frame, decoded: Decoded): void {
    const { words } = this;
    const { bodyStart, bodyEnd, computedChecksum: slot } = frame;
    if (bodyEnd - bodyStart > 4 * MAX_WORDS) return;
    for (let index = bodyStart, at = slot * MAX_WORDS; index < bodyEnd; index += 4, at++)
      words[at] = SCAN_WORDS.getInt32(index, true);
    this.lengths[slot] = bodyEnd - bodyStart;
    this.decoded[slot] = decoded;
  }
}
