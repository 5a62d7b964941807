import fc from "fast-check";
import { expect, it } from "vitest";
import { analyse } from "../../src/language/analyse";
import { formatText } from "../../src/language/format";
import { mutated, texts } from "./mutations";
import { sampleHost, samples } from "./support";

it("lays out every kind of statement", () => {
  expect(formatText(texts[0])).toBe(`game Dense {
  players A, "B c", 1..2
  let k = 2^-1
  data w = [1 -2/3, +4, 5]
  data v { A = 1, "B c" = 2, 1 = 3, 2 = - -4 }
  coalition N = all - {A, 1..(k * 4)}
  cost N + {A} = max(0, 1) # note
  cost(S) = if not A in S and size(S - N) >= 2 or w[1] != 1/2 then -sum(w[S], k)^2 else min(v[all]) - -1
  allocation X = [1, 1, 1, 1]
  solve almost-core (max-size = 2, weights = v)
  assume submodular
}

game P {
  supplier 0
  points manhattan { 0 = (0, 0), 1 = (1, -2) }
  cost(S) = tour(S)
}

game E {
  graph { a -- b = - -1 }
  value(S) = edges(S)
}
`);
});

it("keeps comments and single blank lines, and indents what continues", () => {
  const text =
    "\n\n# top  \ngame G\n{   # head\n\n\n      players A,\nB\n\n\n\n# own\ndata w {\n\nA=1 # one\n   # two\nB=2\n\n}\ncost(S)=1+\n2\n\n}# end\n# last";
  expect(formatText(text)).toBe(
    "# top\ngame G\n{ # head\n\n  players A,\n    B\n\n  # own\n  data w {\n    A = 1 # one\n    # two\n    B = 2\n  }\n  cost(S) = 1 +\n    2\n} # end\n# last\n",
  );
});

it("keeps the byte-order mark and the line ends, and indents as asked", () => {
  expect(formatText("\ufeffgame G {\r\nplayers A cost all=1}", "\t")).toBe(
    "\ufeffgame G {\r\n\tplayers A\r\n\tcost all = 1\r\n}\r\n",
  );
});

it.each(["game B {players  A  B}", "game B {players  1..4 data w=[1,5 2,5]}"])("leaves %s alone", (game) => {
  expect(formatText(`${game}\ngame G{players A}`)).toBe(`${game}\ngame G {\n  players A\n}\n`);
});

it.each(samples)("finds %s formatted", (_, text) => expect(formatText(text)).toBe(text));

const spaces = fc.array(fc.constantFrom(" ", "  ", "\t", "\n", "\n\n\n", " # c \n", "\u00a0"), {
  minLength: 1,
});
const respaced = fc.tuple(fc.constantFrom(...texts), spaces).map(([text, gaps]) => {
  let count = 0;
  return text.replace(/#.*|"[^"]*"| +/g, (found) => (found[0] === " " ? gaps[count++ % gaps.length] : found));
});

it("is idempotent, and changes neither comments nor meaning", () => {
  const host = sampleHost();
  const meaningOf = (text) => {
    const { games, diagnostics, syntax } = analyse(text, host);
    return {
      games: games.map((game) => [
        game.fingerprint,
        game.allocations.map(({ shares }) => shares),
        game.solves.map(({ question }) => question),
      ]),
      errors: diagnostics.map(({ code }) => code),
      comments: syntax.comments.map(({ start, end }) => text.slice(start, end).trimEnd()),
      ink: text.replace(/[\s\u200b]/g, ""),
    };
  };
  fc.assert(
    fc.property(fc.oneof(mutated, respaced), (text) => {
      const formatted = formatText(text);
      expect(formatText(formatted)).toBe(formatted);
      expect(meaningOf(formatted)).toEqual(meaningOf(text));
    }),
    { numRuns: Number(process.env.TUGAME_RUNS ?? 500) },
  );
});
