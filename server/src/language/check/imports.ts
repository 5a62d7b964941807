import {
  type Fault,
  type Imported,
  type ImportedGraph,
  type ImportedTable,
  importGraph,
  importPoints,
  importTable,
  importVector,
} from "../../formats/imports";
import type { VectorOrder } from "../../formats/order";
import type { GameKind } from "../../games/definition";
import { LIMITS } from "../../limits";
import type { RealArray } from "../../numbers/real-array";
import type { HostFile } from "../analysis";
import type { DiagnosticCode } from "../diagnostic";
import { cite } from "../names";
import { spanOf } from "../span";
import type { Path, StatementOf } from "../syntax/tree";
import type { Scope } from "./scope";

export interface Loaded<Content> {
  readonly content: Content;
  readonly path: Path;
  readonly file: string;
}

interface Reader<Content> {
  /** Tells apart the ways to read one file. */
  readonly form: string;
  /** Whatever else the result depends on. */
  readonly setting?: string;
  readonly mostBytes: number;
  read(bytes: Uint8Array): Imported<Content>;
}

export function loadGraph(
  scope: Scope,
  node: StatementOf<"graph" | "points">,
  path: Path,
): Loaded<ImportedGraph> | undefined {
  const mostBytes = LIMITS.importBytes;
  if (node.kind === "graph") return load(scope, path, { form: "graph", mostBytes, read: importGraph });
  const read = (bytes: Uint8Array) => importPoints(bytes, node.metric);
  return load(scope, path, { form: `points ${node.metric}`, mostBytes, read });
}

export function loadTable(
  scope: Scope,
  path: Path,
  kind: GameKind,
  players?: readonly string[],
): Loaded<ImportedTable> | undefined {
  const read = (bytes: Uint8Array) => importTable(bytes, kind, players);
  return load(scope, path, { form: kind, setting: players?.join("\n"), mostBytes: LIMITS.importBytes, read });
}

export function loadVector(scope: Scope, path: Path, order: VectorOrder): Loaded<RealArray> | undefined {
  const read = (bytes: Uint8Array) => importVector(bytes, order, scope.size);
  return load(scope, path, { form: order, setting: `${scope.size}`, mostBytes: LIMITS.vectorBytes, read });
}

function load<Content>(scope: Scope, path: Path, reader: Reader<Content>): Loaded<Content> | undefined {
  const file = locate(scope, path);
  if (!file) return undefined;
  if (file.size > reader.mostBytes) {
    const message = `${cite(path.text)} is over the limit of ${reader.mostBytes / 2 ** 20} MiB for such a file. Give a large table as a vector, and a large graph as points.`;
    return scope.error(path, "limit", message);
  }
  // Games that read one file in the same way share its content. Any other gets a slot of its own.
  const inputs = [file.id, file.version, reader.form, reader.setting];
  const read = () =>
    scope.file.memory.recall(`${reader.form} ${file.id}`, inputs, () => reader.read(bytesOf(file)));
  try {
    const { value: content, fault } = scope.recall(`import ${reader.form}`, inputs, read);
    if (fault) return reportInFile(scope, { path, file: file.id }, "import", fault);
    return { content, path, file: file.id };
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    return scope.error(path, "import", `${cite(path.text)} cannot be read. ${error.message}`);
  }
}

function locate(scope: Scope, path: Path): HostFile | undefined {
  if (path.text.trim() === "") return scope.error(path, "import", "The path is empty.");
  const found = scope.file.host.find(path.text);
  scope.file.imports.push({ span: spanOf(path), path: path.text, file: found.id });
  return "refusal" in found ? scope.error(path, "import", found.refusal) : found;
}

/** Thrown rather than returned, so that a failure to read is not remembered. */
class Unreadable extends Error {}

function bytesOf(file: HostFile): Uint8Array {
  try {
    return file.read();
  } catch (error) {
    throw new Unreadable(error instanceof Error ? error.message : String(error));
  }
}

/** An error on the import that leads to the row at fault. */
export function reportInFile(
  scope: Scope,
  { path, file }: Omit<Loaded<unknown>, "content">,
  code: DiagnosticCode,
  { line, column, message }: Fault,
): undefined {
  const related = [{ message, file, line, column }];
  return scope.error(path, code, `${path.text}, line ${line}: ${message}`, { related });
}
