import { encodeText } from "../formats/decode";
import { formatText } from "../language/format";
import { EXIT } from "./exit";
import { type LoadedFile, locate, messageOf, openFile } from "./files";
import { fileError, type Message, printMessages } from "./messages";
import { writeAtomically } from "./write";

interface FormatFlags {
  readonly check?: boolean;
}

export function formatCommand(paths: readonly string[], flags: FormatFlags): number {
  const succeeded = paths.map((path) => {
    const file = openFile(path);
    return "analysis" in file ? formatFile(file, flags) : fail([file]);
  });
  return succeeded.every(Boolean) ? EXIT.answered : EXIT.badInput;
}

function formatFile(file: LoadedFile, { check }: FormatFlags): boolean {
  const { path, bytes, encoding, analysis } = file;
  const broken = analysis.diagnostics.filter(({ code }) => code === "syntax" || code === "decimal-comma");
  if (broken.length > 0) return fail(broken.map((diagnostic) => messageOf(file, diagnostic)));

  const text = file.text.getText();
  const formatted = formatText(text);
  if (formatted === text) return true;
  if (check) {
    let start = 0;
    while (text[start] === formatted[start]) start++;
    const message = "This file is not formatted. Run `tugame format` on it.";
    return fail([{ ...fileError(path, "unformatted", message), ...locate(file, { start, end: start }) }]);
  }
  if (Buffer.compare(encodeText(text, encoding), bytes) !== 0) {
    const message = `Some bytes are not valid ${encoding.name}, and formatting would lose them. Save the file as UTF-8.`;
    return fail([fileError(path, "unwritable", message)]);
  }
  return writeAtomically(path, encodeText(formatted, encoding));
}

function fail(messages: readonly Message[]): false {
  printMessages(messages);
  return false;
}
