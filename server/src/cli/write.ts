import { randomUUID } from "node:crypto";
import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { describeFileError } from "../jobs/files";
import { fileError, printMessages } from "./messages";

/**
 * Replaces a file in one step, so that a failed write leaves it whole. Its mode and owner stay, and a
 * symbolic link is written through. Gives false after printing why it failed.
 */
export function writeAtomically(path: string, content: Uint8Array | string): boolean {
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) throw new Error("It is not a regular file.");
    // Renaming would succeed over a read-only file too.
    if (existing) accessSync(path, constants.W_OK);
    replace(existing ? realpathSync(path) : path, content, existing);
    return true;
  } catch (error) {
    printMessages([fileError(path, "unwritable", `Cannot write this file. ${describeFileError(error)}`)]);
    return false;
  }
}

function replace(target: string, content: Uint8Array | string, existing: Stats | undefined): void {
  const draft = join(dirname(target), `.tugame-${randomUUID()}.tmp`);
  const descriptor = openSync(draft, "wx", existing ? 0o600 : 0o666);
  try {
    try {
      writeFileSync(descriptor, content);
      if (existing) inherit(descriptor, existing);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(draft, target);
  } finally {
    rmSync(draft, { force: true });
  }
}

function inherit(descriptor: number, { uid, gid, mode }: Stats): void {
  try {
    fchownSync(descriptor, uid, gid);
  } catch {
    // Only an administrator may give a file away; anyone else who may write it becomes its owner.
  }
  fchmodSync(descriptor, mode);
}
