export const MAX_LINE_LENGTH = 65_536;

/** Cuts text that comes in pieces into lines, at LF, CR LF or CR. Of a longer line than the limit, one character more is kept. */
export class Lines {
  private unfinished = "";
  private followsReturn = false;

  push(piece: string): string[] {
    if (piece === "") return [];
    const text = this.followsReturn && piece.startsWith("\n") ? piece.slice(1) : piece;
    this.followsReturn = piece.endsWith("\r");
    const lines = text.includes("\r") ? text.split(/\r\n?|\n/) : text.split("\n");
    lines[0] = this.unfinished + lines[0];
    this.unfinished = (lines.pop() ?? "").slice(0, MAX_LINE_LENGTH + 1);
    return lines;
  }

  /** What follows the last line end. */
  end(): string {
    const last = this.unfinished;
    this.unfinished = "";
    return last;
  }
}
