/** A queue that is taken from in constant time. */
export class Queue<Item> {
  private items: Item[] = [];
  private start = 0;

  get length(): number {
    return this.items.length - this.start;
  }

  at(index: number): Item | undefined {
    return this.items[this.start + index];
  }

  push(item: Item): void {
    this.items.push(item);
  }

  drop(): void {
    if (++this.start > this.items.length / 2) [this.items, this.start] = [this.items.slice(this.start), 0];
  }
}
