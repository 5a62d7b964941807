import fc from "fast-check";
import { expect, test } from "vitest";
import { networkInstance } from "../../../bench/networks";
import { allBut } from "../../../src/games/coalition";
import { growingTreeCosts } from "../../../src/games/network/growing-tree";
import { marginalCosts } from "../../../src/games/network/marginal-costs";
import { networkOf } from "../../../src/games/network/network";
import { networkGame } from "../../../src/games/network/network-game";
import { ALL_METHODS, NetworkSearch } from "../../../src/games/network/search";
import { supplierDistances } from "../../../src/games/network/steiner-tree";
import { enumerateNetwork } from "../../../src/games/network/tabulate";
import { quote } from "../../../src/games/quote";
import { ratio, subtract, toNumber } from "../../../src/numbers/real";
import { context } from "../../support/context";
import { networkDefinition, networks, networkWorths, numbers, total } from "../../support/definitions";
import { membersOf } from "../../support/oracle";

const rules = fc.constantFrom("mst", "steiner");

test("the table, the quotes and the searched game all give the costs of the definition", () => {
  fc.assert(
    fc.property(networks(7, 1), rules, (matrix, rule) => {
      const definition = networkDefinition(matrix, rule);
      const worths = networkWorths(matrix, rule);
      expect([...enumerateNetwork(definition, context).table.worths]).toEqual(worths);
      const game = networkGame(definition, context);
      for (const [mask, worth] of worths.entries()) {
        const { worth: quoted, edges } = quote(definition, membersOf(mask));
        expect(toNumber(quoted)).toBe(worth);
        if (edges) expect(total(numbers(edges.map(({ weight }) => weight)))).toBe(worth);
        if (mask > 0) game.settleCost?.(membersOf(mask));
        expect(game.cost(membersOf(mask))).toBe(worth);
      }
      game.dispose();
    }),
    { numRuns: 60 },
  );
});

test("the distances from the supplier are the stand-alone costs of the steiner game", () => {
  fc.assert(
    fc.property(networks(7, 1), (matrix) => {
      const worths = networkWorths(matrix, "steiner");
      expect(numbers(supplierDistances(networkDefinition(matrix).source.graph))).toEqual(
        matrix.slice(1).map((_, player) => worths[1 << player]),
      );
    }),
  );
});

test("the table is right across its blocks", () => {
  fc.assert(
    fc.property(networks(12, 11), rules, (matrix, rule) => {
      expect([...enumerateNetwork(networkDefinition(matrix, rule), context).table.worths]).toEqual(
        networkWorths(matrix, rule),
      );
    }),
    { numRuns: 6 },
  );
});

test("marginal costs, and the costs along an order, are those of the definition", () => {
  fc.assert(
    fc.property(networks(9), (matrix) => {
      const { graph } = networkDefinition(matrix).source;
      const worths = networkWorths(matrix);
      const all = worths.length - 1;
      expect(numbers(marginalCosts(graph, context))).toEqual(
        membersOf(all).map((player) => worths[all] - worths[all ^ (1 << player)]),
      );
      const order = membersOf(all).reverse();
      expect(growingTreeCosts(graph, order)).toEqual([
        0,
        ...order.map((player) => worths[all & -(1 << player)]),
      ]);
    }),
    { numRuns: 200 },
  );
});

test.each(["plane", "ties"])(
  "marginal costs agree with a tree for each player in a large %s network",
  (family) => {
    const definition = networkInstance(family, 120, 1);
    const costOf = (coalition) => quote(definition, coalition).worth;
    const expected = definition.players.map((_, player) =>
      subtract(costOf(allBut(120, -1)), costOf(allBut(120, player))),
    );
    expect(marginalCosts(definition.source.graph, context)).toEqual(expected);
  },
);

test("a Steiner tree that is not quick is labelled as a bound, and encloses the true cost", () => {
  const plain = networkInstance("random", 60, 1);
  const definition = { ...plain, source: { ...plain.source, rule: "steiner" } };
  const game = networkGame(definition, context);
  const members = allBut(60, -1).filter((player) => player % 3 === 0);
  game.settleCost(members);
  const { worth, bound } = quote(definition, members);
  expect(toNumber(bound)).toBeLessThan(game.cost(members));
  expect(toNumber(worth)).toBeGreaterThanOrEqual(game.cost(members));
  expect(quote(definition, [3, 17, 40]).bound).toBeUndefined();
  game.dispose();
});

test("branch and cut finds the Steiner trees of the table", () => {
  for (const family of ["random", "set cover"]) {
    const plain = networkInstance(family, 20, 1);
    const definition = { ...plain, source: { ...plain.source, rule: "steiner" } };
    const [table, search] = [
      enumerateNetwork(definition, context),
      new NetworkSearch(networkOf(plain.source.graph), context, ALL_METHODS),
    ];
    const spanning = enumerateNetwork(plain, context);
    for (let mask = 12345; mask < 2 ** 20; mask += 54321) {
      expect(spanning.cost(search.steinerNodes(membersOf(mask), allBut(20, -1)))).toBe(
        table.cost(membersOf(mask)),
      );
    }
    search.dispose();
  }
});

test("fractional weights stay exact", () => {
  const third = ratio(1, 3);
  const definition = networkDefinition([
    [0, third, 5],
    [third, 0, 0.1],
    [5, 0.1, 0],
  ]);
  expect(quote(definition, [0, 1]).worth).toEqual(ratio(13, 30));
});
