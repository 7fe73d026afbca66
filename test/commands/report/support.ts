import { Units } from "../../../src/cli/units.js";
import { startAnalysis } from "../../../src/commands/report/analysis.js";
import { reportPage } from "../../../src/commands/report/document.js";
import { readSettings } from "../../../src/pipeline/settings.js";
import { clock, gga, read, rmc } from "../../support/logs.js";

export const dataOf = (page) => JSON.parse(/<script type="application\/json" id="data">(.*?)<\/script>/.exec(page)[1]);

/** The words of a page, or of the section with an id. */
export function textOf(page, id) {
  const part = id ? new RegExp(`<section class="card" id="${id}">(.*?)</section>`, "s") : /<main>(.*)<\/main>/s;
  return (
    part
      .exec(page)?.[1]
      .replace(/<[^>]*>/g, " ")
      .replace(/\s+/g, " ")
      .trim() ?? null
  );
}

/** The page of a log, made in this process and without its script. */
export async function pageOf(input, { units, reference, policy, receiver } = {}) {
  const settings = await readSettings({ receiver });
  const analysis = startAnalysis(settings, policy, reference);
  const results = analysis.finish(await read(input, analysis.listener, { receiver }));
  return reportPage({ ...results, units: new Units(units) }, { script: "", style: "", licences: "" });
}

/** One epoch of a drive due north from 59°N 24°E at 36 knots, which is 0.01′ a second. */
export function driving(second, { time = clock(second), alt = "31.4", quality = 1 } = {}) {
  const minutes = 59 * 60 + second / 100;
  const at = `${Math.floor(minutes / 60)}${(minutes % 60).toFixed(4).padStart(7, "0")},N,02400.0000,E`;
  return [rmc(time, { at, knots: "36.0" }), gga(time, { at, alt, quality })];
}

export const lost = (second) => [
  rmc(clock(second), { status: "V", at: ",,," }),
  gga(clock(second), { quality: 0, at: ",,," }),
];

export const seconds = (from, to) => Array.from({ length: to - from }, (_, index) => from + index);

export const MARKUP = `<img src=x onerror=alert(1)></script><!--"&`;

/** Markup in a field, in a stray line and in a waypoint's name. */
export const LINES_WITH_MARKUP = [
  seconds(0, 12).map((second) => driving(second, { alt: second === 6 ? "<img src=x></script>" : "31.4" })),
  MARKUP,
  `GPWPL,5900.0500,N,02400.0500,E,${MARKUP.replace("!", "")}`,
];

/** Where the first link with this text leads. */
export function targetOf(page, text) {
  const links = [...page.matchAll(/data-target="([^"]*)">([^<]*)</g)];
  return JSON.parse(links.find((link) => link[2] === text)[1].replaceAll("&quot;", '"'));
}
