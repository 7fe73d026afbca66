// Numbers and coordinates as people and programs write them in cells.
import { numberIn } from "../track-values.js";

const BLANK = /^(|nan|null|none|nil|na|n\/a|#n\/a|-+|–|—|\?)$/i;
const NUMBER = /^([-+−]?)\s*([.,]?\d(?:[\d.,]|[\s'’](?=\d{3}))*)(e[-+]?\d+)?\s*(\D*)$/i;
const ANGLE =
  /^([NSEW]?)\s*([-+−]?)(\d+(?:\.\d*)?)(?:(?:\s*(?:[°ºd:]|deg)\s*|\s+)(?:(\d+(?:\.\d*)?)(?:(?:\s*['′’m:]\s*|\s+)(?:(\d+(?:\.\d*)?)\s*(?:["″”]|'')?)?)?)?)?\s*([NSEW]?)$/i;
const LONGEST_CELL = 60;

export function isBlank(cell: string): boolean {
  return BLANK.test(cell);
}

/** Whether its one mark could be a decimal or a thousands separator, as in 1,234. */
export function isAmbiguous(cell: string): boolean {
  return /^\D*[1-9]\d{0,2}[.,]\d{3}\D*$/.test(cell);
}

/**
 * A number and the text after it. Null if there is none.
 * @param mark The table's decimal mark. The other one counts as such too, unless it groups thousands.
 */
export function numberAndUnit(cell: string, mark: "." | ","): [value: number, unit: string] | null {
  const [, sign, digits, exponent = "", unit] = (cell.length <= LONGEST_CELL && NUMBER.exec(cell)) || [];
  if (digits === undefined) return null;
  const grouped = /^[1-9]\d{0,2}([.,\s'’])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d*)?$/.exec(digits);
  const isGrouped = grouped !== null && (grouped[1] !== mark || !isAmbiguous(digits));
  const value = numberIn((isGrouped ? digits.replaceAll(grouped[1], "") : digits).replace(",", ".") + exponent);
  return Number.isNaN(value) ? null : [sign === "" || sign === "+" ? value : -value, unit];
}

/**
 * Degrees, from decimal ones or with minutes and seconds, and with a sign or a letter. NaN if it is none of those.
 * @param letters Those that it may have.
 */
export function coordinateIn(cell: string, letters: string): number {
  const parts = cell.length <= LONGEST_CELL && ANGLE.exec(cell.replace(",", "."));
  if (!parts) return numberIn(cell.replace(",", "."));
  const [, before, sign, degrees, minutes = "0", seconds = "0", after] = parts;
  const letter = (before + after).toUpperCase();
  const isNegative = sign === "-" || sign === "−";
  const hasInnerFraction = (parts[4] && degrees.includes(".")) || (parts[5] && minutes.includes("."));
  if (letter.length > 1 || !letters.includes(letter) || (isNegative && /[NE]/.test(letter))) return Number.NaN;
  // NMEA's ddmm.mmmm, which comes with a letter.
  const isPacked = letter !== "" && parts[4] === undefined && /^\d{4}/.test(degrees);
  const whole = isPacked ? Math.floor(Number(degrees) / 100) : Number(degrees);
  const sixtieths = isPacked ? Number(degrees) - 100 * whole : Number(minutes);
  if (hasInnerFraction || sixtieths >= 60 || Number(seconds) > 60) return Number.NaN;
  const size = whole + sixtieths / 60 + Number(seconds) / 3600;
  return isNegative || /[SW]/.test(letter) ? -size : size;
}
