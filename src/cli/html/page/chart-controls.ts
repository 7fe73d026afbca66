// How the mouse, fingers, keys and buttons move the charts' cursor and range.
import type uPlot from "uplot";
import { indexAt } from "../search.js";
import type { PageView, Range } from "./page-view.js";

const SHIFT_STEPS = 10;
/** A click this near the held cursor releases it. */
const RELEASE_PIXELS = 4;
const LEAST_PINCH_SHARE = 0.03;

const ZOOMS: Readonly<Record<string, (view: PageView) => void>> = {
  in: (view) => view.zoom(2),
  out: (view) => view.zoom(1 / 2),
  earlier: (view) => view.pan(-1 / 2),
  later: (view) => view.pan(1 / 2),
  all: (view) => view.range.set(null),
};
const ZOOM_KEYS: Readonly<Record<string, string>> = {
  "+": "in",
  "=": "in",
  "-": "out",
  PageUp: "earlier",
  PageDown: "later",
  0: "all",
};

export function followMouse(plot: uPlot, view: PageView): void {
  const { over } = plot;
  const { seconds } = view.rows;
  const pixelOf = ({ clientX }: MouseEvent): number => clientX - over.getBoundingClientRect().left;
  const timeOf = (event: MouseEvent): number => view.rowNear(plot.posToVal(pixelOf(event), "x"));
  // uPlot follows the mouse by itself. Listening after it lets the cursor snap to a row, or stay where it is held.
  over.addEventListener("mousemove", (event) => view.point(timeOf(event)));
  over.addEventListener("mouseleave", () => view.point(null));
  over.addEventListener("click", (event) => {
    const held = view.isHeld.value ? view.cursor.value : null;
    const isAgain =
      held !== null && (held === timeOf(event) || Math.abs(plot.valToPos(held, "x") - pixelOf(event)) < RELEASE_PIXELS);
    view.hold(isAgain ? null : timeOf(event));
  });
  over.addEventListener("dblclick", () => view.range.set(null));
  plot.hooks.setSelect = [
    () => {
      const { left, width } = plot.select;
      const [from, to] = [plot.posToVal(left, "x"), plot.posToVal(left + width, "x")];
      plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
      if (width > 0) view.show(seconds[indexAt(seconds, from)], seconds[indexAt(seconds, to) + 1] ?? to);
    },
  ];
}

/** Where fingers are, from the left, as shares of the width of the plot that they came down on. */
function sharesOf({ target }: Event, fingers: readonly { readonly clientX: number }[]): number[] {
  const plot = target instanceof Element && target.closest(".chart")?.querySelector(".u-over");
  if (!plot) return [];
  const { left, width } = plot.getBoundingClientRect();
  return fingers.map(({ clientX }) => (clientX - left) / width).sort((a, b) => a - b);
}

/** One finger drags the cursor. Two keep the times that they came down on beneath them, which zooms and pans. */
export function followFingers(holder: HTMLElement, view: PageView): void {
  let pinched: Range | null = null;
  const timeAt = (share: number): number => view.shown[0] + share * (view.shown[1] - view.shown[0]);
  const follow = (event: TouchEvent): void => {
    const shares = sharesOf(event, [...event.touches]);
    const times = shares.map(timeAt);
    if (shares.length < 2) {
      if (event.type === "touchstart") pinched = null;
      return;
    }
    if (event.cancelable) event.preventDefault();
    if (event.type === "touchstart" || pinched === null) pinched = [times[0], times[1]];
    else if (shares[1] - shares[0] > LEAST_PINCH_SHARE) {
      const length = (pinched[1] - pinched[0]) / (shares[1] - shares[0]);
      view.show(pinched[0] - shares[0] * length, pinched[0] + (1 - shares[0]) * length);
    }
  };
  // The browser ends these events when it takes the finger for scrolling.
  holder.addEventListener("pointermove", (event) => {
    const [share] = event.pointerType === "touch" && pinched === null ? sharesOf(event, [event]) : [];
    if (share !== undefined) view.hold(view.rowNear(timeAt(share)));
  });
  for (const type of ["touchstart", "touchmove"] as const) holder.addEventListener(type, follow, { passive: false });
}

export function followKeys(holder: HTMLElement, view: PageView): void {
  holder.addEventListener("keydown", (event) => {
    const { key, shiftKey } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const [from, to] = view.shown;
    const { value: time } = view.cursor;
    const steps = (key === "ArrowLeft" ? -1 : 1) * (shiftKey ? SHIFT_STEPS : 1);
    if (key === "ArrowLeft" || key === "ArrowRight") view.hold(view.rowNear(time ?? from, time === null ? 0 : steps));
    else if (key === "Home" || key === "End") view.hold(view.rowNear(key === "Home" ? from : to));
    else if (key in ZOOM_KEYS) ZOOMS[ZOOM_KEYS[key]](view);
    else return;
    event.preventDefault();
  });
  addEventListener("keydown", ({ key }) => key === "Escape" && view.hold(null));
}

export function followButtons(card: HTMLElement, view: PageView): void {
  for (const button of card.querySelectorAll("button")) {
    const { zoom } = button.dataset;
    if (zoom === undefined) {
      button.addEventListener("click", () => {
        view.hold(null);
        card.querySelector<HTMLElement>(".charts")?.focus({ preventScroll: true });
      });
      view.isHeld.follow((isHeld) => button.toggleAttribute("hidden", !isHeld));
      continue;
    }
    button.addEventListener("click", () => ZOOMS[zoom](view));
    // A button that is truly disabled would lose the focus.
    const mark = (range: Range | null): void => button.setAttribute("aria-disabled", `${zoom !== "in" && !range}`);
    view.range.follow(mark);
    mark(null);
  }
}
