import type { Coalition } from "../games/coalition";
import type { GameDefinition } from "../games/definition";
import { printFraction } from "../numbers/print";
import { isExact, type Real, toNumber } from "../numbers/real";
import { OPTIONS, type Options } from "../problems/question";
import type { Answer, Bounds, CoalitionCheck, Result, Stability } from "../problems/result";

/** A result as `solve --json` prints it. Scripts depend on every field, so none may change its meaning. */
export function resultToJson({ players }: GameDefinition, result: Result): object {
  const { game, question, grand, seconds } = result;
  const { status, message, value, exact, ...details } = answerJson(result, players);
  return {
    game,
    problem: question.problem,
    options: optionsJson(question.options),
    status,
    message,
    value,
    exact,
    grand: grand === undefined ? undefined : number(grand),
    ...details,
    seconds: Number(seconds.toFixed(6)),
  };
}

function number(x: Real): number | null {
  const value = toNumber(x);
  return Number.isFinite(value) ? value : null;
}

const fraction = (x: Real | undefined) => (x !== undefined && isExact(x) ? printFraction(x) : undefined);
const boundsJson = ({ lower, upper }: Bounds) => ({ lower: number(lower), upper: number(upper) });
const namesOf = (coalition: Coalition, players: readonly string[]) =>
  coalition.map((player) => players[player]);

function optionsJson(options: Options): object {
  const given = OPTIONS.filter(({ key }) => options[key] !== undefined && options[key] !== false);
  return Object.fromEntries(
    given.map(({ key }) => [key, key === "weights" ? options.weights?.name : options[key]]),
  );
}

function answerJson(answer: Answer, players: readonly string[]): Record<string, unknown> {
  const { status, message, value, bounds, intervals, stability } = answer;
  return {
    status,
    message,
    value: value !== undefined ? number(value) : status === "unbounded" ? null : undefined,
    exact: fraction(value),
    bounds: bounds && boundsJson(bounds),
    allocation: answer.allocation?.map((share, player) => ({
      player: players[player],
      share: number(share),
      exact: fraction(share),
      interval: intervals && boundsJson(intervals[player]),
    })),
    certificate: answer.certificate?.map(({ coalition, weight, worth }) => ({
      coalition: namesOf(coalition, players),
      weight: number(weight),
      worth: number(worth),
      exactWeight: fraction(weight),
      exactWorth: fraction(worth),
    })),
    stability: stability && stabilityJson(stability, players),
    discounts: answer.discounts?.map((discount, player) => ({
      player: players[player],
      discount: number(discount),
      exact: fraction(discount),
    })),
    relaxations: answer.relaxations?.map(({ problem, identity, ...relaxation }) => ({
      problem,
      ...answerJson(relaxation, players),
      identity: identity && {
        expression: identity.expression,
        value: number(identity.value),
        exact: fraction(identity.value),
      },
    })),
    breakpoints: answer.breakpoints?.map(({ penalty, subsidy }) => ({
      penalty: number(penalty),
      subsidy: number(subsidy),
      exactPenalty: fraction(penalty),
      exactSubsidy: fraction(subsidy),
    })),
    properties: answer.properties?.map(({ name, verdict, reason, witness }) => ({
      name,
      verdict,
      reason,
      witness: witness?.map(({ coalition, worth }) => ({
        coalition: namesOf(coalition, players),
        worth: number(worth),
      })),
    })),
    assumption: answer.assumption,
  };
}

function stabilityJson(stability: Stability, players: readonly string[]): object {
  const { verdict, message, total, violated, violatedCount, worstIsProven, tightest } = stability;
  const checkJson = ({ coalition, charge, worth, excess }: CoalitionCheck) => ({
    coalition: namesOf(coalition, players),
    charge: number(charge),
    worth: number(worth),
    excess: number(excess),
  });
  return {
    verdict,
    message,
    total: number(total),
    violated: violated.map(checkJson),
    violatedCount,
    worstIsProven,
    tightest: tightest.map(checkJson),
  };
}
