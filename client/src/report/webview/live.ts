/// <reference types="vscode-webview" />
import type { FromPage, PageState, ToPage } from "../messages";
import { choose, targetOf, wireControls } from "./controls";
import { keepingFocus, patch } from "./patch";

/** The panel in VS Code, which is sent its report and keeps the reader's place in it. */
export function startPanel(): void {
  const api = acquireVsCodeApi<PageState>();
  const post = (message: FromPage) => api.postMessage(message);
  const main = document.querySelector("main") ?? document.body;
  let state: PageState = api.getState() ?? { choices: {}, scroll: 0 };
  const remember = (changes: Partial<PageState>) => {
    state = api.setState({ ...state, ...changes });
  };
  // A report that is still growing may be too short for the place that the reader had reached.
  let reached = 0;
  const restoreScroll = () => {
    window.scrollTo(0, state.scroll);
    reached = window.scrollY;
  };

  wireControls({
    copy: (text) => post({ type: "copy", text }),
    save: (name, svg) => post({ type: "save", name, svg }),
    chose: (name, value) => remember({ choices: { ...state.choices, [name]: value } }),
  });
  document.addEventListener("click", (event) => {
    const link = targetOf(event, "[data-source]")?.getAttribute("data-source");
    const question = targetOf(event, "[data-solve]")?.getAttribute("data-solve");
    const game = targetOf(event, "[data-game]")?.getAttribute("data-game");
    if (link) post({ type: "follow", link });
    if (question) post({ type: "solve", question });
    if (typeof game === "string") post({ type: "show", game });
  });
  document.addEventListener("keydown", (event) => {
    const link = event.key === "Enter" && targetOf(event, "a[data-source]")?.getAttribute("data-source");
    if (link) post({ type: "follow", link });
  });
  window.addEventListener("scroll", () => {
    if (window.scrollY === reached || !main.firstElementChild) return;
    reached = window.scrollY;
    remember({ scroll: reached });
  });
  window.addEventListener("message", ({ data }: MessageEvent<ToPage>) => {
    const { uri, games, game = state.game, html, notice = "" } = data;
    const isAnotherGame = state.game !== undefined && game !== state.game && games.includes(state.game);
    remember({ uri, game, ...(isAnotherGame && { choices: {}, scroll: 0 }) });
    document.getElementById("notice")?.replaceChildren(notice);
    keepingFocus(() => {
      document.getElementById("games")?.replaceChildren(...gameButtons(games, game));
      if (html === undefined) return;
      patch(main, html, makeLinks);
      for (const [name, value] of Object.entries(state.choices)) choose(main, name, value);
      restoreScroll();
    });
  });
  post({ type: "ready" });
}

function gameButtons(games: readonly string[], shown: string | undefined): HTMLElement[] {
  return (games.length > 1 ? games : []).map((game) => {
    const button = document.createElement("button");
    button.textContent = game;
    button.dataset.game = game;
    button.setAttribute("aria-pressed", String(game === shown));
    return button;
  });
}

/** Links in pictures stay out of the tab order: the tables lead to the same lines. */
function makeLinks(part: Element): void {
  for (const link of part.querySelectorAll("a[data-source]")) {
    link.setAttribute("role", "link");
    if (link instanceof HTMLElement) link.tabIndex = 0;
  }
}
