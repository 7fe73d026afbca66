// A profile once it has been read and checked.

export const EMPTY_POLICIES = ["without-fix", "never", "allowed", "always"] as const;

/** What a field may hold when it is not empty. */
export interface FieldContent {
  /** Without a fix, a time or position need only have the right shape. */
  accepts(text: string, hasFix: boolean): boolean;
  /** The words that follow "expected". */
  readonly expected: string;
}

export interface ProfileField {
  readonly name: string;
  readonly content: FieldContent;
  readonly empty: (typeof EMPTY_POLICIES)[number];
}

/** A test of one field's text. An absent field counts as empty. */
export interface FieldTest {
  readonly field: ProfileField;
  readonly values: readonly string[];
  readonly isNegated: boolean;
}

/** Where every test of `when` holds, each of `expect` must. */
interface Condition {
  readonly when: readonly FieldTest[];
  readonly expect: readonly FieldTest[];
}

export interface SentenceProfile {
  /** Null for any. */
  readonly talkers: readonly string[] | null;
  /** The fields in order, for each number of fields that the sentence may have. */
  readonly layouts: ReadonlyMap<number, readonly ProfileField[]>;
  /** Null if the sentence cannot say that it has no fix. */
  readonly noFix: readonly FieldTest[] | null;
  readonly conditions: readonly Condition[];
}

export interface Profile {
  readonly name: string;
  readonly sentences: ReadonlyMap<string, SentenceProfile>;
}
