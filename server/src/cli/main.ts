import { CommanderError } from "commander";
import { harmless } from "../formats/harmless";
import { describeFileError } from "../jobs/files";
import { EXIT, UsageError } from "./exit";
import { createProgram } from "./program";

const complain = (text: string) => process.stderr.write(`error: ${harmless(text)}\n`);

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader such as `head` has all that it wants.
  if (error.code === "EPIPE") process.exit();
  complain(`Cannot write the output. ${describeFileError(error)}`);
  process.exit(EXIT.badInput);
});
// With nowhere to complain to, the exit status must do.
process.stderr.on("error", () => {});

function exitStatusFor(error: unknown): number {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.answered : EXIT.usage;
  complain(error instanceof Error ? error.message : String(error));
  return error instanceof UsageError ? EXIT.usage : EXIT.unanswered;
}

createProgram()
  .parseAsync()
  .catch((error) => {
    process.exitCode = exitStatusFor(error);
  });
