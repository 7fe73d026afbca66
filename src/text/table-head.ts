// Tells tables of positions from their first lines, before any reader is loaded.

/** A sentence, also in a cell, or a first line that is no text. Columbus loggers pad their cells with NUL. */
const CAPTURE = /[$!](?:[A-Z][A-Z\d]{4}|P[A-Z\d]{3,8}),|^.*?[^\0\t\n\r -\xff]/;
const UBX_FRAME = "\xb5b\x01";
const SOLUTION_HEADER = /^%[ \t]*(GPST|UTC|JST)\b.{0,200}(latitude|x-ecef|e-baseline)\(/m;
const SEARCHED_LENGTH = 1000;
const TWO_NUMBERS = /\d[.,]\d.*?\d[.,]\d|\d[^\d\n\r]*[,;\t|][^\d\n\r]*\d/;

/** In lower case. `GPSLatitude (°)` has the words gps, latitude and deg. */
export function wordsOf(heading: string): string[] {
  const spaced = heading
    .replace(/([a-z])([A-Z])|([A-Z])([A-Z][a-z])/g, "$1$3 $2$4")
    .replace(/[°º]/g, " deg ")
    .replaceAll("%", " percent ");
  return spaced.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
}

function namesPosition(line: string): boolean {
  if (!/lat/i.test(line) || /^\s*[<{[]/.test(line)) return false;
  const words = wordsOf(line);
  return [/^(gps)?lat(itude)?$/, /^(gps)?(lon|long|lng|longitude)$/].every((name) =>
    words.some((word) => name.test(word)),
  );
}

/** Whether it shows that the input is a receiver's own output, even if that is wrapped in a table. */
export function showsCapture(head: string): boolean {
  return CAPTURE.test(head) || head.includes(UBX_FRAME);
}

/** Whether it has the header of RTKLIB's solutions. */
export function isSolutionHead(head: string): boolean {
  return !showsCapture(head) && SOLUTION_HEADER.test(head);
}

/** Whether a line names latitude and longitude, and numbers or nothing follow it. */
export function isTableHead(head: string): boolean {
  if (showsCapture(head)) return false;
  const lines = head.split(/[\r\n]+/).filter((line) => /\w/.test(line));
  return lines.some((line, index) => {
    if (!namesPosition(line)) return false;
    const rows = lines.slice(index + 1, index + 6);
    return rows.length === 0 ? index === 0 : rows.some((row) => TWO_NUMBERS.test(row.slice(0, SEARCHED_LENGTH)));
  });
}
