/** What the page needs from its surroundings. */
export interface Host {
  copy(text: string): void | Promise<void>;
  save(name: string, svg: string): void;
  chose?(name: string, value: string): void;
}

/** The nearest element at or above an event's target that matches a selector. */
export const targetOf = (event: Event, selector: string): Element | null =>
  event.target instanceof Element ? event.target.closest(selector) : null;

/** Makes choosing, copying and saving work, in reports that are here now or come later. */
export function wireControls(host: Host): void {
  function pick(control: HTMLButtonElement | HTMLSelectElement, name: string): void {
    const report = control.closest("article");
    if (report) choose(report, name, control.value);
    host.chose?.(name, control.value);
  }

  document.addEventListener("change", ({ target }) => {
    if (target instanceof HTMLSelectElement && target.dataset.choose) pick(target, target.dataset.choose);
  });
  document.addEventListener("click", async (event) => {
    const button = targetOf(event, "button");
    if (!(button instanceof HTMLButtonElement)) return;
    const { choose: choice, reveal, copy, save } = button.dataset;
    const picture = button.closest("figure")?.querySelector("svg");
    if (choice) pick(button, choice);
    if (reveal) {
      pick(button, reveal);
      const select = button.closest("article")?.querySelector<HTMLElement>(`select[data-choose="${reveal}"]`);
      select?.closest("section")?.scrollIntoView();
      select?.focus({ preventScroll: true });
    }
    if (save && picture) host.save(`${save.replace(/[^\p{L}\p{N}_-]+/gu, "_")}.svg`, standalone(picture));
    if (copy === undefined) return;
    try {
      await host.copy(copy);
      toast("Copied.");
    } catch {
      toast("The browser does not allow copying here.");
    }
  });
}

/** Shows the parts that belong to one value of a choice. Does nothing if the report does not offer it. */
export function choose(report: Element, name: string, value: string): void {
  const offers = report.querySelectorAll<HTMLButtonElement | HTMLOptionElement>(
    `button[data-choose="${name}"], select[data-choose="${name}"] option`,
  );
  if (![...offers].some((offer) => offer.value === value)) return;
  for (const offer of offers) {
    if (offer instanceof HTMLOptionElement) offer.selected = offer.value === value;
    else offer.setAttribute("aria-pressed", String(offer.value === value));
  }
  for (const part of report.querySelectorAll(`[data-when="${name}"]`)) {
    const isChosen = part.getAttribute("data-is") === value;
    if (part instanceof HTMLElement) part.hidden = !isChosen;
    else part.setAttribute("display", isChosen ? "inline" : "none");
  }
}

/** The picture as it is shown, without its hidden layers and its ties to the page. */
function standalone(picture: SVGSVGElement): string {
  const copy = document.importNode(picture, true);
  for (const hidden of copy.querySelectorAll('[display="none"], [pointer-events="all"]')) hidden.remove();
  for (const link of copy.querySelectorAll("a")) link.replaceWith(...link.childNodes);
  for (const element of copy.querySelectorAll("*")) {
    for (const name of element.getAttributeNames())
      if (name.startsWith("data-")) element.removeAttribute(name);
  }
  return `<?xml version="1.0" encoding="UTF-8"?>\n${new XMLSerializer().serializeToString(copy)}\n`;
}

let toastTimer: number | undefined;

function toast(text: string): void {
  const element = document.getElementById("toast");
  element?.replaceChildren(text);
  window.clearTimeout(toastTimer);
  toastTimer = window.setTimeout(() => element?.replaceChildren(), 2000);
}
