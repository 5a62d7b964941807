import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { quote } from "../../src/games/quote";
import { ratio, toNumber } from "../../src/numbers/real";
import { solve } from "../../src/problems/solve";
import { renderReport } from "../../src/report/report";
import { spanOfLink } from "../../src/report/source-link";
import { standAloneWorths } from "../../src/report/stand-alone";
import { context } from "../support/context";
import { gameOf, inputOf, partOf, reportOf, rowsOf, textOf, VAN, withLines } from "./fixture";

const total = (numbers) => numbers.reduce((a, b) => a + b, 0);

describe("an empty core", async () => {
  const html = await reportOf(withLines(VAN, "solve core solve properties"));

  test("the certificate adds up by hand", () => {
    const [head, ...rows] = rowsOf(html, "Certificate");
    expect(head).toEqual(["Coalition", "Weight", "Cost", "Weight × cost", "Ann", "Bo", "Cy"]);
    expect(rows.pop()).toEqual(["Sum", null, null, 105, 1, 1, 1]);
    expect(rows.sort()).toEqual([
      ["{Ann, Bo}", 0.5, 70, 35, 0.5, 0.5, null],
      ["{Ann, Cy}", 0.5, 70, 35, 0.5, null, 0.5],
      ["{Bo, Cy}", 0.5, 70, 35, null, 0.5, 0.5],
    ]);
    expect(textOf(partOf(html, "solve:core"))).toContain("at most 105, and not to c(N) = 120");
  });

  test("the triangle names the limits that clash", () => {
    expect(textOf(partOf(html, "triangle"))).toMatch(
      /each player twice.*at most 210, but twice c\(N\) is 240/,
    );
    expect(textOf(partOf(html, "triangle"))).toContain("Almost core (total 105, shifted to c(N))");
  });

  test("allocations stand side by side with their worst coalitions", () => {
    expect(rowsOf(html, "Totals").slice(1)).toEqual([
      ["Almost core", 105, "Stable", expect.stringMatching(/^\{\w+, \w+\}$/), 0],
      ["Core", null, "Infeasible", null, null],
      ["Even", 120, "Unstable", expect.stringMatching(/^\{\w+, \w+\}$/), 10],
    ]);
    const slacks = rowsOf(html, "Coalitions by slack under Even").map((row) => row[3]);
    expect(slacks).toEqual(["Slack", -10, -10, -10, 20, 20, 20]);
  });

  test("Theorem 1 comes to the subsidy, and the curve ends at the least core", () => {
    expect(textOf(partOf(html, "relaxations"))).toMatch(/Theorem 1 (?:[^=]+ = ){3,}15$/);
    const breakpoints = rowsOf(html, "Breakpoints").map((row) => row.slice(1));
    expect(breakpoints.slice(1)).toEqual([
      [0, 15],
      [10, 0],
    ]);
  });

  test("a failed property links to its witness", () => {
    expect(partOf(html, "properties")).toMatch(
      /Fails.*<a data-source="coalition:\d,\d">cost \{\w+, \w+\} = 70/,
    );
  });
});

test("every certificate's table adds up to its result, whatever the options", () => {
  const options = fc.record({
    nonnegative: fc.boolean(),
    capped: fc.boolean(),
    savings: fc.boolean(),
    weights: fc.option(fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 4, maxLength: 4 }), {
      nil: undefined,
    }),
  });
  const worths = fc.array(fc.integer({ min: 0, max: 12 }), { minLength: 15, maxLength: 15 });
  const fits = new Set();
  fc.assert(
    fc.property(
      fc.constantFrom("cost", "value"),
      worths,
      options,
      (kind, table, { weights, savings, ...flags }) => {
        const { definition } = gameOf(`game G { players A, B, C, D ${kind} binary [${table}] }`);
        const given = {
          ...flags,
          savings: savings && kind === "cost",
          weights: weights && { name: "w", values: weights.map((weight) => ratio(weight)) },
        };
        const question = { problem: "almost-core", options: given };
        const result = solve(definition, question, context);
        fc.pre(result.status === "solved" && result.certificate.length > 0);
        const html = renderReport({
          definition,
          runs: [{ question, state: "done", result }],
          allocations: [],
        });
        const rows = rowsOf(html, "Certificate").slice(1);
        const [sum] = rows.splice(rows.findIndex(([label]) => label === "Sum"));
        expect(sum[3]).toBeCloseTo(toNumber(result.value));
        for (const column of [3, 4, 5, 6, 7])
          expect(total(rows.map((row) => row[column]))).toBeCloseTo(sum[column]);
        const [, fit] = textOf(html).match(/cover every player (exactly|at least|at most)/);
        fits.add(fit);
        for (const [player, cover] of sum.slice(4).entries()) {
          const sign = Math.sign(Math.round(1e6 * (cover - (weights?.[player] ?? 1))));
          expect([0, { "at least": 1, "at most": -1 }[fit]]).toContain(sign + 0);
        }
      },
    ),
    { numRuns: 150 },
  );
  expect([...fits]).toEqual(expect.arrayContaining(["exactly", "at least"]));
});

