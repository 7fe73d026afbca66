// What surrounds a page's content: one file that holds its own script, styles and data.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import manifest from "../../../package.json" with { type: "json" };
import { attempt } from "../../errors.js";
import { safeJson } from "../../text/escape.js";
import { originOf } from "./base-map.js";
import { type Content, html, Markup } from "./markup.js";
import type { PageData } from "./page-data.js";
import { themeStyle } from "./theme.js";

/** What the build makes of `page/`. */
export interface Assets {
  readonly script: string;
  readonly style: string;
  readonly licences: string;
}

/** The build puts these beside the bundle, not in it, so that other commands start without them. */
export function readAssets(): Assets {
  const read = (name: string): string => {
    const path = join(__dirname, "html", name);
    return attempt(`nmea is incomplete, so install it again: cannot read ${path}`, () => readFileSync(path, "utf8"));
  };
  return { script: read("page.js"), style: themeStyle() + read("page.css"), licences: read("licences.txt") };
}

/** Only this script and these styles may run, and only the base map's tiles may be fetched. */
function securityPolicy({ script, style }: Assets, { map }: PageData): string {
  const hashOf = (text: string): string => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
  return [
    "default-src 'none'",
    `script-src ${hashOf(script)}`,
    `style-src ${hashOf(style)}`,
    map?.baseMap ? `img-src data: ${originOf(map.baseMap)}` : "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
}

export function wholePage(title: string, content: Content, data: PageData, assets: Assets): string {
  // With no "<" in it, nothing from the log can end the element.
  const json = safeJson(data).replaceAll("<", "\\u003c");
  return html`<!doctype html>
    <html lang="en">
    <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="${securityPolicy(assets, data)}">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>${title}</title>
      <link rel="icon" href="data:,">
      <style>${new Markup(assets.style)}</style>
    </head>
    <body>
      <main>${content}</main>
      <footer><details>
        <summary>Made by nmea ${manifest.version}. The map is drawn by Leaflet and the charts by uPlot, under these licences.</summary>
        <pre>${assets.licences.split(/\r?\n/).map((line) => html`${line}\n`)}</pre>
      </details></footer>
      <script type="application/json" id="data">${new Markup(json)}</script>
      <script>${new Markup(assets.script)}</script>
    </body>
    </html>\n`.source;
}
