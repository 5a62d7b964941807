import { markup } from "../markup";
import { STYLE } from "./style";

interface Page {
  readonly title: string;
  /** A `live` page is the panel, which is sent its reports; a `saved` one is a file that holds them. */
  readonly mode: "live" | "saved";
  /** As `renderReport` gives them. */
  readonly reports: readonly string[];
  readonly script: string;
  /** The SHA-256 of a text, in base64. */
  digest(text: string): string;
}

/** A whole document. Its policy allows its own style sheet and script, by their hashes, and nothing else. */
export function renderPage({ title, mode, reports, script: code, digest }: Page): string {
  // A browser hashes what it has parsed, which has no carriage returns.
  const script = code.replace(/<(?=\/script|!--)/gi, "\\x3c").replace(/\r\n?/g, "\n");
  const policy =
    `default-src 'none'; style-src 'sha256-${digest(STYLE)}'; script-src 'sha256-${digest(script)}'; ` +
    "base-uri 'none'; form-action 'none'";
  const head = markup`<meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1"><title>${title}</title>`;
  return `<!doctype html>
<html lang="en"><head>${head}<style>${STYLE}</style></head>
<body class="${mode}"><p id="notice" role="status"></p><nav id="games" aria-label="Games"></nav>
<main>${reports.join("\n")}</main>
<p id="toast" role="status"></p><script>${script}</script></body></html>
`;
}
