import { printReal } from "../../numbers/print";
import type { Real } from "../../numbers/real";

/** What TeX would obey or misprint, and the symbols of the report's own wording. */
const REPLACEMENTS = new Map<string, string>([
  ...[..."#$%&_{}"].map((character): [string, string] => [character, `\\${character}`]),
  // After `\\` or a rule, these would be read as its argument.
  ...[..."[]*"].map((character): [string, string] => [character, `{${character}}`]),
  ["\\", "\\textbackslash{}"],
  ["~", "\\textasciitilde{}"],
  ["^", "\\textasciicircum{}"],
  ["<", "\\textless{}"],
  [">", "\\textgreater{}"],
  ["|", "\\textbar{}"],
  ["ε", "$\\varepsilon$"],
  ["γ", "$\\gamma$"],
  ["δ", "$\\delta$"],
  ["τ", "$\\tau$"],
  ["ω", "$\\omega$"],
  ["Σ", "$\\Sigma$"],
  ["≤", "$\\le$"],
  ["≥", "$\\ge$"],
  ["≠", "$\\ne$"],
  ["≈", "$\\approx$"],
  ["±", "$\\pm$"],
  ["×", "$\\times$"],
  ["·", "$\\cdot$"],
  ["−", "$-$"],
  ["∪", "$\\cup$"],
  ["∩", "$\\cap$"],
  ["∖", "$\\setminus$"],
  ["⊂", "$\\subset$"],
  ["⊆", "$\\subseteq$"],
  ["∞", "$\\infty$"],
]);

export function latexText(text: string): string {
  const line = text.replace(/[\p{Cc}\s]+/gu, " ");
  return Array.from(line, (character) => REPLACEMENTS.get(character) ?? character).join("");
}

export function latexAmount(amount: Real): string {
  const formula = printReal(amount)
    .replace(/e\+?(-?\d+)$/, " \\cdot 10^{$1}")
    .replace("≈", "\\approx ")
    .replace("inf", "\\infty");
  return `$${formula}$`;
}

/** A `tabular` that needs no package. Each block of rows, already in LaTeX, stands between rules. */
export function latexTabular(alignment: string, blocks: readonly (readonly string[])[][]): string {
  const ruled = blocks
    .filter((rows) => rows.length > 0)
    .flatMap((rows) => [...rows.map((row) => `${row.join(" & ")} \\\\`), "\\hline"]);
  return [`\\begin{tabular}{${alignment}}`, "\\hline", ...ruled, "\\end{tabular}", ""].join("\n");
}
