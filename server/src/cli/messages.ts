import { harmless } from "../formats/harmless";

interface Location {
  readonly file: string;
  /** From 1, like the column. */
  readonly line: number;
  readonly column: number;
}

/** One entry of `check --json`. */
export interface Message extends Location {
  readonly severity: "error" | "warning" | "information";
  readonly code: string;
  readonly message: string;
  readonly related?: readonly (Location & { readonly message: string })[];
}

export const isError = ({ severity }: Message): boolean => severity === "error";

/** An error that concerns a whole file. */
export const fileError = (file: string, code: string, message: string): Message => ({
  file,
  line: 1,
  column: 1,
  severity: "error",
  code,
  message,
});

export function printMessages(messages: readonly Message[]): void {
  const line = ({ file, line, column, message }: Omit<Message, "severity" | "code">, severity: string) =>
    `${harmless(`${file}:${line}:${column}: ${severity}: ${message}`)}\n`;
  const lines = messages.flatMap((message) => {
    const { severity, related = [] } = message;
    // A fault in an imported file is shown at its own row.
    const origin = related.find(
      (place) => place.file !== message.file && message.message.endsWith(place.message),
    );
    if (origin)
      return [line(origin, severity), line({ ...message, message: "It is imported here." }, "information")];
    return [line(message, severity), ...related.map((place) => line(place, "information"))];
  });
  process.stderr.write(lines.join(""));
}
