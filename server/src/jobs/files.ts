import { closeSync, constants, fstatSync, openSync, readSync, type Stats, statSync } from "node:fs";

/** What a file holds, or a sentence on why it cannot be read that does not name it. */
type FileContent =
  | { readonly bytes: Uint8Array; readonly error?: undefined }
  | { readonly bytes?: undefined; readonly error: string };

const REASONS = new Map([
  ["ENOENT", "There is no such file or folder."],
  ["ENOTDIR", "There is no such file or folder."],
  ["EACCES", "Permission is denied."],
  ["EPERM", "Permission is denied."],
  ["EBUSY", "Another program has locked it."],
  ["EISDIR", "It is a folder, not a file."],
  ["ELOOP", "Its symbolic links go round in a circle."],
  ["ENAMETOOLONG", "Its name is too long."],
  ["ENOSPC", "The disk is full."],
  ["EFBIG", "It would be larger than the system allows."],
  ["EROFS", "The disk is read-only."],
  ["ERR_INVALID_ARG_VALUE", "That is not a valid file name."],
]);

export function describeFileError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return ("code" in error && REASONS.get(String(error.code))) || error.message;
}

/** Reads only regular files, since a pipe or a device may never end, and none larger than `limit` bytes. */
export function readRegularFile(path: string, limit: number): FileContent {
  let descriptor: number | undefined;
  try {
    // Opening a device can itself have effects, so look first; and again after, in case it was swapped.
    const early = refusal(statSync(path), limit);
    if (early) return { error: early };
    descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    const stats = fstatSync(descriptor);
    const error = refusal(stats, limit);
    return error ? { error } : { bytes: readAll(descriptor, stats.size) };
  } catch (error) {
    return { error: describeFileError(error) };
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function refusal(stats: Stats, limit: number): string | undefined {
  if (stats.isDirectory()) return REASONS.get("EISDIR");
  if (!stats.isFile()) return "It is a pipe or a device, and only regular files are read.";
  if (stats.size <= limit) return undefined;
  return (
    `It has ${Math.ceil(stats.size / 2 ** 20)} MiB, and the limit is ${limit / 2 ** 20} MiB. ` +
    "A large table is smallest as a vector in a file of its own (`cost binary from`), " +
    "and a large network as points (`points from`)."
  );
}

function readAll(descriptor: number, size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  let filled = 0;
  while (filled < size) {
    const count = readSync(descriptor, bytes, filled, size - filled, filled);
    if (count === 0) break;
    filled += count;
  }
  return bytes.subarray(0, filled);
}
