import { once } from "node:events";
import { join } from "node:path";
import { type ExportFormat, exportGame } from "../formats/export";
import { GameError, Inapplicable } from "../games/control";
import { loadSolver } from "../lp/highs";
import { EXIT, UsageError } from "./exit";
import { loadGames, locate, namesOf } from "./files";
import { printMessages } from "./messages";

interface ExportFlags {
  readonly to: ExportFormat;
  readonly game?: string;
}

export async function exportCommand(path: string, flags: ExportFlags): Promise<number> {
  const selection = loadGames(path, flags.game);
  if (!selection || selection.hasErrors) return EXIT.badInput;
  const { file, games } = selection;
  if (games.length > 1)
    throw new UsageError(`${path} has several games. Choose one with --game: ${namesOf(games)}.`);
  const [{ definition, worthSpan }] = games;
  if (!definition) return EXIT.badInput;

  const solver = await loadSolver(join(__dirname, "highs.wasm"));
  try {
    for (const chunk of exportGame(definition, flags.to, { solver, shouldStop: () => false, report() {} })) {
      if (!process.stdout.write(chunk)) await once(process.stdout, "drain");
    }
    return EXIT.answered;
  } catch (error) {
    if (!(error instanceof Inapplicable || error instanceof GameError)) throw error;
    const message = `This game cannot be exported. ${error.message}`;
    printMessages([{ ...locate(file, worthSpan), severity: "error", code: "export", message }]);
    return error instanceof GameError ? EXIT.badInput : EXIT.unanswered;
  }
}
