import { hexValue, isDigit, STAR } from "./ascii.js";
import type { Span } from "./frame.js";
import { BACKSLASH, groupIn, sourceIn, tagsIn } from "./tag-block.js";

const [COLON, LOWER_G] = [0x3a, 0x67];
const MAX_OPEN_GROUPS = 1000;
const MAX_TAG_BYTES = 1000;

/** Whether it holds tag blocks with right checksums, and nothing else. Read as bytes, since every line may have one. */
function isTagBlocks({ bytes, start, end }: Span): boolean {
  let index = start;
  while (index < end && bytes[index] === BACKSLASH) {
    let checksum = 0;
    for (index++; index < end && bytes[index] !== STAR; index++) checksum ^= bytes[index];
    const isRight = hexValue(bytes[index + 1]) === checksum >> 4 && hexValue(bytes[index + 2]) === (checksum & 15);
    if (!isRight || bytes[index + 3] !== BACKSLASH) return false;
    index += 4;
  }
  return index === end;
}

function mayNameGroup({ bytes, start, end }: Span): boolean {
  for (let index = start + 1; index < end; index++) {
    if (bytes[index] === COLON && (bytes[index - 1] === LOWER_G || isDigit(bytes[index - 1]))) return true;
  }
  return false;
}

/** Tags that hold beyond their own line: for the later lines of their group, or for the sentence that follows. */
export class SharedTags {
  private next = "";
  private readonly groups = new Map<string, string>();

  /** Notes the tags in text before a sentence, or on a line without one. True if the text is nothing but tags. */
  read(span: Span, isAlone: boolean): boolean {
    if (span.bytes[span.end - 1] !== BACKSLASH) return false;
    if (isAlone || mayNameGroup(span)) {
      const tags = tagsIn(span.text) ?? "";
      const earlier = this.joinGroup(tags);
      // A line of one group says nothing of another's.
      if (groupIn(tags) !== null && groupIn(this.next) !== null) this.next = "";
      this.add(isAlone ? tags + earlier : earlier);
    }
    return isTagBlocks(span);
  }

  /** The latest come first, and so count. */
  add(tags: string): void {
    this.next = this.next.length < MAX_TAG_BYTES ? tags + this.next : tags;
  }

  /** Those for the sentence that has come. */
  take(): string {
    const { next } = this;
    this.next = "";
    return next;
  }

  /** Returns the tags of the group's earlier lines. */
  private joinGroup(tags: string): string {
    const group = groupIn(tags);
    if (group === null) return "";
    const { groups } = this;
    const key = `${group.lines} ${group.id}`;
    let earlier = group.line > 1 ? (groups.get(key) ?? "") : "";
    // Two stations may use one ID at once.
    const sources = [sourceIn(tags), sourceIn(earlier)];
    if (!sources.includes(null) && sources[0] !== sources[1]) earlier = "";
    groups.delete(key);
    if (group.line < group.lines && earlier.length < MAX_TAG_BYTES) groups.set(key, tags + earlier);
    if (groups.size > MAX_OPEN_GROUPS) groups.delete(groups.keys().next().value ?? key);
    return earlier;
  }
}
