// A tag block stands before a sentence, as in \s:GP0001,c:1749896100*2A\, and has a checksum of its own.
import { checksumOf } from "./checksum.js";
import type { Frame } from "./frame.js";

export const BACKSLASH = 0x5c;
const TAG_BLOCK = /\\((?:[a-z]{1,2}|\d+G\d+):[^\\*]*)(?:\*([^\\]*))?\\/g;
/** A line's number, the group's lines and its ID: g:1-2-77 in NMEA 4, 1G2:77 in IEC 62320-1. */
const GROUP = /,(?:g:(\d+)-(\d+)-|(\d+)G(\d+):)(\w+)/;
const LONGEST_SOURCE = 40;

/** The parameters of the tag blocks before a sentence, joined by commas. Null if it has none; a damaged one gives "". */
export function tagsOf(frame: Frame): string | null {
  if (frame.start === frame.contextStart || frame.bytes[frame.start - 1] !== BACKSLASH) return null;
  if (frame.ownTags === undefined) frame.ownTags = tagsIn(frame.slice(frame.contextStart, frame.start));
  return frame.ownTags;
}

export function tagsIn(text: string): string | null {
  let tags: string | null = null;
  // matchAll would copy the pattern for each line.
  for (let block = TAG_BLOCK.exec(text); block !== null; block = TAG_BLOCK.exec(text)) {
    const [, body, sent] = block;
    tags = `${tags ?? ""}${sent === undefined || Number(`0x${sent}`) === checksumOf(body) ? `,${body}` : ""}`;
  }
  return tags ?? (/\*[\da-f]{2}\\$/i.test(text) ? "" : null);
}

export function sourceOf(frame: Frame): string | null {
  return sourceIn((tagsOf(frame) ?? "") + frame.sharedTags);
}

export function sourceIn(tags: string): string | null {
  return tags ? (/,s:([ -+\--~]+)/.exec(tags)?.[1].slice(0, LONGEST_SOURCE) ?? null) : null;
}

export function groupIn(tags: string): { readonly id: string; readonly line: number; readonly lines: number } | null {
  const group = GROUP.exec(tags);
  return group && { id: group[5], line: Number(group[1] ?? group[3]), lines: Number(group[2] ?? group[4]) };
}
