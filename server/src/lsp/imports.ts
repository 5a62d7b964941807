import { readdirSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { URI } from "vscode-uri";
import { describeFileError, readRegularFile } from "../jobs/files";
import type { Host, HostFile, HostRefusal } from "../language/analysis";
import { LIMITS } from "../limits";

/** Which files a document may import: any in a trusted workspace, and otherwise those inside its folders. */
export interface Access {
  trusted: boolean;
  folders: readonly string[];
}

interface DirectoryEntry {
  readonly name: string;
  readonly kind: "file" | "directory";
}

/** One document's way to the disk. It notes what it finds, to tell later whether that has changed. */
export class Imports implements Host {
  private readonly folder?: string;
  private readonly seen = new Map<string, string>();

  constructor(
    uri: string,
    private readonly access: Access,
  ) {
    const path = pathOf(uri);
    this.folder = path && dirname(path);
  }

  find(path: string): HostFile | HostRefusal {
    const found = this.look(path);
    this.seen.set(path, stateOf(found));
    return found;
  }

  forget(): void {
    this.seen.clear();
  }

  haveChanged(): boolean {
    return [...this.seen].some(([path, state]) => stateOf(this.look(path)) !== state);
  }

  /** For completing a path. */
  list(path: string): DirectoryEntry[] {
    try {
      const folder = this.permitted(this.absolute(path));
      return readdirSync(folder).flatMap((name) => entryOf(folder, name));
    } catch {
      return [];
    }
  }

  private look(path: string): HostFile | HostRefusal {
    let id: string | undefined;
    try {
      const absolute = this.absolute(path);
      id = URI.file(absolute).toString();
      const { size, mtimeMs, ctimeMs, ino } = statSync(this.permitted(absolute));
      return { id, size, version: `${ino} ${size} ${mtimeMs} ${ctimeMs}`, read: () => this.read(absolute) };
    } catch (error) {
      return { id, refusal: `Cannot read "${path}". ${describeFileError(error)}` };
    }
  }

  private read(path: string): Uint8Array {
    const content = readRegularFile(this.permitted(path), LIMITS.vectorBytes);
    if (content.error !== undefined) throw new Error(content.error);
    return content.bytes;
  }

  private absolute(path: string): string {
    if (isAbsolute(path)) return resolve(path);
    if (this.folder) return resolve(this.folder, path);
    throw new Error("Save this file first, or give the full path: a path starts from the file's folder.");
  }

  /** The path is judged as written before the disk is asked, and again once its links are followed. */
  private permitted(path: string): string {
    const { trusted, folders } = this.access;
    if (trusted) return path;
    for (const folder of folders.filter((candidate) => contains(candidate, path))) {
      const real = realpathSync(path);
      if (contains(realpathSync(folder), real)) return real;
    }
    throw new Error(
      "It is outside this workspace, which is not trusted. Move it in, or trust the workspace.",
    );
  }
}

/** The place on disk of a `file:` URI. */
export function pathOf(uri: string): string | undefined {
  return /^file:/i.test(uri) ? URI.parse(uri).fsPath : undefined;
}

const stateOf = (found: HostFile | HostRefusal) => ("refusal" in found ? found.refusal : found.version);

function contains(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return !isAbsolute(way) && way.split(sep)[0] !== "..";
}

function entryOf(folder: string, name: string): DirectoryEntry[] {
  try {
    return [{ name, kind: statSync(join(folder, name)).isDirectory() ? "directory" : "file" }];
  } catch {
    return [];
  }
}
