// HTML and SVG in which every value is escaped unless it is markup itself.
import { escapeXml } from "../../text/escape.js";
import { rounded } from "../../text/words.js";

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

export function card(id: string, title: Content, body: Content): Markup {
  return html`<section class="card" id="${id}"><h2>${title}</h2>${body}</section>`;
}

/** The first column names the row; the others hold figures. Nothing, if it has no rows. */
export function table(head: readonly string[], rows: readonly (readonly Content[])[]): Markup | null {
  if (rows.length === 0) return null;
  const cells = ([name, ...figures]: readonly Content[]): Markup =>
    html`<tr><th scope="row">${name}</th>${figures.map((figure) => html`<td>${figure}</td>`)}</tr>`;
  return html`<div class="scrolls"><table>
    <thead><tr>${head.map((title) => html`<th scope="col">${title}</th>`)}</tr></thead>
    <tbody>${rows.map(cells)}</tbody></table></div>`;
}

/** A headline figure. Null is left out. */
export type Figure = readonly [label: string, value: string, detail: string] | null;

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
