// A tag block stands before a sentence, as in \s:GP0001,c:1749896100*2A\, and has a checksum of its own.
import { checksumOf } from "./checksum.js";
import type { Frame } from "./frame.js";

const BACKSLASH = 0x5c;
const TAG_BLOCK = /\\((?:[a-z]:)[^\\*]*)(?:\*([^\\]*))?\\/g;
const LONGEST_SOURCE = 40;

/** The parameters of the tag blocks before a sentence, joined by commas. Null if it has none; a damaged one gives "". */
export function tagsOf(frame: Frame): string | null {
  const hasTags = frame.start > frame.contextStart && frame.bytes[frame.start - 1] === BACKSLASH;
  return hasTags ? tagsIn(frame.slice(frame.contextStart, frame.start)) : null;
}

function tagsIn(text: string): string | null {
  let tags = /\*[\da-f]{2}\\$/i.test(text) ? "" : null;
  for (const [, body, sent] of text.matchAll(TAG_BLOCK)) {
    tags = `${tags ?? ""}${sent === undefined || Number(`0x${sent}`) === checksumOf(body) ? `,${body}` : ""}`;
  }
  return tags;
}

export function sourceOf(frame: Frame): string | null {
  const tags = tagsOf(frame);
  return tags ? (/,s:([ -+\--~]+)/.exec(tags)?.[1].slice(0, LONGEST_SOURCE) ?? null) : null;
}
