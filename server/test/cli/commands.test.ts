import { spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  truncateSync,
} from "node:fs";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { version } from "../../../package.json";
import { LIMITS } from "../../src/limits";
import { PROBLEMS } from "../../src/problems/catalogue";
import { CLI, onWindows, sample, tugame, workspace } from "./support";

test("--version, --help, and no command at all", () => {
  expect(tugame("--version")).toMatchObject({ status: 0, stdout: `${version}\n` });
  const help = tugame("solve", "--help");
  expect(help.status).toBe(0);
  for (const { name } of PROBLEMS) expect(help.stdout).toContain(`\n  ${name} `);
  expect(tugame()).toMatchObject({ status: 2, stderr: expect.stringContaining("Usage:") });
});

test("lsp answers over standard input and output", async () => {
  const { child } = workspace().start("lsp", "--stdio");
  const body = JSON.stringify({ jsonrpc: "2.0", id: 1, method: "initialize", params: { capabilities: {} } });
  child.stdin.write(`Content-Length: ${body.length}\r\n\r\n${body}`);
  let reply = "";
  child.stdout.on("data", (data) => (reply += data));
  await expect.poll(() => reply, { timeout: 60_000 }).toContain("codeLensProvider");
});

describe("check", () => {
  const diagnostics = ({ stdout }) => JSON.parse(stdout).diagnostics;

  test("warns of the coalitions that would leave, worst first, and fails on them only if strict", () => {
    const run = tugame("check", sample("sweden"), "--json");
    expect([run.status, diagnostics(run).length]).toEqual([0, 6]);
    expect(diagnostics(run)[0]).toEqual({
      file: sample("sweden"),
      line: 8,
      column: 14,
      severity: "warning",
      code: "violated-coalition",
      message: "{H, K, L} would leave ProRata: it is charged 33.86 and can go alone for 27.26 (excess 6.6).",
    });
    expect(tugame("check", "--strict", sample("sweden")).status).toBe(1);
    expect(tugame("check", "--strict", sample("tennessee-valley")).status).toBe(0);
  });

  test("tries a formula on every coalition", () => {
    const game = "game G { players 1..18\n data w = [WEIGHTS]\n cost(S) = 1 / (sum(w[S]) - 21845) }";
    const weights = Array.from({ length: 18 }, (_, player) => 2 ** player);
    const run = workspace({ "g.tugame": game.replace("WEIGHTS", weights.join(", ")) }).run(
      "check",
      "g.tugame",
      "--json",
    );
    expect([run.status, diagnostics(run)]).toMatchObject([1, [{ code: "no-number", line: 3 }]]);
    expect(diagnostics(run)[0].message).toContain("{1, 3, 5, 7, 9, 11, 13, 15}");
  });

  test("shows an import's fault at its own row", () => {
    const { run } = workspace({
      "g.tugame": 'game G { cost from "t.csv" }',
      "t.csv": "A;5\r\nB;1,234\r\nA+B;9",
    });
    const { status, stderr } = run("check", "g.tugame");
    expect(status).toBe(1);
    expect(stderr).toMatch(/^t.csv:2:3: error: "1,234" is ambiguous.*\ng.tugame:1:20: information: /);
  });

  test("goes on after a file that cannot be read", () => {
    const { run, path } = workspace({ "big.tugame": "" });
    mkdirSync(path("folder"));
    truncateSync(path("big.tugame"), LIMITS.sourceBytes + 1);
    const checked = run("check", "--json", "missing", "folder", "big.tugame", sample("bankruptcy"));
    expect(checked.status).toBe(1);
    expect(diagnostics(checked).map(({ message }) => message)).toEqual(
      [/no such file/, /folder/, /limit is 16 MiB/, /Stable/].map((pattern) =>
        expect.stringMatching(pattern),
      ),
    );
  });

  test.skipIf(onWindows)("does not wait on a pipe", () => {
    const { run, path } = workspace({ "g.tugame": 'game G { cost from "pipe" }' });
    spawnSync("mkfifo", [path("pipe")]);
    expect(run("check", "g.tugame", "pipe").stderr.match(/only regular files/g)).toHaveLength(2);
  });

  test("keeps control characters off the terminal", () => {
    const { run } = workspace({ "g.tugame": 'game G { players A cost from "t.csv" }', "t.csv": "\x1b[2J,5" });
    expect(run("check", "g.tugame").stderr).toContain('"\\u001b[2J"');
  });
});

