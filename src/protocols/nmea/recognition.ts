// Tells sentences, valid or broken, from a stray $ or ! in prose and binary data.
import type { SentenceAddress } from "./addresses.js";
import { DOLLAR, ESC, isDigit, isStartMark, isUpperCase, SPACE, TAB } from "./ascii.js";
import { type Frame, NO_CHECKSUM, type Span } from "./frame.js";

/** As in "$5, or 6, or 3*20" and "$1,000,000*12". */
function isProse(frame: Frame, isSummed: boolean): boolean {
  const text = frame.slice(frame.start + 1, frame.bodyEnd);
  if (/[A-Z]{2}.*,/.test(text.slice(0, 12))) return false;
  return / .* /.test(text.slice(0, 40)) || (!isSummed && frame.fieldCount < 5 && !/[A-Z]/.test(text));
}

/** Words that a receiver frames like a sentence, with a checksum that shows them to be intact. */
export function isDeviceText(frame: Frame): boolean {
  // Unicore's UM98x counts the $ in the checksum of its replies, such as $command and $CONFIG.
  if (frame.sentChecksum === (frame.computedChecksum ^ DOLLAR)) return /^\$([a-z]+|CONFIG),/.test(frame.text);
  // SiRF's start-up text has no comma after its address, or no address: $PSRFTXTWK: 1412, $Baud rate: 4800.
  return frame.hasRightChecksum && /^\$(PSRFTXT[^,*]|[^,]*(:|[a-z] | [A-Z]?[a-z]))/.test(frame.text);
}

/** For a frame whose address is malformed. */
export function isDamagedSentence(frame: Frame, seen: readonly SentenceAddress[]): boolean {
  if (frame.ending === "binary" || frame.oddBytes > 2) return false;
  if (frame.sentChecksum >= 0) {
    const isSummed = frame.sentChecksum === frame.computedChecksum;
    // A short run of noise has the right checksum now and then.
    const isShaped = frame.fieldCount >= 2 || (isSummed && frame.oddBytes === 0 && frame.bodyEnd - frame.start > 4);
    return isShaped && !isProse(frame, isSummed);
  }
  // What is left of an address that this log uses, such as "$GPR".
  if (frame.fieldCount > 0 || frame.start > frame.contextStart || frame.bodyEnd - frame.start < 3) return false;
  const text = frame.slice(frame.start + 1, frame.bodyEnd);
  return seen.some((address) => address.text.startsWith(text));
}

/** As in "it holds $GPRMC, $GPGGA and $GPGSV", or the heading "$GPRMC,time,status". */
function isMention(frame: Frame, { talker }: SentenceAddress, addressEnd: number): boolean {
  const first = frame.bytes[addressEnd + 1];
  if (first !== SPACE && (talker === null || !isUpperCase(first & ~0x20))) return false;
  const fields = frame.slice(addressEnd + 1, frame.bodyEnd);
  // Some instruments pad their numbers with spaces.
  if (first === SPACE) return !/^ +[-\d.]*,/.test(fields);
  return !/\d/.test(fields) && /[a-z]{2}|^[A-Z]{3,5}( |$)/.test(fields);
}

/** For a frame with a well-formed address. */
export function isSentence(frame: Frame, address: SentenceAddress, addressEnd: number): boolean {
  if (frame.sentChecksum !== NO_CHECKSUM || frame.end > frame.bodyEnd) return true;
  const isFamiliar = address.definition !== null || address.count > 0;
  if (frame.bodyEnd <= addressEnd + 1) return isFamiliar && frame.start === frame.contextStart;
  if (isMention(frame, address, addressEnd)) return false;
  // A digit after the mark is more often a price, as in "$10USD,".
  return isFamiliar || (frame.oddBytes === 0 && frame.ending !== "next" && !isDigit(frame.bytes[frame.bodyStart]));
}

const CLOSERS: Readonly<Record<string, string>> = {
  "'": "'",
  "[": "]",
  "(": ")",
  "<": ">",
  ">": "<",
  ";": ";",
  "|": "|",
};

/** With no checksum to end it, a sentence ends where a quote, bracket, separator or escape resumes the wrapper. */
export function trimWrapper(frame: Frame): void {
  const { bytes, start, bodyEnd } = frame;
  const closer = start > frame.contextStart ? CLOSERS[String.fromCharCode(bytes[start - 1])]?.charCodeAt(0) : undefined;
  const ends = (byte: number): boolean =>
    byte === TAB || byte === ESC || byte === 0x22 || byte === 0x5c || byte === closer;
  let end = start + 1;
  while (end < bodyEnd && !ends(bytes[end])) end++;
  while (bytes[end - 1] === SPACE) end--;
  if (end < bodyEnd) frame.trimTo(end);
}

function isFieldByte(byte: number): boolean {
  return isDigit(byte) || isUpperCase(byte) || (byte >= 0x2b && byte <= 0x2e);
}

/** Whether other text is the end of a sentence: fields, a star and a checksum. */
export function isSentenceTail(span: Span): boolean {
  const star = span.end - 3;
  if (star <= span.start || span.bytes[star] !== 0x2a) return false;
  let first = star;
  while (first > span.start && isFieldByte(span.bytes[first - 1])) first--;
  // With its start mark, it has been checked already.
  if (first > span.start && isStartMark(span.bytes[first - 1])) return false;
  return /,.*\*[\da-f]{2}$/i.test(span.slice(first, span.end));
}
