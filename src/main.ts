import { loadColors } from "./cli/colors.js";
import type { Command, Registry } from "./cli/command.js";
import { EXIT, type ExitCode, OutputClosed } from "./cli/exit.js";
import { isTerminal, standardOutput, writeError } from "./cli/output.js";
import { type Invocation, parseArguments, pluginsIn } from "./cli/program.js";
import { Session } from "./cli/session.js";
import { INPUT_OPTIONS, type SharedValues } from "./cli/shared-options.js";
import { BUILT_IN, withCommands } from "./commands/registry.js";
import { causeOf } from "./errors.js";
import { readSettings } from "./pipeline/settings.js";
import { printable } from "./text/escape.js";

/** These commands write text whatever the file is called, unlike convert and compare. */
function warnOfText(session: Session, { name }: Command, format: unknown): void {
  const extension = /\.(jsonl?|csv|xml|parquet)$/i.exec(session.options.output ?? "")?.[0];
  if (format === undefined && extension !== undefined && ["validate", "stats", "leap", "decode"].includes(name))
    session.warn(`wrote text to a ${extension} file; choose another kind with --format`);
}

async function invoke(
  { command, args, options }: Invocation,
  registry: Registry,
  plugins: string[],
): Promise<ExitCode> {
  // A plugin's option may have a name that a later release gave to every command.
  const shared: SharedValues = Object.fromEntries(
    Object.entries(options).filter(([key]) => !(key in (command.options ?? {})) || !(key in INPUT_OPTIONS)),
  );
  const settings = await readSettings({ ...shared, talkers: shared.talker }, registry.sentences);
  const colors = await loadColors(shared.output === undefined && isTerminal(1), shared.noColor ?? false);
  const session = new Session(command, args, shared, settings, registry, colors);
  const { outcome, results } = session;
  try {
    results.protect([shared.leapFile, ...plugins]);
    await results.loadCompression();
    outcome.verdict = await command.run(session, options);
    results.flush();
    warnOfText(session, command, options.format);
  } catch (error) {
    session.messages.clearStatus();
    if (!(error instanceof OutputClosed)) outcome.add("failed", complain(error));
    else if (command.isCheck) outcome.add("stopped", "the reader of the output has gone");
  }
  results.close();
  return outcome.exitCode;
}

async function run(argv: readonly string[]): Promise<ExitCode> {
  const plugins = pluginsIn(argv);
  const extended =
    plugins.length === 0 ? BUILT_IN : await (await import("./api/plugins/load.js")).withPlugins(BUILT_IN, plugins);
  const registry = await withCommands(extended, argv[0]);
  const parsed = parseArguments(argv.length === 0 ? ["--help"] : argv, registry.commands);
  if (typeof parsed !== "string") return invoke(parsed, registry, plugins);
  if (argv.length === 0) writeError(parsed);
  else standardOutput().write(Buffer.from(parsed));
  return argv.length === 0 ? EXIT.error : EXIT.ok;
}

/** Prints the error, and returns its cause. */
function complain(error: unknown): string {
  // By name, since a plugin has its own copy of the class.
  const isExpected = error instanceof Error && error.name === "NmeaError";
  const hint = isExpected ? "" : " (this is a bug in nmea; NMEA_DEBUG=1 shows where)";
  writeError(`nmea: ${printable(causeOf(error))}${hint}\n`);
  const origin = error instanceof Error ? (error.cause ?? error) : null;
  if (process.env.NMEA_DEBUG && origin instanceof Error) writeError(`${origin.stack}\n`);
  return causeOf(error);
}

/** Exported for the tests, which run many command lines on code that is loaded once. */
export async function main(): Promise<void> {
  const code = await run(process.argv.slice(2)).catch((error) => {
    if (error instanceof OutputClosed) return EXIT.ok;
    complain(error);
    return EXIT.error;
  });
  // An input may still be open, such as a pipe whose writer lives on.
  if (isTerminal(1)) process.stdout.write("", () => process.exit(code));
  else process.exit(code);
}

void main();
