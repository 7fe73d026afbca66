import { NmeaError } from "../errors.js";

function editDistance(from: string, to: string): number {
  let row = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let i = 0; i < from.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < to.length; j++) {
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + (from[i] === to[j] ? 0 : 1)));
    }
    row = next;
  }
  return row[to.length];
}

function nearestName(name: string, known: readonly string[]): string | undefined {
  const typed = name.toLowerCase();
  const distance = (candidate: string): number =>
    typed.length > 2 && candidate.toLowerCase().startsWith(typed) ? 1 : editDistance(typed, candidate.toLowerCase());
  const best = known.toSorted((a, b) => distance(a) - distance(b))[0];
  return best !== undefined && distance(best) <= Math.max(2, typed.length / 3) ? best : undefined;
}

/** The error for a name that is not among `known`: it suggests the nearest, or else lists them all. */
export function unknownName(kind: string, name: string, known: readonly string[]): NmeaError {
  const nearest = nearestName(name, known);
  const remedy = nearest === undefined ? `choose from ${known.join(", ")}` : `did you mean "${nearest}"?`;
  return new NmeaError(`unknown ${kind} "${name}"; ${remedy}`);
}

export function oneOf<const Name extends string>(kind: string, name: string, known: readonly Name[]): Name {
  const found = known.find((candidate) => candidate === name);
  if (found === undefined) throw unknownName(kind, name, known);
  return found;
}

export function oneNamed<Item extends { readonly name: string }>(
  kind: string,
  name: string,
  items: readonly Item[],
): Item {
  const names = items.map((item) => item.name);
  return items[names.indexOf(oneOf(kind, name, names))];
}
