import { expect } from "vitest";
import { importGraph, importPoints, importTable, importVector } from "../../src/formats/imports";
import { forEachEdge, weightsOf } from "../../src/games/graph";
import { printFraction, printTerminating } from "../../src/numbers/print";
import { isExact } from "../../src/numbers/real";
import { realAt } from "../../src/numbers/real-array";

export const bytesOf = (content) => (typeof content === "string" ? Buffer.from(content) : content);

/** An exact number in full, and a rounded one behind a tilde. */
export const show = (x) =>
  isExact(x) ? (printTerminating(x) ?? printFraction(x)) : Number.isFinite(x) ? `~${x}` : `${x}`;

const entries = (array) => Array.from(array.values, (_, index) => show(realAt(array, index)));

/** What was read as one line of text, or the fault as `line:column message`. */
function outcome({ value, fault }, print) {
  return fault ? `${fault.line}:${fault.column} ${fault.message}` : print(value);
}

export const table = (content, players?, kind = "cost") =>
  outcome(importTable(bytesOf(content), kind, players), ({ players, worths, coalitionAt }) =>
    entries(worths)
      .map(
        (worth, row) =>
          `${coalitionAt(row)
            .map((player) => players[player])
            .join("+")}=${worth}`,
      )
      .join(" "),
  );

export const vector = (content, size, order = "binary") =>
  outcome(importVector(bytesOf(content), order, size), (worths) => {
    expect(worths.values[0]).toBe(0);
    return entries(worths).slice(1).join(" ");
  });

export function edgesOf({ names, graph }) {
  const edges = [];
  forEachEdge(graph, (u, v) => {
    edges.push(`${[names[u], names[v]].sort().join("-")}=${show(weightsOf(graph).exactly(u, v))}`);
  });
  return edges.sort().join(" ");
}

export const graph = (content) => outcome(importGraph(bytesOf(content)), edgesOf);

export const points = (content, metric?) =>
  outcome(importPoints(bytesOf(content), metric), ({ names, graph }) => {
    const [x, y] = graph.axes.map(entries);
    return `${graph.metric} ${names.map((name, node) => `${name}(${x[node]} ${y[node]})`).join(" ")}`;
  });
