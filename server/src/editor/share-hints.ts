import type { InlayHint, Range } from "vscode-languageserver";
import { type Span, touches } from "../language/span";
import { briefPrinterFor } from "../report/amounts";
import { titleOf } from "../report/entries";
import { spanOfRange } from "./document";
import type { SolvedDocument } from "./findings";
import { declarations, resultsWithShares } from "./shares";
import { verbOf } from "./wording";

const MOST_IN_ONE_HINT = 6;

/** Each player's share in the latest result, where the player is declared. */
export function shareHints(document: SolvedDocument, range: Range): InlayHint[] {
  const visible = spanOfRange(document, range);
  return document.analysis.games.flatMap((game) => {
    const result = resultsWithShares(document.findings(game)).at(-1);
    if (!result) return [];
    const verb = verbOf(game.kind, result.question);
    const isStopped = result.status === "stopped";
    const caveat = isStopped ? ", stopped: stable, but not proven optimal" : "";
    const print = briefPrinterFor(result.allocation);
    return declarations(game)
      .filter(({ span }) => touches(visible, span.end))
      .map(({ span, players }) => {
        const written = document.text.getText().slice(span.start, span.end);
        const shares = players.slice(0, MOST_IN_ONE_HINT).map((player) => ({
          name: game.players[player].name,
          share: print(result.allocation[player]),
        }));
        const rest = players.length > shares.length ? ", …" : "";
        const label = describe(shares, verb, written) + rest + (isStopped ? " so far" : "");
        return {
          ...place(document, span, label),
          tooltip: titleOf(result.question) + caveat,
          paddingLeft: true,
        };
      });
  });
}

/** A range shows whose the shares are, but the path of an import does not. */
function describe(shares: readonly { name: string; share: string }[], verb: string, written: string): string {
  if (shares.length === 1) return `${verb} ${shares[0].share}`;
  if (!written.endsWith('"')) return `${verb.slice(0, -1)} ${shares.map(({ share }) => share).join(", ")}`;
  return shares
    .map(({ name, share }, index) => `${name} ${index === 0 ? `${verb} ` : ""}${share}`)
    .join(", ");
}

/** Inside an edge or a point, as in `A -- B = 4`, a share would read as part of it. */
function place({ text }: SolvedDocument, span: Span, label: string): Pick<InlayHint, "position" | "label"> {
  const position = text.positionAt(span.end);
  const rest = text.getText({ start: position, end: { line: position.line + 1, character: 0 } }).trimEnd();
  if (!/^\s*(=|--)/.test(rest)) return { position, label };
  const name = text.getText().slice(span.start, span.end);
  return { position: text.positionAt(span.end + rest.length), label: `${name} ${label}` };
}
