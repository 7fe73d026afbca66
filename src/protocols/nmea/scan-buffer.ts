// V8 reads a constant buffer with half the instructions of one in a field, so all scanners take turns in this one.
// Its first part belongs to the scanner that is at work. A sentence from elsewhere is copied behind that to be read.

export const SCANNER_BYTES = 96 * 1024;
/** Twice the longest sentence. */
const SPARE_BYTES = 8192;

export const SCAN_BUFFER = Buffer.alloc(SCANNER_BYTES + SPARE_BYTES);
export const SCAN_WORDS = new DataView(SCAN_BUFFER.buffer);
