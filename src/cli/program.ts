// Turns the registry of commands into a commander program.
import { Command as Commander, Option as CommanderOption } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { causeOf, NmeaError } from "../errors.js";
import { LAST_ROLLOVER } from "../pipeline/settings.js";
import { unknownName } from "../text/nearest.js";
import type { CommandSpec } from "./catalog.js";
import type { Command } from "./command.js";
import { grouped, longName, type Option, type Options } from "./options.js";
import { INPUT_OPTIONS, OUTPUT_OPTIONS } from "./shared-options.js";

export interface Invocation {
  readonly command: Command;
  readonly args: string[];
  readonly options: Record<string, unknown>;
}

const INPUT_HELP = "a file, - for standard input, a serial device, tcp://host:port, udp://[host]:port or gpsd://host";
const EXIT_HELP = "Exit codes: 0 done or passed; 1 a check failed or there was no data; 2 the job could not be done.";
const EXAMPLES = [
  ["nmea validate drive.nmea", "check a capture for errors"],
  ["nmea convert drive.nmea -o drive.gpx", "make a GPX track"],
  ["cat /dev/ttyUSB0 | nmea stats --duration 1m", "summarize a minute from a receiver"],
  ["nmea convert --help", "the options of one command"],
] as const;

/** Ends commander's parsing once it has given help or the version. */
class HelpShown extends Error {}

/** All that a command takes. */
export function optionsOf({ takes, options = {} }: CommandSpec): Options {
  const shared = Object.entries(INPUT_OPTIONS).filter(([key]) => typeof takes !== "object" && !(key in options));
  return { ...options, ...OUTPUT_OPTIONS, ...grouped("Input", Object.fromEntries(shared)) };
}

function examplesHelp(examples: Command["examples"] = []): string {
  const lines = examples.map(([commandLine, purpose]) => `  # ${purpose}\n  ${commandLine}\n`);
  return `\n${lines.length > 0 ? `Examples:\n${lines.join("")}\n` : ""}${EXIT_HELP.replace("; 2", ";\n2")}`;
}

function commanderOption(key: string, option: Option): CommanderOption {
  const { short, value, isValueOptional, help, parse, group = "Options" } = option;
  const argument = value === undefined ? "" : isValueOptional ? ` [${value}]` : ` <${value}>`;
  const made = new CommanderOption(`${short === undefined ? "" : `-${short}, `}${longName(key)}${argument}`, help);
  made.helpGroup(`${group}:`);
  // Otherwise commander would turn --no-color into a `color` that is true by default.
  made.negate = false;
  if (parse === undefined || value === undefined) return made;
  return made.argParser((text, previous) => {
    try {
      return parse(text, previous);
    } catch (error) {
      throw new NmeaError(`${longName(key)}: ${causeOf(error)}`);
    }
  });
}

function addCommand(program: Commander, command: Command, onInvoked: (invocation: Invocation) => void): void {
  const { name, summary, description = summary, takes, examples } = command;
  const added = program.command(name).summary(summary).description(description);
  if (typeof takes === "object") added.argument(`<${takes.name}>`, takes.choices.join(" or "));
  else added.argument("[input...]", takes === "logs" ? `${INPUT_HELP}; or a directory of logs` : INPUT_HELP);
  if (takes === "input") added.usage("[options] [input]");
  for (const [key, option] of Object.entries(optionsOf(command))) added.addOption(commanderOption(key, option));
  added.addHelpText("after", examplesHelp(examples));
  added.action(() => onInvoked({ command, args: added.args, options: added.opts() }));
}

/** `--fix-rollover log.nmea` names an input, not a date. */
function withOptionalDate(argv: readonly string[]): string[] {
  return argv.map((arg, index) => {
    const next = argv[index + 1] ?? "-";
    const isBare = arg === "--fix-rollover" && !/^\d{1,4}([-/.]\d{1,4}){1,2}$/.test(next);
    return isBare ? `${arg}=${LAST_ROLLOVER}` : arg;
  });
}

/** Plugins add commands and options, so they must be known before the arguments can be parsed. */
export function pluginsIn(argv: readonly string[]): string[] {
  const options = argv.includes("--") ? argv.slice(0, argv.indexOf("--")) : argv;
  const named = options.flatMap((arg, index) =>
    options[index - 1] === "--plugin" ? arg : (/^--plugin=(.+)/.exec(arg)?.[1] ?? []),
  );
  return [...new Set(named)];
}

/** The command that the arguments ask for, or else the help or version text that they ask for. */
export function parseArguments(argv: readonly string[], commands: readonly Command[]): Invocation | string {
  let result: Invocation | string = "";
  const program = new Commander("nmea")
    .description(`${manifest.description}.`)
    .usage("<command> [options] [input...]")
    .version(manifest.version, "-V, --version", "show the version")
    .helpOption("-h, --help", "show this help")
    .helpCommand("help [command]", "Show the help of a command")
    .addOption(commanderOption("plugin", OUTPUT_OPTIONS.plugin))
    .enablePositionalOptions()
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .configureOutput({
      writeOut: (text) => {
        result += text;
      },
      writeErr: () => {},
      getOutHasColors: () => false,
    })
    .exitOverride(({ exitCode, message, code }) => {
      if (exitCode === 0) throw new HelpShown();
      const names = commands.map(({ name }) => name);
      if (code === "commander.unknownCommand" || code === "commander.help") {
        const typed = program.args[program.args[0] === "help" ? 1 : 0];
        throw typed === undefined
          ? new NmeaError(`name a command: ${names.join(", ")}`)
          : unknownName("command", typed, names);
      }
      const cause = message.replace(/^error: /, "").replace(/\n\(Did you mean (.*)\)/, "; did you mean $1");
      const helpOf = names.includes(program.args[0]) ? `nmea ${program.args[0]}` : "nmea";
      throw new NmeaError(cause.endsWith("?") ? cause : `${cause.replace(/\.$/, "")}; see ${helpOf} --help`);
    });
  program.addHelpText("after", examplesHelp(EXAMPLES));
  for (const command of commands) {
    if (!argv.includes(command.name)) {
      // It will only be listed, and setting up all the options would slow every start.
      program.command(command.name).summary(command.summary);
      continue;
    }
    addCommand(program, command, (invocation) => {
      result = invocation;
    });
  }
  try {
    program.parse(withOptionalDate(argv), { from: "user" });
  } catch (error) {
    if (!(error instanceof HelpShown)) throw error;
  }
  return result;
}
