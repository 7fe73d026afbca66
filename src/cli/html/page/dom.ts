export function byId(id: string): HTMLElement {
  const found = document.getElementById(id);
  if (found === null) throw new Error(`the page has no #${id}`);
  return found;
}

/** Strings among the children become text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/** A canvas cannot use the style sheet's colours by name. */
export function color(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}

const repaints: (() => void)[] = [];
const resizes: (() => void)[] = [];

export function onThemeChange(repaint: () => void): void {
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", repaint);
  repaints.push(repaint);
}

export function onResize(box: Element, resize: () => void): void {
  new ResizeObserver(resize).observe(box);
  resizes.push(resize);
}

/** At once, where the browser would tell of a change only with its next frame. */
export function refreshAll(): void {
  for (const refresh of [...repaints, ...resizes]) refresh();
}
