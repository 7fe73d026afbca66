// Links from the text to a moment, a trip or a vessel.
import type { Target } from "../page-data.js";
import { byId } from "./dom.js";
import type { PageView } from "./page-view.js";

/** A link to a moment shows this share of the log around it, or this many rows if that is more. */
const SHOWN_SHARE = 1 / 10;
const SHOWN_ROWS = 120;

function showMoment(view: PageView, seconds: number, until: number | undefined): void {
  const [start, end] = view.whole;
  const half = ((end - start) * Math.max(SHOWN_SHARE, SHOWN_ROWS / view.rows.seconds.length)) / 2;
  if (until === undefined) view.show(seconds - half, seconds + half);
  else view.show(seconds, until);
  view.hold(until === undefined ? seconds : view.rowNear(seconds));
}

/** @param viewOf The view of the charts in an element, or else the track's. */
export function followLinks(viewOf: (charts: Element | null) => PageView | null, showVessel: (index: number) => void) {
  for (const link of document.querySelectorAll<HTMLElement>("[data-target]")) {
    link.addEventListener("click", (event) => {
      event.preventDefault();
      const { seconds, until, chart: title, vessel }: Target = JSON.parse(link.dataset.target ?? "");
      const charts = [...document.querySelectorAll<HTMLElement>(".chart")];
      const chart = charts.find(({ dataset }) => dataset.title === title);
      const view = viewOf(chart?.parentElement ?? null);
      if (view !== null && seconds !== undefined) showMoment(view, seconds, until);
      if (vessel !== undefined) showVessel(vessel);
      const focused = vessel === undefined ? (chart ?? charts.at(0))?.parentElement : null;
      (focused ?? byId("map")).focus({ preventScroll: true });
      byId("views").scrollIntoView();
      chart?.scrollIntoView({ block: "nearest" });
    });
  }
}
