import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { identityOf, identityOfInput } from "../../cli/output.js";
import { attempt } from "../../errors.js";
import { counted, firstFew } from "../../text/words.js";
import { trackName } from "./converter.js";

/** With its extension and a suffix, a name must fit in 255 bytes, at up to four a character. */
const LONGEST_STEM = 56;

/** An archive's entry may have any name, and an address has colons. */
function stemOf(name: string): string {
  const stem = name.replace(/[\p{Cc}\\/:*?"<>|]+/gu, "-");
  return Buffer.byteLength(stem) > LONGEST_STEM * 4 ? [...stem].slice(0, LONGEST_STEM).join("") : stem;
}

/** Names a file for each input, never that of an input or of another output. */
export class OutputFolder {
  /** In small letters, since some file systems tell no capitals apart. */
  private readonly names = new Set<string>();
  /** The last suffix that each wanted name got, so that many logs of one name need not try them all. */
  private readonly lastNumbers = new Map<string, number>();
  private readonly inputs: ReadonlySet<string | null>;

  constructor(
    private readonly folder: string,
    private readonly extension: string,
    inputs: readonly string[],
    private readonly warn: (message: string) => void,
  ) {
    attempt(`cannot make the folder ${folder}`, () => mkdirSync(folder, { recursive: true }));
    this.inputs = new Set(inputs.map(identityOfInput).filter((identity) => identity !== null));
  }

  /** Takes the names of the inputs that other threads write. */
  reserveFor(earlier: readonly string[]): void {
    for (const input of earlier.slice(this.names.size)) this.pathFor(input);
  }

  /** The path for this input, or for a track of it that has this name. */
  take(input: string, name?: string): string {
    const { path, notice } = this.pathFor(input, name);
    if (notice !== null) this.warn(notice);
    return path;
  }

  warnOfReplaced(replaced: readonly string[]): void {
    if (replaced.length === 0) return;
    this.warn(`replaced ${counted(replaced.length, "file")} that the folder held before: ${firstFew(replaced)}`);
  }

  private pathFor(input: string, name = trackName(input)): { readonly path: string; readonly notice: string | null } {
    const stem = stemOf(name);
    const pathOf = (suffix: string): string => join(this.folder, `${stem}${suffix}.${this.extension}`);
    const isInput = (path: string): boolean => this.inputs.has(identityOf(path));
    const wanted = pathOf("");
    let path = wanted;
    let number = this.lastNumbers.get(wanted.toLowerCase()) ?? 1;
    while (this.names.has(path.toLowerCase()) || isInput(path)) path = pathOf(`-${++number}`);
    this.lastNumbers.set(wanted.toLowerCase(), number);
    this.names.add(path.toLowerCase());
    const cause = isInput(wanted) ? "an input" : "another input's";
    return { path, notice: path === wanted ? null : `${input}: goes to ${path}, since ${wanted} is ${cause}` };
  }
}