test.each([
  [VAN, "least-core", -10],
  [VAN, "least-core (savings)", -10],
  ["game G { players A, B, C value(S) = size(S)^2 }", "least-core", 2],
])("the least core's certificate comes to its slack: %#", async (game, question, slack) => {
  const html = await reportOf(withLines(game, `solve ${question}`));
  expect(textOf(partOf(html, `solve:${question}`))).toContain(`weighted slack is therefore ${slack},`);
});

test("a rule that is stable by a theorem still shows its tightest coalitions", async () => {
  const points = Array.from({ length: 31 }, (_, node) => `${node} = (${node}, ${(node * node) % 7})`);
  const html = await reportOf(
    `game G { supplier 0 points manhattan { ${points} } cost(S) = mst(S) solve bird }`,
  );
  expect(rowsOf(html, "Coalitions by slack under Bird")[1].slice(3)).toEqual([0, "tight"]);
});

test("a result in savings is compared as the cost shares behind it", async () => {
  const html = await reportOf(withLines(VAN, "solve almost-core (savings)"));
  expect(rowsOf(html, "Every player")[1]).toEqual(["Ann", 60, 35, 40]);
  expect(rowsOf(html, "Totals")[1].slice(1, 3)).toEqual([105, "Stable"]);
});

test("a value game speaks of values, and its slack has the same sign", async () => {
  const html = await reportOf(`game G { players A, B, C value(S) = if size(S) > 1 then 6 else 0
    allocation Pact = [3, 3, 0] }`);
  expect(textOf(html)).toMatch(/Who gets what.*Why not less\?.*at least 9/);
  expect(textOf(html)).not.toMatch(/c\(N\)|[Cc]harged|own cost/);
  expect(rowsOf(html, "Coalitions by slack under Pact")[1].slice(1)).toEqual([3, 6, -3, "would leave"]);
});

