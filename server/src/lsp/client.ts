import type { ClientCapabilities, Connection, InitializeParams } from "vscode-languageserver";
import type { InitializationOptions } from "./protocol";

/** The editor at the other end, and what it said that it can do. */
export interface Client {
  readonly connection: Connection;
  readonly capabilities: ClientCapabilities;
  readonly options: InitializationOptions;
}

export function clientOf(connection: Connection, params: InitializeParams): Client {
  return { connection, capabilities: params.capabilities ?? {}, options: params.initializationOptions ?? {} };
}

export function logError({ connection }: Pick<Client, "connection">, error: unknown): void {
  connection.console.error(error instanceof Error ? (error.stack ?? error.message) : String(error));
}
