import { NmeaError } from "../errors.js";
import { oneOf } from "../text/nearest.js";

/** A command's option. Its key in `options` names it: `maxHdop` is `--max-hdop`. */
export interface OptionDefinition<Value = unknown> {
  readonly help: string;
  /** The kind of its value, such as `FILE`, or `TYPE,...` for a list. Without it, the option is a flag. */
  readonly value?: string;
  /** The values that shell completion offers. */
  readonly choices?: readonly string[];
  /** Turns the text into a value, or throws. `previous` is the value so far, if the option is repeated. */
  parse?(text: string, previous: Value | undefined): Value;
}

export interface Option<Value = unknown> extends OptionDefinition<Value> {
  readonly short?: string;
  readonly isValueOptional?: boolean;
  /** The heading that it stands under in the help. */
  readonly group?: string;
}

export type Options = Readonly<Record<string, Option>>;

export type ValuesOf<Definitions> = {
  readonly [Key in keyof Definitions]?: Definitions[Key] extends Option<infer Value> ? Value : never;
};

export function grouped<Definitions extends Options>(group: string, options: Definitions): Definitions {
  return Object.fromEntries(Object.entries(options).map(([key, option]) => [key, { group, ...option }])) as Definitions;
}

export function longName(key: string): string {
  return `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

export function flag(help: string): Option<boolean> {
  return { help };
}

export function text(value: string, help: string): Option<string> {
  return { value, help };
}

export function parsed<Value>(value: string, help: string, parse: (text: string) => Value): Option<Value> {
  return { value, help, parse: (given) => parse(given) };
}

export function choice<const Name extends string>(kind: string, help: string, choices: readonly Name[]): Option<Name> {
  return {
    value: kind.toUpperCase(),
    help: `${help}: ${choices.join(", ")}`,
    choices,
    parse: (name) => oneOf(kind, name, choices),
  };
}

/** Takes several values, joined by commas or by giving the option again. */
export function list<Item>(value: string, help: string, parse: (text: string) => Item): Option<Item[]> {
  return {
    value,
    help,
    parse(given, previous = []) {
      const items = given.split(",").map((item) => item.trim());
      if (items.includes(""))
        throw new NmeaError(`"${given}" has an empty item; separate the items with single commas`);
      return [...previous, ...items.map((item) => parse(item))];
    },
  };
}
