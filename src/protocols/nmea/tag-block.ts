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
  const hasTags = frame.start > frame.contextStart && frame.bytes[frame.start - 1] === BACKSLASH;
  return hasTags ? tagsIn(frame.slice(frame.contextStart, frame.start)) : null;
}

export function tagsIn(text: string): string | null {
  let tags = /\*[\da-f]{2}\\$/i.test(text) ? "" : null;
  for (const [, body, sent] of text.matchAll(TAG_BLOCK)) {
    tags = `${tags ?? ""}${sent === undefined || Number(`0x${sent}`) === checksumOf(body) ? `,${body}` : ""}`;
  }
  return tags;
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
