/** Part of a line, one character a byte, and the column that it starts at. */
export interface Excerpt {
  readonly text: string;
  readonly column: number;
}
