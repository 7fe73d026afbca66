/** One value for each receiver, made when it first speaks. What comes before any has an ID goes with the first. */
export class PerReceiver<Value> {
  readonly entries: { id: string | null; readonly value: Value }[] = [];

  constructor(private readonly create: () => Value) {}

  of(id: string | null): Value {
    const { entries } = this;
    return entries.length > 0 && entries[0].id === id ? entries[0].value : this.find(id);
  }

  /** The value with the greatest count; of equals, the first. */
  most(count: (value: Value) => number): Value {
    return this.entries.reduce((most, { value }) => (count(value) > count(most) ? value : most), this.of(null));
  }

  private find(id: string | null): Value {
    for (const entry of this.entries) {
      entry.id ??= id;
      if (entry.id === id || id === null) return entry.value;
    }
    const value = this.create();
    this.entries.push({ id, value });
    return value;
  }
}
