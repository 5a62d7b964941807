import { PALETTE } from "../svg/palette";

const LIGHT = `color-scheme: light; --good: #1a7340;
  ${Object.entries(PALETTE)
    .map(([name, colour]) => `--${name}: ${colour};`)
    .join(" ")}`;

const DARK = `color-scheme: dark; --paper: #1b1d21; --ink: #e3e6ea; --muted: #a3acb7; --line: #79838f;
  --grid: #3d434b; --wash: #292d33; --accent: #6cb0f5; --tint: #24476b; --alert: #ffa066;
  --glow: #74431f; --good: #6fd097;`;

const CONTRAST = "--muted: var(--ink); --line: var(--ink); --grid: #8c8c8c; --frame: var(--ink);";

/** VS Code sets a class on the body, and a saved file follows the system. */
const THEMES = `
body { ${LIGHT} --frame: var(--grid); }
@media screen and (prefers-color-scheme: dark) { body.saved { ${DARK} } }
@media (prefers-contrast: more) { body.saved { ${CONTRAST} } }
body.vscode-dark { ${DARK} }
body.vscode-high-contrast { ${DARK} --ink: #fff; ${CONTRAST} }
body.vscode-high-contrast-light { ${LIGHT} --ink: #000; ${CONTRAST} }
body[class*="vscode-"] { --paper: var(--vscode-editor-background); }
@media (forced-colors: active) { svg { forced-color-adjust: none; background: var(--paper); } }
${Object.entries(PALETTE)
  .map(
    ([name, colour]) =>
      `[fill="${colour}"] { fill: var(--${name}); } [stroke="${colour}"] { stroke: var(--${name}); }`,
  )
  .join("\n")}`;

const TEXT = `
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body { margin: 0; padding: 0 24px 48px; background: var(--paper); color: var(--ink); overflow-wrap: break-word;
  font: 14px/1.5 var(--vscode-font-family, system-ui, sans-serif); }
main { max-width: 760px; margin: 0 auto; }
article + article { margin-top: 56px; border-top: 3px double var(--frame); }
header { padding-top: 20px; }
h1 { margin: 0; font-size: 24px; font-weight: 600; line-height: 1.25; }
h2 { margin: 36px 0 10px; padding-top: 16px; border-top: 1px solid var(--frame); font-size: 17px; font-weight: 600; }
h3 { margin: 26px 0 8px; font-size: 14px; font-weight: 600; }
p { margin: 8px 0; }
header p { margin-top: 2px; }
code { padding: 0; background: none; color: inherit; }
small { display: block; color: var(--muted); font-size: 11.5px; font-weight: normal; }
.note { color: var(--muted); font-size: 13px; }
.good { color: var(--good); }
.bad { color: var(--alert); }
.open, .busy, .plain { color: var(--muted); }
.badge { display: inline-block; padding: 0 8px; border: 1px solid; border-radius: 10px; font-size: 11.5px;
  font-weight: 500; line-height: 18px; }
.badge.open, .badge.busy { border-style: dashed; }
td .badge { display: block; padding: 0; border: 0; font-size: inherit; line-height: inherit; }
.verdict { margin-top: 14px; padding: 14px 18px; border: 1px solid var(--frame); border-radius: 8px; }
.verdict h2 { display: flex; flex-wrap: wrap; align-items: center; gap: 4px 8px; margin: 0; padding: 0; border: 0;
  font-size: 15px; }
.verdict h2 a { min-width: 0; margin-right: auto; }
.sentence { font-size: 15px; }
dl { display: flex; flex-wrap: wrap; gap: 8px 32px; margin: 12px 0 0; }
dt { color: var(--muted); font-size: 12px; }
dd { margin: 0; font-size: 19px; font-weight: 600; font-variant-numeric: tabular-nums; }
dd small { display: inline; margin-left: 6px; }
.identity { padding: 10px 14px; border-radius: 6px; background: var(--wash); }
.identity span { white-space: nowrap; }
.identity .note { margin-right: 10px; }`;