describe("networks", () => {
  const edges = "A -- B = 1, B -- C = 2, A -- C = 4, C -- D = 3, A -- D = 5, B -- D = 6";
  const rooted = `supplier R graph { ${edges}, R -- A = 7, R -- B = 9, R -- C = 9, R -- D = 9 }`;
  const game = (source, shares) => `game G { players A, B, C, D ${source} allocation X = [${shares}] }`;
  const strokes = (layer) => layer.match(/ d="([^"]*)"/)[1].split("M").length - 1;

  test.each([
    [game(`${rooted} cost(S) = mst(S)`, "7, 7, -1, 0"), "The tree of {A, B}: cost 8", 2],
    [game(`${rooted} cost(S) = tour(S)`, "14, 14, -9, -9"), "The tour of {A, B}: cost 17", 3],
    [game(`graph { ${edges} } value(S) = matching(S)`, "9, 0, 9, 0"), "The matching of {B, D}: value 6", 1],
    [game(`graph { ${edges} } value(S) = edges(S)`, "0, 0, 21, 0"), "The edges of {A, B, D}: value 12", 3],
  ])("the worst coalition's own build is a layer: %#", async (text, label, count) => {
    const input = await inputOf(text);
    const network = partOf(renderReport({ ...input, runs: [] }), "network");
    expect(textOf(network)).toContain(label);
    expect(strokes(network.slice(network.indexOf('data-when="network"')))).toBe(count);
  });

  test("a dense game draws only its heaviest edges, and says so", () => {
    const pairs = Array.from({ length: 400 }, (_, at) => [at % 20, Math.floor(at / 20)]).filter(
      ([u, v]) => u < v,
    );
    const { definition } = gameOf(
      `game G { graph { ${pairs.map(([u, v]) => `${u} -- ${v} = ${u + v}`)} } value(S) = edges(S) }`,
    );
    const network = partOf(renderReport({ definition, runs: [], allocations: [] }), "network");
    expect(textOf(network)).toContain("the 60 heaviest of 190 edges");
    expect(strokes(network)).toBe(60);
  });

  test("a player alone in a steiner game pays for its shortest path", () => {
    const pairs = [
      "0 -- 1",
      "1 -- 2",
      "2 -- 3",
      "3 -- 4",
      "0 -- 2",
      "0 -- 3",
      "0 -- 4",
      "1 -- 3",
      "1 -- 4",
      "2 -- 4",
    ];
    fc.assert(
      fc.property(fc.array(fc.nat(9), { minLength: 4, maxLength: 10 }), (weights) => {
        const graph = weights.map((weight, index) => `${pairs[index]} = ${weight}/3`);
        const { definition } = gameOf(`game G { supplier 0 graph { ${graph} } cost(S) = steiner(S) }`);
        expect(standAloneWorths(definition)).toEqual(
          definition.players.map((_, player) => quote(definition, [player]).worth),
        );
      }),
    );
  });

  test("the layout is the same every time", async () => {
    const ring = Array.from({ length: 12 }, (_, node) => `${node} -- ${node + 1} = ${1 + (node % 3)}`);
    const input = {
      definition: gameOf(`game G { supplier 0 graph { ${ring} } cost(S) = mst(S) }`).definition,
      runs: [],
      allocations: [],
    };
    expect(renderReport(structuredClone(input))).toBe(renderReport(input));
  });

  test("5,000 players stay within a megabyte, and the report says what it leaves out", () => {
    const points = Array.from(
      { length: 5001 },
      (_, node) => `${node} = (${(node * 7919) % 1009}, ${(node * 104729) % 997})`,
    );
    const { definition } = gameOf(`game G { supplier 0 points { ${points} } cost(S) = mst(S) }`);
    const question = { problem: "bird", options: {} };
    const result = solve(definition, question, context);
    const html = renderReport({ definition, runs: [{ question, state: "done", result }], allocations: [] });
    expect(html.length).toBeLessThan(1e6);
    expect(textOf(html)).toContain("4,500 more players are left out");
  });
});

test("no odd game leaves a picture without numbers", async () => {
  const cost = fc.constantFrom("0", "0", "1", "2", "-1", "1/3", "sqrt(2)", "1e12", "1e-9", "inf");
  const coalitions = ["{A}", "{B}", "{C}", "{A, B}", "{A, C}", "{B, C}"];
  const costs = fc.array(cost, { minLength: 6, maxLength: 6 });
  const texts = fc.tuple(costs, fc.constantFrom(0, 1, -2, 5)).map(([table, grand]) => {
    const lines = coalitions.map((coalition, index) => `cost ${coalition} = ${table[index]}`);
    return `game G { players A, B, C ${lines.join(" ")} cost all = ${grand} allocation Far = [1e6, 0, -1] }`;
  });
  const examples = [["game G { players A cost all = 3 }"], ["game G { players A, B value(S) = 0 }"]];
  await fc.assert(
    fc.asyncProperty(texts, async (text) => {
      expect(await reportOf(text)).not.toMatch(/NaN|Infinity|undefined|\[object/);
    }),
    { numRuns: 80, examples },
  );
});

test("a link leads to its line, or else to the nearest thing that has one", () => {
  const text = `game G {
    players A, B, C
    cost(S) = size(S)
    cost {A, C} = 1
    coalition Pair = {A, B}
    allocation "a:b" = [1, 1, 1]
    solve almost-core (capped)
  }`;
  const game = gameOf(text);
  const lineOf = (link) => text.slice(0, spanOfLink(game, link).start).split("\n").length;
  const links = [
    "player:1",
    "coalition:1,2",
    "coalition:0,2",
    "coalition:0,1",
    "allocation:a:b",
    "solve:almost-core (capped)",
  ];
  expect(links.map(lineOf)).toEqual([2, 3, 4, 5, 6, 7]);
  expect(["player:9", "allocation:Gone", "solve:core", "game:"].map(lineOf)).toEqual([1, 1, 1, 1]);
});
