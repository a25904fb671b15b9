import type { JSX } from "react";
import type { Answers } from "../../src-main/contract/classification";
import { withChoice } from "../../src-main/contract/import-settings";
import { describeProblem, type Offer, type Problem } from "../../src-main/contract/problem";
import { ProblemList } from "../ui/ProblemList";
import { Question } from "../ui/Question";

interface Props {
  problems: readonly Problem[] | undefined;
  answers: Answers;
  onAnswer: (answers: Answers) => void;
}

/** Why the files that a dialog reads cannot be used yet. The first reason that is a question is shown with its answers. */
export function FileProblems({ problems = [], answers, onAnswer }: Props): JSX.Element {
  const question = problems.find(({ offers, handle }) => offers && handle);

  function give(file: string, { fix = {} }: Offer): void {
    const earlier = answers.find((answer) => answer.file === file);
    onAnswer([
      ...answers.filter((answer) => answer !== earlier),
      { file, fixed: withChoice(earlier?.fixed ?? {}, fix) },
    ]);
  }

  return (
    <>
      {question && (
        <Question
          message={describeProblem(question)}
          answers={question.offers!.map((offer) => ({
            label: offer.label,
            outcome: offer.outcome,
            give: () => give(question.handle!, offer),
          }))}
        />
      )}
      <ProblemList problems={problems.filter(({ offers }) => !offers)} />
    </>
  );
}
