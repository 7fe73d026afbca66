// HTML and SVG in which every value is escaped unless it is markup itself.
import type { Position } from "../../model/geodesy.js";
import { escapeXml } from "../../text/escape.js";
import { rounded } from "../../text/words.js";
import { plainTime } from "../drawing.js";
import { spelledPosition } from "./degrees.js";
import type { Target } from "./page-data.js";

const MOST_NARROW_COLUMNS = 5;
/** About a metre. */
const PLACE_DECIMALS = 5;

export class Markup {
  constructor(readonly source: string) {}
}

/** Null and false leave nothing, so that a part can hang on a condition. */
export type Content = Markup | string | number | null | false | readonly Content[];

function sourceOf(content: Content): string {
  if (content === null || content === false) return "";
  if (content instanceof Markup) return content.source;
  if (typeof content === "string") return escapeXml(content);
  // Numbers are coordinates in drawings; figures for the reader come as text.
  if (typeof content === "number") return String(rounded(content, 1));
  return content.map(sourceOf).join("");
}

export function html(parts: TemplateStringsArray, ...values: readonly Content[]): Markup {
  const compact = parts.map((part) => part.replace(/\n\s+/g, "\n"));
  return new Markup(compact.reduce((source, part, index) => source + sourceOf(values[index - 1]) + part));
}

/** Cards side by side, as far as they fit. */
export function cardRow(...cards: Content[]): Markup {
  return html`<div class="row">${cards}</div>`;
}

export function card(id: string, title: Content, body: Content): Markup {
  return html`<section class="card" id="${id}"><h2>${title}</h2>${body}</section>`;
}

/**
 * The first column names the row; the others hold figures. Nothing, if it has no rows.
 * @param isWide On a narrow screen each row then becomes a block, in which every figure has its own label.
 */
export function table(
  head: readonly string[],
  rows: readonly (readonly Content[])[],
  isWide = head.length > MOST_NARROW_COLUMNS,
): Markup | null {
  if (rows.length === 0) return null;
  const cell = (figure: Content, index: number): Markup =>
    isWide ? html`<td data-label="${head[index + 1]}">${figure}</td>` : html`<td>${figure}</td>`;
  const cells = ([name, ...figures]: readonly Content[]): Markup =>
    html`<tr><th scope="row">${name}</th>${figures.map(cell)}</tr>`;
  return html`<div class="scrolls"><table ${isWide && html`class="wide"`}>
    <thead><tr>${head.map((title) => html`<th scope="col">${title}</th>`)}</tr></thead>
    <tbody>${rows.map(cells)}</tbody></table></div>`;
}

/** Moves the charts and the map to the target. Plain text, if there is none. */
export function linkTo(target: Target | null, text: Content): Content {
  if (target === null) return text;
  return html`<a href="#views" data-target="${JSON.stringify(target)}">${text}</a>`;
}

/** Something that happened once, such as the top speed. */
export interface Extreme {
  readonly name: string;
  readonly value: string;
  readonly time: string;
  readonly position: Position | null;
  readonly target: Target;
}

export function extremesCard(title: string, extremes: readonly Extreme[]): Markup | null {
  const rows = extremes.map(({ name, value, time, position, target }) => [
    name,
    value,
    linkTo(target, plainTime(time)),
    position && spelledPosition(position.lat, position.lon, PLACE_DECIMALS),
  ]);
  const body = table(["", "", "Time, UTC", "Place"], rows, true);
  return body && card("extremes", title, html`<div class="moments">${body}</div>`);
}

/** The labelled lines that the terminal prints. */
export function factList(facts: readonly (readonly [label: string, text: Content, ...unknown[]])[]): Markup | null {
  const entries = facts.filter(([, text]) => text).map(([label, text]) => html`<dt>${label}</dt><dd>${text}</dd>`);
  return entries.length === 0 ? null : html`<dl class="entries">${entries}</dl>`;
}

export function pageHeader(title: string, subtitle: Content, verdict: Content): Markup {
  return html`<header><div><h1>${title}</h1><p class="aside">${subtitle}</p></div>${verdict}</header>`;
}

export function notice(tone: "warning" | "note", text: string): Markup {
  return html`<p class="notice ${tone}">${text}</p>`;
}

/** A headline figure. Null is left out. */
export type Figure = readonly [label: string, value: Content, detail: Content] | null;

export function figures(all: readonly Figure[]): Markup | null {
  const tiles = all
    .filter((figure) => figure !== null)
    .map(
      ([label, value, detail]) =>
        html`<div><dt>${label}</dt><dd class="figure">${value}</dd><dd class="aside">${detail}</dd></div>`,
    );
  return tiles.length === 0 ? null : html`<dl class="figures">${tiles}</dl>`;
}

/** `tone` is a class that sets a colour. */
export function swatch(tone: string, label: string): Markup {
  return html`<span class="key"><i class="swatch ${tone}"></i>${label}</span>`;
}
