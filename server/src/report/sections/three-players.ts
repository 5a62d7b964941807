import { allBut, describeCoalition } from "../../games/coalition";
import { orient } from "../../games/definition";
import { quote } from "../../games/quote";
import { printReal } from "../../numbers/print";
import { isFiniteReal, multiply, ratio, sum } from "../../numbers/real";
import type { Entry } from "../entries";
import { figure, section } from "../html/figure";
import { type Content, joined, markup } from "../markup";
import { coalitionLink, linked } from "../source-link";
import type { Subject } from "../subject";
import { type Constraint, conflictOf, type Trio } from "../svg/core-region";
import { isBalanced, trianglePicture } from "../svg/triangle";
import { imputationsOf } from "../svg/triangle-view";

export function threePlayers(subject: Subject, entries: readonly Entry[]): Content {
  const { definition, words } = subject;
  if (definition.players.length !== 3 || !isFiniteReal(subject.grand.worth)) return undefined;
  const { kind } = definition;
  const trio: Trio = {
    grand: orient(kind, subject.grand.worth),
    alone: subject.alone.map((worth) => orient(kind, worth)),
    without: [0, 1, 2].map((player) => orient(kind, quote(definition, allBut(3, player)).worth)),
  };
  const conflict = conflictOf(trio);
  const markers = entries.flatMap(({ title, shares, result }) =>
    shares ? { title: result?.status === "stopped" ? `${title}, stopped` : title, shares } : [],
  );
  const grand = `${words.symbol}(N)`;
  const caption = [
    imputationsOf(trio).length > 0
      ? `Each point is a split of ${grand}. Towards a player's corner, that player does better.`
      : `Each point is a split of ${grand}. There is no triangle, since ${whyNoTriangle(trio)}.`,
    !markers.every((marker) => isBalanced(subject, trio, marker)) &&
      " A diamond has another total. Its shares are all shifted alike, so its place does not tell whether they are stable.",
  ];
  return section(
    "triangle",
    conflict.length > 0 ? "The core is empty" : "The core",
    conflict.length > 0 && whyEmpty(subject, trio, conflict),
    figure(`${definition.name}-core`, trianglePicture(subject, trio, markers), caption),
  );
}

const whyNoTriangle = ({ alone }: Trio): string =>
  alone.every(isFiniteReal) ? "the three gain nothing by joining" : "not every player can go alone";

function whyEmpty({ definition, words }: Subject, trio: Trio, conflict: readonly Constraint[]): Content {
  const { kind, players } = definition;
  const names = conflict.map(({ coalition }) =>
    linked(coalitionLink(coalition), describeCoalition(players, coalition)),
  );
  const costs = conflict.map(({ player, side }) => (side === "most" ? trio.alone : trio.without)[player]);
  const isTwice = conflict.every(({ side }) => side === "least");
  const [together, grand] = [sum(costs), multiply(trio.grand, ratio(isTwice ? 2 : 1))].map((cost) =>
    printReal(orient(kind, cost)),
  );
  return markup`<p>${joined(names.slice(0, -1), ", ")} and ${names.at(-1)} hold each player
    ${isTwice ? "twice" : "once"}. Between them they ${kind === "cost" ? "accept at most" : "claim at least"} ${together},
    but ${isTwice && "twice "}${words.symbol}(N) is ${grand}.</p>`;
}
