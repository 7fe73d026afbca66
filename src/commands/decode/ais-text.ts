// An AIS message in words, under the last of its sentences.
import type { Colors } from "../../cli/colors.js";
import { formatMmsi } from "../../model/vessel.js";
import { meaningOfCode } from "../../protocols/ais/codes.js";
import { type AisMessage, LAYOUTS } from "../../protocols/ais/messages.js";
import { printable } from "../../text/escape.js";

/** The last words of a key that are its unit. */
const UNITS = [
  ["DegPerMinute", "°/min"],
  ["Deg", "°"],
  ["Knots", " kn"],
  ["Meters", " m"],
  ["Minutes", " min"],
];
const WORDS: Readonly<Record<string, string | undefined>> = {
  lat: "latitude",
  lon: "longitude",
  mmsi: "MMSI",
  imo: "IMO number",
  eta: "ETA",
  ais: "AIS",
  raim: "RAIM",
  dsc: "DSC",
  id: "ID",
  a: "A",
  b: "B",
};

function rowOf(key: string, value: unknown): [name: string, meaning: string] {
  const [suffix, unit] = UNITS.find(([ending]) => key.endsWith(ending)) ?? ["", /(^l|L)(at|on)$/.test(key) ? "°" : ""];
  const words = key
    .slice(0, key.length - suffix.length)
    .split(/(?=[A-Z])/)
    .map((word) => word.toLowerCase());
  const name = words.map((word) => WORDS[word] ?? word).join(" ");
  if (typeof value === "boolean") return [name, value ? "yes" : "no"];
  if (typeof value !== "number") return [name, String(value)];
  const meaning = meaningOfCode(key, value);
  return [name, /mmsi$/i.test(key) ? formatMmsi(value) : `${value}${unit}${meaning === null ? "" : ` (${meaning})`}`];
}

function rowsOf(key: string, value: unknown): [name: string, meaning: string][] {
  if (!Array.isArray(value)) return value === null ? [] : [rowOf(key, value)];
  return value.map((group) => {
    const members = Object.entries(group).map(([name, member]) => rowOf(name, member).join(" "));
    return rowOf(key, members.join(", "));
  });
}

/** Fields that are not available are left out. */
export function aisText({ messageType, ...fields }: AisMessage, colors: Colors): string {
  const rows = Object.entries(fields).flatMap(([key, value]) => rowsOf(key, value));
  const width = Math.max(...rows.map(([name]) => name.length));
  const lines = rows.map(([name, meaning]) => `    ${name.padEnd(width)}  ${printable(meaning)}\n`);
  return `  ${colors.bold(`AIS message ${messageType}:`)} ${LAYOUTS[messageType]?.title}\n${lines.join("")}`;
}
