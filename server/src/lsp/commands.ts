import {
  type CancellationToken,
  ErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
} from "vscode-languageserver";
import { URI } from "vscode-uri";
import { COMMANDS, type Target } from "../editor/commands";
import { resultsOf } from "../editor/findings";
import { fittingProblems } from "../editor/lenses";
import { replaceShares } from "../editor/result-actions";
import { gameOf, questionOf, Refusal, withWeightsOf } from "../editor/target";
import { plainLabel, statusOf } from "../editor/wording";
import { sharesKey } from "../jobs/memory";
import { obstacleTo } from "../problems/catalogue";
import { describeQuestion } from "../problems/question";
import type { Status } from "../problems/result";
import { titleOf } from "../report/entries";
import { resultToJson } from "../report/json";
import { type Client, logError } from "./client";
import { type Choice, PICK, type PickParams } from "./protocol";
import { writeReport } from "./report-file";
import { isSound, type SoundGame } from "./runs";
import type { Session } from "./session";
import type { Workspace } from "./workspace";

interface Request {
  readonly client: Client;
  readonly workspace: Workspace;
  readonly target: Target;
  readonly token: CancellationToken;
}

/** One word in a lens is no answer to these. Any other result is spelt out at a second click. */
const NEEDS_A_REASON: readonly Status[] = ["unbounded", "inapplicable", "failed"];

const HANDLERS = new Map<string, (request: Request) => unknown>([
  [COMMANDS.solve, solve],
  [COMMANDS.choose, choose],
  [COMMANDS.stabilize, stabilize],
  [COMMANDS.writeReport, showReport],
  [COMMANDS.cancel, cancel],
  [COMMANDS.clear, (request) => sessionOf(request).clearResults(request.target.game)],
]);

export function registerCommands(client: Client, workspace: Workspace): void {
  client.connection.onExecuteCommand(async ({ command, arguments: given }, token) => {
    const handler = HANDLERS.get(command);
    if (!handler) throw new ResponseError(ErrorCodes.InvalidParams, `There is no command ${command}.`);
    try {
      return (await handler({ client, workspace, target: Object(given?.[0]), token })) ?? null;
    } catch (error) {
      if (!(error instanceof Refusal)) {
        logError(client, error);
        throw error;
      }
      await tell(client, MessageType.Warning, error.message);
      return null;
    }
  });
}

const tell = ({ connection }: Client, type: MessageType, text: string) =>
  connection.sendNotification(ShowMessageNotification.type, { type, message: plainLabel(text) });

function sessionOf({ workspace, target }: Request): Session {
  const session = workspace.session(target.uri ?? "");
  if (!session) throw new Refusal("Open a .tugame file first.");
  return session;
}

function soundGameOf(request: Request): SoundGame {
  const game = gameOf(sessionOf(request).document(), request.target);
  if (!isSound(game)) throw new Refusal(`Mend the errors in the game ${game.name} first.`);
  return game;
}

async function solve(request: Request): Promise<unknown> {
  const session = sessionOf(request);
  const game = soundGameOf(request);
  const question = withWeightsOf(game, questionOf(request.target));
  if (!question) throw new Refusal(`${game.name} has no data ${request.target.options?.weights}.`);
  const obstacle = obstacleTo(game.definition, question);
  if (obstacle) throw new Refusal(obstacle);
  const listening = request.token.onCancellationRequested(() => session.cancel(game.name, question));
  const shown = resultsOf(session.document().findings(game));
  const result = await session.solve(game, question);
  listening.dispose();
  if (!result) return undefined;
  if (shown.includes(result) || NEEDS_A_REASON.includes(result.status)) {
    await tell(request.client, MessageType.Info, `${titleOf(question)}: ${result.message}`);
  }
  return resultToJson(game.definition, result);
}

async function choose(request: Request): Promise<unknown> {
  const game = soundGameOf(request);
  const { runs } = sessionOf(request).document().findings(game);
  const problems = fittingProblems(game.definition);
  const choices = problems.map(({ name, title, summary }) => {
    const run = runs.findLast(({ question }) => describeQuestion(question) === name);
    return { label: title, description: run && statusOf(run), detail: summary };
  });
  const problem = problems[await pick(request.client, plainLabel(`Solve ${game.name}`), choices)];
  // The game may have been edited while the list was open, so it is looked up again.
  const target = { uri: request.target.uri, game: game.name, problem: problem?.name };
  return problem && solve({ ...request, target });
}

/** The index of the choice, or −1. */
async function pick({ connection, options }: Client, title: string, choices: Choice[]): Promise<number> {
  if (options.extensions)
    return (await connection.sendRequest<number | null>(PICK, { title, choices } satisfies PickParams)) ?? -1;
  const chosen = await connection.window
    .showInformationMessage(title, ...choices.map(({ label }) => ({ title: label })))
    .catch(() => {
      throw new Refusal("This editor offers no choice. Write a statement such as `solve nucleolus` instead.");
    });
  return choices.findIndex(({ label }) => label === chosen?.title);
}

async function stabilize(request: Request): Promise<void> {
  const { client, workspace, target } = request;
  const find = () => {
    const game = soundGameOf(request);
    const allocation = game.allocations.find(({ name }) => name === target.allocation);
    if (!allocation?.shares)
      throw new Refusal(`${game.name} has no complete allocation ${target.allocation}.`);
    return {
      game,
      allocation,
      shares: allocation.shares,
      key: game.fingerprint + sharesKey(allocation.shares),
    };
  };
  const before = find();
  const title = `The stable allocation nearest to ${before.allocation.name}`;
  const controller = new AbortController();
  const task = {
    title,
    target: { uri: target.uri, game: before.game.name },
    origin: "user",
    controller,
  } as const;
  const answer = await workspace.track(task, (options) =>
    workspace.pool.nearestStable(before.game.definition, before.shares, options),
  );
  if (controller.signal.aborted) return;
  if (answer.status !== "solved" || !answer.allocation) throw new Refusal(answer.message);
  const { game, allocation, key } = find();
  if (key !== before.key)
    throw new Refusal(`${allocation.name} was left as it is, since it was edited meanwhile.`);

  const document = sessionOf(request).document();
  const { uri, version } = document.text;
  const edits = [replaceShares(document, game, allocation, answer.allocation)];
  const edit = client.capabilities.workspace?.workspaceEdit?.documentChanges
    ? { documentChanges: [{ textDocument: { uri, version }, edits }] }
    : { changes: { [uri]: edits } };
  await client.connection.workspace.applyEdit({ label: "Replace by the nearest stable allocation", edit });
}

async function showReport(request: Request): Promise<{ uri: string } | undefined> {
  const { client, workspace } = request;
  const path = await writeReport(workspace, sessionOf(request), soundGameOf(request));
  if (path === undefined) return undefined;
  const uri = URI.file(path).toString();
  await tell(client, MessageType.Info, `The report is in ${path}`);
  if (client.capabilities.window?.showDocument?.support) {
    void client.connection.window.showDocument({ uri, external: true });
  }
  return { uri };
}

function cancel(request: Request): void {
  const { workspace, target } = request;
  if (target.problem === undefined) {
    workspace.activities.cancel(target.uri, target.game);
  } else {
    const session = sessionOf(request);
    session.cancel(gameOf(session.document(), target).name, questionOf(target));
  }
}
