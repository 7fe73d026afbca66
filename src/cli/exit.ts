export const EXIT = {
  ok: 0,
  /** A check failed, or the input held nothing to convert or count. */
  checkFailed: 1,
  /** Wrong usage, input unreadable or cut off, output unwritable. */
  error: 2,
} as const;

export type ExitCode = 0 | 1 | 2;

/** The reader of standard output has gone, as `head` does. No message is printed for it. */
export class OutputClosed extends Error {}