describe("format", () => {
  const MESSY = "game G {\r\nplayers   Å,B\r\ncost(S)=1\r\n}\r\n";
  const TIDY = "game G {\r\n  players Å, B\r\n  cost(S) = 1\r\n}\r\n";

  test("the samples are formatted", () => {
    const names = readdirSync("samples").flatMap((name) => /(.*)\.tugame$/.exec(name)?.[1] ?? []);
    expect(tugame("format", "--check", ...names.map(sample))).toMatchObject({ status: 0, stderr: "" });
  });

  test("--check changes nothing", () => {
    const { run, path } = workspace({ "g.tugame": MESSY });
    expect(run("format", "--check", "g.tugame")).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^g.tugame:2:1: /),
    });
    expect(readFileSync(path("g.tugame"), "utf8")).toBe(MESSY);
  });

  test.each(["utf-8", "utf-16be", "windows-1252"])("keeps %s, its mark and the line ends", (encoding) => {
    const save = (text) => iconv.encode(text, encoding, { addBOM: true });
    const { run, path } = workspace({ "g.tugame": save(MESSY) });
    expect(run("format", "g.tugame").status).toBe(0);
    expect(readFileSync(path("g.tugame"))).toEqual(save(TIDY));
  });

  test.skipIf(onWindows)("keeps a link and the mode", () => {
    const { run, path } = workspace({ "g.tugame": MESSY });
    chmodSync(path("g.tugame"), 0o640);
    symlinkSync("g.tugame", path("link"));
    run("format", "link");
    expect(lstatSync(path("link")).isSymbolicLink()).toBe(true);
    expect([readFileSync(path("g.tugame"), "utf8"), statSync(path("g.tugame")).mode & 0o777]).toEqual([
      TIDY,
      0o640,
    ]);
  });

  test.each([
    ["a syntax error", Buffer.from(`${MESSY}game H {`)],
    ["a byte that it would lose", Buffer.from(`${MESSY}# \x81`, "latin1")],
  ])("leaves a file with %s alone", (_, content) => {
    const { run, path } = workspace({ "g.tugame": content });
    expect(run("format", "g.tugame").status).toBe(1);
    expect(readFileSync(path("g.tugame"))).toEqual(content);
  });

  test.skipIf(onWindows)("a write that fails half way leaves the file whole", () => {
    const content = MESSY + "# filler\r\n".repeat(1000);
    const { folder, path } = workspace({ "g.tugame": content });
    const limited = ["-c", 'ulimit -f 1; exec "$@"', "sh", process.execPath, CLI, "format", "g.tugame"];
    const { status, stderr } = spawnSync("sh", limited, { cwd: folder, encoding: "utf8" });
    expect([status, stderr]).toEqual([1, expect.stringContaining("Cannot write")]);
    expect([readdirSync(folder), readFileSync(path("g.tugame"), "utf8")]).toEqual([["g.tugame"], content]);
  });
});

describe("export", () => {
  test("prints the game that is chosen", () => {
    expect(tugame("export", sample("figures"), "--to", "binary", "--game", "Figure2A").stdout).toBe(
      "1\n1\n1\n1\n1.1\n2\n1.1\n",
    );
    expect(tugame("export", sample("figures"), "--to", "binary")).toMatchObject({ status: 2, stdout: "" });
  });

  test("keeps a value formula's signs and fractions", () => {
    const { run } = workspace({
      "g.tugame": "game G { players A, B value(S) = size(S) / 3 - 0.5 value {B} = 0.1 }",
    });
    expect(run("export", "g.tugame", "--to", "binary").stdout).toBe("-1/6\n0.1\n1/6\n");
  });

  test("refuses a game that is too large", () => {
    const { status, stdout, stderr } = tugame("export", sample("towns-100"), "--to", "csv");
    expect([status, stdout, stderr]).toEqual([3, "", expect.stringContaining("26")]);
  });

  test("ends quietly when its reader does", async () => {
    const { start } = workspace({ "g.tugame": "game G { players 1..18 cost(S) = size(S) }" });
    const { child, ended } = start("export", "g.tugame", "--to", "csv");
    await once(child.stdout, "data");
    child.stdout.destroy();
    expect(await ended).toMatchObject({ status: 0, stderr: "" });
  });
});
