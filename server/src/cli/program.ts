import { Command, InvalidArgumentError, Option } from "commander";
import { closest } from "fastest-levenshtein";
import { version } from "../../../package.json";
import { EXPORT_FORMATS } from "../formats/export";
import { PROBLEMS, problemNamed } from "../problems/catalogue";
import { OPTIONS } from "../problems/question";
import { checkCommand } from "./check";
import { exportCommand } from "./export";
import { formatCommand } from "./format";
import { solveCommand } from "./solve";

const EXIT_HELP = `
Exit status:
  0  answered (infeasible and unbounded are answers)
  1  errors in the input, or warnings under --strict
  2  wrong usage
  3  some result is stopped, failed or inapplicable`;

/** The commands and their flags. It throws where commander would exit. */
export function createProgram(): Command {
  const program = new Command("tugame")
    .description("Share costs so that no coalition would rather go alone.")
    .version(version)
    .exitOverride()
    .addHelpText("after", (context) => problemHelp(context.command) + EXIT_HELP);

  program
    .command("check")
    .description("find mistakes, and the coalitions that would leave each allocation")
    .argument("<file...>", ".tugame files")
    .option("--json", "print the messages as JSON")
    .option("--strict", "fail on warnings too")
    .addOption(timeLimit("search"))
    .action(exitingWith(checkCommand));

  const solve = program
    .command("solve")
    .description("answer each game's solve statements, or else find its almost core")
    .argument("<file>", "a .tugame file")
    .option("--game <name>", "only this game")
    .option("--problem <name>", "solve this problem instead", parseProblem);
  for (const { name, argument, summary } of OPTIONS) {
    const option = new Option(argument ? `--${name} <${argument}>` : `--${name}`, asPhrase(summary));
    solve.addOption(argument === "count" ? option.argParser(parseCount) : option);
  }
  solve
    .addOption(timeLimit("problem"))
    .addOption(new Option("--json", "print the results as JSON").conflicts("csv"))
    .option("--csv", "print the results as CSV")
    .addHelpText("after", (context) => problemHelp(context.command) + EXIT_HELP)
    .action(exitingWith(solveCommand));

  program
    .command("report")
    .description("write who pays what, and why not more, as one HTML file")
    .argument("<file>", "a .tugame file")
    .option("--output <file.html>", "where to write it")
    .addOption(timeLimit("problem"))
    .action(async (file, flags) => {
      const { reportCommand } = await import("./report");
      process.exitCode = await reportCommand(file, flags);
    });

  program
    .command("export")
    .description("print a game as a table, a vector or the linear program of its almost core")
    .argument("<file>", "a .tugame file")
    .addOption(new Option("--to <format>", "what to print").choices(EXPORT_FORMATS).makeOptionMandatory())
    .option("--game <name>", "which game, if the file has several")
    .action(exitingWith(exportCommand));

  program
    .command("format")
    .description("lay files out in the standard way, in place")
    .argument("<file...>", ".tugame files")
    .option("--check", "change nothing, and fail if a file is not formatted")
    .action(exitingWith(formatCommand));

  program
    .command("lsp")
    .description("run the language server for an editor")
    .option("--stdio", "talk over standard input and output")
    .addOption(new Option("--clientProcessId <pid>", "end when this process does").hideHelp())
    .action(async () => (await import("../lsp/server")).startServer());

  return program;
}

function exitingWith<Argument, Flags>(
  command: (argument: Argument, flags: Flags) => number | Promise<number>,
) {
  return async (argument: Argument, flags: Flags) => {
    process.exitCode = await command(argument, flags);
  };
}

const asPhrase = (sentence: string) => sentence[0].toLowerCase() + sentence.slice(1).replace(/\.$/, "");

function problemHelp(command: Command): string {
  const help = command.createHelp();
  help.prepareContext({ helpWidth: process.stdout.columns || 100 });
  const width = Math.max(...PROBLEMS.map(({ name }) => name.length));
  const items = PROBLEMS.map(({ name, summary }) => help.formatItem(name, width, summary, help));
  return `\nProblems:\n${items.join("\n")}\n`;
}

const timeLimit = (job: string) =>
  new Option("--time-limit <seconds>", `stop each ${job} after this long`).argParser(parseSeconds);

function parseProblem(name: string): string {
  if (problemNamed(name)) return name;
  const nearest = closest(
    name,
    PROBLEMS.map((problem) => problem.name),
  );
  throw new InvalidArgumentError(`Did you mean ${nearest}? \`tugame solve --help\` lists the problems.`);
}

function parseCount(text: string): number {
  if (/^\d{1,15}$/.test(text) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError("It must be a whole number, at least 1.");
}

function parseSeconds(text: string): number {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError("It must be a number of seconds above 0, such as 30 or 0.5.");
}
