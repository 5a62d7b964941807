import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Refusal } from "../editor/target";
import { describeFileError } from "../jobs/files";
import { checkOf, ReportExtras } from "../jobs/report-extras";
import { savedPage } from "../jobs/report-page";
import type { ReportAllocation } from "../report/input";
import { mainQuestions } from "../report/needs";
import { runsOf } from "./report-input";
import type { SoundGame } from "./runs";
import type { Services } from "./services";
import type { Session } from "./session";

/**
 * The report for an editor without a panel: solves what it needs, and gives the path of a temporary file.
 * Gives undefined if the game is edited or closed while it is solved.
 */
export async function writeReport(
  services: Services,
  session: Session,
  game: SoundGame,
): Promise<string | undefined> {
  const { pool } = services;
  const { definition } = game;
  const { text, findings } = session.document();
  const main = mainQuestions(definition, game.solves);
  const results = await Promise.all(main.map((question) => session.solve(game, question)));
  if (results.includes(undefined)) return undefined;
  const asked = runsOf(main, findings(game));

  const controller = new AbortController();
  const target = { uri: text.uri, game: game.name };
  const task = { title: `The report of ${game.name}`, target, origin: "user", controller } as const;
  const drawn = await services.track(task, async (options) => {
    const allocations: ReportAllocation[] = [];
    for (const { name, shares } of game.allocations) {
      if (shares)
        allocations.push({ name, shares, check: checkOf(await pool.check(definition, shares, options)) });
    }
    const extras = new ReportExtras(pool, definition, { ...options, signal: controller.signal });
    const runs = await extras.finish(asked);
    return pool.renderReport({ definition, runs, allocations }, { signal: controller.signal });
  });
  if (drawn.status !== "done") throw new Refusal(`The report was not written. ${drawn.message}`);
  return save(savedPage(game.name, [drawn.value]));
}

function save(page: string): string {
  try {
    const path = join(mkdtempSync(join(tmpdir(), "tugame-")), "report.html");
    writeFileSync(path, page);
    return path;
  } catch (error) {
    throw new Refusal(`The report cannot be written to ${tmpdir()}. ${describeFileError(error)}`);
  }
}
