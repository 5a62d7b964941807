import { statSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { TextDocument } from "vscode-languageserver-textdocument";
import { decode, type Encoding, whyNotText } from "../formats/decode";
import { describeFileError, readRegularFile } from "../jobs/files";
import { analyse } from "../language/analyse";
import type { AnalysedGame, Analysis, Host } from "../language/analysis";
import type { Diagnostic } from "../language/diagnostic";
import type { Span } from "../language/span";
import { LIMITS } from "../limits";
import { UsageError } from "./exit";
import { fileError, isError, type Message, printMessages } from "./messages";

interface SourceFile {
  /** As the user wrote it. */
  readonly path: string;
  readonly bytes: Uint8Array;
  readonly encoding: Encoding;
  readonly text: TextDocument;
}

export interface LoadedFile extends SourceFile {
  readonly analysis: Analysis;
}

/** Reads and checks a `.tugame` file. A file that cannot be read gives the message that says why. */
export function openFile(path: string): LoadedFile | Message {
  const { bytes, error } = readRegularFile(path, LIMITS.sourceBytes);
  const reason = error ?? whyNotText(bytes);
  if (!bytes || reason) return fileError(path, "unreadable", `Cannot read this file. ${reason}`);
  const { text, encoding } = decode(bytes);
  const analysis = analyse(text, hostFor(path));
  return { path, bytes, encoding, text: TextDocument.create(path, "tugame", 0, text), analysis };
}

export interface Selection {
  readonly file: LoadedFile;
  readonly games: readonly AnalysedGame[];
  readonly hasErrors: boolean;
}

/** A file's games, or the one that is named, after printing what is wrong with them. */
export function loadGames(path: string, name?: string): Selection | undefined {
  const file = openFile(path);
  if (!("analysis" in file)) return void printMessages([file]);
  const { games: all, diagnostics } = file.analysis;
  const games = all.filter((game) => name === undefined || game.name === name.normalize("NFC"));
  const others = games.length > 0 ? all.filter((game) => !games.includes(game)) : [];
  const concerns = ({ span }: Diagnostic) =>
    !others.some((game) => game.span.start <= span.start && span.start < game.span.end);
  const messages = diagnostics.filter(concerns).map((diagnostic) => messageOf(file, diagnostic));
  if (all.length === 0 && !messages.some(isError)) {
    messages.push(fileError(path, "no-games", "This file has no game. Start one with `game Name {`."));
  }
  printMessages(messages);
  const hasErrors = messages.some(isError);
  if (games.length > 0) return { file, games, hasErrors };
  if (hasErrors) return undefined;
  throw new UsageError(`${path} has no game named ${name}. It has ${namesOf(all)}.`);
}

export const namesOf = (games: readonly AnalysedGame[]): string => games.map(({ name }) => name).join(", ");

export function locate({ path, text }: SourceFile, { start }: Span) {
  const { line, character } = text.positionAt(start);
  return { file: path, line: line + 1, column: character + 1 };
}

export function messageOf(file: SourceFile, { span, severity, code, message, related }: Diagnostic): Message {
  const places = related?.map((place) =>
    "span" in place ? { ...locate(file, place.span), message: place.message } : place,
  );
  return { ...locate(file, span), severity, code, message, related: places };
}

function hostFor(source: string): Host {
  return {
    find(path) {
      const id = isAbsolute(path) ? path : join(dirname(source), path);
      try {
        const { size, mtimeMs } = statSync(id);
        return { id, size, version: `${size} ${mtimeMs}`, read: () => readImport(id) };
      } catch (error) {
        return { id, refusal: `Cannot read "${path}". ${describeFileError(error)}` };
      }
    },
  };
}

function readImport(path: string): Uint8Array {
  const { bytes, error } = readRegularFile(path, LIMITS.vectorBytes);
  if (!bytes) throw new Error(error);
  return bytes;
}
