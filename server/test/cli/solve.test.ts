import { once } from "node:events";
import { readdirSync } from "node:fs";
import iconv from "iconv-lite";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { onWindows, sample, tugame, workspace } from "./support";

const results = ({ stdout }) => JSON.parse(stdout).results;

/** Even the table of this game takes far longer to build than any test lets it run. */
const SLOW =
  "game Slow { players 1..26\n cost(S) = sqrt(size(S)) + log(1 + size(S - {1}))^2\n solve nucleolus }";

test("JSON has the fields that scripts rely on", () => {
  const run = tugame("solve", sample("empty-core"), "--problem", "almost-core", "--json");
  const pair = (...coalition) => ({ coalition, weight: 0.5, worth: 70 });
  expect([run.status, run.stderr]).toEqual([0, ""]);
  expect(results(run)).toMatchObject([
    {
      game: "Van",
      problem: "almost-core",
      status: "solved",
      value: 105,
      exact: "105",
      grand: 120,
      bounds: { lower: 105, upper: 105 },
      allocation: ["Ann", "Bo", "Cy"].map((player) => ({ player, share: 35, exact: "35" })),
      certificate: [pair("Ann", "Bo"), pair("Ann", "Cy"), pair("Bo", "Cy")],
      seconds: expect.any(Number),
    },
  ]);
});

test.each(readdirSync("samples").filter((name) => name.endsWith(".tugame")))("%s is answered", (name) => {
  const { status, stdout, stderr } = tugame("solve", sample(name.replace(".tugame", "")));
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(/^\w+: .*, solved\n/);
  expect(stdout).not.toMatch(/undefined|NaN|\[object/);
});

test("an unbounded problem is an answer, and its value is null", () => {
  const run = workspace({ "g.tugame": "game G { players A cost all = 1 }" }).run(
    "solve",
    "g.tugame",
    "--json",
  );
  expect([run.status, results(run)]).toMatchObject([0, [{ status: "unbounded", value: null }]]);
});

test("flags join the solve statements that take them", () => {
  const run = tugame("solve", sample("figures"), "--game", "Figure1B", "--capped", "--json");
  expect(results(run).map(({ problem, options, value }) => [problem, options, value])).toEqual([
    ["almost-core", { capped: true }, 0],
    ["almost-core", { nonnegative: true, capped: true }, 0],
    ["approximation", {}, 0],
  ]);
});

test("--weights names the game's data, and --max-size limits who can leave", () => {
  const flags = ["--problem", "almost-core", "--weights", "runway", "--max-size", "1", "--json"];
  expect(results(tugame("solve", sample("airport"), ...flags))[0].value).toBe(
    8 * 8 + 11 * 11 + 18 * 18 + 26 * 26,
  );
});

test("CSV has a row for each share, and names stay text", () => {
  const game = 'game G { players "=1+1", __proto__ cost binary [-1/3, 2, 1] }';
  const { stdout } = workspace({ "g.tugame": game }).run("solve", "g.tugame", "--csv");
  expect(Papa.parse(stdout.trim(), { header: true }).data).toMatchObject([
    {
      game: "G",
      problem: "almost-core",
      status: "solved",
      player: "'=1+1",
      share: `${-1 / 3}`,
      exact: "-1/3",
    },
    { player: "__proto__", share: "2", exact: "2" },
  ]);
});

test.each([
  [["--problem", "nucleolous"], /Did you mean nucleolus/],
  [["--game", "Lorry"], /no game named Lorry. It has Van/],
  [["--weights", "load"], /no data named load/],
  [["--problem", "shapley", "--capped"], /--capped does not apply to shapley/],
  [["--max-size", "1.5"], /whole number/],
  [["--time-limit", "1,5"], /seconds/],
  [["--json", "--csv"], /cannot be used with/],
  [["--fast"], /unknown option/],
])("%j is wrong usage", (flags, message) => {
  const { status, stdout, stderr } = tugame("solve", sample("empty-core"), ...flags);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(message);
});

test("a problem that does not fit ends with status 3", () => {
  const run = tugame("solve", sample("empty-core"), "--problem", "bird", "--json");
  expect([run.status, results(run)[0].status]).toEqual([3, "inapplicable"]);
  expect(run.stderr).toMatch(/:\d+:6: warning: /);
});

test("a game with an error leaves the others working", () => {
  const { run } = workspace({
    "g.tugame": "game Bad { players A cost {B} = 1 }\ngame Good { players A, B cost binary [1 2 2] }",
  });
  const all = run("solve", "g.tugame", "--json");
  expect([all.status, results(all)]).toMatchObject([1, [{ game: "Good", value: 3 }]]);
  expect(all.stderr).toMatch(/^g.tugame:1:28: error: /);
  expect(run("solve", "g.tugame", "--game", "Good")).toMatchObject({ status: 0, stderr: "" });
});

test.each([
  ["UTF-16", (text) => iconv.encode(text, "utf-16le", { addBOM: true })],
  ["Windows-1252", (text) => iconv.encode(text, "windows-1252")],
  ["a byte-order mark and decomposed accents", (text) => `\ufeff${text.normalize("NFD")}`],
])("a file in %s gives the same answer", (_, save) => {
  const game = save("game Skåne {\r\n players Malmö, “St Olof”\r\n cost binary [1 2 2]\r\n}");
  const run = workspace({ "g.tugame": game }).run("solve", "g.tugame", "--game", "Skåne", "--json");
  expect(results(run)[0].allocation.map(({ player }) => player)).toEqual(["Malmö", "St Olof"]);
});

test("a time limit gives a stopped result", () => {
  const run = workspace({ "g.tugame": SLOW }).run("solve", "g.tugame", "--time-limit", "0.01", "--json");
  expect([run.status, results(run)[0].status]).toEqual([3, "stopped"]);
});

test.skipIf(onWindows)("Ctrl-C keeps what is solved and reports the rest as stopped", async () => {
  const quick = "game Quick { players A, B cost binary [1 2 2] }\n";
  const { child, ended } = workspace({ "g.tugame": quick + SLOW }).start("solve", "g.tugame");
  await once(child.stdout, "data");
  child.kill("SIGINT");
  const { status, stdout } = await ended;
  expect(status).toBe(3);
  expect(stdout).toMatch(/Quick: almost-core, solved.*Slow: nucleolus, stopped\nCancelled\..*upper bound/s);
});
