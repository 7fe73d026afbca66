/** A value that any view can set and all of them follow. */
export class Shared<Value> {
  private readonly followers: ((value: Value) => void)[] = [];

  constructor(public value: Value) {}

  set(value: Value): void {
    this.value = value;
    for (const follower of this.followers) follower(value);
  }

  follow(follower: (value: Value) => void): void {
    this.followers.push(follower);
  }
}

export interface PageView {
  /** The moment that the reader points at, in seconds from the start. */
  readonly cursor: Shared<number | null>;
  /** The time that the reader has zoomed in on. */
  readonly range: Shared<readonly [from: number, to: number] | null>;
}

export function createView(): PageView {
  return { cursor: new Shared<number | null>(null), range: new Shared<PageView["range"]["value"]>(null) };
}
