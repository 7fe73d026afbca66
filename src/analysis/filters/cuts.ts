import type { Epoch } from "../../model/epoch.js";
import type { Position } from "../../model/geodesy.js";
import type { Area } from "./area.js";

/** Marks the epochs of one track that follow what was left out, so that it is taken for no gap. */
export class Cuts {
  private last: Epoch | null = null;
  private lastFix: Position | null = null;
  private hasDropped = false;
  private isBreakDue = false;
  /** A real gap among the epochs left out is still one. */
  private longestStep = 0;
  /** The start of a GPX or KML track, which passes to the next fix if its own is dropped. */
  private starts: Epoch["starts"] = null;

  constructor(private readonly hide: Area | undefined) {}

  /** @param breaks The track went elsewhere meanwhile, and did not merely lose a bad fix. */
  drop({ stepSeconds, starts }: Epoch, breaks: boolean): void {
    this.hasDropped = true;
    this.isBreakDue ||= breaks;
    this.longestStep = Math.max(this.longestStep, stepSeconds ?? 0);
    if (starts !== null && (starts.isTrack || this.starts === null)) this.starts = starts;
  }

  /** What to change in an epoch that is kept. Null if nothing. */
  keep(epoch: Epoch): Pick<Epoch, "cut" | "stepSeconds" | "starts"> | null {
    const { last, lastFix, hasDropped, longestStep } = this;
    const { fix } = epoch;
    const isBreak = this.isBreakDue || (fix !== null && lastFix !== null && this.hide?.crosses(lastFix, fix) === true);
    const starts = fix === null || epoch.starts?.isTrack ? epoch.starts : (this.starts ?? epoch.starts);
    const isSame = !hasDropped && !isBreak && starts === epoch.starts;
    this.last = epoch;
    this.hasDropped = false;
    this.longestStep = 0;
    if (fix !== null) [this.lastFix, this.isBreakDue, this.starts] = [fix, false, null];
    if (isSame) return null;
    let { stepSeconds } = epoch;
    if (hasDropped && (isBreak || last === null)) stepSeconds = null;
    else if (stepSeconds !== null && stepSeconds > 0) stepSeconds = Math.max(stepSeconds, longestStep);
    const between = last === null || !hasDropped ? 0 : epoch.elapsedSeconds - last.elapsedSeconds;
    return { cut: { seconds: Math.max(0, between - (stepSeconds ?? 0)), isBreak }, stepSeconds, starts };
  }
}
