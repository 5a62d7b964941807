import { type Hover, MarkupKind, type Position } from "vscode-languageserver";
import { GameError } from "../games/control";
import type { AnalysedGame } from "../language/analysis";
import { type Span, touches } from "../language/span";
import { describeCoalitionFully } from "./coalition-hover";
import { gameAt, rangeOf } from "./document";
import type { SolvedDocument } from "./findings";
import { escapeMarkdown } from "./markdown";
import { describePlayer, describeShares } from "./player-hover";
import { type Subject, subjectOf } from "./subject";

interface Topic {
  readonly span: Span;
  /** Paragraphs of Markdown. */
  describe(subject: Subject): string[];
}

/** The numbers behind a coalition or a player. On a member of a coalition, both. */
export function hoverAt(document: SolvedDocument, position: Position): Hover | undefined {
  const game = gameAt(document, position);
  if (!game?.definition) return undefined;
  const offset = document.text.offsetAt(position);
  const topics = [...coalitionsAt(game, offset), ...playersAt(game, offset)];
  if (topics.length === 0) return undefined;
  const subject = subjectOf(game, game.definition, document.findings(game));
  const value = topics.map((topic) => paragraphsOf(topic, subject).join("\n\n")).join("\n\n---\n\n");
  const { span } = topics[topics.length - 1];
  return { contents: { kind: MarkupKind.Markdown, value }, range: rangeOf(document, span) };
}

function paragraphsOf(topic: Topic, subject: Subject): string[] {
  try {
    return topic.describe(subject);
  } catch (error) {
    if (error instanceof GameError) return [escapeMarkdown(error.message)];
    throw error;
  }
}

/** In `all - {A}`, the whole expression is what the user is after. */
function coalitionsAt(game: AnalysedGame, offset: number): Topic[] {
  const written = game.coalitions.find(({ span }) => touches(span, offset));
  if (written)
    return [{ span: written.span, describe: (subject) => describeCoalitionFully(subject, written.members) }];
  return game.vectors.flatMap((vector) => {
    const index = touches(vector.span, offset)
      ? vector.entries.findIndex((span) => touches(span, offset))
      : -1;
    if (index < 0) return [];
    return {
      span: vector.entries[index],
      describe: (subject) => describeCoalitionFully(subject, vector.coalitionAt(index)),
    };
  });
}

function playersAt(game: AnalysedGame, offset: number): Topic[] {
  const found = game.players.flatMap(({ name, span: declaration }, player) => {
    const written = game.symbols.get(name)?.occurrences.find((span) => touches(span, offset));
    const span = written ?? (touches(declaration, offset) ? declaration : undefined);
    return span ? { player, span } : [];
  });
  if (found.length === 0) return [];
  const players = found.map(({ player }) => player);
  const describe = (subject: Subject) =>
    players.length === 1 ? describePlayer(subject, players[0]) : describeShares(subject, players);
  return [{ span: found[0].span, describe }];
}
