import { openSync } from "node:fs";
import { ReadStream } from "node:tty";

// The alternate screen, with no cursor and no line wrap.
const ENTER = "\x1b[?1049h\x1b[?25l\x1b[?7l";
// It is wiped first, or tmux may spill it onto the ordinary screen after a resize.
const LEAVE = "\x1b[2J\x1b[?7h\x1b[?25h\x1b[?1049l";
const DRAWS_PER_MENDING = 10;
const CTRL_C = "\x03";
const CTRL_Z = "\x1a";
const IS_WINDOWS = process.platform === "win32";

/** Standard input may be the receiver, so keys come from the terminal itself. Null if there is none to open. */
function openKeyboard(): ReadStream | null {
  try {
    return new ReadStream(openSync(IS_WINDOWS ? "\\\\.\\CONIN$" : "/dev/tty", "r+")).on("error", () => {});
  } catch {
    return null;
  }
}

type Painter = (columns: number, rows: number) => readonly string[];

/** The whole terminal, borrowed until `close`. */
export class Terminal {
  private readonly keyboard = openKeyboard();
  private shown: readonly string[] = [];
  private isEntered = false;
  private draws = 0;

  constructor(
    private readonly paint: Painter,
    private readonly quit: () => void,
  ) {
    this.keyboard?.setEncoding("latin1").on("data", (keys: string) => this.press(keys));
    process.stdout.on("resize", this.redraw);
    process.on("SIGCONT", this.enter).on("exit", this.leave);
    this.enter();
  }

  /** Writes the lines that have changed, and now and then all, to mend what other writers have spoilt. */
  draw(): void {
    if (!this.isEntered) return;
    const { shown } = this;
    const lines = this.lines();
    const isMending = ++this.draws % DRAWS_PER_MENDING === 0;
    const changes = Array.from({ length: process.stdout.rows || 24 }, (_, row) =>
      lines[row] === shown[row] && !isMending ? "" : `\x1b[${row + 1}H\x1b[2K${lines[row] ?? ""}`,
    ).join("");
    this.shown = lines;
    if (changes !== "") process.stdout.write(`${changes}\x1b[${lines.length + 1}H`);
  }

  lines(spareRows = 0): readonly string[] {
    return this.paint(process.stdout.columns || 80, Math.max((process.stdout.rows || 24) - spareRows, 1));
  }

  close(): void {
    this.leave();
    process.stdout.off("resize", this.redraw);
    process.off("SIGCONT", this.enter).off("exit", this.leave);
    this.keyboard?.destroy();
  }

  /** Raw mode keeps the terminal from signalling the whole pipeline, `cat /dev/ttyUSB0` included, so that is done here. */
  private press(keys: string): void {
    if (/q/i.test(keys) || (IS_WINDOWS && keys.includes(CTRL_C))) {
      this.quit();
    } else if (keys.includes(CTRL_C)) {
      process.kill(0, "SIGINT");
    } else if (keys.includes(CTRL_Z) && !IS_WINDOWS) {
      this.leave();
      process.kill(0, "SIGTSTP");
      // Reached on waking, or at once where there is no shell to wake it.
      this.enter();
    }
  }

  private readonly redraw = (): void => {
    if (!this.isEntered) return;
    this.shown = [];
    process.stdout.write("\x1b[2J");
    this.draw();
  };

  private readonly enter = (): void => {
    if (!this.isEntered) process.stdout.write(ENTER);
    this.isEntered = true;
    this.keyboard?.setRawMode(true);
    this.redraw();
  };

  private readonly leave = (): void => {
    if (!this.isEntered) return;
    this.isEntered = false;
    this.keyboard?.setRawMode(false);
    process.stdout.write(LEAVE);
  };
}
