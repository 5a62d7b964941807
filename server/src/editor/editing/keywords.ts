interface KeywordHelp {
  readonly example: string;
  readonly summary: string;
}

const help = (word: string, example: string, summary: string): [string, KeywordHelp] => [
  word,
  { example, summary },
];

const CHOICE = "if size(S) == 1 then 5 else 8";
const CHOICE_SUMMARY = "Chooses between two numbers. Only the chosen one is worked out.";

/** The reserved words, and those that are keywords only in their place. */
export const KEYWORDS = new Map([
  help(
    "game",
    "game Dam { … }",
    "A cooperative game: its players, what each coalition costs or is worth, and questions about it.",
  ),
  help(
    "players",
    "players A, B, 3..9",
    "The players, in order. Without it, a graph, points or a CSV table names them.",
  ),
  help("let", "let rate = 3/100", "A constant. It may be used before its line."),
  help(
    "data",
    "data load { A = 3, B = 5 }\ndata load = [3, 5]",
    "One number for each player. In a formula, load[A] is a number and load[S] a list.",
  ),
  help("coalition", "coalition North = {A, B}", "A name for a coalition."),
  help(
    "cost",
    "cost {A, B} = 18\ncost(S) = 5 * size(S)",
    "What a coalition pays on its own: listed, by formula, or as a whole table. A listed cost goes before the formula.",
  ),
  help(
    "value",
    "value {A, B} = 18\nvalue(S) = size(S)^2",
    "What a coalition earns on its own: listed, by formula, or as a whole table. A listed value goes before the formula.",
  ),
  help(
    "supplier",
    "supplier Plant",
    "The node that every coalition connects to, or a tour's depot. It is no player.",
  ),
  help(
    "graph",
    'graph { A -- B = 4 }\ngraph from "net.csv"',
    "An undirected weighted graph. An edge that is not listed cannot be used.",
  ),
  help(
    "points",
    'points { A = (0, 3) }\npoints from "towns.csv"',
    "A complete graph whose weights are the distances between points, Euclidean unless a metric is named.",
  ),
  help(
    "allocation",
    "allocation Offer { A = 4, B = 6 }",
    "A proposal for who pays or gets what. It is checked for coalitions that would leave.",
  ),
  help(
    "assume",
    "assume submodular",
    "Your promise about a formula with too many players to enumerate. Answers say that they rest on it.",
  ),
  help("solve", "solve almost-core (nonnegative)", "A saved question about this game."),
  help("all", "cost all = 40\ncost all - {A} = 31", "The grand coalition: every player."),
  help("inf", "cost(S) = inf", "Infinity. A coalition that costs inf, or has the value -inf, cannot leave."),
  help("if", CHOICE, CHOICE_SUMMARY),
  help("then", CHOICE, CHOICE_SUMMARY),
  help("else", CHOICE, CHOICE_SUMMARY),
  help("and", "A in S and B in S", "Holds if both conditions do."),
  help("or", "A in S or B in S", "Holds if at least one of the conditions does."),
  help("not", "not A in S", "Holds if the condition does not."),
  help("in", "A in S", "Holds if the player is a member of the coalition."),
  help(
    "binary",
    "cost binary [4, 5, 8, 6, 9, 10, 12]",
    "Every coalition's number, in the order 1, 2, 12, 3, 13, 23, 123.",
  ),
  help(
    "lexicographic",
    "cost lexicographic [4, 5, 6, 8, 9, 10, 12]",
    "Every coalition's number, in the order 1, 2, 3, 12, 13, 23, 123.",
  ),
  help("from", 'cost from "costs.csv"', "Reads a file, whose path starts from this file's folder."),
  help("manhattan", "points manhattan { A = (0, 3) }", "Distances along the axes, as on a street grid."),
  help(
    "geographic",
    "points geographic { Lund = (55.7, 13.2) }",
    "Great-circle kilometres between points given as latitude and longitude.",
  ),
  help(
    "submodular",
    "assume submodular",
    "A player never adds more to a larger coalition than to a smaller one within it.",
  ),
  help(
    "supermodular",
    "assume supermodular",
    "A player never adds less to a larger coalition than to a smaller one within it.",
  ),
  help("S", "cost(S) = 5 * size(S)", "The coalition that the formula is asked about."),
]);

/** The words that may directly follow a statement's keyword. */
export const MODIFIERS = new Map([
  ["cost", ["binary", "lexicographic", "from"]],
  ["value", ["binary", "lexicographic", "from"]],
  ["graph", ["from"]],
  ["points", ["manhattan", "geographic", "from"]],
  ["assume", ["submodular", "supermodular"]],
]);
