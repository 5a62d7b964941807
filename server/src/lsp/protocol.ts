// What our own client and the server say to each other beyond LSP. Solving needs none of it.
// The two sides bundle different copies of the LSP library, so the methods are plain strings.
import type { Target } from "../editor/commands";

export interface InitializationOptions {
  /** Promises the messages below and the command `tugame.openReport`. */
  readonly extensions?: boolean;
  /** False confines imports to the workspace's folders. */
  readonly trusted?: boolean;
}

export interface Choice {
  readonly label: string;
  readonly description?: string;
  readonly detail?: string;
}

/** A request that asks the user to choose. The answer is the index of the choice, or null. */
export const PICK = "tugame/pick";

export interface PickParams {
  readonly title: string;
  readonly choices: readonly Choice[];
}

export interface Activity {
  readonly title: string;
  /** How far it has come. */
  readonly message: string;
  readonly target: Target;
}

/** All the work that is under way, whenever that changes. It takes the place of `$/progress`. */
export const ACTIVITIES = "tugame/activities";

export interface ActivitiesParams {
  readonly activities: readonly Activity[];
}

export const TRUST_GRANTED = "tugame/trustGranted";
