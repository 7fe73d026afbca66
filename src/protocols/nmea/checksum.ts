import { hexByte } from "../../text/escape.js";

export function checksumOf(body: string): number {
  let checksum = 0;
  for (let index = 0; index < body.length; index++) checksum ^= body.charCodeAt(index);
  return checksum;
}

/** A whole sentence from the text between its `$` and `*`. */
export function withChecksum(body: string): string {
  return `$${body}*${hexByte(checksumOf(body))}`;
}
