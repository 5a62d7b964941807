import type { Command, Position } from "vscode-languageserver";
import type { AnalysedGame } from "../language/analysis";
import type { Options, Question } from "../problems/question";
import type { AnalysedDocument } from "./document";

/** What the server runs for `workspace/executeCommand`. Each takes one `Target`. */
export const COMMANDS = {
  solve: "tugame.solve",
  choose: "tugame.choose",
  stabilize: "tugame.stabilize",
  writeReport: "tugame.writeReport",
  cancel: "tugame.cancel",
  clear: "tugame.clear",
} as const;

/** Only our own client has it. It takes a URI and a game's name. */
export const OPEN_REPORT = "tugame.openReport";

/** The problem of a `solve` statement with an error, which keeps its lens. */
export const UNREADABLE = "";

/** Names, not places, so that a lens still means the same after the text has moved. */
export interface Target {
  readonly uri?: string;
  readonly game?: string;
  /** Chooses the game if none is named. */
  readonly position?: Position;
  readonly problem?: string;
  readonly options?: Omit<Options, "weights"> & { readonly weights?: string };
  readonly allocation?: string;
}

export function targetOf({ text }: AnalysedDocument, game: AnalysedGame, question?: Question): Target {
  const target = { uri: text.uri, game: game.name };
  if (!question) return target;
  const { problem, options } = question;
  return { ...target, problem, options: { ...options, weights: options.weights?.name } };
}

export const commandOn = (title: string, command: string, target: Target): Command => ({
  title,
  command,
  arguments: [target],
});
