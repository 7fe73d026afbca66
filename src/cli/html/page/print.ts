// Canvases are not laid out again for paper. So before printing, the page takes paper's width and colours on screen.
import { refreshAll } from "./dom.js";

export function preparePrinting(): void {
  let folded: HTMLDetailsElement[] | null = null;
  const set = (isPrinting: boolean): void => {
    if (isPrinting === (folded !== null)) return;
    for (const details of folded ?? []) details.open = false;
    folded = isPrinting ? [...document.querySelectorAll<HTMLDetailsElement>("main details:not([open])")] : null;
    for (const details of folded ?? []) details.open = true;
    document.documentElement.classList.toggle("printing", isPrinting);
    refreshAll();
  };
  addEventListener("beforeprint", () => set(true));
  addEventListener("afterprint", () => set(false));
  matchMedia("print").addEventListener("change", ({ matches }) => set(matches));
}
