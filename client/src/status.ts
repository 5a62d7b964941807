import { commands, type Disposable, StatusBarAlignment, window } from "vscode";
import { type LanguageClient, State } from "vscode-languageclient/node";
import { COMMANDS } from "../../server/src/editor/commands";
import { ACTIVITIES, type ActivitiesParams, type Activity } from "../../server/src/lsp/protocol";

const SHOW_WORK = "tugame.showRunningWork";

const describe = ({ title, message }: Activity) => `${title}: ${message}`;

/** A status bar item while anything runs. A click on it offers to cancel. */
export function showActivities(client: LanguageClient): Disposable[] {
  const item = window.createStatusBarItem("work", StatusBarAlignment.Left);
  item.name = "tugame: Running Work";
  item.command = SHOW_WORK;
  let running: readonly Activity[] = [];

  function show(activities: readonly Activity[]): void {
    running = activities;
    const latest = activities.at(-1);
    if (!latest) {
      item.hide();
      return;
    }
    const others = activities.length > 1 ? ` (and ${activities.length - 1} more)` : "";
    item.text = `$(sync~spin) ${describe(latest)}${others}`;
    item.tooltip = [...activities.map(describe), "Click to cancel."].join("\n");
    item.show();
  }

  async function offerCancel(): Promise<void> {
    const each = running.map(({ title, message, target }) => ({
      label: title,
      description: message,
      target,
    }));
    const items = each.length > 1 ? [{ label: "Everything", target: {} }, ...each] : each;
    const chosen = await window.showQuickPick(items, {
      title: "Cancel",
      placeHolder: "Choose the work to cancel",
    });
    if (chosen) await commands.executeCommand(COMMANDS.cancel, chosen.target);
  }

  return [
    item,
    commands.registerCommand(SHOW_WORK, offerCancel),
    client.onNotification(ACTIVITIES, ({ activities }: ActivitiesParams) => show(activities)),
    client.onDidChangeState(({ newState }) => newState === State.Stopped && show([])),
  ];
}