const CONTROLS = `
a, a:hover { color: inherit; }
.live [data-source] { cursor: pointer; }
.live a[data-source] { text-decoration: underline dotted var(--line); text-underline-offset: 3px; }
.live :is(h1, h2, svg) a[data-source] { text-decoration: none; }
.live main a[data-source]:hover { color: var(--accent); text-decoration: underline; }
.live path[data-source]:hover { fill: var(--ink); fill-opacity: 0.15; }
body :focus:not(:focus-visible) { outline: none; }
body :focus-visible { outline: 2px solid var(--vscode-focusBorder, var(--accent)); outline-offset: 1px; }
button, select { border: 1px solid var(--frame); border-radius: 4px; background: var(--paper); color: var(--ink);
  font: inherit; font-size: 12px; }
button { padding: 1px 8px; white-space: nowrap; cursor: pointer; }
button:hover { border-color: var(--accent); }
select { max-width: 100%; padding: 3px 6px; border-color: var(--line); font-size: 13px; }
body:not(.live) [data-solve] { display: none; }
nav { display: flex; flex-wrap: wrap; gap: 6px; margin-top: 14px; }
nav button { max-width: 100%; padding: 3px 12px; border-radius: 14px; font-size: 13px; overflow: hidden;
  text-overflow: ellipsis; }
nav button[aria-pressed="true"] { border-color: var(--accent); outline: 1px solid var(--accent); background: var(--tint); }
#games { max-width: 760px; margin: 0 auto; padding-top: 12px; gap: 0 4px; border-bottom: 1px solid var(--frame); }
#games button { border: 0; border-radius: 0; background: none; color: var(--muted); }
#games button:not(:focus-visible) { outline: 0; }
#games button[aria-pressed="true"] { border-bottom: 2px solid var(--accent); color: var(--ink); }
#notice { position: fixed; z-index: 3; inset: 0 0 auto; margin: 0; padding: 8px 24px; background: var(--wash);
  border-bottom: 2px dashed var(--alert); }
#notice:empty, #games:empty { display: none; }
/* The short delay spares the eye a flash where the new report is there at once. */
#notice { animation: unseen 0.15s; }
@keyframes unseen { from, to { opacity: 0; } }
#notice:not(:empty) ~ main { opacity: 0.4; filter: grayscale(1); transition: opacity 0.1s 0.15s, filter 0.1s 0.15s; }
#toast { position: fixed; z-index: 3; right: 16px; bottom: 16px; margin: 0; border-radius: 6px; background: var(--ink);
  color: var(--paper); }
#toast:not(:empty) { padding: 6px 14px; }
.spread { display: flex; justify-content: space-between; align-items: baseline; gap: 10px; white-space: nowrap; }
summary { color: var(--muted); cursor: pointer; }
.members { color: var(--muted); font-size: 11.5px; }`;

const FIGURES = `
figure { margin: 8px 0 14px; }
figcaption { display: flex; justify-content: space-between; align-items: baseline; gap: 16px; margin-top: 6px;
  color: var(--muted); font-size: 12px; }
.actions { display: flex; flex: none; gap: 4px; }
.actions button { color: var(--muted); font-size: 11px; }
.scroll { overflow: auto; }
.scroll.long { max-height: 440px; }
svg { display: block; width: 100%; min-width: 440px; max-width: 690px; height: auto; margin: 0 auto; }
table { width: 100%; border-spacing: 0; font-size: 13px; font-variant-numeric: tabular-nums; }
th, td { padding: 4px 8px; border-bottom: 1px solid var(--wash); font-weight: normal; text-align: left;
  vertical-align: baseline; }
:is(th, td):first-child { padding-left: 2px; }
:is(th, td):last-child { padding-right: 2px; }
thead, tfoot { position: sticky; z-index: 1; background: var(--paper); }
thead { top: 0; }
tfoot { bottom: 0; }
thead th { border-bottom: 1px solid var(--line); color: var(--muted); font-size: 12px; vertical-align: bottom; }
tfoot :is(th, td) { border: 0; }
tfoot tr:first-child :is(th, td) { border-top: 1px solid var(--line); font-weight: 600; }
.number { text-align: right; }
td.number, .unbroken { white-space: nowrap; }
.number + :not(.number) { padding-left: 20px; }
@media print {
  button, .actions { display: none; }
  .scroll.long { max-height: none; }
  .picture { break-inside: avoid; }
  section[data-when][hidden] { display: block !important; }
}`;

export const STYLE = [THEMES, TEXT, CONTROLS, FIGURES].join("\n");
