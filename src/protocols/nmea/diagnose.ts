// Names the likely cause when an input holds no usable sentence.

import { counted, listed } from "../../text/words.js";
import type { Parser } from "./parser.js";

export const HEAD_BYTES = 4096;

const SIGNATURES: readonly (readonly [start: string, cause: string, offset?: number])[] = [
  ["PK\x03\x04", "this is a zip archive (XLSX is one too) that holds no log; export the sentences as text"],
  ["ustar", "this is a tar archive that holds no log", 257],
  ["%PDF", "this is a PDF document, not a log"],
  ["\xd0\xcf\x11\xe0", "this is an Excel or Word file; save it as text"],
  ["SQLite format", "this is an SQLite database; export the sentences from it as text"],
  ["\x89PNG", "this is a picture, not a log"],
  ["\xff\xd8\xff", "this is a picture, not a log"],
  ["ftyp", "this is a video with no NMEA text in it; extract its track first, for example with exiftool -ee", 4],
  [".FIT", "this is a FIT activity file; export it as GPX", 8],
];

const TEXT_FORMS: readonly (readonly [form: RegExp, cause: string])[] = [
  [/<(\w+:)?(gpx|kml)[\s>]/, "this is GPX or KML with other text before it; remove what precedes the XML"],
  [/"class":"DEVICES","devices":\[\]/, "gpsd has no receiver; plug one in, or name it in gpsd's arguments"],
  [/"class":"WATCH".*"nmea":true/, "gpsd passed on nothing from its receiver; check the receiver with gpsmon"],
  [/"class" ?: ?"(VERSION|TPV|SKY)"/, "this is gpsd's JSON; record with gpspipe -r, or read gpsd://host"],
  [/^\s*[[{]\s*["[{]/, "this is JSON; the input must be NMEA sentences, which start with $ or !"],
  [/^\s*</, "this is XML or HTML, but neither GPX nor KML"],
  [/\$[A-Z]{5}"?[;\t]/, "the commas were replaced by semicolons or tabs, as a spreadsheet does; use the original log"],
  [/"\$[A-Z]{5}",/, "each field was put in quotes, as a spreadsheet does; use the original log"],
  [/\b24 ?47 ?(50|4e) ?(52 ?4d|47 ?47|47 ?53)/i, "this is a hex dump of NMEA; save the capture as text instead"],
  [/RINEX VERSION/, "this is RINEX, which holds raw measurements; compute positions from it first, as with RTKLIB"],
  [/^(G[A-Z]|II)(RMC|GGA|GLL|GSV),/m, "the sentences lack their leading $ and a right checksum; put the $ back"],
  [
    /\blat(itude)?\b.*[,;\t].*\b(lon(gitude)?|lng)\b|-?\d{1,3}\.\d{2,}"?[,;\t] ?"?-?\d{1,3}\.\d{2,}/i,
    "this looks like a CSV of coordinates without known headings; name its columns, as in --csv-map time=1,lat=2,lon=3",
  ],
];

const PROTOCOL_REMEDIES: Readonly<Record<string, string>> = {
  SiRF: "the receiver is in SiRF binary mode; switch it to NMEA, for example with gpsctl -n",
  "RTCM 3": "this is a stream of corrections, which holds no positions; record the rover's NMEA output instead",
};

const DAMAGED_UBX = "every UBX frame is damaged, as when a program treats the bytes as text; record them unchanged";
const NOISE = "the bytes are noise, as from a wrong baud rate; try --baud 4800, 9600, 38400 or 115200";

/** The share of characters that no text has. Text in any script is valid UTF-8, and noise is not. */
function oddShare(head: Buffer): number {
  const text = head.toString("utf8");
  return text.replace(/[^\p{Cc}\ufffd]|[\t\n\r]/gu, "").length / text.length;
}

export function diagnose(
  head: Buffer,
  parser: Parser,
  talkers: readonly string[] | undefined,
  hasUnselectedFrames: boolean,
): string {
  const { hasWrongChecksum, unselected, otherCounts, addresses } = parser;
  const text = head.toString("latin1");
  if (head.length === 0)
    return "the input is empty; check that the receiver is connected and the recording was started";
  if (unselected > 0 || hasUnselectedFrames) {
    const present = [
      ...new Set([...addresses.seen.map(({ talker }) => talker ?? "P"), ...(hasUnselectedFrames ? ["P"] : [])]),
    ];
    return `none is from talker ${listed(talkers ?? [])}; give --talker ${present.join(",")} or leave it out`;
  }
  const signature = SIGNATURES.find(([start, , offset]) => text.startsWith(start, offset));
  if (signature) return signature[1];
  for (const [protocol, remedy] of Object.entries(PROTOCOL_REMEDIES)) {
    const frames = otherCounts.get(protocol) ?? 0;
    if (frames > 0) return `it holds ${counted(frames, `binary ${protocol} frame`)}: ${remedy}`;
  }
  if (text.split("\xb5b").length > 3) return DAMAGED_UBX;
  if (/^\s*$/.test(text)) return "the input is blank; check that the receiver is connected and sending";
  if (/^[\0\s]*$/.test(text))
    return "the input is all zeros, as from a recording that was not saved or a wrong baud rate";
  if (/[$!]\0+[A-Z]\0+[A-Z]\0+[A-Z]/.test(text)) return "this is UTF-32 text; save it as UTF-8 or ASCII";
  if (oddShare(head) > 0.2) return NOISE;
  const form = TEXT_FORMS.find(([pattern]) => pattern.test(text));
  if (form) return form[1];
  if (hasWrongChecksum) return "every checksum is wrong; --ignore-checksum uses the sentences anyway";
  if (/[$!][A-Z]{5},/.test(text)) return "every sentence is cut short or commented out";
  // At half the right rate most bytes are printable, but they make no words.
  const isGibberish = oddShare(head) > 0.02 && text.split(" ").length < text.length / 20;
  return isGibberish ? NOISE : "this is text, but no line holds a sentence such as $GPRMC,...";
}
