/** 1234567 as "1,234,567", whatever the locale. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${grouped(count)} ${count === 1 ? singular : plural}`;
}

export function fixCount(count: number): string {
  return counted(count, "fix", "fixes");
}

/** Such as "3 sentences" and "2 frames", where `frames` of all the records are binary. */
export function recordCounts(records: number, frames: number): string[] {
  const sentences = records - frames;
  return [
    ...(sentences > 0 || frames === 0 ? [counted(sentences, "sentence")] : []),
    ...(frames > 0 ? [counted(frames, "frame")] : []),
  ];
}

/** Rounded down, so that a share just under a limit does not read as the limit. */
export function percentText(percent: number): string {
  return `${Math.floor(percent * 100 + 1e-6) / 100}%`;
}

/** "a, b or c" */
export function listed(items: readonly string[], conjunction = "or"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

/** "a, b, c, ..." */
export function firstFew(items: readonly string[], most = 3): string {
  return `${items.slice(0, most).join(", ")}${items.length > most ? ", ..." : ""}`;
}

export function rounded(value: number, decimals: number): number {
  // Adding zero turns -0 into 0.
  return Number(value.toFixed(decimals)) + 0;
}

/** A length of time in its two largest units: "0.2 s", "3 min 20 s", "2 d 5 h". */
export function spelledDuration(seconds: number): string {
  if (seconds < 59.9995) return `${rounded(seconds, 3)} s`;
  const whole = Math.round(seconds);
  const pair = (large: number, largeUnit: string, small: number, smallUnit: string): string => {
    const rest = Math.floor((whole % large) / small);
    return `${grouped(Math.floor(whole / large))} ${largeUnit}${rest ? ` ${rest} ${smallUnit}` : ""}`;
  };
  if (whole < 3600) return pair(60, "min", 1, "s");
  return whole < 86400 ? pair(3600, "h", 60, "min") : pair(86400, "d", 3600, "h");
}

export function spelledRate(intervalSeconds: number): string {
  return intervalSeconds <= 1.05
    ? `${rounded(1 / intervalSeconds, 1)} Hz`
    : `one epoch every ${spelledDuration(rounded(intervalSeconds, 1))}`;
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Breaks text at spaces into lines that fit 80 columns, each with `indent` and a line end. */
export function wrapped(text: string, indent = ""): string {
  const lines = text.match(new RegExp(`\\S.{0,${79 - indent.length}}(?= |$)|\\S+`, "g")) ?? [];
  return lines.map((line) => `${indent}${line}\n`).join("");
}
