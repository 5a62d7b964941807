import { commands, type Disposable, type ExtensionContext, ViewColumn, window } from "vscode";
import { COMMANDS, type Target } from "../../server/src/editor/commands";
import { newGame } from "./new-game";

/** The palette's twins of the lenses. */
const QUESTIONS: Record<string, Target> = {
  "tugame.solveAlmostCore": { problem: "almost-core" },
  "tugame.solveWithoutSubsidies": { problem: "almost-core", options: { nonnegative: true } },
  "tugame.approximate": { problem: "approximation" },
  "tugame.compareRelaxations": { problem: "relaxations" },
};

export function registerCommands(context: ExtensionContext): Disposable[] {
  return [
    commands.registerCommand("tugame.newGame", (sample?: string, place?: "beside") =>
      newGame(context.extensionUri, sample, place === "beside" ? ViewColumn.Beside : ViewColumn.Active),
    ),
    ...Object.entries(QUESTIONS).map(([name, question]) =>
      commands.registerCommand(name, () => commands.executeCommand(COMMANDS.solve, question)),
    ),
  ];
}

/** From the palette or a key, a command of the server has no file: it then means the game at the cursor. */
export function aimAtCursor(command: string, [target]: readonly (Target | undefined)[]): Target[] {
  const editor = window.activeTextEditor;
  if (target?.uri || command === COMMANDS.cancel || !editor) return [target ?? {}];
  const { line, character } = editor.selection.active;
  return [{ uri: editor.document.uri.toString(), position: { line, character }, ...target }];
}
