import fc from "fast-check";
import { expect, it } from "vitest";
import { analyse } from "../../src/language/analyse";
import { mutated } from "./mutations";
import { sampleHost } from "./support";

it("answers any mutation of the samples, with every span inside the text", () => {
  const host = sampleHost();
  fc.assert(
    fc.property(mutated, (text) => {
      const { games, diagnostics } = analyse(text, host);
      const marks = diagnostics.flatMap(({ span, related = [] }) => [
        span,
        ...related.flatMap((place) => place.span ?? []),
      ]);
      const parts = games.flatMap((game) => [
        game,
        ...game.players,
        ...game.coalitions,
        ...game.allocations,
        ...game.solves,
      ]);
      const spans = [...marks, ...parts.map(({ span }) => span), ...games.map(({ nameSpan }) => nameSpan)];
      expect(spans.filter(({ start, end }) => !(0 <= start && start < end && end <= text.length))).toEqual(
        [],
      );
      expect(diagnostics.filter(({ message }) => /undefined|NaN|\[object|-->/.test(message))).toEqual([]);
      for (const game of games) {
        const starts = [...game.symbols.values()].flatMap(({ occurrences }) =>
          occurrences.map(({ start }) => start),
        );
        expect(new Set(starts).size).toBe(starts.length);
        const isExplained = diagnostics.some(
          ({ severity, span }) =>
            severity === "error" && span.start >= game.span.start && span.start <= game.span.end,
        );
        expect(game.definition !== undefined || isExplained).toBe(true);
      }
    }),
    { numRuns: Number(process.env.TUGAME_RUNS ?? 2000) },
  );
});
