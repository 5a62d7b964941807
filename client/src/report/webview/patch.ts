/** Each part of the page as the server sent it, before the reader touched it. */
const sources = new WeakMap<Element, string>();

/**
 * Shows a new version of a report. Parts that have not changed are left alone, so that progress in one
 * does not close a menu or drop a selection in another.
 */
export function patch(main: Element, html: string, prepare: (part: Element) => void): void {
  const template = document.createElement("template");
  template.innerHTML = html;
  const next = template.content.firstElementChild;
  if (!next) return;
  const report = main.firstElementChild ?? main.appendChild(document.createElement("article"));
  report.setAttribute("aria-label", next.getAttribute("aria-label") ?? "");
  const old = new Map([...report.children].map((part) => [part.getAttribute("data-part"), part]));
  const restorers: (() => void)[] = [];
  const parts = [...next.children].map((part) => {
    const [source, before] = [part.outerHTML, old.get(part.getAttribute("data-part"))];
    if (before && sources.get(before) === source) return before;
    sources.set(part, source);
    prepare(part);
    if (before) restorers.push(carryOver(before, part));
    return part;
  });
  for (const part of [...report.children]) if (!parts.includes(part)) part.remove();
  for (const [index, part] of parts.entries()) {
    if (report.children[index] !== part) report.insertBefore(part, report.children[index] ?? null);
  }
  for (const restore of restorers) restore();
}

/** Notes what is unfolded and scrolled in a part, and gives the function that does the same to its successor. */
function carryOver(before: Element, after: Element): () => void {
  const open = [...before.querySelectorAll("details")].map((details) => details.open);
  const offsets = [...before.querySelectorAll(".scroll")].map(({ scrollLeft, scrollTop }) => [
    scrollLeft,
    scrollTop,
  ]);
  const isHidden = before.hasAttribute("hidden");
  return () => {
    const wasHidden = after.hasAttribute("hidden");
    // Only what is laid out can be scrolled.
    after.toggleAttribute("hidden", isHidden);
    for (const [index, details] of after.querySelectorAll("details").entries())
      details.open = open[index] ?? false;
    for (const [index, area] of after.querySelectorAll(".scroll").entries()) {
      const [left, top] = offsets[index] ?? [0, 0];
      area.scrollTo(left, top);
    }
    after.toggleAttribute("hidden", wasHidden);
  };
}

const NAMING = ["data-source", "data-choose", "data-reveal", "data-game", "value", "aria-label"];

/** Alike for a control and its successor. */
const nameOf = (element: Element): string =>
  JSON.stringify([
    element.closest("[data-part]")?.getAttribute("data-part"),
    element.tagName,
    ...NAMING.map((attribute) => element.getAttribute(attribute)),
  ]);

/** If a change removes the control that has the focus, its successor gets it. */
export function keepingFocus(change: () => void): void {
  const focused = document.hasFocus() ? document.activeElement : null;
  const name = focused && nameOf(focused);
  change();
  if (!focused || focused.isConnected) return;
  const successor = [...document.querySelectorAll<HTMLElement>(focused.tagName)].find(
    (each) => nameOf(each) === name,
  );
  successor?.focus({ preventScroll: true });
}
