// The command line as a shell needs to know it.
import type { CommandSpec } from "../../cli/catalog.js";
import { flag, longName, type Option, type Options } from "../../cli/options.js";
import { optionsOf } from "../../cli/program.js";
import { OUTPUT_OPTIONS } from "../../cli/shared-options.js";

/** What may stand in one place on the command line. */
export interface Candidates {
  readonly label: string;
  readonly choices: readonly string[];
  readonly takesFiles: boolean;
  /** Several choices may be joined by commas. */
  readonly isList: boolean;
}

export interface OptionOutline {
  readonly names: readonly string[];
  readonly help: string;
  /** Null for a flag, and where the value may be left out. */
  readonly value: Candidates | null;
}

export interface CommandOutline {
  readonly name: string;
  readonly summary: string;
  readonly options: readonly OptionOutline[];
  readonly argument: Candidates;
}

const HELP = { help: { ...flag("show the help"), short: "h" } };

function candidatesOf({ value, isValueOptional, choices = [], parse }: Option): Candidates | null {
  if (value === undefined || isValueOptional) return null;
  // Where nothing holds the text to the choices, as for --profile, a path will do too.
  const takesFiles = /^(FILE|PATH|MODULE|AREA|REFERENCE)$/.test(value) || (choices.length > 0 && parse === undefined);
  return { label: value, choices, takesFiles, isList: value.includes(",") };
}

function outlineOptions(...groups: readonly Options[]): OptionOutline[] {
  return groups.flatMap(Object.entries<Option>).map(([key, option]) => ({
    names: [longName(key), ...(option.short === undefined ? [] : [`-${option.short}`])],
    help: option.help,
    value: candidatesOf(option),
  }));
}

export function oneOfNames(label: string, choices: readonly string[]): Candidates {
  return { label, choices, takesFiles: false, isList: false };
}

/** Those that may come before the command. */
export const PROGRAM_OPTIONS = outlineOptions(HELP, {
  version: { ...flag("show the version"), short: "V" },
  plugin: OUTPUT_OPTIONS.plugin,
});

export function outlineCommands(commands: readonly CommandSpec[]): CommandOutline[] {
  const outlines = commands.map((command) => {
    const { name, summary, takes } = command;
    const options = outlineOptions(optionsOf(command), HELP);
    const inputs = { ...oneOfNames("input", []), takesFiles: true };
    return {
      name,
      summary,
      options,
      argument: typeof takes === "object" ? oneOfNames(takes.name, takes.choices) : inputs,
    };
  });
  const argument = oneOfNames(
    "command",
    commands.map(({ name }) => name),
  );
  return [...outlines, { name: "help", summary: "Show the help of a command", options: [], argument }];
}

/** One word, for bash and zsh alike. */
export function shellWord(text: string): string {
  return /^[\w.,-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
