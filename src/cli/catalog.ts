import type { RuleDefinition } from "../analysis/validation/rule.js";
import type { Format } from "../output/format.js";
import type { SentenceDefinition } from "../protocols/nmea/definition.js";
import type { Options } from "./options.js";

/** A command as its help describes it. */
export interface CommandSpec<Definitions extends Options = Options> {
  readonly name: string;
  /** One line, for the list of commands. */
  readonly summary: string;
  /** A paragraph for its own help. */
  readonly description?: string;
  /** `logs` also takes directories. A command that reads no log names its own argument instead. */
  readonly takes?: "inputs" | "input" | "logs" | { readonly name: string; readonly choices: readonly string[] };
  /** It shows the state of its input itself, and has no result that stopping could cut short. */
  readonly isLiveView?: boolean;
  /** Exit 0 says that all the input passed, so a closed pipe does not end its reading of saved logs. */
  readonly isCheck?: boolean;
  /** `-o` may name more than a result file, such as a device or a folder, so the command opens it itself. */
  readonly opensOutput?: boolean;
  readonly options?: Definitions;
  readonly examples?: readonly (readonly [commandLine: string, purpose: string])[];
}

/** The definitions that a running command can look up. */
export interface Catalog {
  readonly sentences: readonly SentenceDefinition[];
  /** Absent where no plugin has added to the built-in ones, which a command then loads if it needs them. */
  readonly rules?: readonly RuleDefinition[];
  readonly formats?: readonly Format[];
  readonly commands: readonly CommandSpec[];
}
