import { assumptionUsed } from "../games/capability";
import { type Context, Inapplicable } from "../games/control";
import { type GameDefinition, orient } from "../games/definition";
import type { Real } from "../numbers/real";
import { answering } from "./answering";
import { obstacleTo, problemFor } from "./catalogue";
import type { Task } from "./problem";
import type { Question } from "./question";
import type { Answer, Result } from "./result";
import { asSavings } from "./savings";
import { withTask } from "./task";

/** Answers a question. It throws only for faults that leave the solver unfit for further work. */
export function solve(definition: GameDefinition, question: Question, context: Context): Result {
  const start = performance.now();
  let grand: Real | undefined;
  const answer = answering(() =>
    withTask(definition, question.options, context, (task) => {
      const obstacle = obstacleTo(definition, question);
      try {
        grand = orient(definition.kind, task.grandCost);
      } catch (error) {
        // A game can be too large to give c(N), and the obstacle or the problem then has more to say.
        if (!obstacle && !(error instanceof Inapplicable)) throw error;
      }
      if (obstacle) throw new Inapplicable(obstacle);
      const problem = problemFor(question);
      const assumption = problem.holdsWithoutAssumption ? undefined : assumptionUsed(definition);
      const run = (given: Task) => withAssumption(problem.run(given), assumption);
      if (!question.options.savings) return run(task);
      const restated = asSavings(task, problem, run);
      grand = restated.grand;
      return restated.answer;
    }),
  );
  return { game: definition.name, question, ...answer, grand, seconds: (performance.now() - start) / 1000 };
}

function withAssumption(answer: Answer, assumption: string | undefined): Answer {
  if (!assumption || answer.status === "inapplicable") return answer;
  const message = `${answer.message} This rests on "${assumption}", which was probed but not proven.`;
  return { ...answer, assumption, message };
}
